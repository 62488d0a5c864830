import { DuctusError } from '@ductus/core';
import { FORM, type Form, PICK_LIST, type PickList } from '../../forms.js';
import { shaped } from '../../shapes.js';
import type { Writer } from '../access/actor.js';
import type { Sql } from '../storage/database.js';
import { sha256 } from '../storage/hashes.js';
import { byId, select } from '../storage/rows.js';

export const formsIn = async (sql: Sql): Promise<Form[]> =>
  (await select(sql, 'forms', 'order by id')).map(({ id, ...rest }) => ({ name: id, ...rest }));

export const listsIn = async (sql: Sql): Promise<PickList[]> =>
  (await select(sql, 'lists', 'order by id')).map(({ id, ...rest }) => ({ name: id, ...rest }));

function nextVersion(given: Form | PickList, stored: { version: number } | undefined): number {
  if (stored && given.version !== stored.version)
    throw new DuctusError(
      'conflict',
      `"${given.name}" is now in version ${stored.version}; read it again, and give that version with your change.`,
    );
  return (stored?.version ?? 0) + 1;
}

/** Short values get an index, for ranges and sorting. PostgreSQL quotes the field's name itself. */
async function indexFields(sql: Sql, form: Form): Promise<void> {
  for (const { name, type } of form.fields) {
    if (!['integer', 'number', 'date'].includes(type)) continue;
    const [{ statement }] = await sql.query<{ statement: string }>(
      `select format('create index if not exists %I on ductus.records ((fields -> %L))', $1::text, $2::text) as statement`,
      [`field_${sha256(name).slice(0, 32)}`, name],
    );
    await sql.script(statement);
  }
}

export async function saveForm({ actor, change }: Writer, given: Form): Promise<Form> {
  actor.requireAdmin('change forms');
  const form = shaped(FORM, given, 'The form');
  const stored = await byId(actor.sql, 'forms', form.name);
  const version = nextVersion(form, stored);
  for (const { name, type, list } of form.fields) {
    if (list !== undefined && !(await byId(actor.sql, 'lists', list)))
      throw new DuctusError(
        'not-found',
        `Field "${name}" needs the pick list "${list}"; save that first.`,
      );
    const before = stored?.fields.find((field) => field.name === name);
    if (!before || before.type === type) continue;
    const clause = 'where form = $1 and fields ? $2 limit 1';
    if ((await select(actor.sql, 'records', clause, [form.name, name])).length > 0)
      throw new DuctusError(
        'conflict',
        `Field "${name}" holds values, so its type cannot change; add a new field.`,
      );
  }
  await indexFields(actor.sql, form);
  const row = { id: form.name, fields: form.fields, version };
  await (stored ? change.replace('forms', [row]) : change.add('forms', [row]));
  await change.log('save-form', undefined, row);
  return { ...form, version };
}

export async function savePickList({ actor, change }: Writer, given: PickList): Promise<PickList> {
  actor.requireAdmin('change pick lists');
  const list = shaped(PICK_LIST, given, 'The pick list');
  const stored = await byId(actor.sql, 'lists', list.name);
  const state = {
    values: [...new Set(list.values)],
    open: list.open ?? false,
    version: nextVersion(list, stored),
  };
  const row = { id: list.name, ...state };
  await (stored ? change.replace('lists', [row]) : change.add('lists', [row]));
  await change.log('save-list', undefined, { id: row.id, version: row.version });
  return { name: list.name, ...state };
}
