import { gazeTrace } from '@ductus/core';
import { expect, test } from 'vitest';
import { gazeEvents, selectEye } from './index.js';

const ticks = (startMs, periodMs) => Array.from({ length: 50 }, (_, i) => startMs + i * periodMs);
const trials = [
  { start: 0, end: 50, label: 'a' },
  { start: 50, end: 100, label: 'b' },
];
const twoPlaces = (timeMs) =>
  gazeTrace({ timeMs, x: timeMs.map((_, i) => (i < 50 ? 100 : 500)), y: timeMs.map(() => 0) });

test.each([
  ['restarts', [...ticks(0, 4), ...ticks(0, 4)], [196, 196]],
  ['slows down', [...ticks(0, 2), ...ticks(1000, 8)], [98, 1392]],
])('a clock that %s between trials gives a fixation in each', (_, timeMs, ends) => {
  expect(
    gazeEvents({ ...twoPlaces(timeMs), trials }, { unitsPerDegree: 35, method: 'ivt' }),
  ).toMatchObject([
    { type: 'fixation', start: 0, x: 100, endMs: ends[0] },
    { type: 'fixation', start: 50, x: 500, endMs: ends[1] },
  ]);
});

test('a block of one eye is not shifted by the disparity of another', () => {
  const trace = twoPlaces([...ticks(0, 4), ...ticks(1000, 4)]);
  const right = { x: trace.x.map((x, i) => (i < 50 ? x + 20 : NaN)), y: trace.y };
  const { x } = selectEye({ ...trace, left: trace, right }, { eye: 'both' });
  expect([x[0], x[99]]).toEqual([110, 500]);
});
