import type { Cell } from '@ductus/core';
import { valueToText } from '../reading/corrections.js';
import type { FieldValue } from '../reading/reading.js';
import type { FieldColumn } from './output.js';

/** Each half-width katakana and mark, by the wide one that it stands for. */
const NARROW = new Map(
  Array.from({ length: 0xffa0 - 0xff61 }, (_, i) => String.fromCharCode(0xff61 + i)).map(
    (narrow) => [narrow.normalize('NFKC'), narrow],
  ),
);

const halfWidth = (text: string): string =>
  text.normalize('NFKC').replace(/[、-ヿ]/g, (wide) => {
    const parts = [...wide.normalize('NFD')].map((part) => NARROW.get(part));
    return parts.includes(undefined) ? wide : parts.join('');
  });

/** Year, month, day, hour and minute, as far as they are given. */
function composedDate(texts: string[]): string | undefined {
  const parts = texts.flatMap((text) => text.split(/[-T:]/));
  if (parts.length < 2 || parts.length === 4 || !parts.every((part) => /^\d+$/.test(part)))
    return undefined;
  const [year, ...rest] = parts.map((part) => part.padStart(2, '0'));
  const date = rest.reduce(
    (text, part, i) => text + '--T:'[i] + part,
    year.length === 2 ? `20${year}` : year,
  );
  const time = Date.parse(`${date}${'2000-01-01T00:00'.slice(date.length)}Z`);
  return !Number.isNaN(time) && new Date(time).toISOString().startsWith(date) ? date : undefined;
}

/** A column's cell for the values of its fields, or `undefined` if they do not fit its format. */
export function cellOf(values: readonly FieldValue[], column: FieldColumn): Cell | undefined {
  const { format, separator, codes = {} } = column;
  const coded = (text: string): string => (Object.hasOwn(codes, text) ? codes[text] : text);
  const texts = values.map((value) =>
    [value]
      .flat()
      .map((one) => coded(valueToText(one)))
      .join(separator ?? '; '),
  );
  const text = texts.filter((one) => one !== '').join(separator ?? ' ');
  if (text === '') return null;
  const number = /^-?\d{1,15}(\.\d+)?$/.test(text) ? Number(text) : undefined;
  switch (format) {
    case 'integer':
      return Number.isInteger(number) ? number : undefined;
    case 'decimal':
      // By the written digits: 1.005 times 100 is just under 100.5.
      return number && (Math.sign(number) * Math.round(Number(`${text.replace('-', '')}e2`))) / 100;
    case 'date':
      return composedDate(texts);
    case 'half-width':
      return halfWidth(text);
    case 'text':
      return text;
    default:
      return values.length === 1 && typeof values[0] === 'number' ? (number ?? text) : text;
  }
}
