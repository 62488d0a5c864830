import { gazeTrace } from '@ductus/core';
import { scriptedGaze } from '@ductus/samples/gaze';
import { expect, test } from 'vitest';
import * as gaze from './index.js';

const along = (x) => gazeTrace({ x, y: x.map(() => 0), timeMs: x.map((_, i) => 10 * i) });

test("angles and lengths convert: 90° is twice the distance, and the manual's 34 pixels are 240 lines", () => {
  const viewing = { distanceMm: 500, widthMm: 400, widthUnits: 800 };
  expect(gaze.degreesToUnits(90, viewing)).toBeCloseTo(2000);
  expect(gaze.unitsToDegrees(2000, viewing)).toBeCloseTo(90);
  expect(gaze.unitsPerDegree(viewing)).toBeCloseTo(17.45, 2);
  expect(Math.round(gaze.convertLength(34, { from: { width: 1024 }, to: { width: 7220 } }))).toBe(
    240,
  );
});

test('a calibration undoes a known distortion', () => {
  const points = [0, 500, 1000].flatMap((x) =>
    [0, 400, 800].map((y) => ({
      measured: { x, y },
      target: { x: 5 + 1.1 * x + 1e-4 * x * x, y: y - 0.02 * x },
    })),
  );
  const calibration = gaze.fitCalibration(points);
  expect([calibration.model, calibration.maxError < 1e-9]).toEqual(['quadratic', true]);
  expect(gaze.applyCalibration(along([200]), calibration).x[0]).toBeCloseTo(229);
  expect(gaze.fitCalibration(points, { model: 'affine' }).maxError).toBeCloseTo(50 / 3);
});

test('targets along one line do not settle a calibration', () => {
  const points = [0, 300, 600, 900].map((x, i) => ({
    measured: { x, y: 400 + (i % 2) },
    target: { x, y: 400 },
  }));
  expect(() => gaze.fitCalibration(points)).toThrow('spread them');
  expect(gaze.fitCalibration(points, { model: 'offset' }).maxError).toBeCloseTo(0.5);
});

test('drift is removed in proportion between checks, and a layer shifts whole', () => {
  const check = (timeMs, x) => ({ timeMs, target: { x: 0, y: 0 }, measured: { x, y: 0 } });
  expect([
    ...gaze.correctDrift(along([9, 9, 9, 9]), { checks: [check(0, 2), check(20, 6)] }).x,
  ]).toEqual([7, 5, 3, 3]);
  expect([...gaze.shiftGaze(along([1, NaN]), { x: 2, y: 0 }).x]).toEqual([3, NaN]);
});

test('out-of-field samples are bridged, or held at the margin, and lost ones stay lost', () => {
  const repaired = gaze.repairOutOfField(along([10, 4068, 4068, 40, 105, NaN, 900]), {
    field: { x: 0, y: 0, width: 100, height: 100 },
    margin: 10,
  });
  expect([...repaired.x]).toEqual([10, 20, 30, 40, 105, NaN, 110]);
});

test('losing one eye causes no jump in the mean of two', () => {
  const both = { ...along([0, 0, 0]), left: along([10, NaN, 10]), right: along([30, 30, NaN]) };
  expect([...gaze.selectEye(both, { eye: 'both' }).x]).toEqual([20, 20, 20]);
  expect([...gaze.selectEye(both, { eye: 'right' }).x]).toEqual([30, 30, NaN]);
});

test('white noise of σ per axis has an RMS step of 2σ and a deviation of √2 σ', () => {
  const quality = gaze.gazeQuality(
    scriptedGaze(
      [
        { type: 'fixation', durationMs: 9000 },
        { type: 'blink', durationMs: 280 },
      ],
      { sampleRateHz: 500, noiseDeg: 0.02 },
    ),
  );
  expect(quality).toMatchObject({
    sampleRateHz: 500,
    rmsDeg: expect.closeTo(0.04, 2.7),
    deviationDeg: expect.closeTo(0.0283, 2.7),
    lostShare: expect.closeTo(200 / 9280, 3),
  });
});

test('areas give dwell, visits, transitions and a scanpath, and the last area wins an overlap', () => {
  const areas = gaze.parseAreas(
    '[{"shape":{"x":0,"y":0,"width":10,"height":10}},{"label":"roof","shape":[{"x":8,"y":0},{"x":20,"y":0},{"x":8,"y":10}]}]',
  );
  const stops = [
    [1, 1],
    [3, 1],
    [9, 1],
    [19, 9],
    [1, 1],
  ].map(([x, y], i) => ({ x, y, startMs: 200 * i, durationMs: 100 }));
  const result = gaze.areaAnalysis([...stops, { ...stops[0], type: 'saccade' }], { areas });
  expect(result).toMatchObject({
    scanpath: 'AABA',
    transitions: [
      [0, 1],
      [1, 0],
    ],
  });
  expect(result.areas).toEqual([
    { label: 'A', fixations: 3, visits: 2, dwellMs: 300, firstMs: 0 },
    { label: 'roof', fixations: 1, visits: 1, dwellMs: 100, firstMs: 400 },
  ]);
  expect(() => gaze.parseAreas('[{"shape":{}}]')).toThrow(/\[0\]\.shape/);
});
