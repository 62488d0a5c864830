import { createRequire } from 'node:module';
import type { ArchiveRecord, Fields, Filter, Json, NamedBytes } from '@ductus/casework';
import type { Session } from '@ductus/casework/node';
import { DuctusError, type PenTrace, type Warning } from '@ductus/core';
import { read, type ReadOptions } from '@ductus/io-formats';
import { valueToText } from '../reading/corrections.js';
import type { PageReading } from '../reading/reading.js';
import type { Sheet } from '../records/documents.js';
import {
  amendReview,
  inkFingerprint,
  type SheetReview,
  parseSheetReview,
  sheetReviewToJson,
} from '../records/review.js';
import type { FormTemplate } from '../templates/template.js';
import { readReviewed, type SheetOptions } from './sheet-files.js';

const { name: packageName, version: packageVersion } = createRequire(import.meta.url)(
  '../../package.json',
) as Record<string, string>;
const METHOD = 'read-form';
const VERSION = 1;

/** A sheet in an archive. */
export interface ArchivedSheet extends Sheet {
  record: ArchiveRecord;
  review: SheetReview;
}

/** The value of a `read-form` result. `turn` counts a sheet's results, and the highest holds. */
interface Stored {
  version: number;
  turn: number;
  reading: PageReading;
  review: Json;
  file: ReadOptions;
}

/** What a sheet is searched by. */
function searchFields(reading: PageReading, ink: string): Fields {
  if (reading.status !== 'read') return { 'sheet.ink': ink, 'sheet.status': 'set-aside' };
  const filled = reading.fields.flatMap(({ name, value }) => {
    const plain = Array.isArray(value) ? valueToText(value) : value;
    return plain === null || plain === '' ? [] : [[name, plain] as const];
  });
  return {
    ...Object.fromEntries(filled),
    'sheet.ink': ink,
    'sheet.status': reading.fields.some(({ flags }) => flags.length > 0) ? 'flagged' : 'clear',
    'sheet.template': reading.template,
    'sheet.page': reading.pageId,
  };
}

async function opened(
  session: Session,
  id: string,
): Promise<{ record: ArchiveRecord; stored?: Stored; ink(): Promise<PenTrace> }> {
  const { record, files, results } = await session.contents(id);
  if (!('sheet.ink' in record.fields))
    throw new DuctusError('wrong-kind', `"${record.name}" is not a sheet of a form.`);
  const values = results
    .filter(({ method }) => method === METHOD)
    .map(({ value }) => value as unknown as Stored);
  if (values.some(({ version }) => version !== VERSION))
    throw new DuctusError(
      'unsupported',
      `"${record.name}" was read by a later release; update ${packageName}.`,
    );
  const stored = values.sort((a, b) => a.turn - b.turn).at(-1);
  const ink = async (): Promise<PenTrace> =>
    (
      await read(await session.readFile(files[0].id), {
        ...stored?.file,
        name: files[0].name,
        kind: 'pen',
      })
    ).data;
  return { record, stored, ink };
}

const sheetOf = (record: ArchiveRecord, { reading, review }: Stored): ArchivedSheet => ({
  name: record.name,
  record,
  reading,
  review: parseSheetReview(JSON.stringify(review)),
});

async function store(
  session: Session,
  { record, reading, review }: Omit<ArchivedSheet, 'name'>,
  { turn, file }: Pick<Stored, 'turn' | 'file'>,
  settings: { template?: FormTemplate; minConfidence?: number },
): Promise<ArchivedSheet> {
  const value: Stored = {
    version: VERSION,
    turn,
    reading,
    review: JSON.parse(sheetReviewToJson(review)),
    file,
  };
  await session.addResult(record.id, {
    method: METHOD,
    package: packageName,
    packageVersion,
    settings: JSON.parse(JSON.stringify(settings)),
    value,
  });
  return sheetOf(record, value);
}

const settingsOf = (
  reading: PageReading,
  templates: readonly FormTemplate[],
  { minConfidence }: SheetOptions,
): Parameters<typeof store>[3] => ({
  template: templates.find(({ name }) => reading.status === 'read' && name === reading.template),
  minConfidence,
});

/**
 * Reads a pen file and adds it to a case, with its values as fields to search by, beside
 * `sheet.template`, `sheet.page` and `sheet.status` (`clear`, `flagged` or `set-aside`). Ink that the
 * case holds already, even in its recycle bin, is not added again.
 *
 * @example
 * const { sheet, added } = await addSheet(session, inbox.id, { name, bytes }, templates);
 */
export async function addSheet(
  session: Session,
  caseId: string,
  file: NamedBytes,
  templates: readonly FormTemplate[],
  options: SheetOptions & { review?: SheetReview } = {},
): Promise<{ sheet: ArchivedSheet; added: boolean; warnings: Warning[] }> {
  const { data: trace, warnings } = await read(file.bytes, {
    ...options.file,
    name: file.name,
    kind: 'pen',
  });
  const ink = await inkFingerprint(trace);
  const review = options.review ?? { ink, pageId: options.pageId, corrections: [] };
  if (review.ink !== ink)
    throw new DuctusError('conflict', 'The review is of other ink.', { file: file.name });
  const where = [{ field: 'sheet.ink', is: '=' as const, value: ink }];
  let record: ArchiveRecord | undefined;
  for (const binned of [false, true])
    record ??= (await session.find({ caseId, where, binned })).records.at(0);
  const stored = record && (await opened(session, record.id)).stored;
  if (record && stored) return { sheet: sheetOf(record, stored), added: false, warnings };

  // A record without a result was cut off half way, and is completed here.
  const reading = readReviewed(trace, review, templates, options);
  record ??= (
    await session.addItems(caseId, [
      {
        name: `${file.name} ${ink.slice(0, 8)}`,
        fields: searchFields(reading, ink),
        files: [file],
      },
    ])
  )[0];
  const sheet = await store(
    session,
    { record, reading, review },
    { turn: 1, file: options.file ?? {} },
    settingsOf(reading, templates, options),
  );
  return { sheet, added: true, warnings };
}

/**
 * Reads a sheet again, with its earlier corrections and any new ones, which are stamped with the
 * user and the time. It is refused as a `conflict` if someone changed the sheet since it was fetched.
 */
export async function reviewSheet(
  session: Session,
  sheet: ArchivedSheet,
  changes: Partial<Omit<SheetReview, 'ink'>>,
  templates: readonly FormTemplate[],
  options: SheetOptions = {},
): Promise<ArchivedSheet> {
  const { stored, ink } = await opened(session, sheet.record.id);
  const corrections = changes.corrections?.map((one) => ({
    ...one,
    by: session.user,
    at: new Date().toISOString(),
  }));
  const review = amendReview(
    sheet,
    { ...changes, corrections, pageId: changes.pageId ?? options.pageId },
    templates,
  );
  const reading = readReviewed(await ink(), review, templates, options);
  // Fields that someone added to the record by hand stay.
  const dropped = Object.keys(searchFields(sheet.reading, review.ink)).map((name) => [name, null]);
  const record = await session.edit(sheet.record.id, {
    version: sheet.record.version,
    reason: corrections?.length
      ? `Corrected ${corrections.map(({ field }) => field).join(', ')}`
      : 'Read again',
    fields: { ...Object.fromEntries(dropped), ...searchFields(reading, review.ink) },
  });
  return store(
    session,
    { record, reading, review },
    { turn: record.version, file: stored?.file ?? {} },
    settingsOf(reading, templates, options),
  );
}

/**
 * The sheets that a filter selects, in the order in which they were added, for `groupSheets`.
 *
 * @example
 * const toReview = await findSheets(session, { where: [{ field: 'sheet.status', is: '=', value: 'flagged' }] });
 */
export async function findSheets(session: Session, filter: Filter = {}): Promise<ArchivedSheet[]> {
  const { records } = await session.find({
    ...filter,
    where: [...(filter.where ?? []), { field: 'sheet.ink', is: 'filled' }],
    sort: { property: 'createdAt' },
    limit: Number.MAX_SAFE_INTEGER,
  });
  const sheets: ArchivedSheet[] = [];
  for (const { id } of records) {
    const { record, stored } = await opened(session, id);
    const reason = 'Its import was cut off; read it again.';
    const reading: PageReading = { status: 'set-aside', code: 'no-fit', reason, suggestions: [] };
    const review = { ink: String(record.fields['sheet.ink']), corrections: [] };
    sheets.push(stored ? sheetOf(record, stored) : { name: record.name, record, reading, review });
  }
  return sheets;
}

/** The ink of an archived sheet. The trail records that it was read. */
export async function sheetInk(session: Session, sheet: ArchivedSheet): Promise<PenTrace> {
  return (await opened(session, sheet.record.id)).ink();
}
