import { penTrace } from '@ductus/core';
import { expect, test } from 'vitest';
import { motion, PEN_FILTERS, penSummary, resampleTrace } from './index.js';
import { codes, drawn, wave } from './pen.fixture.js';

test('the kernel gives the derivatives of a parabola exactly, at the edges too', () => {
  const [run] = motion(drawn(1, (t) => [3 * t * t, 4 * t * t]));
  run.x.forEach((x, i) => {
    expect(x).toBeCloseTo(3 * (i / 200) ** 2, 6);
    expect(run.speed[i]).toBeCloseTo(i / 20, 6);
    expect([run.ax[i], run.ay[i], run.jy[i]]).toEqual(
      [6, 8, 0].map((value) => expect.closeTo(value, 4)),
    );
  });
  expect(run.acceleration[100]).toBeCloseTo(10, 5);
});

test('on a circle the tangential acceleration is 0 and the tangential jerk is -rω³', () => {
  const [run] = motion(drawn(2, (t) => [10 * Math.cos(6 * t), 10 * Math.sin(6 * t)]));
  expect(run.acceleration[200]).toBeCloseTo(0, 6);
  expect(run.jerk[200] / -2160).toBeCloseTo(1, 3);
});

test.each(PEN_FILTERS)('%s keeps a steady speed up to both ends', (filter) => {
  const [{ speed }] = motion(
    drawn(0.2, (t) => [100 + 30 * t, 40 * t]),
    { filter },
  );
  for (const value of speed) expect(value).toBeCloseTo(50, 6);
});

test.each([
  ['butterworth', 12, 0.5],
  ['transversal', 12, 0.5],
  ['transversal', 3, 1],
  ['average3', 25, (1 + Math.SQRT2) / 3],
  ['average5', 40, 0],
])('%s passes %d Hz with its textbook gain', (filter, hertz, gain) => {
  const [{ y }] = motion(
    drawn(4, (t) => [t, wave(hertz, t)]),
    { filter },
  );
  expect(Math.hypot(...y.subarray(200, 600)) / Math.sqrt(200)).toBeCloseTo(gain, 2);
});

test('resampling puts an uneven clock on an even one', () => {
  const timeMs = [0, 7, 18, 25, 34, 41];
  const even = resampleTrace(
    penTrace({ timeMs, x: timeMs, y: timeMs, pressure: timeMs.map((t) => t + 1) }),
    { sampleRateHz: 100 },
  );
  expect([...even.timeMs]).toEqual([0, 10, 20, 30, 40]);
  expect([...even.x, ...even.pressure].map(Math.round)).toEqual([
    0, 10, 20, 30, 40, 1, 11, 21, 31, 41,
  ]);
});

const steady = Array.from({ length: 100 }, (_, i) => 5 * i);
test.each([
  ['repeated-time', (t) => (t === 200 ? 195 : t)],
  ['backward-time', (t) => (t === 200 ? 20 : t)],
  ['clock-reset', (t) => t % 300],
  ['time-gap', (t) => (t > 200 ? t + 900 : t)],
  ['missing-samples', (t) => (t === 200 ? NaN : t)],
  ['single-point', (t) => (t === 495 ? 9000 : t)],
])('%s is reported, and leaves the speed right', (code, stamp) => {
  const trace = penTrace({
    unit: 'mm',
    timeMs: steady.map(stamp),
    x: steady,
    y: steady.map(() => 0),
  });
  expect(codes(penSummary(trace))).toContain(code);
  const speeds = motion(trace).flatMap(({ speed }) => [...speed]);
  expect(speeds.length).toBeGreaterThan(95);
  for (const speed of speeds) expect(speed).toBeCloseTo(1000, 3);
});

test('a clock coarser than the sampling adds no inversions', () => {
  const trace = drawn(3, (t) => [0, 5 * wave(3, t + 1 / 12)]);
  const summary = penSummary({
    ...trace,
    timeMs: trace.timeMs.map((t) => Math.round(15.625 * Math.floor(t / 15.625))),
  });
  expect(summary.meanVelocityInversions).toBe(1);
  expect(summary.meanPeakVelocity / (30 * Math.PI)).toBeCloseTo(1, 1);
});

test('a clock that stands still is an error', () => {
  expect(() => motion(penTrace({ x: [0, 1], y: [0, 1], timeMs: [5, 5] }))).toThrow(
    /never advances/,
  );
});
