import { DuctusError } from '@ductus/core';
import type { ArchiveRecord, RecordEdit } from '../../data/records.js';
import { changedFields } from '../../forms.js';
import { NAME, REASON, shaped } from '../../shapes.js';
import type { Writer } from '../access/actor.js';
import { select } from '../storage/rows.js';
import { formsIn, listsIn } from './definitions.js';
import { requireFreeNames, revise } from './record-rows.js';

export async function edit(
  { actor, change }: Writer,
  id: string,
  given: RecordEdit,
): Promise<ArchiveRecord> {
  const row = await actor.record(id, 'write');
  if (given.version !== row.version)
    throw new DuctusError(
      'conflict',
      `"${row.name}" was changed by ${row.changedBy} at ${row.changedAt} and is in version ${row.version}; read it again and repeat your edit.`,
    );
  const form = (await formsIn(actor.sql)).find(({ name }) => name === row.form);
  const changes = {
    reason: shaped(REASON, given.reason, 'The reason'),
    name: shaped(NAME, given.name ?? row.name, 'The name'),
    fields: changedFields(row.fields, given.fields ?? {}, form, await listsIn(actor.sql)),
    collection: given.collection ?? row.collection,
  };
  const { reason, collection } = changes;
  if (collection !== row.collection) {
    if (row.kind === 'item')
      throw new DuctusError('wrong-kind', 'An item moves only together with its case.');
    // Moving a case changes who can read it.
    actor.collection(row.collection, 'share');
    actor.collection(collection, 'write');
    const items = await select(actor.sql, 'records', `where "caseId" = $1 and kind = 'item'`, [id]);
    await revise(change, items, { collection, reason });
  }
  await requireFreeNames(actor.sql, [{ ...row, ...changes }]);
  const [edited] = await revise(change, [row], changes);
  await change.log('edit', row.caseId, { id, reason, version: edited.version });
  return edited;
}
