import { type Cell, DuctusError } from '@ductus/core';
import { isZip, openZip, type Zip } from '../binary/zip.js';
import type { Kind, ReadOptions, ReadResult } from '../content.js';
import { guarded } from '../guard.js';
import { decodeText } from '../text/decode.js';
import { delimitedFromText } from '../text/delimited.js';
import { childAt, descendants, parseXml, type XmlElement } from '../text/xml.js';

const WORKBOOK = 'xl/workbook.xml';
const MAX_COLUMNS = 16_384;
/** Days from each of Excel's two epochs to 1970. */
const EPOCH_DAYS = { 1900: 25_569, 1904: 24_107 };
const MS_PER_DAY = 86_400_000;

export const isXlsx = (bytes: Uint8Array): boolean =>
  isZip(bytes) && openZip(bytes).names.includes(WORKBOOK);

function partsOf(zip: Zip, path: string, name: string): XmlElement[] {
  const bytes = zip.entry(path);
  return bytes ? descendants(parseXml(decodeText(bytes).text), name) : [];
}

/** The text of a string item, without its phonetic guide. */
const textOf = (item: XmlElement): string =>
  item.children
    .map(
      (child) =>
        (child.name === 't' ? child : child.name === 'r' ? childAt(child, 't') : undefined)
          ?.rawText ?? '',
    )
    .join('');

/** For each cell style, whether it shows a date. */
function dateStyles(zip: Zip): boolean[] {
  const custom = new Map(
    partsOf(zip, 'xl/styles.xml', 'numFmt').map(({ attributes }) => [
      attributes.numFmtId,
      attributes.formatCode,
    ]),
  );
  return (partsOf(zip, 'xl/styles.xml', 'cellXfs').at(0)?.children ?? []).map(
    ({ attributes: { numFmtId = '' } }) =>
      /^(1[4-7]|22)$/.test(numFmtId) ||
      /[dy]/i.test(custom.get(numFmtId)?.replace(/"[^"]*"|\[[^\]]*\]|\\./g, '') ?? ''),
  );
}

function rowsOf(zip: Zip, path: string): Cell[][] {
  const [strings, isDate] = [
    partsOf(zip, 'xl/sharedStrings.xml', 'si').map(textOf),
    dateStyles(zip),
  ];
  const epoch =
    EPOCH_DAYS[
      /^(1|true)$/.test(partsOf(zip, WORKBOOK, 'workbookPr').at(0)?.attributes.date1904 ?? '')
        ? 1904
        : 1900
    ];
  const valueOf = (cell: XmlElement): Cell => {
    const [{ t: type = 'n', s: style }, stored] = [cell.attributes, childAt(cell, 'v')?.text ?? ''];
    if (type === 'inlineStr') return cell.children.map(textOf).join('') || null;
    if (stored === '') return null;
    if (type === 's') return strings[Number(stored)] || null;
    if (type !== 'n' && type !== 'b') return stored;
    if (!isDate[Number(style)]) return Number(stored);
    return new Date(Math.round((Number(stored) - epoch) * MS_PER_DAY))
      .toISOString()
      .replace(/(T00:00:00)?(\.000)?Z$/, '');
  };
  const rows = partsOf(zip, path, 'row')
    .map((row) => {
      const cells: Cell[] = [];
      for (const cell of row.children.filter(({ name }) => name === 'c')) {
        const letters = /^[A-Z]{1,3}/.exec(cell.attributes.r ?? '')?.[0] ?? '';
        const column =
          [...letters].reduce((index, letter) => 26 * index + letter.charCodeAt(0) - 64, 0) ||
          cells.length + 1;
        while (cells.length < Math.min(column, MAX_COLUMNS) - 1) cells.push(null);
        cells.push(valueOf(cell));
      }
      return cells.slice(0, cells.findLastIndex((cell) => cell !== null) + 1);
    })
    .filter((cells) => cells.length > 0);
  const indent = rows.reduce(
    (least, cells) =>
      Math.min(
        least,
        cells.findIndex((cell) => cell !== null),
      ),
    Infinity,
  );
  return rows.map((cells) => cells.slice(indent));
}

/**
 * Reads one sheet of an Excel workbook as a CSV file would be read. Formulas give their saved
 * values, and dates become ISO text.
 *
 * @example
 * const { data: table } = readXlsx(bytes, { kind: 'table', page: 2 });
 */
export function readXlsx(
  bytes: Uint8Array,
  options: ReadOptions = {},
): ReadResult<Exclude<Kind, 'image'>> {
  return guarded('XLSX', bytes, options, () => {
    const zip = openZip(bytes);
    const sheets = partsOf(zip, WORKBOOK, 'sheet');
    const sheet = sheets[(options.page ?? 1) - 1] as XmlElement | undefined;
    if (!sheet)
      throw new DuctusError(
        'invalid-argument',
        `The workbook has ${sheets.length} sheets, so there is no sheet ${options.page ?? 1}.`,
      );
    const target =
      partsOf(zip, 'xl/_rels/workbook.xml.rels', 'Relationship').find(
        ({ attributes }) => attributes.Id === sheet.attributes.id,
      )?.attributes.Target ?? '';
    const rows = rowsOf(zip, target.startsWith('/') ? target.slice(1) : `xl/${target}`);
    const width = rows.reduce((widest, cells) => Math.max(widest, cells.length), 0);
    const padded = rows.map((cells) => Array.from({ length: width }, (_, i) => cells[i] ?? null));
    // As text, the sheet gets the same search for its header and its meaning as any other table.
    const text = padded
      .map(
        (cells) =>
          `${cells.map((cell) => (typeof cell === 'string' ? cell.replace(/[\t\n"]|^$|^[\s,;|]+$/g, '_') : cell)).join('\t')}\n`,
      )
      .join('');
    const result = delimitedFromText(`sep=\t\n${text}`, { ...options, decimal: '.' });
    if (result.kind === 'table')
      result.data.rows = padded.slice(padded.length - result.data.rows.length);
    if (sheets.length > 1 && options.page === undefined) {
      result.warnings.push({
        code: 'more-pages',
        message: `Only the first of ${sheets.length} sheets was read (\`page\`).`,
      });
    }
    return { ...result, format: 'xlsx' };
  });
}
