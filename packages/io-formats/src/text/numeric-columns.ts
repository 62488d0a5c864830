import { DuctusError, type LabelledSpan, type Warning } from '@ductus/core';
import { cutOff } from '../binary/records.js';
import { isBlank, type Layout, splitLine } from './layout.js';
import { parseNumber } from './numbers.js';
import { extendRuns } from './runs.js';

export interface NumericColumns {
  /** In the order asked for. */
  columns: Float64Array[];
  /** Lines that start with `!` or `#`, each with the row that follows it. */
  remarks: { row: number; text: string }[];
  /** For each column that was asked for as text, its runs of equal cells. */
  runs: LabelledSpan[][];
  warnings: Warning[];
}

const TAB = 9;
const NEWLINE = 10;
const SPACE = 32;
const QUOTE = 34;
const MINUS = 45;
const ZERO = 48;
/** Up to this many digits make an exact integer, and one division then rounds correctly. */
const EXACT_DIGITS = 15;
const POWERS_OF_TEN = Array.from({ length: EXACT_DIGITS + 1 }, (_, power) => Number(`1e${power}`));
const WORDS = new Map([
  ['true', 1],
  ['false', 0],
  ['down', 1],
  ['up', 0],
  ['yes', 1],
  ['no', 0],
]);

function countLines(text: string, from: number): number {
  let count = 1;
  for (let at = text.indexOf('\n', from); at >= 0; at = text.indexOf('\n', at + 1)) count++;
  return count;
}

/**
 * Reads one line of plain numbers into `row` without allocating. `targets[i]` is the column for
 * field `i`, if that is wanted. Returns false for any line that needs a closer look.
 */
function readPlainLine(
  text: string,
  start: number,
  end: number,
  layout: Layout,
  targets: (Float64Array | undefined)[],
  row: number,
): boolean {
  const delimiter = layout.delimiter.charCodeAt(0);
  const decimal = layout.decimal.charCodeAt(0);
  const codeAt = (at: number): number => (at < end ? text.charCodeAt(at) : NEWLINE);
  let at = start;
  for (let field = 0; field < targets.length; field++) {
    let code = codeAt(at);
    while (code === SPACE) code = codeAt(++at);
    const target = targets[field];
    if (target) {
      const sign = code === MINUS ? -1 : 1;
      if (sign < 0) code = codeAt(++at);
      let mantissa = 0;
      let digits = 0;
      let point = -1;
      const first = at;
      for (; ; code = codeAt(++at)) {
        if (code >= ZERO && code <= ZERO + 9) {
          mantissa = mantissa * 10 + (code - ZERO);
          digits++;
        } else if (code === decimal && code !== delimiter && point < 0) point = digits;
        else break;
      }
      if (digits === 0) return false;
      if (digits <= EXACT_DIGITS)
        target[row] = (sign * mantissa) / POWERS_OF_TEN[point < 0 ? 0 : digits - point];
      else target[row] = sign * Number(text.slice(first, at).replace(',', '.'));
    } else {
      if (code === QUOTE || (field === 0 && (code === 33 || code === 35))) return false;
      while (code !== delimiter && code !== NEWLINE && !(delimiter === SPACE && code === TAB))
        code = codeAt(++at);
    }
    if (field === targets.length - 1) return code === NEWLINE;
    if (code !== delimiter) return false;
    at++;
  }
  return false;
}

/** Reads the wanted columns of a delimited text as numbers. Other columns may hold anything. */
export function readNumericColumns(
  text: string,
  layout: Layout,
  wanted: readonly number[],
  asText: readonly number[] = [],
): NumericColumns {
  const capacity = countLines(text, layout.bodyOffset);
  const targets = Array.from({ length: layout.width }, (_, field) =>
    wanted.includes(field) ? new Float64Array(capacity) : undefined,
  );
  const result: NumericColumns = {
    columns: [],
    remarks: [],
    runs: asText.map(() => []),
    warnings: [],
  };
  const needed = Math.max(...wanted) + 1;
  let row = 0;

  const readOddLine = (content: string, line: number, isLast: boolean): void => {
    if (isBlank(content)) return;
    if (/^\s*"?(!|#(?!N\/A|[A-Z/0]+[!?]))/.test(content))
      return void result.remarks.push({ row, text: content.trim() });
    const cells = splitLine(content, layout.delimiter);
    if (layout.header?.every((name, i) => name === cells[i]?.trim())) return;
    const values = wanted.map(
      (field) =>
        parseNumber(cells[field] ?? '', layout.decimal) ??
        WORDS.get(cells[field].trim().toLowerCase()),
    );
    const bad = values.indexOf(undefined);
    const isShort =
      cells.length < layout.width ||
      (cells.length === layout.width &&
        /^[+-]?$/.test(cells[layout.width - 1]) &&
        needed === layout.width);
    if (isLast && isShort && row > 0) return void result.warnings.push(cutOff(`in line ${line}`));
    if (bad >= 0) {
      const column = layout.header?.[wanted[bad]] ?? wanted[bad] + 1;
      throw new DuctusError(
        'damaged-file',
        `"${cells[wanted[bad]].trim().slice(0, 40)}" in column ${column} is not a number; correct or remove this line.`,
        { line },
      );
    }
    if (cells.length < needed || cells.slice(layout.width).some((cell) => cell.trim() !== '')) {
      throw new DuctusError(
        'damaged-file',
        `This line has ${cells.length} values where ${layout.width} are expected; correct or remove it.`,
        { line },
      );
    }
    wanted.forEach((field, i) => targets[field]?.fill(values[i] ?? NaN, row, row + 1));
    row++;
  };

  for (let start = layout.bodyOffset, line = layout.bodyLine; start < text.length; line++) {
    const newline = text.indexOf('\n', start);
    const end = newline < 0 ? text.length : newline;
    const before = row;
    if (readPlainLine(text, start, end, layout, targets, row)) row++;
    else readOddLine(text.slice(start, end), line, newline < 0);
    if (asText.length > 0 && row > before) {
      const cells = splitLine(text.slice(start, end), layout.delimiter);
      asText.forEach((field, i) => extendRuns(result.runs[i], before, cells[field]?.trim()));
    }
    start = end + 1;
  }
  if (row === 0) throw new DuctusError('empty-input', 'The file has a header but no samples.');
  result.columns = wanted.map((field) => targets[field]?.slice(0, row) ?? new Float64Array(row));
  return result;
}
