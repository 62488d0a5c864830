import { Actor } from '../access/actor.js';
import { addResult, type NewResult } from '../records/results.js';
import { LOCK_SPACE, type Sql } from '../storage/database.js';
import type { ResultRow } from '../storage/rows.js';
import type { Change } from '../trail/change.js';
import type { Json } from '../../data/records.js';
import { bossOn, cancelTasks, enqueue, type JobRow, type TaskRow } from './queue.js';

export interface Claim {
  task: TaskRow;
  job: JobRow;
}

/** A shard's part, or a result to store. */
export type TaskOutcome = { part: Json } | { result: NewResult; more: Partial<ResultRow> };

const claims = (sql: Sql, test: string, values: unknown[] = []): Promise<Claim[]> =>
  sql.query<Claim>(
    `select to_json(t) as task, to_json(j) as job from ductus.tasks t join ductus.jobs j on j.id = t.job where ${test}`,
    values,
  );

/** Running tasks whose worker no longer holds its lock, or whose time is up. */
export const abandonedTasks = (sql: Sql): Promise<Claim[]> =>
  claims(
    sql,
    `t.state = 'running' and ("startedAt" + "timeoutMs" * interval '1 ms' < clock_timestamp() or not exists
      (select from pg_locks where locktype = 'advisory' and classid = ${LOCK_SPACE} and objid = t.worker::oid and granted))`,
  );

/** Those of the queues that have work, the most urgent first. */
export async function busyQueues(sql: Sql, queues: readonly string[]): Promise<string[]> {
  const rows = await sql.query<{ queue: string }>(
    `select queue from ductus.jobs j where queue = any($1::text[])
      and exists (select from ductus.tasks where job = j.id and state = 'waiting')
      group by queue order by max(priority) desc, min(id)`,
    [queues],
  );
  return rows.map(({ queue }) => queue);
}

export async function claim(sql: Sql, queue: string, worker: number): Promise<Claim | undefined> {
  const boss = bossOn(sql);
  for (;;) {
    const fetched = (await boss.fetch(queue)).at(0);
    if (!fetched) return undefined;
    await sql.query(
      `update ductus.tasks set state = 'running', worker = $2, "startedAt" = clock_timestamp(), progress = 0
        where id = $1 and state = 'waiting'`,
      [fetched.id, worker],
    );
    const [found] = await claims(sql, `t.id = $1 and t.state = 'running'`, [fetched.id]);
    if (found) return found;
    await boss.deleteJob(queue, fetched.id);
  }
}

/** Stores a task's outcome in the transaction that closes the task, so that it is stored exactly once. */
export async function complete(
  change: Change,
  { task, job }: Claim,
  outcome: TaskOutcome,
): Promise<void> {
  const { sql } = change;
  const closed = await sql.query(
    `update ductus.tasks set state = 'done', progress = 1, error = null, input = '{}', output = $2::text::jsonb
      where id = $1 and state in ('waiting', 'running') returning id`,
    [task.id, JSON.stringify('part' in outcome ? outcome.part : null)],
  );
  await bossOn(sql).deleteJob(job.queue, task.id);
  if (closed.length === 0) return;
  if ('result' in outcome) {
    // The owner's rights count as they are now.
    const actor = await Actor.load(sql, job.createdBy);
    await addResult({ actor, change }, task.record, outcome.result, {
      ...outcome.more,
      job: job.id,
    });
    if (task.input.step === 'merge')
      await sql.query('update ductus.tasks set output = null where job = $1', [job.id]);
    return;
  }
  const merges = await sql.query<{ id: string }>(
    `update ductus.tasks set state = 'waiting' where job = $1 and state = 'held' and not exists
      (select from ductus.tasks where job = $1 and state in ('waiting', 'running')) returning id`,
    [job.id],
  );
  if (merges.length > 0) await enqueue(sql, job, merges);
}

/** Gives a running task back for another try, or fails it for good. */
export async function fail(
  sql: Sql,
  { task, job }: Claim,
  failure: { message: string; mayRetry: boolean; worker?: number },
): Promise<void> {
  const stillMine = `t.id = $1 and t.state = 'running' and t.worker = coalesce($2::int, t.worker)`;
  if ((await claims(sql, stillMine, [task.id, failure.worker ?? null])).length === 0) return;
  const boss = bossOn(sql);
  await boss.fail(job.queue, task.id);
  const isOver =
    !failure.mayRetry ||
    (await boss.getJobById(job.queue, task.id, { includeArchive: false }))?.state !== 'retry';
  await sql.query('update ductus.tasks set state = $2, error = $3, progress = $4 where id = $1', [
    task.id,
    isOver ? 'failed' : 'waiting',
    failure.message.replace(/[\0\p{Cs}]/gu, '?'),
    Number(isOver),
  ]);
  if (!isOver) return;
  await boss.deleteJob(job.queue, task.id);
  // A list that lacks a shard could lack the match.
  if (task.input.step === 'shard') await cancelTasks(sql, job);
}
