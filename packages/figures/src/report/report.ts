import { formatCell, type Table } from '@ductus/core';
import type { Plot } from '../plot/plot.js';

/** One piece of a report. All text is plain: none of it is read as markup. */
export type Block =
  | { type: 'text' | 'warning' | 'code'; text: string }
  | { type: 'rule' }
  | { type: 'pageBreak' }
  | { type: 'table'; table: Table }
  | { type: 'figure'; plots: Plot[]; caption?: string };

/** A titled run of blocks. */
export interface Section {
  title: string;
  blocks: Block[];
}

/** A report as plain data, which renders to HTML and to PDF. */
export interface Report {
  title: string;
  intro?: string;
  sections: Section[];
  /** Stands on every page, beside its number. @defaultValue the title */
  footer?: string;
  /** Each gets a line to sign at the end, such as `Examiner`. */
  signers?: string[];
  /** Embedded as one line of JSON: a script element of the page, or an attachment of the PDF. */
  record?: object;
}

export const SIGNATURE_FIELDS = ['Date', 'Signature'];

const unicodeEscape = (letter: string): string =>
  `\\u${letter.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** JSON in ASCII and without markup, which reads the same wherever it is embedded. */
export const recordText = (record: object): string =>
  JSON.stringify(record).replace(/[^ -~]|[<>&]/g, unicodeEscape);

/** A table's cells as text, and which of its columns hold numbers. */
export function tableText(table: Table): { rows: string[][]; numeric: boolean[] } {
  return {
    rows: table.rows.map((row) => row.map(formatCell)),
    numeric: table.columns.map((_, i) => table.rows.every((row) => typeof row[i] !== 'string')),
  };
}
