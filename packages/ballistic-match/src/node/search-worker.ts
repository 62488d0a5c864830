import { on } from 'node:events';
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import type { IndexEntry } from '../search/exhibit-index.js';
import { type ExhibitSearchOptions, searchAmongShards } from '../search/search.js';
import { type FlatShard, shardFromFlat } from './flat-shard.js';

const { query, settings } = workerData as { query: IndexEntry; settings: ExhibitSearchOptions };
const port = parentPort as MessagePort;
// The inbox also keeps the thread alive, until it is ended by the one that started it.
const inbox = on(port, 'message');
const next = async <Message>(): Promise<Message> => ((await inbox.next()).value as [Message])[0];

const shard = shardFromFlat(await next<FlatShard>());
port.postMessage(
  await searchAmongShards(shard, query, settings, (shortlist) => {
    port.postMessage(shortlist);
    return next<string[]>();
  }),
);
