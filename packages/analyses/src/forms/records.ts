import type { PenTrace, Table } from '@ductus/core';
import type { Block } from '@ductus/figures';
import {
  type FieldReading,
  type FieldValue,
  type Flag,
  type FormDocument,
  parseFormOutput,
  formTable,
  groupSheets,
  type Sheet,
  type SheetReview,
  strokesTrace,
} from '@ductus/ink-forms';
import type { Findings } from '../definition/analysis.js';
import { saveDocument } from '../images/documents.js';
import type { InputFile } from '../run/input-file.js';
import type { Workspace } from '../run/workspace.js';
import type { Stationery } from './stationery.js';

/** What is written of the records. */
export interface RecordOutputs {
  out?: string;
  /** An output definition. */
  output?: InputFile;
  outEncoding?: 'utf-8' | 'shift_jis';
  pdf?: string;
  drawings?: string;
}

/** One filled-in form, of one sheet or several. */
export interface FormRecord {
  template: string;
  sheets: string[];
  values: Record<string, FieldValue>;
  flags: (Flag & { field: string })[];
  doubts: string[];
}

/** The records, and the sheets that fit no template. */
export interface RecordsValue {
  records: FormRecord[];
  setAside: { file: string; code: string; reason: string; suggestions: string[] }[];
}

/** A report is for reading; the document of inked sheets has them all. */
const PICTURED_FIELDS = 60;
const FIELD_HEIGHT_PX = 170;

type InkOf<S> = (sheet: S) => Promise<PenTrace>;

async function flaggedInk<S extends Sheet>(sheets: S[], inkOf: InkOf<S>): Promise<Block[]> {
  const { tracePlot } = await import('@ductus/figures');
  const flagged = sheets.flatMap((sheet) =>
    (sheet.reading.status === 'read' ? sheet.reading.fields : [])
      .filter(({ flags, strokes }) => flags.length > 0 && strokes.length > 0)
      .map((field) => ({ sheet, field })),
  );
  const blocks: Block[] = [];
  for (const { sheet, field } of flagged.slice(0, PICTURED_FIELDS)) {
    const plot = tracePlot(strokesTrace(await inkOf(sheet), field.strokes));
    const caption = `${sheet.name}, ${field.name}: read as "${field.text}". ${field.flags.map(({ message }) => message).join(' ')}`;
    blocks.push({
      type: 'figure',
      plots: [{ ...plot, title: field.name, height: FIELD_HEIGHT_PX }],
      caption,
    });
  }
  return blocks;
}

function recordOf({ template, sheets, doubts }: FormDocument): FormRecord {
  const fields = sheets.flatMap(({ reading }) => reading.fields);
  return {
    template: template.name,
    sheets: sheets.map(({ name }) => name),
    values: Object.fromEntries(fields.map(({ name, value }) => [name, value])),
    flags: fields.flatMap(({ name, flags }) => flags.map((flag) => ({ field: name, ...flag }))),
    doubts,
  };
}

async function saveTable(
  path: string,
  data: Table,
  encoding: RecordOutputs['outEncoding'],
  work: Workspace,
): Promise<void> {
  if (!encoding) return work.saveContent(path, { kind: 'table', data });
  const { writeCsv } = await import('@ductus/io-formats');
  return work.save(path, await work.about(path, () => writeCsv(data, { encoding })));
}

/** A field's name is the user's text, so only its letters and digits go into a file's name as they are. */
const safeName = (name: string): string =>
  name.replace(/[^\p{L}\p{N}-]/gu, (mark) => `_${mark.codePointAt(0)?.toString(16)}`);

/** Groups sheets into records, writes what is asked for, and says what needs a person. */
export async function exportRecords<S extends Sheet & { review: SheetReview }>(
  sheets: S[],
  inkOf: InkOf<S>,
  { templates, printing }: Stationery,
  outputs: RecordOutputs,
  work: Workspace,
): Promise<Findings<RecordsValue, undefined> & { table: Table }> {
  const { out, pdf, drawings } = outputs;
  const output = await outputs.output?.parse(parseFormOutput);
  const pictures = new Map<string, { sheet: S; field: FieldReading }>();
  const drawingName = (sheet: S, field: FieldReading): string => {
    const path = work.storage.join(
      drawings ?? '',
      `${sheet.review.ink.slice(0, 12)}-${safeName(field.name)}.svg`,
    );
    pictures.set(path, { sheet, field });
    return path;
  };
  const documents = groupSheets(sheets, templates);
  const { table, warnings } = formTable(documents, templates, {
    output,
    drawingName: drawings ? drawingName : undefined,
  });
  work.warn(warnings);

  if (out) await saveTable(out, table, outputs.outEncoding, work);
  for (const [path, { sheet, field }] of pictures)
    await work.saveContent(path, {
      kind: 'pen',
      data: strokesTrace(await inkOf(sheet), field.strokes),
    });
  if (pdf && sheets.length > 0) {
    const { inkDocument } = await import('@ductus/ink-forms/report');
    const inked = [];
    for (const sheet of sheets) inked.push({ ...sheet, trace: await inkOf(sheet) });
    await saveDocument(pdf, inkDocument(inked, templates, await printing()), work);
  }

  const setAside = sheets.flatMap(({ name, reading }) =>
    reading.status === 'read'
      ? []
      : {
          file: name,
          code: reading.code,
          reason: reading.reason,
          suggestions: reading.suggestions,
        },
  );
  for (const { file, reason } of setAside)
    work.warn([{ code: 'set-aside', message: `Set aside. ${reason}` }], file);
  const records = documents.map(recordOf);
  const waiting = records.filter(({ flags, doubts }) => flags.length + doubts.length > 0).length;
  return {
    value: { records, setAside },
    table,
    notes: [
      `Records: ${records.length}, of which ${waiting} need a look. Sheets set aside: ${setAside.length}.`,
    ],
    figures: () => flaggedInk(sheets, inkOf),
  };
}
