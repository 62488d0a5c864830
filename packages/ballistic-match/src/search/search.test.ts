import { firedBullet } from '@ductus/samples/bullets';
import { firedCase } from '@ductus/samples/cases';
import { searchOnCores } from '@ductus/ballistic-match/node';
import { expect, test } from 'vitest';
import {
  addEntries,
  bulletFromLands,
  calibrateIndex,
  caseFromScan,
  indexEntry,
  readIndex,
  writeIndex,
  mergeShards,
  search,
  searchShard,
  shardIndex,
} from '../index.js';

const entry = (barrel, shot) =>
  indexEntry(bulletFromLands(firedBullet({ barrel, shot, turn: shot, spacingUm: 4 })), {
    id: `${barrel}-${shot}`,
    source: `gun ${barrel}`,
  });
const index = { entries: Array.from({ length: 8 }, (_, i) => entry(i + 1, 1)) };
const query = entry(3, 2);

test('the true barrel comes first, above every known non-match', async () => {
  const { combined, byKind } = await search(await calibrateIndex(index), query, { top: 2 });
  expect(combined[0]).toMatchObject({
    id: '3-1',
    source: 'gun 3',
    nonMatches: { atLeast: 0, of: 28 },
  });
  expect(byKind.land).toEqual(combined);
});

test('shards and threads give just the lists of one search', async () => {
  const options = { top: 3, shortlist: 4 };
  const whole = await search(index, query, options);
  expect(
    mergeShards(
      await Promise.all(shardIndex(index, 3).map((shard) => searchShard(shard, query, options))),
      options,
    ),
  ).toEqual(whole);
  for (const jobs of [1, 2, 3])
    expect(await searchOnCores(index, query, { ...options, jobs })).toEqual(whole);
});

test('another class is left out, unless the tolerance allows it', async () => {
  const larger = { ...query, class: { calibreMm: 13 } };
  expect(await search(index, larger)).toMatchObject({ combined: [], excluded: 8 });
  expect(await search(index, larger, { tolerances: { calibreMm: 5 } })).toMatchObject({
    searched: 8,
  });
});

test('cases are listed by each kind of mark', async () => {
  const [evidence, ...entries] = [
    [2, 9],
    [1, 1],
    [2, 2],
    [3, 3],
  ].map(([gun, shot]) =>
    indexEntry(caseFromScan(firedCase({ gun, shot, turnDeg: 40 * shot })), {
      id: `case ${gun}-${shot}`,
    }),
  );
  const { combined, byKind, searched } = await search(addEntries(index, entries), evidence, {
    top: 1,
  });
  expect([combined, byKind['breech-face'], byKind['firing-pin']].map(([{ id }]) => id)).toEqual(
    Array(3).fill('case 2-2'),
  );
  expect(searched).toBe(3);
  const onTwo = await searchOnCores({ entries }, evidence, { top: 1, jobs: 2 });
  expect(onTwo).toMatchObject({ combined, byKind });
});

test('an index survives saving, and damage is named', () => {
  const bytes = writeIndex(index);
  expect(readIndex(bytes)).toEqual(index);
  expect(() => readIndex(bytes.subarray(0, -1))).toThrow(/cut off/);
  expect(() => readIndex(bytes.with(8, 2))).toThrow(/version 2/);
  expect(() => addEntries(index, [index.entries[0]])).toThrow(/already holds "1-1"/);
});
