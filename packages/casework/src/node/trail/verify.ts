import { checkpoint, DuctusError, type ProgressOptions } from '@ductus/core';
import type { TrailEntry, Verification } from '../../data/trail.js';
import { unsoundBlobs } from '../storage/blobs.js';
import type { Sql } from '../storage/database.js';
import { canonical, rowHash, sha256 } from '../storage/hashes.js';
import { type Table, TABLES } from '../storage/rows.js';
import { entryHash, type RowChange, vouchedHash } from './change.js';
import { currentSeal } from './entries.js';

type Report = (table: string, id: string | number, message: string) => void;

const PAGE = 1000;
const BLOB_PAGE_BYTES = 16 << 20;

async function checkChain(sql: Sql, report: Report): Promise<number> {
  let [last, count] = [{ seq: 0, hash: '' }, 0];
  for (;;) {
    const page = await sql.query<{ entry: TrailEntry; changes: RowChange[] | null }>(
      `select to_json(t) as entry, (select json_agg(json_build_array("table", id, hash) order by n)
        from ductus.changes c where c.seq = t.seq) as changes
        from ductus.trail t where seq > $1 order by seq limit ${PAGE / 10}`,
      [last.seq],
    );
    if (page.length === 0) break;
    for (const { entry, changes } of page) {
      if (entry.seq !== last.seq + 1) report('trail', last.seq + 1, 'This entry is missing.');
      else if (entryHash(entry, last.hash) !== entry.hash)
        report('trail', entry.seq, 'This entry, or the hash of the one before, was changed.');
      if (sha256(canonical(changes ?? [])) !== entry.digest)
        report('trail', entry.seq, 'The list of rows that this entry wrote was changed.');
      last = entry;
    }
    count += page.length;
  }
  const strays = await sql.query<{ seq: string }>(
    'select distinct seq::text from ductus.changes c where not exists (select from ductus.trail t where t.seq = c.seq)',
  );
  for (const { seq } of strays)
    report('trail', seq, 'Rows were written under an entry that is missing.');
  return count;
}

async function checkRows(sql: Sql, table: Table, report: Report): Promise<number> {
  let count = 0;
  for (let after: string | undefined; ;) {
    const page: { row: { id: string }; hash: string | null }[] = await sql.query(
      `select to_json(t) as row, ${vouchedHash(table)} as hash from ductus.${table} t
        where id ${after === undefined ? '>=' : '>'} $1 order by id limit ${PAGE}`,
      [after ?? ''],
    );
    if (page.length === 0) break;
    for (const { row, hash } of page)
      if (hash === null) report(table, row.id, 'This row is not in the trail.');
      else if (hash !== rowHash(row)) report(table, row.id, 'This row was changed.');
    after = page[page.length - 1].row.id;
    count += page.length;
  }
  const missing = await sql.query<{ id: string }>(
    `select id from (select distinct on (id) id, hash from ductus.changes where "table" = $1 order by id, seq desc, n desc) c
      where hash is not null and not exists (select from ductus.${table} t where t.id = c.id)`,
    [table],
  );
  for (const { id } of missing) report(table, id, 'This row is missing.');
  return count;
}

async function checkFiles(sql: Sql, report: Report, options: ProgressOptions): Promise<number> {
  const wanted = await sql.query<{ hash: string; size: number }>(
    `select hash, (select coalesce(sum(length(bytes)), 0)::float8 from ductus.chunks where sha256 = hash) as size from
      (select sha256 as hash from ductus.files union select output from ductus.results where output is not null
        union select jsonb_array_elements_text(shards) from ductus.results) used`,
  );
  for (let at = 0; at < wanted.length;) {
    checkpoint(options, 0.5 + at / wanted.length / 2);
    const hashes: string[] = [];
    for (let size = 0; at < wanted.length && size < BLOB_PAGE_BYTES && hashes.length < PAGE; at++) {
      hashes.push(wanted[at].hash);
      size += wanted[at].size;
    }
    for (const hash of await unsoundBlobs(sql, hashes))
      report('chunks', hash, 'This stored file is changed or missing.');
  }
  return wanted.length;
}

export async function verify(
  sql: Sql,
  options: ProgressOptions & { seal?: string },
): Promise<Verification> {
  const problems: Verification['problems'] = [];
  const report: Report = (table, id, message) => problems.push({ table, id: String(id), message });
  if (options.seal !== undefined) {
    const [, seq, hash] = /^(\d{1,15}):([0-9a-f]{64})$/.exec(options.seal.trim()) ?? [];
    if (!seq)
      throw new DuctusError('invalid-argument', 'A seal is a number, a colon and 64 hex digits.');
    const found = await sql.query('select from ductus.trail where seq = $1 and hash = $2', [
      seq,
      hash,
    ]);
    if (found.length === 0)
      report('trail', seq, 'The trail does not hold this seal: it was cut short or written anew.');
  }
  const entries = await checkChain(sql, report);
  let rows = 0;
  for (const [i, table] of TABLES.entries()) {
    checkpoint(options, i / TABLES.length / 2);
    rows += await checkRows(sql, table, report);
  }
  const files = await checkFiles(sql, report, options);
  return { problems, checked: { entries, rows, files }, seal: await currentSeal(sql) };
}
