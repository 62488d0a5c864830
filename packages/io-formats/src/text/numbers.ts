import { DuctusError } from '@ductus/core';

export type DecimalMark = '.' | ',';

const MISSING = /^(|\.|-|na|nan|n\/a|#n\/a|null|none)$/i;
const PLAIN = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const GROUPED = {
  '.': /^[+-]?[1-9]\d{0,2}([, '’\u00a0\u202f]\d{3})+(\.\d*)?$/,
  ',': /^[+-]?[1-9]\d{0,2}([. '’\u00a0\u202f]\d{3})+(,\d*)?$/,
};

/** A cell's number; NaN if the cell marks a missing value; `undefined` if it is other text. */
export function parseNumber(cell: string, decimal: DecimalMark): number | undefined {
  let text = cell.trim().replace('−', '-');
  if (MISSING.test(text)) return NaN;
  if (GROUPED[decimal].test(text))
    text = text.replace(decimal === '.' ? /[^\d.+-]/g : /[^\d,+-]/g, '');
  if (decimal === ',') text = text.includes('.') ? '' : text.replace(',', '.');
  const value = PLAIN.test(text) ? Number(text) : NaN;
  return Number.isFinite(value) ? value : undefined;
}

/** Whether a cell is a number under either decimal mark. */
export function looksNumeric(cell: string): boolean {
  return Number.isFinite(parseNumber(cell, '.') ?? parseNumber(cell, ','));
}

/**
 * Finds the decimal mark from cells that can be read only one way. Where all that is seen is of the
 * kind "1,234", only a separator of semicolons (decimal comma) or commas (grouping) settles it.
 */
export function findDecimalMark(rows: readonly string[][], delimiter: string): DecimalMark {
  const votes = { '.': 0, ',': 0 };
  let doubtful: string | undefined;
  // "2.355" in a column that also has a bare "0" was not printed with three decimals.
  const hasWhole = new Set(
    rows.flatMap((cells) =>
      cells.flatMap((cell, column) => (/^\s*-?\d{1,3}\s*$/.test(cell) ? [column] : [])),
    ),
  );
  for (const [column, cell] of rows.flatMap((cells) => [...cells.entries()])) {
    const [byPoint, byComma] = [parseNumber(cell, '.'), parseNumber(cell, ',')];
    if (Object.is(byPoint, byComma)) continue;
    if (byComma === undefined) votes['.']++;
    else if (byPoint === undefined) votes[',']++;
    else if (
      cell.includes(',') ||
      delimiter === ';' ||
      (delimiter === '\t' && hasWhole.has(column))
    )
      doubtful ??= cell;
  }
  if (votes['.'] + votes[','] > 0) return votes[','] > votes['.'] ? ',' : '.';
  if (doubtful === undefined) return '.';
  if (delimiter === ';' && doubtful.includes(',')) return ',';
  throw new DuctusError(
    'ambiguous-input',
    `"${doubtful.trim()}" may hold a decimal mark or a thousands mark; say which is the decimal mark (\`decimal\` . or ,).`,
  );
}
