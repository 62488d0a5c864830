import { z } from 'zod';
import type { Contents, Json, Result } from '../../data/records.js';
import { NAME, shaped } from '../../shapes.js';
import type { Actor, Writer } from '../access/actor.js';
import { putBlobs } from '../storage/blobs.js';
import type { Sql } from '../storage/database.js';
import { toJson } from '../storage/hashes.js';
import { partsOf, type ResultRow, type Rows, without } from '../storage/rows.js';
import { toRecord } from './record-rows.js';

/** A result that was worked out outside the archive, from a record's present files and fields. */
export interface NewResult {
  method: string;
  package: string;
  packageVersion: string;
  settings?: Json;
  value: unknown;
  bytes?: Uint8Array;
  provenance?: unknown;
}

const NAMES = z.object({ method: NAME, package: NAME, packageVersion: NAME });

export const toResult = (row: ResultRow): Result => ({
  ...without(row, 'lists', 'shards', 'query'),
  settings: row.settings ?? null,
  value: row.value ?? null,
});

/** Each record's files and fields as they are now. */
export async function inputsOf(
  sql: Sql,
  records: readonly Rows['records'][],
): Promise<Result['inputs'][]> {
  const files = new Map(records.map(({ id }) => [id, [] as Result['inputs']['files']]));
  for (const { record, name, sha256 } of await partsOf(sql, 'files', [...files.keys()]))
    files.get(record)?.push({ name, sha256 });
  return records.map(({ id, fields }) => ({ files: files.get(id) ?? [], fields }));
}

/** @param more What a job knows: the inputs as they were when it began, and a search's lists. */
export async function addResult(
  { actor, change }: Writer,
  id: string,
  given: NewResult,
  more: Partial<ResultRow> = {},
): Promise<Result> {
  const record = await actor.record(id, 'write');
  const row: ResultRow = {
    ...change.stamp(),
    ...shaped(NAMES, given, 'The result'),
    record: id,
    settings: toJson(given.settings),
    value: toJson(given.value),
    provenance: toJson(given.provenance) ?? undefined,
    output: given.bytes && (await putBlobs(actor.sql, [given.bytes]))[0],
    inputs: more.inputs ?? (await inputsOf(actor.sql, [record]))[0],
    ...more,
  };
  await change.add('results', [row]);
  await change.log('add-result', record.caseId, { id, result: row.id, method: row.method });
  return toResult(row);
}

export async function contents(actor: Actor, id: string): Promise<Contents> {
  return {
    record: toRecord(await actor.record(id, 'read')),
    files: await partsOf(actor.sql, 'files', [id]),
    notes: (await partsOf(actor.sql, 'notes', [id])).map((note) => without(note, 'words')),
    results: (await partsOf(actor.sql, 'results', [id])).map(toResult),
  };
}
