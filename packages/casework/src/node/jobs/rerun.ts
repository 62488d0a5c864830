import {
  checkpoint,
  type Difference,
  differences,
  DuctusError,
  type ProgressOptions,
} from '@ductus/core';
import type { Method } from '../../data/methods.js';
import type { Json } from '../../data/records.js';
import type { Actor } from '../access/actor.js';
import type { Sql } from '../storage/database.js';
import { sha256, toJson } from '../storage/hashes.js';
import type { ResultRow } from '../storage/rows.js';
import { runAnalysis, runShard, shardMembers } from './steps.js';
import { listsAsStored } from './worker.js';

/** A stored result beside the same work done again. */
export interface Rerun {
  same: boolean;
  /** Under `value`, `output` (the hash of the binary part) or `lists`. */
  differences: Difference[];
  packageVersions: { before: string; after: string };
}

/** A result whose every input the user may read. */
export async function repeatable(actor: Actor, id: string): Promise<ResultRow> {
  const result = await actor.part('results', id);
  if (result.lists && !result.shards)
    throw new DuctusError(
      'unsupported',
      'This search ran in another archive, and can be repeated only there.',
    );
  for (const shard of result.shards ?? [])
    await actor.records(
      (await shardMembers(actor.sql, shard)).map(([item]) => item),
      'read',
    );
  return result;
}

export async function rerun(
  sql: Sql,
  method: Method,
  result: ResultRow,
  options: ProgressOptions & { tolerance?: number },
): Promise<Rerun> {
  const { value, output, lists, shards = [], query = '', settings = null } = result;
  const run = { sql, settings, signal: options.signal };
  let now: object;
  if ('run' in method) {
    const found = await runAnalysis(method, result.inputs, {
      ...run,
      onProgress: options.onProgress,
    });
    now = { value: found.value ?? null, output: found.bytes && sha256(found.bytes) };
  } else {
    const parts: Json[] = [];
    for (const shard of shards) {
      checkpoint(options, parts.length / shards.length);
      const entries = await shardMembers(sql, shard);
      parts.push(await runShard(method, { query: [result.record, query], entries }, run));
    }
    const merged = method.merge(parts, settings);
    now = { value: merged.value ?? null, lists: listsAsStored(merged.lists) };
  }
  const found = differences(toJson({ value: value ?? null, output, lists }), toJson(now), options);
  return {
    same: found.length === 0,
    differences: found,
    packageVersions: { before: result.packageVersion, after: method.packageVersion },
  };
}
