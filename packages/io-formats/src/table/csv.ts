import { csvLibrary } from '#libraries';
import { type Cell, DuctusError, requireChoice, type Table } from '@ductus/core';
import type { ReadOptions, ReadResult } from '../content.js';
import { encodeText } from '../text/decode.js';
import { readText } from '../text/read-text.js';
import { encodeShiftJis } from '../text/shift-jis.js';
import { findLayout, type Layout, splitLine } from '../text/layout.js';
import { type DecimalMark, parseNumber } from '../text/numbers.js';

/** Text that a spreadsheet would run, or that an earlier guard already covers. */
const FORMULA = /^'*[=+\-@\t\r]/;

const unguard = (text: string): string =>
  text.startsWith("'") && FORMULA.test(text) ? text.slice(1) : text;

function toCell(raw: string, decimal: DecimalMark): Cell {
  const text = raw.trim();
  if (text === '') return null;
  // Leading zeros and very long digit runs mark a label, which a number would spoil.
  const value = /^(0\d+|\d{16,})$/.test(text) ? undefined : parseNumber(text, decimal);
  return value === undefined || Number.isNaN(value) ? unguard(text) : value;
}

export function tableFromText(text: string, layout: Layout): ReadResult<'table'> {
  const { delimiter, decimal, width, bodyLine } = layout;
  const body = text.slice(layout.bodyOffset);
  const parsed =
    delimiter === ' '
      ? { data: body.split('\n').map((line) => splitLine(line, ' ')), errors: [] }
      : csvLibrary().parse<string[]>(body, { delimiter, newline: '\n' });
  const unclosed = parsed.errors.find(({ code }) => code === 'MissingQuotes');
  if (unclosed)
    throw new DuctusError(
      'truncated-file',
      'A quotation mark is never closed; the file may be cut off.',
      { line: bodyLine + (unclosed.row ?? 0) },
    );

  const rows: Cell[][] = [];
  parsed.data.forEach((raw, i) => {
    const cells = raw.map((cell) => toCell(cell, decimal));
    if (cells.every((cell) => cell === null)) return;
    const isCut = i === parsed.data.length - 1 && cells.length < width;
    if (isCut || cells.slice(width).some((cell) => cell !== null)) {
      const reason = `This line has ${cells.length} values where ${width} are expected${isCut ? '; the file may be cut off' : ''}.`;
      throw new DuctusError(isCut ? 'truncated-file' : 'damaged-file', reason, {
        line: bodyLine + i,
      });
    }
    rows.push(Array.from({ length: width }, (_, column) => cells[column] ?? null));
  });
  const columns =
    layout.header?.map(unguard) ?? Array.from({ length: width }, (_, i) => `column ${i + 1}`);
  return {
    format: delimiter === '\t' ? 'tsv' : 'csv',
    kind: 'table',
    data: { columns, rows },
    warnings: [],
  };
}

/**
 * Reads CSV or TSV as a table, whatever its columns are.
 *
 * @example
 * const { columns, rows } = readCsv(bytes).data;
 */
export function readCsv(bytes: Uint8Array, options: ReadOptions = {}): ReadResult<'table'> {
  return readText('CSV', bytes, options, (text) =>
    tableFromText(text, findLayout(text, options.decimal)),
  );
}

/** Options of {@link writeCsv}. */
export interface CsvOptions {
  /** @defaultValue ',' */
  delimiter?: ',' | ';' | '\t';
  /** Shift_JIS is written with CR LF, as the Windows programs that need it expect. @defaultValue 'utf-8' */
  encoding?: 'utf-8' | 'shift_jis';
}

/**
 * Writes a table as CSV. Text that starts like a formula gets a leading apostrophe, so that a
 * spreadsheet shows it and does not run it; negative numbers stay numbers.
 */
export function writeCsv(table: Table, options: CsvOptions = {}): Uint8Array {
  const field = (cell: Cell): string | number => {
    if (typeof cell === 'string') return FORMULA.test(cell) ? `'${cell}` : cell;
    return cell !== null && Number.isFinite(cell) ? cell : '';
  };
  const encoding = requireChoice(options.encoding ?? 'utf-8', ['utf-8', 'shift_jis'], 'encoding');
  const newline = encoding === 'utf-8' ? '\n' : '\r\n';
  const delimiter = options.delimiter ?? ',';
  // Numbers need no quotes, and text repeats, so each text is quoted once.
  const quoted = new Map<string, string>();
  const written = (cell: Cell): string | number => {
    const value = field(cell);
    if (typeof value === 'number') return value;
    if (!quoted.has(value))
      quoted.set(value, csvLibrary().unparse([[value]], { delimiter, newline }));
    return quoted.get(value) ?? '';
  };
  const text = [table.columns, ...table.rows]
    .map((row) => row.map(written).join(delimiter))
    .join(newline);
  if (encoding === 'shift_jis') return encodeShiftJis(text + newline);
  // Excel needs the mark to read anything beyond ASCII.
  return encodeText(`${/\P{ASCII}/u.test(text) ? '\uFEFF' : ''}${text}\n`);
}
