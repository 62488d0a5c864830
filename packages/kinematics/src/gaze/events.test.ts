import { gazeTrace } from '@ductus/core';
import { scanpath, scriptedGaze } from '@ductus/samples/gaze';
import { expect, test } from 'vitest';
import { GAZE_METHODS, gazeEvents } from './index.js';

const along = (x) => gazeTrace({ x, y: x.map(() => 0), timeMs: x.map((_, i) => 4 * i) });
// The manual's example: a radius of 250 units, 8 ms to start a fixation, 4 ms of tolerance.
const manual = {
  method: 'barycentre',
  unitsPerDegree: 250,
  radiusDeg: 1,
  minDurationMs: 8,
  toleranceMs: 4,
};

test('barycentre: a stray sample joins the fixation if the gaze returns in time', () => {
  expect(gazeEvents(along([0, 0, 0, 0, 600, 0]), manual)).toMatchObject([
    { type: 'fixation', endMs: 20, x: 100 },
  ]);
  expect(gazeEvents(along([0, 0, 0, 0, 600, 600, 0]), manual)[0]).toMatchObject({
    endMs: 12,
    x: 0,
  });
});

test('a cluster of just the minimum duration is no fixation, and lost signal is no saccade', () => {
  expect(gazeEvents(along([0, 0, 0, NaN]), manual)).toMatchObject([{ type: 'lost' }]);
});

test('multi-threshold: strays count within the tolerance radius only, and a scattered start is no fixation', () => {
  const options = {
    ...manual,
    method: 'multi-threshold',
    toleranceRadiusDeg: 2,
    startDeviationDeg: 0.2,
  };
  expect(gazeEvents(along([0, 0, 0, 0, 300, 900]), options)[0]).toMatchObject({ endMs: 16, x: 60 });
  expect(gazeEvents(along([0, 0, 0, 0, 600, 0]), options)[0]).toMatchObject({ endMs: 12, x: 0 });
  expect(gazeEvents(along([0, 200, 0, 200]), options)).toMatchObject([{ type: 'saccade' }]);
});

test.each(GAZE_METHODS)('%s finds planted fixations where they were put', (method) => {
  const { trace, truth } = scanpath();
  const found = gazeEvents(trace, { method, unitsPerDegree: 30 }).filter(
    ({ type }) => type === 'fixation',
  );
  expect(found).toHaveLength(truth.length);
  found.forEach(({ x, y }, i) =>
    expect(Math.hypot(x - truth[i].x, y - truth[i].y)).toBeLessThan(2),
  );
});

const script = [
  { type: 'fixation', durationMs: 500 },
  { type: 'saccade', durationMs: 45, toX: 10 },
  { type: 'pso', durationMs: 28 },
  { type: 'fixation', durationMs: 500 },
  { type: 'blink', durationMs: 220 },
  { type: 'fixation', durationMs: 500 },
  { type: 'saccade', durationMs: 40, toX: 3 },
  { type: 'pursuit', durationMs: 800, toX: 9 },
];

test.each([
  [30, 0.05],
  [60, 0.05],
  [250, 0.02],
  [500, 0.02],
  [500, 0.08],
  [1000, 0.02],
  [2000, 0.02],
])('the default follows a script at %i Hz with %f° of noise', (sampleRateHz, noiseDeg) => {
  const events = gazeEvents(scriptedGaze(script, { sampleRateHz, noiseDeg }));
  const types = (pieces) => pieces.map(({ type }) => type).filter((type) => type !== 'pso');
  expect(types(events)).toEqual(types(script));
  expect(Math.abs(events[1].startMs - 500)).toBeLessThan(8 + 1000 / sampleRateHz);
  expect(events.findLast(({ type }) => type === 'saccade').amplitudeDeg / 7).toBeCloseTo(1, 0.7);
  if (sampleRateHz >= 250) expect(events[2].type).toBe('pso');
});

test('without pursuit, drift is fixation', () => {
  expect(
    gazeEvents(scriptedGaze(script, { sampleRateHz: 500, noiseDeg: 0.02 }), { pursuit: false }).at(
      -1,
    ).type,
  ).toBe('fixation');
});

test('a jump in the clock ends a fixation and is no saccade', () => {
  const timeMs = Array.from({ length: 100 }, (_, i) => 2 * i + (i < 50 ? 0 : 5000));
  const trace = gazeTrace({
    unit: 'deg',
    timeMs,
    x: timeMs.map((time) => (time < 999 ? 0 : 9)),
    y: timeMs.map(() => 0),
  });
  expect(gazeEvents(trace)).toMatchObject([
    { type: 'fixation', durationMs: 100 },
    { type: 'fixation', startMs: 5100 },
  ]);
});

test('the visual angle is never guessed', () => {
  expect(() => gazeEvents(along([0, 0]))).toThrow(/unitsPerDegree/);
});
