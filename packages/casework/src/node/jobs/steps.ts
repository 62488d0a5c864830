import type { ProgressOptions } from '@ductus/core';
import type { ItemMethod, Search } from '../../data/methods.js';
import type { Json, Result } from '../../data/records.js';
import { getBlobs } from '../storage/blobs.js';
import type { Sql } from '../storage/database.js';
import { toJson } from '../storage/hashes.js';
import type { ShardMembers } from './queue.js';
import { onThread } from './threads.js';

/** What every step of one job shares. Files come through the database, so a worker needs no shared disk. */
export interface Run extends ProgressOptions {
  sql: Sql;
  settings: Json;
}

export async function runAnalysis(
  method: ItemMethod,
  { files, fields }: Result['inputs'],
  { sql, settings, ...options }: Run,
): ReturnType<ItemMethod['run']> {
  const contents = await getBlobs(
    sql,
    files.map(({ sha256 }) => sha256),
  );
  const named = files.map(({ name }, i) => ({ name, bytes: contents[i] }));
  const input = { files: named, fields, settings };
  return method.module
    ? onThread(method, { step: 'run', input }, contents, options)
    : method.run(input, options);
}

export async function shardMembers(sql: Sql, shard: string): Promise<ShardMembers> {
  const [bytes] = await getBlobs(sql, [shard]);
  return JSON.parse(new TextDecoder().decode(bytes)) as ShardMembers;
}

export async function runShard(
  method: Search,
  members: { query: ShardMembers[number]; entries: ShardMembers },
  { sql, settings, ...options }: Run,
): Promise<Json> {
  const all = [members.query, ...members.entries];
  const contents = await getBlobs(
    sql,
    all.map(([, hash]) => hash),
  );
  const [query, ...entries] = all.map(([item], i) => ({ item, bytes: contents[i] }));
  const input = { query, entries, settings };
  return method.module
    ? onThread(method, { step: 'shard', input }, contents, options)
    : toJson(await method.shard(input, options));
}
