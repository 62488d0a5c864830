import type { Database, Sql } from './database.js';
import { PARTS } from './rows.js';

const SCRUBBED = ['chunks', 'records', 'tasks', 'jobs', ...PARTS].map((table) => `ductus.${table}`);

/** Scrubbing writes each table anew before it removes the old one. */
export async function requireScrubbingSpace(sql: Sql): Promise<void> {
  const [{ size }] = await sql.query<{ size: number }>(
    `select max(pg_total_relation_size(oid))::float8 as size from pg_class where oid = any($1::text[]::regclass[])`,
    [SCRUBBED],
  );
  sql.requireSpace?.(size);
}

/** PostgreSQL only marks a deleted row. This leaves its bytes in no table, index, statistic or, in a folder, log file. */
export async function scrub(database: Database): Promise<void> {
  for (const table of SCRUBBED) {
    await database.script(`vacuum (full, analyze) ${table}`);
    if (database.embedded) await database.script('checkpoint');
  }
  if (!database.dropLog) return;
  // The planner's statistics hold sample values, which analysing a table that is now empty leaves in place.
  await database.query(
    `delete from pg_statistic where starelid in (select oid from pg_class where reltuples <= 0 and relnamespace = 'ductus'::regnamespace)`,
  );
  await database.script('vacuum full pg_statistic');
  await database.dropLog();
}
