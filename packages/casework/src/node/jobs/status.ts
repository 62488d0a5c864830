import { DuctusError } from '@ductus/core';
import type { Job } from '../../data/jobs.js';
import type { Method } from '../../data/methods.js';
import { shaped, TEXT } from '../../shapes.js';
import { type Actor, notFound, type Writer } from '../access/actor.js';
import { LOCK_SPACE, QUEUE_LOCK_SPACE, type Sql } from '../storage/database.js';
import { cancelTasks, queueOf, type TaskRow } from './queue.js';

function stateOf(states: TaskRow['state'][]): Job['state'] {
  if (states.includes('waiting') || states.includes('running'))
    return states.every((state) => state === 'waiting' || state === 'held') ? 'waiting' : 'running';
  return states.includes('failed') ? 'failed' : states.includes('cancelled') ? 'cancelled' : 'done';
}

/** One job, or the latest hundred. Users see their own, and admins all. */
export async function jobs(actor: Actor, id?: string): Promise<Job[]> {
  const readable = 'join ductus.records r on r.id = t.record and r.collection = any($3::text[])';
  const rows = await actor.sql.query<Omit<Job, 'state'> & { states: TaskRow['state'][] }>(
    `select j.id, method, "createdAt", "createdBy", states, progress, tasks,
      array(select t.id from ductus.results t ${readable} where job = j.id order by t.id) as results,
      (select coalesce(json_agg(json_build_object('record', record, 'message', error) order by n), '[]')
        from ductus.tasks t ${readable} where job = j.id and state = 'failed') as failures
      from ductus.jobs j, lateral (select array_agg(distinct state) as states, avg(progress) as progress, count(*)::int as tasks
        from ductus.tasks where job = j.id) counts
      where ($1::text is null or j.id = $1) and ($2::text is null or "createdBy" = $2) order by j.id desc limit 100`,
    [
      shaped(TEXT.nullish(), id, 'An id') ?? null,
      actor.isAdmin ? null : actor.name,
      actor.readable,
    ],
  );
  if (id !== undefined && rows.length === 0) throw notFound('job');
  return rows.map(({ states, ...job }) => ({ ...job, state: stateOf(states) }));
}

export const isOver = ({ state }: Job): boolean => state !== 'waiting' && state !== 'running';

export async function cancel({ actor, change }: Writer, id: string): Promise<void> {
  const [job] = await jobs(actor, id);
  if (isOver(job)) throw new DuctusError('conflict', `This job is over: it is ${job.state}.`);
  const [{ queue }] = await actor.sql.query<{ queue: string }>(
    'select queue from ductus.jobs where id = $1',
    [id],
  );
  await cancelTasks(actor.sql, { id, queue });
  await change.log('cancel-job', undefined, { job: id });
}

/** Waiting here for a job that this process cannot run would never end. */
export async function requireRunnable(sql: Sql, id: string, method: Method): Promise<void> {
  const found = await sql.query('select from ductus.jobs where id = $1 and queue = $2', [
    id,
    queueOf(method),
  ]);
  if (found.length === 0)
    throw new DuctusError(
      'unsupported',
      `This job needs another version of "${method.name}"; cancel it and start it again.`,
    );
}

/** Whether a worker that could take this job is alive. One that names no queues is of an earlier release, and may take any. */
export async function hasWorker(sql: Sql, id: string): Promise<boolean> {
  const found = await sql.query(
    `with locks as (select pid, classid, objid from pg_locks where locktype = 'advisory' and granted
       and database = (select oid from pg_database where datname = current_database()))
     select from ductus.jobs j, locks l where j.id = $1 and (
       l.classid = ${QUEUE_LOCK_SPACE} and l.objid = hashtext(j.queue)::oid
       or l.classid = ${LOCK_SPACE} and l.objid <> 0
         and not exists (select from locks where pid = l.pid and classid = ${QUEUE_LOCK_SPACE}))`,
    [id],
  );
  return found.length > 0;
}
