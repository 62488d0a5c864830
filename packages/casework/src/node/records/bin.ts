import { DuctusError } from '@ductus/core';
import { REASON, shaped } from '../../shapes.js';
import type { Writer } from '../access/actor.js';
import { dropUnusedBlobs } from '../storage/blobs.js';
import { PARTS, partsOf, type Rows, select } from '../storage/rows.js';
import { requireScrubbingSpace } from '../storage/scrub.js';
import { requireFreeNames, revise } from './record-rows.js';

/** A record and, if it is a case, its items. */
const family = ({ actor }: Writer, id: string): Promise<Rows['records'][]> =>
  select(actor.sql, 'records', 'where id = $1 or "caseId" = $1', [id]);

async function binned({ actor }: Writer, id: string): Promise<Rows['records']> {
  const row = await actor.record(id, 'delete', true);
  if (!row.binnedWith)
    throw new DuctusError('conflict', `"${row.name}" is not in the recycle bin.`);
  return row;
}

export async function discard(writer: Writer, id: string, given: string): Promise<void> {
  const { caseId } = await writer.actor.record(id, 'delete');
  const reason = shaped(REASON, given, 'The reason');
  const rows = (await family(writer, id)).filter(({ binnedWith }) => !binnedWith);
  await revise(writer.change, rows, { binnedWith: id, reason });
  await writer.change.log('discard', caseId, { id, reason });
}

export async function restore(writer: Writer, id: string): Promise<void> {
  const row = await binned(writer, id);
  if (row.kind === 'item') await writer.actor.record(row.caseId, 'delete');
  await requireFreeNames(writer.actor.sql, [row]);
  const rows = (await family(writer, id)).filter(({ binnedWith }) => binnedWith === id);
  await revise(writer.change, rows, { binnedWith: undefined, reason: 'Restored.' });
  await writer.change.log('restore', row.caseId, { id });
}

export async function purge(writer: Writer, id: string, given: string): Promise<void> {
  const { actor, change } = writer;
  const { caseId } = await binned(writer, id);
  actor.requireAdmin('purge');
  const reason = shaped(REASON, given, 'The reason');
  await requireScrubbingSpace(actor.sql);
  const rows = await family(writer, id);
  const ids = rows.map((row) => row.id);
  const hashes = [
    ...(await partsOf(actor.sql, 'files', ids)).map(({ sha256 }) => sha256),
    ...(await partsOf(actor.sql, 'results', ids)).flatMap(({ output }) => output ?? []),
  ];
  for (const table of PARTS) await change.remove(table, await partsOf(actor.sql, table, ids));
  for (const table of ['decisions', 'opinions'] as const)
    await change.remove(
      table,
      await select(actor.sql, table, 'where other = any($1::text[])', [ids]),
    );
  await change.remove('records', rows);
  await dropUnusedBlobs(actor.sql, hashes);
  await actor.sql.query(
    `update ductus.tasks set input = '{}', output = null, error = null,
      state = case when state = 'done' then state else 'cancelled' end where record = any($1::text[])`,
    [ids],
  );
  await change.log('purge', caseId, { id, reason, records: rows.length });
}
