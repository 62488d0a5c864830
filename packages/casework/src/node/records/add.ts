import { DuctusError } from '@ductus/core';
import { z } from 'zod';
import type { ArchiveRecord, NewFile, NewRecord, Note, StoredFile } from '../../data/records.js';
import { changedFields } from '../../forms.js';
import { NAME, REASON, shaped } from '../../shapes.js';
import type { Writer } from '../access/actor.js';
import { putBlobs, sizeOf } from '../storage/blobs.js';
import type { Change } from '../trail/change.js';
import { formsIn, listsIn } from './definitions.js';
import { fold, requireFreeNames, toRow } from './record-rows.js';

const FILES = z.array(
  z.object({
    name: NAME,
    bytes: z.union(
      [z.instanceof(Uint8Array), z.instanceof(Blob)],
      'must be a Uint8Array or a Blob',
    ),
  }),
);
const NOTE = z.strictObject({ text: REASON, rating: z.int().min(1).max(5).optional() });

async function storeFiles(
  change: Change,
  files: readonly (NewFile & { record: string })[],
): Promise<StoredFile[]> {
  const hashes = await putBlobs(
    change.sql,
    files.map(({ bytes }) => bytes),
  );
  const rows = files.map(({ record, name, bytes }, i) => ({
    ...change.stamp(),
    ...{ record, name, sha256: hashes[i], size: sizeOf(bytes) },
  }));
  await change.add('files', rows);
  return rows;
}

const filesOf = (record: string, files: unknown): (NewFile & { record: string })[] =>
  shaped(FILES, files, 'The files').map((file) => ({ ...file, record }));

async function addRecords(
  { change }: Writer,
  place: Pick<ArchiveRecord, 'kind' | 'collection'> & { caseId?: string },
  given: readonly NewRecord[],
): Promise<ArchiveRecord[]> {
  if (given.length === 0) return [];
  const [forms, lists] = [await formsIn(change.sql), await listsIn(change.sql)];
  const records = given.map((one): ArchiveRecord => {
    const stamp = change.stamp();
    const form = forms.find(({ name }) => name === one.form?.normalize('NFC'));
    if (one.form !== undefined && !form)
      throw new DuctusError('not-found', `There is no form "${one.form}".`);
    return {
      ...stamp,
      ...place,
      caseId: place.caseId ?? stamp.id,
      name: shaped(NAME, one.name, 'The name'),
      form: form?.name,
      fields: changedFields(undefined, one.fields ?? {}, form, lists),
      ...{ version: 1, changedAt: change.now, changedBy: change.user },
    };
  });
  await requireFreeNames(change.sql, records);
  await change.add('records', records.map(toRow));
  const files = await storeFiles(
    change,
    given.flatMap((one, i) => filesOf(records[i].id, one.files ?? [])),
  );
  await change.log(`add-${place.kind}`, records[0].caseId, {
    ...(records.length === 1 ? { id: records[0].id } : { count: records.length }),
    files: files.length,
  });
  return records;
}

export async function addCase(
  writer: Writer,
  collection: string,
  given: NewRecord & { kind?: 'case' | 'subject' },
): Promise<ArchiveRecord> {
  writer.actor.collection(collection, 'write');
  const kind = shaped(z.enum(['case', 'subject']), given.kind ?? 'case', 'The kind');
  return (await addRecords(writer, { kind, collection }, [given]))[0];
}

export async function addItems(
  writer: Writer,
  caseId: string,
  given: readonly NewRecord[],
): Promise<ArchiveRecord[]> {
  const { kind, name, collection } = await writer.actor.record(caseId, 'write');
  if (kind === 'item') throw new DuctusError('wrong-kind', `"${name}" is an item, not a case.`);
  return addRecords(writer, { kind: 'item', collection, caseId }, given);
}

export async function addFiles(
  { actor, change }: Writer,
  id: string,
  files: readonly NewFile[],
): Promise<StoredFile[]> {
  const { caseId } = await actor.record(id, 'write');
  const rows = await storeFiles(change, filesOf(id, files));
  await change.log('add-files', caseId, { id, files: rows.length });
  return rows;
}

export async function addNote(
  { actor, change }: Writer,
  id: string,
  given: Pick<Note, 'text' | 'rating'>,
): Promise<Note> {
  const { caseId } = await actor.record(id, 'write');
  const note = { ...change.stamp(), record: id, ...shaped(NOTE, given, 'The note') };
  await change.add('notes', [{ ...note, words: fold(note.text) }]);
  await change.log('add-note', caseId, { id });
  return note;
}
