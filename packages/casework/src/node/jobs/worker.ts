import { randomInt } from 'node:crypto';
import { setImmediate, setTimeout } from 'node:timers/promises';
import { DuctusError, messageOf } from '@ductus/core';
import type { Method, Search } from '../../data/methods.js';
import type { Json } from '../../data/records.js';
import type { Database } from '../storage/database.js';
import { writing } from '../trail/change.js';
import { queueOf } from './queue.js';
import { type Run, runAnalysis, runShard, shardMembers } from './steps.js';
import {
  abandonedTasks,
  busyQueues,
  claim,
  type Claim,
  complete,
  fail,
  type TaskOutcome,
} from './tasks.js';

/** Options of {@link Archive.work}. */
export interface WorkOptions {
  /** Stops the worker once its present task is done. */
  signal?: AbortSignal;
  /** Stops when no task of its methods is waiting. */
  untilIdle?: boolean;
  /** How long an idle worker waits before it looks again. @defaultValue 500 */
  pollMs?: number;
  /** Called after each task, with the message of one that failed. */
  onTask?: (task: { job: string; method: string; error?: string }) => void;
  /** Called when the server is lost. With it, the worker keeps trying; without it, `work` throws. */
  onError?: (error: unknown) => void;
}

const REPORT_EVERY_MS = 500;
const RECONNECT_MS = 2000;

async function perform(method: Method, { task, job }: Claim, run: Run): Promise<TaskOutcome> {
  const { input } = task;
  const { name, package: packageName, packageVersion } = method;
  const names = { method: name, package: packageName, packageVersion, settings: job.settings };
  if (input.step === 'analyse') {
    if (!('run' in method)) throw new DuctusError('wrong-kind', `"${name}" is no analysis here.`);
    const { value, bytes, provenance } = await runAnalysis(method, input.inputs, run);
    return { result: { ...names, value, bytes, provenance }, more: { inputs: input.inputs } };
  }
  if (input.step === 'shard') {
    const entries = await shardMembers(run.sql, input.shard);
    return {
      part: await runShard(method as Search, { query: [task.record, input.query], entries }, run),
    };
  }
  const parts = await run.sql.query<{ output: Json }>(
    `select output from ductus.tasks where job = $1 and n < $2 order by n`,
    [job.id, task.n],
  );
  const { lists, value } = (method as Search).merge(
    parts.map(({ output }) => output),
    job.settings,
  );
  const { inputs, query, shards } = input;
  return {
    result: { ...names, value },
    more: { inputs, query, shards, lists: listsAsStored(lists) },
  };
}

/** Only the item and score of each row, and only scores that JSON can hold. */
export function listsAsStored(lists: ReturnType<Search['merge']>['lists']): typeof lists {
  return Object.fromEntries(
    Object.entries(lists).map(([name, rows]) => [
      name,
      rows
        .filter(({ score }) => Number.isFinite(score))
        .map(({ item, score }) => ({ item, score })),
    ]),
  );
}

/** Runs one task, passing its progress out and a cancellation in. Returns the message of a failure. */
async function attempt(
  database: Database,
  method: Method,
  claimed: Claim,
  worker: number,
): Promise<string | undefined> {
  const stop = new AbortController();
  let progress = 0;
  const reporter = setInterval(() => {
    database
      .query(
        `update ductus.tasks set progress = $3 where id = $1 and worker = $2 and state = 'running' returning id`,
        [claimed.task.id, worker, progress],
      )
      .then(
        (rows) => rows.length === 0 && stop.abort(),
        () => undefined,
      );
  }, REPORT_EVERY_MS);
  try {
    const outcome = await perform(method, claimed, {
      ...{ sql: database, settings: claimed.job.settings, signal: stop.signal },
      onProgress: (fraction) => (progress = fraction),
    });
    await writing(database, claimed.job.createdBy, (change) => complete(change, claimed, outcome));
    return undefined;
  } catch (thrown) {
    const message = messageOf(thrown);
    const mayRetry = !(thrown instanceof DuctusError) || thrown.code === 'database-unavailable';
    await writing(database, '', ({ sql }) => fail(sql, claimed, { message, mayRetry, worker }));
    return message;
  } finally {
    clearInterval(reporter);
  }
}

/** Works for as long as it holds its lock, which tells others that it is alive. */
async function shift(
  database: Database,
  methods: readonly Method[],
  options: WorkOptions,
): Promise<void> {
  const { signal, pollMs = 500 } = options;
  const byQueue = new Map(methods.map((method) => [queueOf(method), method]));
  const worker = randomInt(1, 2 ** 31);
  const hold = await database.hold(worker, [...byQueue.keys()]);
  try {
    while (!signal?.aborted) {
      if (hold.isLost()) throw new DuctusError('database-unavailable', 'The server was lost.');
      if ((await abandonedTasks(database)).length > 0)
        await writing(database, '', async ({ sql }) => {
          const message = 'Its worker died or took too long.';
          for (const one of await abandonedTasks(sql))
            await fail(sql, one, { message, mayRetry: true });
        });
      const queue = (await busyQueues(database, [...byQueue.keys()])).at(0);
      const method = byQueue.get(queue ?? '');
      if (!queue || !method) {
        if (options.untilIdle) return;
        await setTimeout(pollMs, undefined, { signal }).catch(() => undefined);
        continue;
      }
      const claimed = await writing(database, '', ({ sql }) => claim(sql, queue, worker));
      if (claimed) {
        const error = await attempt(database, method, claimed, worker);
        options.onTask?.({ job: claimed.job.id, method: method.name, error });
      }
      // PGlite answers without ever yielding to timers and signals.
      await setImmediate();
    }
  } finally {
    await hold.release();
  }
}

export async function work(
  database: Database,
  methods: readonly Method[],
  options: WorkOptions,
): Promise<void> {
  while (!options.signal?.aborted) {
    try {
      return await shift(database, methods, options);
    } catch (thrown) {
      if (!options.onError) throw thrown;
      options.onError(thrown);
      await setTimeout(RECONNECT_MS, undefined, options).catch(() => undefined);
    }
  }
}
