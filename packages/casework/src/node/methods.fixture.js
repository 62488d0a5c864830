import { setTimeout } from 'node:timers/promises';
import { DuctusError } from '@ductus/core';

const names = { package: 'test-methods', packageVersion: '1.0.0' };
const tries = new Map();

/** Sums the bytes of an item's files. Fields make it slow, flaky or wrong. */
export const total = {
  name: 'total',
  ...names,
  async run({ files, fields, settings }, { signal, onProgress }) {
    if (fields.bad) throw new DuctusError('damaged-file', 'This item is bad.');
    tries.set(fields.flaky, (tries.get(fields.flaky) ?? 0) + 1);
    if (fields.flaky && tries.get(fields.flaky) <= fields.failures) throw new Error('A hiccup.');
    onProgress?.(0.5);
    if (fields.waitMs) await setTimeout(fields.waitMs, undefined, { signal });
    const sum = files.flatMap(({ bytes }) => [...bytes]).reduce((a, b) => a + b, 0);
    return { value: { sum: sum * (settings.times ?? 1) }, bytes: Uint8Array.of(sum) };
  },
};

/** Ranks items by how near their sum is to the query's. */
export const nearest = {
  name: 'nearest',
  ...names,
  features: 'total',
  async shard({ query, entries, settings }) {
    if (entries.some(({ bytes }) => bytes[0] === settings.choke))
      throw new DuctusError('damaged-file', 'This shard is bad.');
    return entries.map(({ item, bytes }) => ({
      item,
      score: 100 - Math.abs(bytes[0] - query.bytes[0]),
    }));
  },
  merge: (shards) => ({
    lists: {
      all: shards
        .flat()
        .sort((a, b) => b.score - a.score)
        .slice(0, 3),
    },
    value: { searched: shards.flat().length },
  }),
};

export const methods = [total, nearest];
