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
    if (
      !isNew &&
      header === 'once' &&
      !new TextDecoder().decode(old).replaceAll('\r', '').includes(headings)
    )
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
