import type { Rights } from '../../data/access.js';
import type { Conclusion, Opinion } from '../../data/examinations.js';
import type {
  ArchiveRecord,
  Decision,
  Json,
  Note,
  Result,
  Stamp,
  StoredFile,
} from '../../data/records.js';
import type { Field } from '../../forms.js';
import type { Sql } from './database.js';
import { filled } from './hashes.js';

/** A search's result also keeps its lists and the hashes of the query's features and of each shard's members. */
export interface ResultRow extends Result {
  lists?: Record<string, { item: string; score: number }[]>;
  query?: string;
  shards?: string[];
}

/** Every table whose rows the trail vouches for. Users, forms and lists have their name as id. */
export interface Rows {
  users: { id: string; fullName: string; role: string; blocked: boolean; password?: string };
  collections: { id: string; name: string; parent?: string; rights: Rights };
  forms: { id: string; fields: Field[]; version: number };
  lists: { id: string; values: string[]; open: boolean; version: number };
  records: ArchiveRecord & { sortName: string; folded: Record<string, string>; words: string };
  revisions: Stamp & { record: string; state: ArchiveRecord };
  files: StoredFile;
  notes: Note & { words: string };
  results: ResultRow;
  decisions: Decision;
  /** `examination` is the id of the first opinion. */
  opinions: Opinion &
    Conclusion & { record: string; other?: string; examination: string; levels: string[] };
  provenance: Stamp & { record: string; entries: Json };
}

export type Table = keyof Rows;

/** The tables whose rows belong to a record. */
export const PARTS = [
  'revisions',
  'files',
  'notes',
  'results',
  'decisions',
  'opinions',
  'provenance',
] as const;
export const TABLES: Table[] = ['users', 'collections', 'forms', 'lists', 'records', ...PARTS];

/** Rows of a table, called `t` in `clause`. */
export async function select<T extends Table>(
  sql: Sql,
  table: T,
  clause = '',
  values: unknown[] = [],
): Promise<Rows[T][]> {
  const rows = await sql.query<{ row: Rows[T] }>(
    `select to_json(t) as row from (select t.* from ductus.${table} t ${clause}) t`,
    values,
  );
  return rows.map(({ row }) => filled(row));
}

export const byId = async <T extends Table>(
  sql: Sql,
  table: T,
  id: string,
): Promise<Rows[T] | undefined> => (await select(sql, table, 'where id = $1', [id])).at(0);

/** What some records hold in one table, oldest first. */
export const partsOf = <T extends (typeof PARTS)[number]>(
  sql: Sql,
  table: T,
  records: readonly string[],
): Promise<Rows[T][]> =>
  select(sql, table, 'where record = any($1::text[]) order by "createdAt", id', [records]);

const ROWS_PER_STATEMENT = 2000;

/** Inserts objects whose keys are the table's columns. */
export async function insert(sql: Sql, table: string, rows: readonly object[]): Promise<void> {
  for (let from = 0; from < rows.length; from += ROWS_PER_STATEMENT)
    await sql.query(
      `insert into ductus.${table} select * from jsonb_populate_recordset(null::ductus.${table}, $1::text::jsonb)`,
      [JSON.stringify(rows.slice(from, from + ROWS_PER_STATEMENT))],
    );
}

/** A copy without some keys. */
export const without = <Row extends object, Key extends keyof Row>(
  row: Row,
  ...keys: Key[]
): Omit<Row, Key> =>
  Object.fromEntries(Object.entries(row).filter(([key]) => !keys.includes(key as Key))) as Omit<
    Row,
    Key
  >;
