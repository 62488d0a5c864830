import { clamp, penTrace } from '@ductus/core';
import { expect, test } from 'vitest';
import { codes, drawn } from '../../pen/pen.fixture.js';
import {
  autokineticCalibration,
  autokineticTest,
  parseLightCourse,
  vothIndices,
} from '../index.js';

test("Voth's indices reproduce table 1 of HAND's manual", () => {
  const { vothShort, vothLong } = vothIndices({
    length: 517,
    span: 256,
    maxDistance: 180,
    holdCount: 8,
  });
  expect([vothShort.toFixed(1), vothLong.toFixed(1)]).toEqual(['121.3', '1627.0']);
});

test('two rests and a move between quadrants give the figures worked on paper', () => {
  const trace = drawn(
    20,
    (t) => [-30 + 30 * clamp(t - 6, 0, 2), -20 + 20 * clamp(t - 8, 0, 3)],
    50,
  );
  const found = autokineticTest(trace, {
    centre: { x: 0, y: 0 },
    hold: { minDurationMs: 5000, radius: 0.1 },
    filter: 'none',
  });
  const near = (value) => expect.closeTo(value, 1);
  expect(found).toMatchObject({
    length: near(120),
    span: near(60 * Math.SQRT2),
    maxDistance: near(50),
    maxSpeed: near(30),
    meanSpeed: near(6),
    meanSpeedWithoutHolds: near(24),
    holdMs: near(15000),
    holds: [
      { quadrant: 1, centreMs: near(3000), durationMs: near(6000) },
      { quadrant: 4, durationMs: near(9000), meanSpeedBefore: near(24), maxSpeedBefore: near(30) },
    ],
    quadrants: [
      [35, 30, 1],
      [10, 50, 0],
      [0, 0, 0],
      [55, 40, 1],
    ].map(([time, length, holdCount]) => ({
      timePercent: near(time),
      length: near(length),
      holdCount,
    })),
  });
});

test('a rest that the tablet sends as silence is a hold', () => {
  const timeMs = [0, 10, 20, 8020, 8030];
  const found = autokineticTest(
    penTrace({ unit: 'mm', timeMs, x: [0, 1, 2, 2, 3], y: [0, 0, 0, 0, 0] }),
  );
  expect(found.holdMs).toBeCloseTo(8030);
  expect(codes(found)).toContain('no-centre');
});

const script =
  '; two parts\ncolor\n15\npospoint\n0\n0\ndelay\n3\nstart\nmove\n30\n40\n5\nstop\npospoint\n0\n50\nstart\ndelay\n6\nmove\n100\n50\n2\nstop\neokalib\n';

test('calibration compares pen and light part by part', () => {
  const course = parseLightCourse(script.replaceAll('\n', '\r\n'), { width: 100, height: 100 });
  const pen = drawn(
    13,
    (t) => (t <= 5 ? [12 * t, -16 * t] : [60 + 50 * Math.max(0, t - 11), -80]),
    50,
  );
  const found = autokineticCalibration(pen, course, { filter: 'none' });
  expect(found.parts).toMatchObject([
    {
      correlationX: expect.closeTo(1),
      correlationY: expect.closeTo(-1),
      subject: { length: expect.closeTo(100) },
      target: { length: expect.closeTo(50), maxSpeed: expect.closeTo(10) },
    },
    {
      fromMs: 5000,
      correlationX: expect.closeTo(1),
      correlationY: NaN,
      target: { length: expect.closeTo(100), holdCount: 1 },
    },
  ]);
  expect(() =>
    autokineticCalibration(
      drawn(7, (t) => [t, t]),
      course,
    ),
  ).toThrow(/does not cover part 2/);
});

test('a faulty control file names its line', () => {
  expect(() => parseLightCourse('start\npospoint\n5\nstop', { width: 1, height: 1 })).toThrow(
    /^line 2: pospoint needs 2/,
  );
});
