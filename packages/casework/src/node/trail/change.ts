import { randomUUID } from 'node:crypto';
import { DuctusError } from '@ductus/core';
import type { Stamp } from '../../data/records.js';
import type { TrailEntry } from '../../data/trail.js';
import { type Database, type Sql, WRITE_LOCK } from '../storage/database.js';
import { canonical, filled, rowHash, sha256, toJson } from '../storage/hashes.js';
import { insert, type Rows, type Table } from '../storage/rows.js';

/** A table, an id, and the row's hash, or null once it is removed. */
export type RowChange = [table: string, id: string, hash: string | null];

export const entryHash = (entry: Omit<TrailEntry, 'hash'>, previous: string): string =>
  sha256(previous + canonical(filled({ ...entry, hash: null })));

/** SQL for the hash that the trail last gave the row `t`. */
export const vouchedHash = (table: Table): string =>
  `(select hash from ductus.changes c where c."table" = '${table}' and c.id = t.id order by seq desc, n desc limit 1)`;

/** One transaction that writes. Rows are written only through it, and each must be logged. */
export class Change {
  #pending: RowChange[] = [];
  #stamps = 0;

  constructor(
    readonly sql: Sql,
    readonly user: string,
    readonly now: string,
  ) {}

  /** Ids rise within a transaction, so rows made together keep their order. */
  stamp(): Stamp {
    const count = (this.#stamps++).toString(16).padStart(6, '0');
    const id = `${Date.parse(this.now).toString(16)}${count}${randomUUID().slice(-12)}`;
    return { id, createdAt: this.now, createdBy: this.user };
  }

  async add<T extends Table>(table: T, rows: readonly Rows[T][]): Promise<void> {
    await insert(this.sql, table, rows);
    for (const row of rows) this.#pending.push([table, row.id, rowHash(row)]);
  }

  async replace<T extends Table>(table: T, rows: readonly Rows[T][]): Promise<void> {
    if (rows.length === 0) return;
    const present = await this.#untouched(table, rows);
    const columns = Object.keys(present[0]).filter((column) => column !== 'id');
    await this.sql.query(
      `update ductus.${table} t set ${columns.map((name) => `"${name}" = new."${name}"`).join(', ')}
        from jsonb_populate_recordset(null::ductus.${table}, $1::text::jsonb) new where t.id = new.id`,
      [JSON.stringify(rows)],
    );
    for (const row of rows) this.#pending.push([table, row.id, rowHash(row)]);
  }

  async remove(table: Table, rows: readonly { id: string }[]): Promise<void> {
    if (rows.length === 0) return;
    await this.#untouched(table, rows);
    await this.sql.query(`delete from ductus.${table} where id = any($1::text[])`, [
      rows.map(({ id }) => id),
    ]);
    for (const { id } of rows) this.#pending.push([table, id, null]);
  }

  /** Writing over a row that was tampered with would hide the tampering. */
  async #untouched(table: Table, rows: readonly { id: string }[]): Promise<object[]> {
    const found = await this.sql.query<{ row: { id: string }; hash: string | null }>(
      `select to_json(t) as row, ${vouchedHash(table)} as hash from ductus.${table} t where id = any($1::text[])`,
      [rows.map(({ id }) => id)],
    );
    const changed = found.find(({ row, hash }) => rowHash(row) !== hash);
    if (changed)
      throw new DuctusError(
        'damaged-file',
        `Row ${changed.row.id} of ${table} was changed outside Ductus; verify the archive.`,
      );
    return found.map(({ row }) => row);
  }

  /** Appends an entry that covers the rows written since the last one. */
  async log(action: string, caseId: string | undefined, detail: object = {}): Promise<void> {
    const changes = this.#pending.splice(0);
    const last = (
      await this.sql.query<{ seq: number; hash: string }>(
        'select seq::float8, hash from ductus.trail t order by t.seq desc limit 1',
      )
    ).at(0);
    const seq = (last?.seq ?? 0) + 1;
    const entry = {
      ...{ seq, at: this.now, user: this.user, action, caseId },
      detail: toJson(detail),
      digest: sha256(canonical(changes)),
    };
    await insert(this.sql, 'trail', [{ ...entry, hash: entryHash(entry, last?.hash ?? '') }]);
    await insert(
      this.sql,
      'changes',
      changes.map(([table, id, hash], n) => ({ seq, n, table, id, hash })),
    );
  }
}

/** Renews the planner's statistics of tables that have grown: nothing does so for PGlite, and a server is late after a large import. */
async function analyseGrown(sql: Sql): Promise<void> {
  const grown = await sql.query<{ name: string }>(
    `select oid::regclass::text as name from pg_class where oid = any($1::text[]::regclass[])
      and pg_relation_size(oid) / 8192 > 1.5 * relpages + 50`,
    [
      ['records', 'results', 'files', 'notes', 'changes', 'chunks'].map(
        (table) => `ductus.${table}`,
      ),
    ],
  );
  if (grown.length > 0)
    await sql.script(`analyze (skip_locked) ${grown.map(({ name }) => name).join()}`);
}

/** Runs work as the only writer, all or nothing. */
export async function writing<T>(
  database: Database,
  user: string,
  work: (change: Change) => Promise<T>,
): Promise<T> {
  return database.transaction(async (sql) => {
    await sql.query(WRITE_LOCK);
    const [{ now }] = await sql.query<{ now: string }>(
      `select to_char(clock_timestamp() at time zone 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"') as now`,
    );
    const change = new Change(sql, user, now);
    const result = await work(change);
    await analyseGrown(sql);
    return result;
  });
}

/** Runs work on one snapshot. */
export function reading<T>(database: Database, work: (sql: Sql) => Promise<T>): Promise<T> {
  return database.transaction(async (sql) => {
    await sql.query('set transaction isolation level repeatable read read only');
    return work(sql);
  });
}
