import { DuctusError } from '@ductus/core';
import type { ArchiveRecord } from '../../data/records.js';
import type { Sql } from '../storage/database.js';
import { type Rows, without } from '../storage/rows.js';
import type { Change } from '../trail/change.js';

/** Folded here and not in SQL, so that searches do not depend on the server's locale. */
export const fold = (text: string): string =>
  text.normalize('NFKC').toUpperCase().toLowerCase().replaceAll('ς', 'σ');

export const toRecord = (row: Rows['records']): ArchiveRecord =>
  without(row, 'sortName', 'folded', 'words');

/** Adds the columns that searching and sorting use. */
export function toRow(record: ArchiveRecord): Rows['records'] {
  const texts = Object.entries(record.fields)
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([name, value]) => [name, fold(String(value))]);
  return {
    ...record,
    // A number sorts by its length first, which puts 2 before 10.
    sortName: fold(record.name).replace(/\d+/g, (digits) => {
      const number = digits.replace(/^0+/, '');
      return String(number.length).padStart(3, '0') + number;
    }),
    folded: Object.fromEntries(texts) as Record<string, string>,
    words: [fold(record.name).replaceAll('\n', ' '), ...texts.map(([, text]) => text)].join('\n'),
  };
}

/** Throws if records that share a place repeat a name, or take one that another record there has. */
export async function requireFreeNames(sql: Sql, records: readonly ArchiveRecord[]): Promise<void> {
  if (records.length === 0) return;
  const isItem = records[0].kind === 'item';
  const names = records.map(({ name }) => name);
  const taken = await sql.query<{ name: string }>(
    `select name from ductus.records where ${isItem ? `kind = 'item' and "caseId"` : `kind <> 'item' and collection`} = $1
      and "binnedWith" is null and name = any($2::text[]) and id <> $3 limit 1`,
    [isItem ? records[0].caseId : records[0].collection, names, records[0].id],
  );
  const seen = new Set<string>();
  const name = taken.at(0)?.name ?? names.find((one) => seen.size === seen.add(one).size);
  if (name !== undefined)
    throw new DuctusError(
      'conflict',
      `This ${isItem ? 'case holds an item' : 'collection holds a case'} called "${name}" already.`,
    );
}

/** Writes the next version of records, and keeps the present one of each. */
export async function revise(
  change: Change,
  rows: readonly Rows['records'][],
  changes: Partial<ArchiveRecord> & { reason: string },
): Promise<ArchiveRecord[]> {
  const states = rows.map(toRecord);
  const revised = states.map((state) => ({
    ...state,
    ...changes,
    ...{ version: state.version + 1, changedAt: change.now, changedBy: change.user },
  }));
  await change.replace('records', revised.map(toRow));
  await change.add(
    'revisions',
    states.map((state) => ({ ...change.stamp(), record: state.id, state })),
  );
  return revised;
}
