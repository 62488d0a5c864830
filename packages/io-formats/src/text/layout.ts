import { csvLibrary } from '#libraries';
import { DuctusError, median } from '@ductus/core';
import { parseHeading } from './headings.js';
import { type DecimalMark, findDecimalMark, looksNumeric } from './numbers.js';

/** How a delimited text file is laid out. */
export interface Layout {
  /** A space stands for any run of spaces and tabs. */
  delimiter: string;
  decimal: DecimalMark;
  /** Absent when the file starts with numbers. */
  header?: string[];
  /** The number of columns. */
  width: number;
  /** The lines above the header. */
  title: string[];
  /** Where the first row starts, as an offset into the text and as a line number. */
  bodyOffset: number;
  bodyLine: number;
}

interface Line {
  text: string;
  offset: number;
  number: number;
}

/** Enough lines to pass any title and to see the number style. */
const SAMPLE_LINES = 300;
/** In order of preference. */
const DELIMITERS = ['\t', ';', ',', '|', ' '];
const UNIT =
  /^[[(]?(m?s|[uµμ]s|m?sec|seconds|[mcnuµμ]?m|in|px|pixels?|deg|degrees|°|a\.?u\.?|%|hz|-|)[\])]?$/i;

export function splitLine(line: string, delimiter: string): string[] {
  if (delimiter === ' ')
    return (
      line
        .trim()
        .match(/"[^"]*"|\S+/g)
        ?.map((cell) => cell.replace(/^"(.*)"$/, '$1')) ?? []
    );
  if (!line.includes('"')) return line.split(delimiter);
  return csvLibrary().parse<string[]>(line, { delimiter, newline: '\n' }).data[0] ?? [];
}

export const isBlank = (line: string): boolean => /^[\s,;|"]*$/.test(line);

/** The first lines that hold anything. A line break inside quotes does not end a line. */
function sampleLines(text: string): Line[] {
  const lines: Line[] = [];
  const record = /(?:(?<=^|[\n,;\t|])"[^"]{0,10000}"|[^\n]){0,100000}/y;
  for (let offset = 0, number = 1; offset < text.length && lines.length < SAMPLE_LINES;) {
    record.lastIndex = offset;
    const line = record.exec(text)?.[0] ?? '';
    // A line that starts with "!" is a remark among the rows, as in TXYP.
    if (!isBlank(line) && !(lines.length > 0 && line.startsWith('!')))
      lines.push({ text: line, offset, number });
    offset += line.length + 1;
    number += line.split('\n').length;
  }
  return lines;
}

const filled = (cells: string[]): string[] => cells.filter((cell) => cell.trim() !== '');
const numericCount = (cells: string[]): number => cells.filter(looksNumeric).length;

/** The delimiter that splits the lines most evenly, and into most numbers. */
function findDelimiter(lines: Line[]): string {
  // One heading over numbers such as "17,25" is one column with decimal commas.
  if (
    !/[,;\t]|\d\s+-?\d/.test(lines[0].text) &&
    lines.slice(1).every(({ text }) => /^\s*-?\d+(,\d+)?\s*$/.test(text))
  )
    return ';';
  let best = { delimiter: ',', score: 0 };
  for (const delimiter of DELIMITERS) {
    const rows = lines.map(({ text }) => splitLine(text, delimiter));
    const width = Math.ceil(median(rows.map((cells) => cells.length)));
    const even = rows.filter((cells) => cells.length === width);
    const numericShare = numericCount(even.flat()) / (filled(even.flat()).length || 1);
    if (width < 2 || (delimiter === ' ' && numericShare < 0.4)) continue;
    const score = (Math.max(1, even.length) / rows.length) * (1 + numericShare);
    if (score > best.score) best = { delimiter, score };
  }
  return best.delimiter;
}

/** The index of the header among the rows (-1 if there is none), and of the first row of data. */
function findHeader(rows: string[][]): { headerAt: number; bodyAt: number } {
  const numbers = Math.ceil(median(rows.map(numericCount)));
  const width = Math.ceil(median(rows.map((cells) => filled(cells).length)));
  if (numbers === 0) {
    const headerAt = rows.findIndex((cells) => filled(cells).length >= width);
    return { headerAt, bodyAt: headerAt + 1 };
  }
  const isHeading = (cells: string[]): boolean =>
    numericCount(cells) < numbers / 2 || numericCount(cells) === 0;
  const firstFull = rows.findIndex((cells) => numericCount(cells) >= numbers);
  // The header is the fullest line of words above the first full row of numbers.
  let headerAt = -1;
  for (let i = 0; i < firstFull; i++) {
    const count = filled(rows[i]).length;
    const isUnits = headerAt === i - 1 && i > 0 && rows[i].every((cell) => UNIT.test(cell.trim()));
    if (!isHeading(rows[i]) || isUnits || count < width - 1 || (count === 1 && width > 1)) continue;
    const namesOnly =
      numericCount(rows[i]) === 0 && !rows[i].some((cell) => /^(na|nan|n\/a)$/i.test(cell));
    if (headerAt < 0 || (namesOnly && count >= filled(rows[headerAt]).length)) headerAt = i;
  }
  if (headerAt >= 0) return { headerAt, bodyAt: headerAt + 1 };
  return {
    headerAt,
    bodyAt: rows.findIndex((cells) => !isHeading(cells) && cells.length >= width),
  };
}

/** A heading with the unit from the row below it, unless it states that itself. */
function withUnit(name: string, cell = ''): string {
  if (!/[\w°]/.test(cell)) return name;
  const joined = `${name} (${cell.replace(/[[\]()]/g, '')})`;
  const own = parseHeading(name);
  const below = parseHeading(joined).unit;
  if (!own.unit || !own.name) return below || !/^[[(]?a/i.test(cell) ? joined : name;
  if (below && below !== own.unit)
    throw new DuctusError(
      'ambiguous-input',
      `Column ${name} is in ${own.unit} by its heading, but in ${below} by the row below; correct one.`,
    );
  return name;
}

/** Finds the delimiter, title, header and decimal mark from the first lines of a text. */
export function findLayout(text: string, decimal?: DecimalMark): Layout {
  const lines = sampleLines(text);
  if (lines.length === 0) throw new DuctusError('empty-input', 'The file holds no text.');
  // Excel lets a file name its delimiter in a first line.
  const declared = /^sep=(.)$/.exec(lines[0].text)?.[1];
  const delimiter = declared ?? findDelimiter(lines);
  if (declared && lines.length > 1) lines.shift();
  const rows = lines.map((line) =>
    splitLine(line.text.replace(/^#\s*/, delimiter === ' ' ? '' : '$&'), delimiter),
  );
  const found = findHeader(rows);
  let bodyAt = Math.max(0, found.bodyAt);
  let header = rows[found.headerAt]?.map((cell) => cell.trim().replace(/^#\s+/, ''));

  const below = rows[bodyAt]?.map((cell) => cell.trim());
  if (header && below && filled(below).length > 1 && below.every((cell) => UNIT.test(cell))) {
    header = header.map((name, i) => withUnit(name, below[i]));
    bodyAt++;
  }
  const above = bodyAt > 0 ? lines[bodyAt - 1] : undefined;
  const body = rows.slice(bodyAt);
  const usedWidth = Math.max(
    0,
    ...body.map((cells) => cells.findLastIndex((cell) => cell.trim() !== '') + 1),
  );
  while (header && header.length > usedWidth && header.at(-1) === '') header.pop();
  return {
    delimiter,
    decimal: decimal ?? findDecimalMark(body, delimiter),
    header,
    width: header?.length ?? usedWidth,
    title: lines.slice(0, header ? found.headerAt : bodyAt).map((line) => line.text),
    bodyOffset: above ? above.offset + above.text.length + 1 : lines[0].offset,
    bodyLine: above ? above.number + above.text.split('\n').length : lines[0].number,
  };
}
