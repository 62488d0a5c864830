import { DuctusError } from '@ductus/core';
import { type Database, WRITE_LOCK } from './database.js';

/** Byte order, so that no order or index depends on the server's locale. */
const T = 'text collate "C"';
const STAMP = `id ${T} primary key, "createdAt" ${T} not null, "createdBy" ${T} not null, origin ${T}`;
const PART = `${STAMP}, record ${T} not null references ductus.records deferrable initially deferred`;

const forbid = (events: string, tables: string[]): string =>
  tables
    .map(
      (table) =>
        `create trigger keep before ${events} on ductus.${table} execute function ductus.refuse();`,
    )
    .join('\n');

/** Numbered by position. A released migration never changes; a new column must allow null, which row hashes skip. */
const MIGRATIONS = [
  `create extension if not exists pg_trgm;
  create table ductus.identity (id ${T} primary key);
  insert into ductus.identity values (gen_random_uuid());

  create table ductus.users (id ${T} primary key, "fullName" text not null, role text not null, blocked boolean not null, password text);
  create table ductus.collections (id ${T} primary key, name ${T} not null unique, parent ${T}, rights jsonb not null);
  create table ductus.forms (id ${T} primary key, fields jsonb not null, version int not null);
  create table ductus.lists (id ${T} primary key, "values" jsonb not null, open boolean not null, version int not null);

  create table ductus.records (${STAMP}, kind ${T} not null, name ${T} not null,
    collection ${T} not null references ductus.collections, "caseId" ${T} not null, form ${T}, fields jsonb not null,
    version int not null, "changedAt" ${T} not null, "changedBy" ${T} not null, reason text, "binnedWith" ${T},
    "sortName" ${T} not null, folded jsonb not null, words text not null);
  create unique index on ductus.records (collection, name) where kind <> 'item' and "binnedWith" is null;
  create unique index on ductus.records ("caseId", name) where kind = 'item' and "binnedWith" is null;
  create index on ductus.records ("caseId");
  create index on ductus.records ("sortName", id);
  create index on ductus.records ("changedAt", id);
  create index on ductus.records using gin (fields jsonb_path_ops);
  create index on ductus.records using gin (words gin_trgm_ops);

  create table ductus.revisions (${PART}, state jsonb not null);
  create table ductus.files (${PART}, name text not null, sha256 ${T} not null, size int not null);
  create table ductus.notes (${PART}, text text not null, rating int, words text not null);
  create table ductus.results (${PART}, method ${T} not null, package text not null, "packageVersion" text not null,
    settings jsonb, inputs jsonb not null, value jsonb, output ${T}, job ${T}, lists jsonb, shards jsonb, query ${T},
    unique (job, record));
  create table ductus.decisions (${PART}, other ${T} not null, verdict text not null, reason text not null, turn int not null);
  create table ductus.provenance (${PART}, entries jsonb not null);
  create index on ductus.revisions (record);
  create index on ductus.files (record);
  create index on ductus.files (sha256);
  create index on ductus.notes (record);
  create index on ductus.notes using gin (words gin_trgm_ops);
  create index on ductus.results (record, method, "createdAt");
  create index on ductus.results (output);
  create index on ductus.decisions (record);
  create index on ductus.decisions (other);
  create index on ductus.provenance (record);

  create table ductus.chunks (sha256 ${T}, n int, bytes bytea not null, primary key (sha256, n));

  create table ductus.trail (seq bigint primary key, at ${T} not null, "user" ${T} not null, action ${T} not null,
    "caseId" ${T}, detail jsonb, digest ${T} not null, hash ${T} not null);
  create index on ductus.trail ("caseId", seq);
  create index on ductus.trail ("user", seq) where action in ('login', 'login-failed');
  create table ductus.changes (seq bigint, n int, "table" ${T} not null, id ${T} not null, hash ${T}, primary key (seq, n));
  create index on ductus.changes ("table", id, seq, n);

  create table ductus.jobs (id ${T} primary key, "createdAt" ${T} not null, "createdBy" ${T} not null, method ${T} not null,
    queue ${T} not null, settings jsonb, priority int not null, retries int not null, "timeoutMs" float8 not null);
  create table ductus.tasks (id ${T} primary key, job ${T} not null references ductus.jobs, n int not null, record ${T} not null,
    input jsonb not null, state ${T} not null, progress float8 not null, worker int, "startedAt" timestamptz, output jsonb, error text);
  create index on ductus.tasks (job, n);
  create index on ductus.tasks (record);
  create index on ductus.tasks (state, job) where state in ('waiting', 'running');

  create function ductus.refuse() returns trigger language plpgsql
    as $$ begin raise exception 'ductus.% does not allow %', tg_table_name, tg_op; end $$;
  ${forbid('update or delete or truncate', ['trail', 'changes'])}
  ${forbid('update', ['chunks', 'files', 'notes', 'results', 'decisions', 'revisions', 'provenance'])}`,

  `alter table ductus.results add provenance jsonb;
  create table ductus.opinions (${PART}, other ${T}, examination ${T} not null, stage text not null,
    levels jsonb not null, conclusion text not null, reason text not null);
  create index on ductus.opinions (record);
  create index on ductus.opinions (other);
  create index on ductus.opinions (examination);
  ${forbid('update', ['opinions'])}`,
];

/** Brings a database up to this release's schema, all or nothing. */
export function migrate(database: Database, create: boolean): Promise<void> {
  return database.transaction(async (sql) => {
    await sql.query(WRITE_LOCK);
    const [{ found, encoding }] = await sql.query<{ found: boolean; encoding: string }>(
      `select to_regclass('ductus.migrations') is not null as found, getdatabaseencoding() as encoding`,
    );
    if (encoding !== 'UTF8')
      throw new DuctusError('unsupported', `The database is in ${encoding}; create it in UTF8.`);
    if (!found && !create) throw new DuctusError('not-found', 'This database holds no archive.');
    if (!found)
      await sql.script('create schema ductus; create table ductus.migrations (n int primary key)');
    const [{ done }] = await sql.query<{ done: number }>(
      'select coalesce(max(n), 0) as done from ductus.migrations',
    );
    if (done > MIGRATIONS.length)
      throw new DuctusError(
        'unsupported',
        `This archive is in version ${done}, and this release reads up to ${MIGRATIONS.length}; update Ductus.`,
      );
    for (let n = done + 1; n <= MIGRATIONS.length; n++)
      await sql.script(`${MIGRATIONS[n - 1]}; insert into ductus.migrations values (${n})`);
  });
}
