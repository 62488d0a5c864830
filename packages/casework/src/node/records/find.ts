import { z } from 'zod';
import type { Column, Condition, Filter, RecordPage, Query } from '../../data/queries.js';
import { VALUE } from '../../forms.js';
import { NAME, shaped, TEXT } from '../../shapes.js';
import type { Actor } from '../access/actor.js';
import { Values } from '../storage/database.js';
import { select } from '../storage/rows.js';
import { fold, toRecord } from './record-rows.js';

const COLUMN = z.union(
  [
    z.object({ field: NAME }),
    z.object({ property: z.enum(['name', 'createdAt', 'createdBy', 'changedAt', 'changedBy']) }),
  ],
  'needs a field, or a property that records have',
);
const TEST = z.discriminatedUnion('is', [
  z.object({ is: z.enum(['=', '!=', '<', '<=', '>', '>=']), value: VALUE }),
  z.object({ is: z.enum(['contains', 'lacks', 'like']), value: TEXT }),
  z.object({ is: z.enum(['empty', 'filled']) }),
]);
const QUERY: z.ZodType<Query> = z
  .strictObject({
    kind: z.enum(['case', 'item']),
    collections: TEXT.array(),
    ...{ caseId: TEXT, form: NAME, text: TEXT, sha256: TEXT, binned: z.boolean() },
    where: z.array(COLUMN.and(TEST)),
    sort: COLUMN.and(z.object({ descending: z.boolean().optional() })),
    offset: z.int().min(0),
    limit: z.int().min(0),
  })
  .partial();

const anywhere = (text: string): string => `%${fold(text).replace(/[\\%_]/g, '\\$&')}%`;

function conditionSql(condition: Condition, values: Values): string {
  const text = (value: unknown): string => values.add(value, 'text');
  const field = 'field' in condition ? condition.field : undefined;
  const property = 'property' in condition ? condition.property : undefined;
  switch (condition.is) {
    case 'empty':
    case 'filled':
      return `${condition.is === 'empty' ? 'not' : ''} ${field ? `fields ? ${text(field)}` : 'true'}`;
    case 'contains':
    case 'lacks':
    case 'like': {
      const { is, value } = condition;
      const pattern = text(is === 'like' ? fold(value).replaceAll('\\', '\\\\') : anywhere(value));
      let column = property === 'name' ? `split_part(words, E'\\n', 1)` : `lower("${property}")`;
      if (field) column = `coalesce(folded ->> ${text(field)}, '')`;
      if (is === 'lacks') return `${column} not like ${pattern}`;
      // The index on all words narrows it down first.
      const isIndexed = field !== undefined || property === 'name';
      return `${isIndexed ? `words like '%' || ${pattern} || '%' and ` : ''}${column} like ${pattern}`;
    }
  }
  const { is } = condition;
  const value =
    typeof condition.value === 'string' ? condition.value.normalize('NFC') : condition.value;
  if (!field) {
    // A date stands for its whole day.
    const isDay = property?.endsWith('At') && String(value).length === 10;
    return `${isDay ? `left("${property}", 10)` : `"${property}"`} ${is} ${text(String(value))}`;
  }
  if (is === '=' || is === '!=')
    return `${is === '=' ? '' : 'not'} fields @> ${values.json({ [field]: value })}`;
  const name = text(field);
  const test =
    typeof value === 'string'
      ? `(fields ->> ${name}) collate "C" ${is} ${text(value)}`
      : `fields -> ${name} ${is} ${values.json(value)}`;
  return `${test} and jsonb_typeof(fields -> ${name}) = ${text(typeof value)}`;
}

/** The test, on `records` as `t`, for what a filter selects and the user may read. */
export function filterSql(actor: Actor, given: Filter, values: Values): string {
  const filter = shaped(QUERY, given, 'The query');
  const text = (value: unknown): string => values.add(value, 'text');
  const collections = filter.collections ? actor.within(filter.collections) : actor.readable;
  const tests = [
    `t.collection = any(${values.add(collections, 'text[]')})`,
    `t.kind ${filter.kind === 'case' ? '<>' : '='} 'item'`,
    `t."binnedWith" is ${filter.binned ? 'not' : ''} null`,
    ...(filter.where ?? []).map((condition) => conditionSql(condition, values)),
  ];
  if (filter.caseId !== undefined) tests.push(`t."caseId" = ${text(filter.caseId)}`);
  if (filter.form !== undefined) tests.push(`t.form = ${text(filter.form)}`);
  if (filter.sha256 !== undefined)
    tests.push(`t.id in (select record from ductus.files where sha256 = ${text(filter.sha256)})`);
  for (const word of filter.text?.match(/\S+/g) ?? []) {
    const pattern = text(anywhere(word));
    tests.push(
      `(t.words like ${pattern} or t.id = any(array(select record from ductus.notes n where n.words like ${pattern})))`,
    );
  }
  return tests.join(' and ');
}

function sortSql(column: Column, values: Values): string {
  if ('field' in column) return `fields -> ${values.add(column.field, 'text')}`;
  return column.property === 'name' ? '"sortName"' : `"${column.property}"`;
}

export async function find(actor: Actor, query: Query): Promise<RecordPage> {
  const {
    sort = { property: 'name' },
    offset = 0,
    limit = 100,
  } = shaped(QUERY, query, 'The query');
  const values = new Values();
  const test = filterSql(actor, query, values);
  const direction = sort.descending ? 'desc' : 'asc';
  const order = (key: string): string =>
    `order by ${key} ${direction} ${'field' in sort ? 'nulls last' : ''}, id ${direction}`;
  const page = `offset ${offset} limit ${limit}`;
  if (query.where?.some((condition) => 'field' in condition && /[<>]/.test(condition.is))) {
    // No index serves a range, so the count and the page share one pass over the records.
    const [{ total, ids }] = await actor.sql.query<{ total: number; ids: string[] }>(
      `with hits as materialized (select id, ${sortSql(sort, values)} as key from ductus.records t where ${test})
        select (select count(*)::int from hits) as total, array(select id from hits ${order('key')} ${page}) as ids`,
      values.list,
    );
    const clause =
      'join unnest($1::text[]) with ordinality as wanted (found, place) on found = id order by place';
    return { records: (await select(actor.sql, 'records', clause, [ids])).map(toRecord), total };
  }
  const [{ total }] = await actor.sql.query<{ total: number }>(
    `select count(*)::int as total from ductus.records t where ${test}`,
    values.list,
  );
  const clause = `where ${test} ${order(sortSql(sort, values))} ${page}`;
  const rows = total > offset ? await select(actor.sql, 'records', clause, values.list) : [];
  return { records: rows.map(toRecord), total };
}
