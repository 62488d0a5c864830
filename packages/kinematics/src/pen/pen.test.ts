import { penTrace } from '@ductus/core';
import { minimumJerkStrokes } from '@ductus/samples/pen';
import { expect, test } from 'vitest';
import {
  motion,
  penFeatures,
  pathLength,
  penSummary,
  segments,
  spectralArcLength,
} from './index.js';
import { codes, drawn, wave } from './pen.fixture.js';

test('minimum-jerk strokes give their count, frequency and closed-form peak velocity', () => {
  const summary = penSummary(
    minimumJerkStrokes({ strokes: 20, frequencyHz: 4, heightMm: 10, noiseMm: 0.02 }),
  );
  expect(summary.segments).toHaveLength(20);
  expect(summary.frequencyHz).toBeCloseTo(4, 1);
  expect(summary.meanPeakVelocity / ((1.875 * 10) / 0.125)).toBeCloseTo(1, 1);
  expect(summary.meanVelocityInversions).toBe(1);
});

test('strokes that a slow rate merges are warned of, and a given height parts them', () => {
  // Strokes of 8 mm at 5 Hz, on a slow swing that they are merged into.
  const writing = (t) => [20 * t, 4 * Math.cos(10 * Math.PI * t) + 6 * wave(0.5, t)];
  const fast = penSummary(drawn(4, writing));
  expect([fast.segments.length, codes(fast)]).toEqual([40, []]);
  const slow = drawn(4, writing, 25);
  expect(codes(penSummary(slow))).toContain('merged-strokes');
  expect(codes(penFeatures(slow))).toContain('merged-strokes');
  const parted = penSummary(slow, { minHeight: 1 });
  expect([parted.segments.length, codes(parted)]).toEqual([40, ['low-rate']]);
});

test('a hesitation counts as a second inversion', () => {
  const timeMs = Array.from({ length: 161 }, (_, i) => 5 * i);
  const y = timeMs.map((time) => time / 40 - 1.1 * Math.sin((2 * Math.PI * time) / 400));
  expect(segments(penTrace({ x: y.map(() => 0), y, timeMs }))).toMatchObject([
    { direction: 'down', velocityInversions: 2 },
  ]);
});

test('neither a pen lift nor a gap in time is smeared over', () => {
  const timeMs = [0, 10, 20, 30, 40, 50, 60, 900, 910, 920];
  const x = [0, 1, 2, 50, 100, 101, 102, 103, 104, 105];
  const trace = penTrace({ x, y: x.map(() => 0), timeMs, down: [1, 1, 1, 0, 1, 1, 1, 1, 1, 1] });
  expect(motion(trace).flatMap(({ speed }) => [...speed].map(Math.round))).toEqual(
    Array(9).fill(100),
  );
  expect(pathLength(trace)).toBe(7);
});

test('a trace without time gets an error that says so', () => {
  expect(() => penSummary(penTrace({ x: [0, 1], y: [0, 1] }))).toThrow(/no timestamps/);
});

test.each([3, 4, 5, 6])(
  'at %d Hz with a tablet’s noise, peaks are within 2%% and rates agree within 3%%',
  (frequencyHz) => {
    const [slow, odd, fast] = [100, 133, 200].map((sampleRateHz) =>
      penSummary(
        minimumJerkStrokes({
          strokes: 200,
          frequencyHz,
          sampleRateHz,
          noiseMm: 0.05,
          stepMm: 0.05,
        }),
      ),
    );
    expect(Math.abs(fast.meanPeakVelocity / (37.5 * frequencyHz) - 1)).toBeLessThan(0.02);
    expect(fast.automationPercent).toBeGreaterThanOrEqual(99);
    for (const other of [slow, odd])
      for (const key of ['meanPeakVelocity', 'frequencyHz', 'meanSegmentLength'])
        expect(Math.abs(other[key] / fast[key] - 1)).toBeLessThan(0.03);
  },
);

test('half a sine has its closed-form peaks, timing and normalised jerk', () => {
  const summary = penSummary(
    drawn(2, (t) => [0, 5 * Math.cos(4 * Math.PI * t)]),
    { bandwidthMs: 30 },
  );
  expect(summary.segments[2]).toMatchObject({
    direction: 'up',
    startMs: expect.closeTo(500),
    durationMs: expect.closeTo(250),
    height: expect.closeTo(10),
    timeToPeakMs: expect.closeTo(125),
    peakVerticalVelocity: expect.closeTo(20 * Math.PI, 1),
    peakDeceleration: expect.closeTo(80 * Math.PI ** 2, 0),
    normalizedJerk: expect.closeTo(Math.PI ** 3 / 4, 1),
  });
  expect(summary.repeatability).toBeCloseTo(1, 3);
});

test('minimum jerk has one peak and one trough of acceleration, at 21% and 79%', () => {
  const segment = segments(minimumJerkStrokes({ frequencyHz: 1 }))[3];
  expect(segment.accelerationInversions).toBe(2);
  expect(segment.timeToPeakAccelerationMs / 500).toBeCloseTo(0.211, 2);
  expect(segment.timeToPeakDecelerationMs / 500).toBeCloseTo(0.789, 2);
});

test('slow strokes with tremor are neither automated nor repeatable', () => {
  const summary = penSummary(drawn(6, (t) => [0, 10 * Math.cos(Math.PI * t) + 0.3 * wave(6.3, t)]));
  expect(summary).toMatchObject({ automationPercent: 0, segments: { length: 6 } });
  expect(summary.repeatability).toBeLessThan(0.8);
});

test('a pen held still on a noisy tablet makes no strokes', () => {
  expect(segments(minimumJerkStrokes({ heightMm: 0, noiseMm: 0.05 }))).toEqual([]);
});

test('time and length are divided between paper and air, and pressure is corrected for tilt', () => {
  const trace = drawn(3, (t) => [10 * t, 0, t <= 1 || t >= 2.5]);
  const pressure = Float64Array.from(trace.stroke, (stroke) => (stroke ? 100 : 0));
  const expected = {
    paperTimeMs: 1500,
    airTimeMs: 1500,
    airLength: 15,
    meanVelocity: 10,
    penLifts: 1,
    meanPressure: 100,
    meanCorrectedPressure: 200,
  };
  const summary = penSummary({ ...trace, pressure, altitudeDeg: pressure.map(() => 30) });
  for (const [key, value] of Object.entries(expected)) expect(summary[key], key).toBeCloseTo(value);
});

test.each([100, 200])(
  'a Gaussian profile of %i samples has the arc length that NumPy gives',
  (count) => {
    const speed = new Float64Array(count).map((_, i) => Math.exp(-5 * ((2 * i) / count - 1) ** 2));
    expect(spectralArcLength(speed, { sampleRateHz: count / 2 })).toBeCloseTo(-1.414, 3);
  },
);
