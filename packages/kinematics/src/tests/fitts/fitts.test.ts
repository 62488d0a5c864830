import { criticalT } from '@ductus/core';
import { expect, test } from 'vitest';
import { drawn } from '../../pen/pen.fixture.js';
import {
  aimedMovement,
  fittsPlan,
  fittsRegression,
  fittsThroughput,
  indexOfDifficulty,
} from '../index.js';

test('each form has its own index of difficulty', () => {
  expect(indexOfDifficulty({ amplitude: 8, width: 1 })).toBe(4);
  expect(indexOfDifficulty({ amplitude: 7, width: 1 }, { form: 'shannon' })).toBe(3);
  expect(indexOfDifficulty({ amplitude: 7, width: 2 }, { form: 'welford' })).toBe(2);
});

test('three points give the line worked on paper', () => {
  const fit = fittsRegression(
    [
      [1, 100],
      [2, 300],
      [4, 200],
    ].map(([amplitude, movementTimeMs]) => ({ amplitude, width: 1, movementTimeMs })),
  );
  expect(fit).toMatchObject({
    interceptMs: expect.closeTo(100),
    slopeMsPerBit: expect.closeTo(50),
    r: expect.closeTo(0.5),
  });
});

test('one level of difficulty has no slope', () => {
  const trial = { amplitude: 2, width: 1, movementTimeMs: 200 };
  expect(() => fittsRegression([trial, trial])).toThrow(/two different levels/);
});

test("intervals agree with SciPy's linregress and t.ppf", () => {
  expect([1, 2, 5, 14, 200].map((degrees) => criticalT(0.95, degrees))).toEqual(
    [12.7062, 4.3027, 2.5706, 2.1448, 1.9719].map((t) => expect.closeTo(t, 3)),
  );
  const fit = fittsRegression(
    [210, 290, 420, 480, 610].map((movementTimeMs, i) => ({
      amplitude: 2 ** i,
      width: 1,
      movementTimeMs,
    })),
  );
  expect([...fit.slopeIntervalMsPerBit, ...fit.interceptIntervalMs]).toEqual(
    [79.994, 118.006, 41.964, 168.036].map((value) => expect.closeTo(value, 2)),
  );
});

test('effective width takes the scatter along the task axis, and a miss counts across it too', () => {
  const trials = [
    [-2, 0],
    [0, 9],
    [2, 0],
  ].map(([along, across]) => ({
    amplitude: 100,
    width: 10,
    movementTimeMs: 500,
    start: { x: 0, y: 0 },
    target: { x: 60, y: 80 },
    end: { x: 60 + 0.6 * along - 0.8 * across, y: 80 + 0.8 * along + 0.6 * across },
  }));
  expect(fittsThroughput(trials)).toMatchObject({
    conditions: [{ effectiveWidth: expect.closeTo(8.266, 6) }],
    throughputBitsPerS: expect.closeTo(2 * Math.log2(100 / 8.266 + 1), 6),
    errorPercent: expect.closeTo(100 / 3),
  });
});

test.each([
  [[1, 2], 6],
  [[1], 6],
])(
  'a plan with widths %j has each condition after each other equally often',
  (widths, repetitions) => {
    const plan = fittsPlan({ amplitudes: [10, 20, 40], widths, repetitions });
    const size = 3 * widths.length;
    const name = ({ amplitude, width }) => `${amplitude}/${width}`;
    const pairs = plan.flatMap((trial, i) =>
      i % size ? [`${name(plan[i - 1])} ${name(trial)}`] : [],
    );
    expect(new Set(plan.slice(0, size).map(name)).size).toBe(size);
    for (const pair of pairs)
      expect(pairs.filter((other) => other === pair)).toHaveLength(6 / size);
    expect(new Set(pairs).size).toBe(size * (size - 1));
  },
);

test('movement runs from the rise of speed above the threshold to its fall', () => {
  const trace = drawn(2, (t) => [
    (-40 * Math.cos(Math.PI * Math.min(1, Math.max(0, t - 0.5)))) / Math.PI,
    0,
  ]);
  expect(aimedMovement(trace, { speedThreshold: 20, stimulusMs: 300 })).toMatchObject({
    reactionTimeMs: expect.closeTo(366.67, 0),
    movementTimeMs: expect.closeTo(666.67, 0),
    peakVelocity: expect.closeTo(40, 1),
  });
  expect(aimedMovement(drawn(1, (t) => [50 * t, 0]))).toMatchObject({
    reactionTimeMs: NaN,
    warnings: [{ code: 'moving-start' }],
  });
});
