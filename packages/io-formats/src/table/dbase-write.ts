import { type Cell, DuctusError, type Table } from '@ductus/core';
import { fitField, viewOf } from '../binary/records.js';
import type { WriteOptions } from '../content.js';
import { reportLosses } from '../losses.js';
import { encodeText, legacyEncoder } from '../text/decode.js';
import { BLOCK_BYTES, DRIVER_AT, END_OF_HEADER } from './dbase-read.js';

const VERSION = 0x03;
const END_OF_FILE = 0x1a;
const SPACE = 0x20;
const NAME_LENGTH = 10;
const NUMBER_WIDTH = 19;
const TEXT_WIDTH = 254;
/** Code pages by the language driver in byte 29, in the order in which the writer tries them. */
const CODE_PAGES = new Map([
  [0x03, 'windows-1252'],
  [0xc8, 'windows-1250'],
  [0xc9, 'windows-1251'],
  [0x13, 'shift_jis'],
  [0x65, 'ibm866'],
]);

/** Distinct names of ten ASCII characters at most. */
function fieldNames(columns: string[]): string[] {
  const taken = new Set<string>();
  return columns.map((column) => {
    const base = column
      .normalize('NFD')
      .replace(/\p{M}/gu, '')
      .replace(/\W+/g, '_')
      .replace(/^(?![a-z])/i, 'F');
    let name = base.slice(0, NAME_LENGTH);
    for (let n = 2; taken.has(name.toUpperCase()); n++)
      name = `${base.slice(0, NAME_LENGTH - 1 - String(n).length)}_${n}`;
    taken.add(name.toUpperCase());
    return name;
  });
}

/** A column of numbers as text, with the fewest decimals that keep them, or else the most that fit. */
function numberTexts(cells: Cell[]): { texts: string[]; decimals: number } {
  const values = cells.map((cell) =>
    typeof cell === 'number' && Number.isFinite(cell) ? cell : undefined,
  );
  const digits = values.reduce<number>(
    (most, value) => Math.max(most, fitField(value ?? 0, -1e18, 1e18, 'numbers').toFixed(0).length),
    2,
  );
  let decimals = 0;
  while (
    decimals < Math.min(15, NUMBER_WIDTH - digits - 1) &&
    values.some((value) => value !== undefined && Number(value.toFixed(decimals)) !== value)
  )
    decimals++;
  return { texts: values.map((value) => value?.toFixed(decimals) ?? ''), decimals };
}

function codePageFor(
  text: string,
): [driver: number, encode: (text: string) => Uint8Array | undefined] {
  for (const [driver, encoding] of CODE_PAGES) {
    const encode = legacyEncoder(encoding);
    if (encode(text)) return [driver, encode];
  }
  throw new DuctusError(
    'unsupported',
    'No dBASE code page holds all the letters in this table; write CSV instead.',
  );
}

/** Writes a dBASE III table, in the first Windows code page that holds its text. */
export function writeDbase(table: Table, options: WriteOptions = {}): Uint8Array {
  const [driver, encode] = codePageFor(
    table.rows
      .flat()
      .filter((cell) => typeof cell === 'string')
      .join(''),
  );
  const names = fieldNames(table.columns);
  const fields = names.map((name, column) => {
    const cells = table.rows.map((row) => row[column] ?? null);
    const isText = cells.some((cell) => typeof cell === 'string');
    const { texts, decimals } = isText
      ? { texts: cells.map((cell) => String(cell ?? '')), decimals: 0 }
      : numberTexts(cells);
    const values = texts.map((text) => encode(text) ?? new Uint8Array(0));
    const width = fitField(
      values.reduce((widest, value) => Math.max(widest, value.length), decimals + 2),
      1,
      TEXT_WIDTH,
      'text of a length',
    );
    return { name, isText, decimals, values, width };
  });
  const start = BLOCK_BYTES * (fitField(fields.length, 1, 255, 'a number of columns') + 1) + 1;
  const recordBytes = fields.reduce((total, { width }) => total + width, 1);
  const bytes = new Uint8Array(start + table.rows.length * recordBytes + 1).fill(SPACE, start);
  const view = viewOf(bytes);
  // The date of the last update is fixed, so that the same table gives the same bytes.
  bytes.set([VERSION, 100, 1, 1]);
  view.setUint32(4, table.rows.length, true);
  view.setUint16(8, start, true);
  view.setUint16(10, recordBytes, true);
  bytes[DRIVER_AT] = driver;
  bytes[start - 1] = END_OF_HEADER;
  bytes[bytes.length - 1] = END_OF_FILE;
  let offset = start + 1;
  fields.forEach(({ name, isText, decimals, values, width }, i) => {
    const at = BLOCK_BYTES * (i + 1);
    bytes.set(encodeText(name), at);
    bytes.set([(isText ? 'C' : 'N').charCodeAt(0), 0, 0, 0, 0, width, decimals], at + 11);
    values.forEach((value, row) =>
      bytes.set(value, offset + row * recordBytes + (isText ? 0 : width - value.length)),
    );
    offset += width;
  });
  const renamed = names.flatMap((name, i) =>
    name === table.columns[i] ? [] : [`${table.columns[i]} is ${name}`],
  );
  reportLosses(
    'dBASE',
    { [`long or non-ASCII column names (${renamed.join(', ')})`]: renamed.length },
    options,
  );
  return bytes;
}
