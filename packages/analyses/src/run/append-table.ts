import { DuctusError, type Table } from '@ductus/core';
import { extensionOf } from './storage.js';
import { joinTables } from './tables.js';
import type { Workspace } from './workspace.js';

export interface AppendOptions {
  append?: boolean;
  header: 'once' | 'each' | 'never';
  /** A line above the first header of a new file. */
  title?: string;
}

const DELIMITERS: Partial<Record<string, ',' | '\t'>> = { '.csv': ',', '.tsv': '\t', '.txt': '\t' };
const NEWLINE = 0x0a;
/** Last columns that a file begun with release 0.1 lacks. It can still be added to, without them. */
const LATER_COLUMNS = ['warnings', 'PauseZero'];

/** Writes tables one after another as delimited text, to a new file or the end of an existing one. */
export async function saveTables(
  path: string,
  tables: readonly Table[],
  { append, header, title }: AppendOptions,
  work: Workspace,
): Promise<void> {
  const joined = joinTables(tables);
  const delimiter = DELIMITERS[extensionOf(path)];
  if (!delimiter && append)
    throw new DuctusError('unsupported', 'Only .txt, .tsv and .csv files can be added to.', {
      file: path,
    });
  if (!delimiter) return work.saveContent(path, { kind: 'table', data: joined });

  const { writeCsv } = await import('@ductus/io-formats');
  const textOf = (table: Table): string => new TextDecoder().decode(writeCsv(table, { delimiter }));
  const headings = textOf({ ...joined, rows: [] });
  const addition = (old: Uint8Array): Uint8Array => {
    const isNew = old.length === 0;
    const text = new TextDecoder().decode(old).replaceAll('\r', '');
    const isOther = !isNew && header === 'once' && !text.includes(headings);
    const last = joined.columns.at(-1) ?? '';
    const shorter = {
      columns: joined.columns.slice(0, -1),
      rows: joined.rows.map((row) => row.slice(0, -1)),
    };
    const shorterHeadings = textOf({ ...shorter, rows: [] });
    if (isOther && LATER_COLUMNS.includes(last) && text.includes(shorterHeadings)) {
      work.warn(
        [
          {
            code: 'column-dropped',
            message: `It has no column "${last}", so the new rows lack it too.`,
          },
        ],
        path,
      );
      return new TextEncoder().encode(
        (text.endsWith('\n') ? '' : '\n') + textOf(shorter).slice(shorterHeadings.length),
      );
    }
    if (isOther)
      throw new DuctusError(
        'size-mismatch',
        'This file has other columns, so the new rows would not fit under its header.',
        { file: path },
      );

    const hasHeadings = header === 'each' || (header === 'once' && isNew);
    const parts = (header === 'each' ? tables : [joined]).map((table) =>
      textOf(table).slice(hasHeadings ? 0 : headings.length),
    );
    if (isNew && title) parts.unshift(`${title}\n`);
    if (!isNew && old.at(-1) !== NEWLINE) parts.unshift('\n');
    return new TextEncoder().encode(parts.join(''));
  };
  await (append ? work.append(path, addition) : work.save(path, addition(new Uint8Array())));
}
