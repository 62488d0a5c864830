import type { Table, Warning } from '@ductus/core';
import type { Block, Plot, Report } from '@ductus/figures';
import type { Findings } from '../definition/analysis.js';
import type { Filing } from '../report/record.js';
import type { InputFile } from './input-file.js';
import type { HashedInput } from './ledger.js';

/** What a report is made of. */
export interface Reportable extends Pick<Findings, 'notes' | 'figures' | 'report'> {
  table: Table;
  warnings: readonly Warning[];
  /** The `file` of an analysis's result. */
  file?(report: Report, filing: Filing): Promise<Report>;
  /** Without that: the files that were read. */
  inputs?: HashedInput[];
}

/** A report is for reading: longer tables belong in a file of rows, and only so many files are drawn. */
const REPORT_ROWS = 200;
const DRAWN_FILES = 25;

export { HALF_WIDTH } from '../report/widths.js';

export const textBlock = (text: string): Block => ({ type: 'text', text });

/** One figure of these plots. */
export const figureOf = (...plots: Plot[]): Block[] => [{ type: 'figure', plots }];

async function standardReport(title: string, found: Reportable): Promise<Report> {
  const { columns, rows } = found.table;
  const cut =
    rows.length > REPORT_ROWS
      ? [`The table shows the first ${REPORT_ROWS} of ${rows.length} rows.`]
      : [];
  const blocks: Block[] = [
    ...((await found.figures?.()) ?? []),
    { type: 'table', table: { columns, rows: rows.slice(0, REPORT_ROWS) } },
    ...[...cut, ...(found.notes ?? [])].map(textBlock),
  ];
  return { title: 'Ductus report', sections: [{ title, blocks }] };
}

/**
 * Assembles a report that can be filed: the case and the inputs, warnings, pictures, the table and the notes.
 *
 * @example
 * const html = reportToHtml(await reportOf('P01', { table, warnings: [] }));
 */
export async function reportOf(
  title: string,
  found: Reportable,
  filing: Filing = {},
): Promise<Report> {
  const report = await (found.report?.() ?? standardReport(title, found));
  const shown = report.sections.flatMap(({ blocks }) =>
    blocks.flatMap((block) => (block.type === 'warning' ? block.text : [])),
  );
  const unseen = found.warnings.filter(
    ({ message }) => !shown.some((text) => text && message.endsWith(text)),
  );
  report.sections
    .at(0)
    ?.blocks.unshift(...unseen.map(({ message }): Block => ({ type: 'warning', text: message })));
  if (found.file) return found.file(report, filing);
  return (await import('../report/filed.js')).filedPlainly(report, filing, found.inputs ?? []);
}

/** The name and the pictures of each file of a batch. */
export async function figuresOfFiles<Entry extends { file: InputFile }>(
  entries: readonly Entry[],
  draw: (entry: Entry) => Block[] | Promise<Block[]>,
): Promise<Block[]> {
  const blocks: Block[] = [];
  for (const entry of entries.slice(0, DRAWN_FILES))
    blocks.push(textBlock(entry.file.name), ...(await entry.file.about(() => draw(entry))));
  if (entries.length > DRAWN_FILES)
    blocks.push(textBlock(`Only the first ${DRAWN_FILES} of ${entries.length} files are drawn.`));
  return blocks;
}
