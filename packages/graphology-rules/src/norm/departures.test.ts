import { expect, test } from 'vitest';
import {
  parseCalligram,
  calligramFromTable,
  calligramToJson,
  rankDepartures,
  removeExpertFeature,
  setExpertFeature,
} from '../index.js';
import { colorByLevel } from '../report/index.js';

const calligram = calligramFromTable({
  columns: ['Name', 'topic', 'masked', 'size'],
  rows: [
    ['a', 'home', null, 1],
    ['b', 'home', null, 2],
    ['c', 'work', null, 3],
    ['d', 'work', null, 5],
    ['blot', 'work', 'yes', 99],
  ],
});

test('a fragment is measured against the other unmasked ones', () => {
  const { fragments, topics, validity } = rankDepartures(calligram);
  expect(fragments[0]).toMatchObject({
    name: 'd',
    score: 3,
    level: 4,
    evidence: [{ feature: 'size', norm: 2, z: 3 }],
  });
  expect([fragments.length, topics[0].name, validity]).toEqual([
    4,
    'work',
    expect.stringContaining('lying'),
  ]);
});

test('a negative weight counts only values below the norm', () => {
  const { fragments } = rankDepartures({ ...calligram, weights: { size: -2 } });
  expect([fragments[0].name, fragments.find(({ name }) => name === 'd').score]).toEqual(['a', 0]);
});

test('expert marks count per unmasked word, and go with their feature', () => {
  const words = (i) => [
    { marks: i === 1 ? ['t'] : [] },
    { marks: [] },
    { marks: ['t'], masked: true },
  ];
  const marked = setExpertFeature(
    {
      ...calligram,
      weights: { t: 1 },
      fragments: calligram.fragments.map((fragment, i) => ({ ...fragment, words: words(i) })),
    },
    { code: 't', name: 'tremor' },
  );
  expect(rankDepartures(marked).fragments[0]).toMatchObject({
    name: 'b',
    evidence: [{ value: 0.5, norm: 0 }],
  });
  expect(parseCalligram(calligramToJson(marked))).toEqual(marked);
  expect(JSON.stringify(removeExpertFeature(marked, 't'))).not.toContain('"t"');
});

test('ink takes the colour of its level, and paper stays white', () => {
  const placed = {
    ...calligram,
    fragments: calligram.fragments.map((fragment, x) => ({
      ...fragment,
      box: { x, y: 0, width: 1, height: 1 },
    })),
  };
  const { data } = colorByLevel(
    { width: 4, height: 1, channels: 1, data: Uint8Array.of(0, 0, 255, 0) },
    placed,
    rankDepartures(placed),
  );
  expect([...data.subarray(6)]).toEqual([255, 255, 255, 0xd5, 0x5e, 0]);
});

test('too few fragments give no norm', () => {
  expect(() => rankDepartures({ ...calligram, fragments: calligram.fragments.slice(1) })).toThrow(
    /at least 4/,
  );
});
