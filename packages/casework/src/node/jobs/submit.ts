import { randomUUID } from 'node:crypto';
import { DuctusError } from '@ductus/core';
import { z } from 'zod';
import type { JobOptions, SearchJobOptions } from '../../data/jobs.js';
import type { Method, Search } from '../../data/methods.js';
import { shaped } from '../../shapes.js';
import type { Actor, Writer } from '../access/actor.js';
import { filterSql } from '../records/find.js';
import { inputsOf } from '../records/results.js';
import { putBlobs } from '../storage/blobs.js';
import { Values } from '../storage/database.js';
import { toJson } from '../storage/hashes.js';
import { insert, select } from '../storage/rows.js';
import { enqueue, type JobRow, queueOf, type ShardMembers, type TaskRow } from './queue.js';

const OPTIONS = z.object({
  priority: z.int32().default(0),
  retries: z.int32().min(0).default(3),
  timeoutMs: z.number().positive().default(3_600_000),
  shardSize: z.int().positive().default(2000),
});

export function methodNamed(methods: readonly Method[], name: string): Method {
  const method = methods.find((one) => one.name === name);
  if (method) return method;
  const known = methods.map((one) => one.name).join(', ') || 'none';
  throw new DuctusError(
    'not-found',
    `There is no method "${name}"; the archive was opened with: ${known}.`,
  );
}

async function submit(
  { change }: Writer,
  method: Method,
  work: Pick<TaskRow, 'record' | 'input'>[],
  options: JobOptions,
): Promise<string> {
  const { priority, retries, timeoutMs } = shaped(OPTIONS, options, 'The options');
  const job: JobRow = {
    ...change.stamp(),
    ...{ method: method.name, queue: queueOf(method), priority, retries, timeoutMs },
    settings: toJson(options.settings ?? {}),
  };
  const tasks = work.map((task, n): TaskRow => ({
    ...task,
    ...{ id: randomUUID(), job: job.id, n, progress: 0 },
    state: task.input.step === 'merge' ? 'held' : 'waiting',
  }));
  await insert(change.sql, 'jobs', [job]);
  await insert(change.sql, 'tasks', tasks);
  await enqueue(
    change.sql,
    job,
    tasks.filter(({ state }) => state === 'waiting'),
  );
  await change.log('start-job', undefined, {
    job: job.id,
    method: method.name,
    tasks: tasks.length,
  });
  return job.id;
}

export async function submitAnalysis(
  writer: Writer,
  method: Method,
  ids: readonly string[],
  options: JobOptions,
): Promise<string> {
  const records = await writer.actor.records([...new Set(ids)], 'write');
  if (!('run' in method))
    throw new DuctusError('wrong-kind', `"${method.name}" is a search, not an analysis.`);
  if (records.length === 0) throw new DuctusError('empty-input', 'There is no item to analyse.');
  const work = (await inputsOf(writer.actor.sql, records)).map((inputs, i) => ({
    record: records[i].id,
    input: { step: 'analyse' as const, inputs },
  }));
  return submit(writer, method, work, options);
}

/** Stores the members of each shard, so that the search can be repeated on just these. */
async function storeShards(
  actor: Actor,
  method: Search,
  id: string,
  options: SearchJobOptions,
): Promise<{ shards: string[]; unprepared: number }> {
  const { shardSize } = shaped(OPTIONS, options, 'The options');
  const shards: string[] = [];
  let unprepared = 0;
  for (let after = ''; ;) {
    const values = new Values();
    const page = await actor.sql.query<{ id: string; output: string | null }>(
      `select id, (select output from ductus.results r where record = t.id and method = ${values.add(method.features, 'text')}
        order by r."createdAt" desc, r.id desc limit 1) from ductus.records t where ${filterSql(actor, options.among ?? {}, values)}
        and id <> ${values.add(id, 'text')} and id > ${values.add(after, 'text')} order by id limit ${shardSize}`,
      values.list,
    );
    if (page.length === 0) return { shards, unprepared };
    const members = page.flatMap((row): ShardMembers => (row.output ? [[row.id, row.output]] : []));
    if (members.length > 0)
      shards.push(...(await putBlobs(actor.sql, [Buffer.from(JSON.stringify(members))])));
    unprepared += page.length - members.length;
    after = page[page.length - 1].id;
  }
}

export async function submitSearch(
  writer: Writer,
  method: Method,
  id: string,
  options: SearchJobOptions,
): Promise<{ job: string; unprepared: number }> {
  const { name } = await writer.actor.record(id, 'write');
  if ('run' in method)
    throw new DuctusError('wrong-kind', `"${method.name}" is an analysis, not a search.`);
  const clause = 'where record = $1 and method = $2 order by "createdAt" desc, id desc limit 1';
  const features = (await select(writer.actor.sql, 'results', clause, [id, method.features])).at(0);
  if (!features?.output)
    throw new DuctusError(
      'empty-input',
      `Run "${method.features}" on "${name}" before searching with it.`,
    );
  const { output: query, inputs } = features;
  const { shards, unprepared } = await storeShards(writer.actor, method, id, options);
  if (shards.length === 0)
    throw new DuctusError(
      'empty-input',
      `No other item has a result of "${method.features}" to search.`,
    );
  const steps = [
    ...shards.map((shard) => ({ step: 'shard' as const, query, shard })),
    { step: 'merge' as const, query, shards, inputs },
  ];
  const work = steps.map((input) => ({ record: id, input }));
  return { job: await submit(writer, method, work, options), unprepared };
}
