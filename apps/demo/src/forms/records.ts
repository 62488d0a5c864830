import { join } from 'node:path';
import { type PenTrace } from '@ductus/core';
import type { Block } from '@ductus/figures';
import {
  type FieldReading,
  formOutputFromJson,
  formTable,
  groupSheets,
  type Sheet,
  type SheetReview,
  strokesTrace,
} from '@ductus/ink-forms';
import { writeCsv } from '@ductus/io-formats';
import { Option } from 'commander';
import type { Context, Outcome } from '../cli/command.js';
import { about, loadText, save, saveContent } from '../cli/files.js';
import { saveDocument } from '../forensics/documents.js';
import type { Stationery } from './setup.js';

export interface ExportFlags {
  out?: string;
  output?: string;
  outEncoding?: 'utf-8' | 'shift_jis';
  pdf?: string;
  drawings?: string;
}

export const EXPORT_FLAGS = [
  new Option('--out <file>', 'write the records as a table (.csv or .dbf)'),
  new Option('--output <file>', 'an output definition, from "form output" (default: every field)'),
  new Option('--out-encoding <name>', 'of the CSV (default: utf-8)').choices([
    'utf-8',
    'shift_jis',
  ]),
  new Option('--pdf <file>', 'write each sheet with its ink over the form (.pdf or .svg)'),
  new Option('--drawings <folder>', 'write drawing fields as SVG, and name them in the table'),
];

/** A report is for reading; `--pdf` has every sheet. */
const PICTURED_FIELDS = 60;

type Reviewed = Sheet & { review: SheetReview };

async function flaggedInk<S extends Sheet>(
  sheets: S[],
  inkOf: (sheet: S) => Promise<PenTrace>,
): Promise<Block[]> {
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
    blocks.push({ type: 'figure', plots: [{ ...plot, title: field.name, height: 170 }], caption });
  }
  return blocks;
}

/** Groups sheets into records, writes what the flags ask for, and says what needs a person. */
export async function exportRecords<S extends Reviewed>(
  sheets: S[],
  inkOf: (sheet: S) => Promise<PenTrace>,
  { templates, printing }: Stationery,
  flags: ExportFlags,
  context: Context,
): Promise<Outcome> {
  const { out, pdf, drawings } = flags;
  const definition = flags.output && (await loadText(flags.output, {}, context));
  const output = flags.output
    ? await about(flags.output, () => formOutputFromJson(definition ?? ''))
    : undefined;
  const pictures = new Map<string, { sheet: S; field: FieldReading }>();
  const drawingName = (sheet: S, field: FieldReading): string => {
    const name = field.name.replace(
      /[^\p{L}\p{N}-]/gu,
      (mark) => `_${mark.codePointAt(0)?.toString(16)}`,
    );
    const path = join(drawings ?? '', `${sheet.review.ink.slice(0, 12)}-${name}.svg`);
    pictures.set(path, { sheet, field });
    return path;
  };
  const documents = groupSheets(sheets, templates);
  const { table, warnings } = formTable(documents, templates, {
    output,
    drawingName: drawings ? drawingName : undefined,
  });
  context.warn(warnings);

  if (out && flags.outEncoding)
    await save(
      out,
      await about(out, () => writeCsv(table, { encoding: flags.outEncoding })),
      context,
    );
  else if (out) await saveContent(out, { kind: 'table', data: table }, context);
  for (const [path, { sheet, field }] of pictures)
    await saveContent(
      path,
      { kind: 'pen', data: strokesTrace(await inkOf(sheet), field.strokes) },
      context,
    );
  if (pdf && sheets.length > 0) {
    const { inkDocument } = await import('@ductus/ink-forms/report');
    const inked = [];
    for (const sheet of sheets) inked.push({ ...sheet, trace: await inkOf(sheet) });
    await saveDocument(pdf, inkDocument(inked, templates, await printing()), context);
  }

  const setAside = sheets.flatMap(({ name, reading }) =>
    reading.status === 'read'
      ? []
      : [
          {
            file: name,
            code: reading.code,
            reason: reading.reason,
            suggestions: reading.suggestions,
          },
        ],
  );
  for (const { file, reason } of setAside)
    context.warn([{ code: 'set-aside', message: `Set aside. ${reason}` }], file);
  const records = documents.map(({ template, sheets: pages, doubts }) => {
    const fields = pages.flatMap(({ reading }) => reading.fields);
    return {
      template: template.name,
      sheets: pages.map(({ name }) => name),
      values: Object.fromEntries(fields.map(({ name, value }) => [name, value])),
      flags: fields.flatMap(({ name, flags: own }) =>
        own.map((flag) => ({ field: name, ...flag })),
      ),
      doubts,
    };
  });
  const waiting = records.filter((record) => record.flags.length + record.doubts.length > 0).length;
  return {
    json: { records, setAside },
    table,
    notes: [
      `Records: ${records.length}, of which ${waiting} need a look. Sheets set aside: ${setAside.length}.`,
    ],
    figures: () => flaggedInk(sheets, inkOf),
  };
}
