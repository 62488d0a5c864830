import { on } from 'node:events';
import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { retireThread } from '@ductus/core';
import { type ExhibitIndex, type IndexEntry, shardIndex } from '../search/exhibit-index.js';
import {
  type ExhibitSearchOptions,
  type FastRow,
  mergeShards,
  searchAmongShards,
  type SearchResult,
  type ShardResult,
  shortlisted,
} from '../search/search.js';
import { flatShard } from './flat-shard.js';

/** A thread takes longer to start than it takes to search fewer entries than this. */
const LEAST_PER_THREAD = { bullet: 20_000, case: 50 };

/**
 * `search` on several cores. By default it uses as many as pay off. Each thread sends its shortlist,
 * hears which entries are on the joint one, and sends the exact scores of those.
 */
export async function searchOnCores(
  index: ExhibitIndex,
  query: IndexEntry,
  options: ExhibitSearchOptions & { jobs?: number } = {},
): Promise<SearchResult> {
  const {
    top,
    shortlist,
    tolerances,
    jobs = Math.min(availableParallelism(), index.entries.length / LEAST_PER_THREAD[query.type]),
  } = options;
  const [own, ...others] = shardIndex(index, Math.max(1, Math.floor(jobs)));
  const workerData = { query, settings: { top, shortlist, tolerances } };
  const workers = others.map(
    () => new Worker(new URL('search-worker.js', import.meta.url), { workerData, execArgv: [] }),
  );
  const inboxes = workers.map((worker) => on(worker, 'message'));
  const fromEach = <Message>(): Promise<Message[]> =>
    Promise.all(inboxes.map(async (inbox) => ((await inbox.next()).value as [Message])[0]));
  try {
    workers.forEach((worker, i) => {
      const flat = flatShard(others[i]);
      worker.postMessage(flat, [flat.numbers.buffer, flat.points.buffer]);
    });
    const mine = await searchAmongShards(own, query, options, async (rows) => {
      const all = [rows, ...(await fromEach<FastRow[]>())].flat();
      const ids = shortlisted(all, options).map(({ id }) => id);
      for (const worker of workers) worker.postMessage(ids);
      return ids;
    });
    const results = [mine, ...(await fromEach<ShardResult>())];
    return mergeShards(results, {
      ...options,
      nonMatches: index.nonMatches,
      calibratedOn: index.calibratedOn,
    });
  } finally {
    for (const worker of workers)
      if (options.signal?.aborted) void worker.terminate();
      else retireThread(worker);
  }
}
