import { DuctusError, type LabelledSpan, type TrackerEvent, type Warning } from '@ductus/core';
import { cutOff } from '../binary/records.js';
import type { ReadOptions } from '../content.js';
import { isBlank, splitLine } from '../text/layout.js';
import { parseNumber } from '../text/numbers.js';
import { runsOfLabels } from '../text/runs.js';

/** A line of a tracker's export, split into cells. */
export interface Row {
  cells: string[];
  line: number;
}

const MOST_BREAKS = 20;
const SUMMARY = /^(total|sum|mean|average):?$/i;

/** Tab-separated exports quote nothing, so a quotation mark in them is text. */
const hasOpenQuote = (line: string, delimiter: string): boolean =>
  delimiter !== '\t' &&
  line.split('"').length % 2 === 0 &&
  (line.startsWith('"') || line.includes(`${delimiter}"`));

/** A tracker's export: one header over rows that mix samples and messages. */
export class ExportTable {
  readonly header: string[];
  /** The lines above the header. */
  readonly preamble: string[];
  readonly rows: Row[] = [];
  readonly warnings: Warning[] = [];

  constructor(
    text: string,
    headerPattern: RegExp,
    private readonly options: ReadOptions,
  ) {
    const lines = text.split('\n');
    const headerAt = lines.findIndex((line) => headerPattern.test(line));
    if (headerAt < 0)
      throw new DuctusError('unknown-format', "The tracker's header line is missing.");
    const delimiter = ['\t', ';'].find((mark) => lines[headerAt].includes(mark)) ?? ',';
    this.header = splitLine(lines[headerAt], delimiter).map((name) => name.trim());
    this.preamble = lines.slice(0, headerAt);
    for (let i = headerAt + 1; i < lines.length; i++) {
      if (isBlank(lines[i]) || lines[i] === lines[headerAt] || lines[i].startsWith('##')) continue;
      let content = lines[i];
      // A quoted cell may hold a line break.
      for (
        let more = 0;
        hasOpenQuote(content, delimiter) && i + 1 < lines.length && more < MOST_BREAKS;
        more++
      )
        content += `\n${lines[++i]}`;
      const cells = splitLine(content, delimiter).map((cell) => cell.trim());
      if (i === lines.length - 1 && cells.length < this.header.length && !cells.includes('MSG'))
        this.warnings.push(cutOff(`in line ${i + 1}`));
      else this.rows.push({ cells, line: i + 1 });
    }
  }

  /** The first column that the earliest possible pattern fits, or -1. */
  find(...patterns: RegExp[]): number {
    return (
      patterns
        .map((pattern) => this.header.findIndex((name) => pattern.test(name)))
        .find((index) => index >= 0) ?? -1
    );
  }

  /** A cell's number. Trackers follow the computer's decimal mark, and never group digits. */
  number({ cells, line }: Row, index: number, cell = cells[index] ?? ''): number {
    const value = parseNumber(cell, this.options.decimal ?? (cell.includes(',') ? ',' : '.'));
    if (value !== undefined) return value;
    throw new DuctusError(
      'damaged-file',
      `"${cell.slice(0, 40)}" in column ${this.header[index]} is not a number.`,
      { line },
    );
  }

  /** The rows of an export that holds only samples, less any that have no time or sum up the others. */
  samples(time: number): Row[] {
    const timed = this.rows.filter(
      (row) => !SUMMARY.test(row.cells[0]) && !Number.isNaN(this.number(row, time)),
    );
    if (timed.length < this.rows.length)
      this.warnings.push({
        code: 'not-read',
        message: `${this.rows.length - timed.length} rows are no timed samples, and were left out.`,
      });
    return timed;
  }

  /** Whether a flag is there and says no. */
  isOff({ cells }: Row, index: number): boolean {
    return /^(0([.,]0*)?|false|invalid)$/i.test(cells[index] ?? '');
  }

  /** The numbers in the column that a pattern fits, if there is one. */
  column(rows: Row[], ...patterns: RegExp[]): Float64Array | undefined {
    const index = this.find(...patterns);
    return index < 0 ? undefined : Float64Array.from(rows, (row) => this.number(row, index));
  }
}

/** The runs of rows that share a non-empty value in a column. */
export const runsOf = (rows: Row[], index: number): LabelledSpan[] =>
  runsOfLabels(rows.map(({ cells }) => cells[index]));

/** Events from a number that each sample of one event shares. */
export const numberedEvents = (
  type: TrackerEvent['type'],
  numbers: (string | undefined)[],
  timeMs: Float64Array,
): TrackerEvent[] =>
  runsOfLabels(numbers).map(({ start, end }) => ({
    type,
    startMs: timeMs[start],
    endMs: timeMs[end - 1],
  }));

/** Events from a column that labels each sample. */
export function eventsOf(
  rows: Row[],
  index: number,
  timeMs: Float64Array,
  eye?: TrackerEvent['eye'],
): TrackerEvent[] {
  return runsOf(rows, index).flatMap(({ start, end, label }) => {
    const type = (['fixation', 'saccade', 'blink'] as const).find(
      (name) => name === label.toLowerCase(),
    );
    return type
      ? [{ type, ...(eye && { eye }), startMs: timeMs[start], endMs: timeMs[end - 1] }]
      : [];
  });
}
