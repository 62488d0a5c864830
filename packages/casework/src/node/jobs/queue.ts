import PgBoss from 'pg-boss';
import type { MethodName } from '../../data/methods.js';
import type { Json, Result } from '../../data/records.js';
import type { Sql } from '../storage/database.js';
import { sha256 } from '../storage/hashes.js';

export interface JobRow {
  id: string;
  createdAt: string;
  createdBy: string;
  method: string;
  queue: string;
  settings: Json;
  priority: number;
  retries: number;
  timeoutMs: number;
}

/** A shard is stored as a list of items, each with the hash of its features. */
export type ShardMembers = [item: string, features: string][];

export type TaskInput =
  | { step: 'analyse'; inputs: Result['inputs'] }
  | { step: 'shard'; query: string; shard: string }
  | { step: 'merge'; query: string; shards: string[]; inputs: Result['inputs'] };

/** pg-boss hands tasks out and counts their tries; this row holds their input, progress and outcome. */
export interface TaskRow {
  id: string;
  job: string;
  n: number;
  record: string;
  input: TaskInput;
  /** A merge is `held` until its shards are done. */
  state: 'held' | 'waiting' | 'running' | 'done' | 'failed' | 'cancelled';
  progress: number;
}

/** One queue per version of a method, so that a search never mixes the scores of two. */
export const queueOf = (method: MethodName): string =>
  `ductus-${sha256(JSON.stringify([method.name, method.package, method.packageVersion])).slice(0, 32)}`;

/** pg-boss on a given connection, so that its changes commit with ours. Its timers stay off. */
export const bossOn = (sql: Sql): PgBoss =>
  new PgBoss({
    schema: 'ductus_jobs',
    supervise: false,
    schedule: false,
    db: {
      executeSql: async (text, values?: unknown[]) => ({
        rows: await (values ? sql.query(text, values) : sql.script(text)),
      }),
    },
  });

export async function enqueue(
  sql: Sql,
  job: JobRow,
  tasks: readonly { id: string }[],
): Promise<void> {
  const { queue: name, priority, retries: retryLimit } = job;
  const boss = bossOn(sql);
  if (!(await boss.getQueue(name))) await boss.createQueue(name);
  await boss.insert(tasks.map(({ id }) => ({ id, name, priority, retryLimit })));
}

/** Ends what is left of a job. A worker that is still on one of its tasks will find its outcome refused. */
export async function cancelTasks(sql: Sql, job: Pick<JobRow, 'id' | 'queue'>): Promise<void> {
  const tasks = await sql.query<{ id: string }>(
    `update ductus.tasks set state = 'cancelled' where job = $1 and state in ('held', 'waiting', 'running') returning id`,
    [job.id],
  );
  if (tasks.length > 0)
    await bossOn(sql).deleteJob(
      job.queue,
      tasks.map(({ id }) => id),
    );
}
