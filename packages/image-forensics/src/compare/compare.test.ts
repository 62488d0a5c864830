import { transformPoint } from '@ductus/imaging';
import { expect, test } from 'vitest';
import { row } from '../pictures.fixture.js';
import * as compare from './index.js';

const levels = ({ data }) => [...data];
const [front, back] = [row(204, 51), row(102, 255)];
const EXPECTED = {
  average: [153, 153],
  checker: [204, 255],
  difference: [102, 204],
  subtract: [102, 0],
  'reverse-subtract': [0, 204],
  multiply: [82, 51],
  divide: [255, 51],
  'reverse-divide': [expect.closeTo(127.5, -0.1), 255],
  min: [102, 51],
  max: [204, 255],
  and: [204 & 102, 51],
  or: [204 | 102, 255],
  xor: [204 ^ 102, 204],
  nand: [255 - (204 & 102), 204],
  nor: [255 - (204 | 102), 0],
};

test.each(compare.COMBINE_MODES)('%s joins two levels', (mode) => {
  expect(levels(compare.combineImages(front, back, { mode }))).toEqual(EXPECTED[mode]);
});

test('the split view changes image at its line, with both in a band', () => {
  const [left, right] = [row(0, 0, 0, 0), row(200, 200, 200, 200)];
  expect(levels(compare.splitView(left, right, { at: 1 }))).toEqual([0, 200, 200, 200]);
  expect(levels(compare.splitView(left, right, { bandPx: 2 }))).toEqual([0, 100, 100, 200]);
});

test('a painted mask splices and fills, and survives as a region', () => {
  const mask = { width: 2, height: 1, data: Uint8Array.of(0, 1) };
  const region = compare.regionFromMask(mask);
  expect(compare.maskFromRegion(JSON.parse(JSON.stringify(region)), mask)).toEqual(mask);
  expect(levels(compare.spliceImages(front, back, { region }))).toEqual([204, 255]);
  const outside = { ...region, invert: true };
  expect(levels(compare.fillRegion(front, { region: outside, color: '#000' }))).toEqual([0, 51]);
  expect(() => compare.spliceImages(row(1), row(2), { region })).toThrow(/mask is 2 x 1/);
});

test.each([
  [{ type: 'rectangle', x: 5, y: 5, width: 30, height: 20 }, 600],
  [{ type: 'ellipse', x: 50, y: 50, radiusX: 40, radiusY: 20, angleDeg: 30 }, 800 * Math.PI],
  [
    {
      type: 'polygon',
      points: [
        [9.5, 9.5],
        [90, 9.5],
        [9.5, 70],
      ].map(([x, y]) => ({ x, y })),
    },
    2435,
  ],
  [{ type: 'brush', points: [20, 70].map((x) => ({ x, y: 50.5 })), radius: 10 }, 1314],
])('the region %j has its area', (shape, area) => {
  const { data } = compare.maskFromRegion({ shapes: [shape] }, { width: 100, height: 100 });
  expect(Math.abs(data.filter(Boolean).length / area - 1)).toBeLessThan(0.02);
});

test('images are laid centre on centre, at one scale', () => {
  const sized = (side, dpi) => ({ width: side, height: side, dpi: { x: dpi, y: dpi } });
  const transform = compare.placeImage(sized(101, 300), sized(41, 600), { x: 3, angleDeg: 90 });
  const { x, y } = transformPoint({ x: 40, y: 20 }, transform);
  expect([x, y]).toEqual([expect.closeTo(53), expect.closeTo(40)]);
  const away = [1, 0, 50, 0, 1, 0];
  expect(() => compare.splitView(front, back, { transform: away })).toThrow(/do not overlap/);
});

test('two pairs of points give the turn and scale', () => {
  const origin = { x: 0, y: 0 };
  expect(
    compare.alignByPoints([origin, { x: 10, y: 0 }], [origin, { x: 0, y: -20 }]),
  ).toMatchObject({ rotationDeg: expect.closeTo(90), scale: expect.closeTo(2) });
});

test('each of the four calibrations gives lengths in mm', () => {
  const line = { from: { x: 0, y: 0 }, to: { x: 30, y: 40 } };
  for (const calibration of [
    { dpi: 508 },
    { like: { dpi: { x: 508, y: 508 } } },
    { ruler: { ...line, lengthMm: 2.5 } },
    { combs: [line], ridgePeriodMm: 0.5 },
  ]) {
    const image = compare.calibrateImage(front, calibration);
    expect(compare.measureDistance(image, [line.from, line.to]).length).toBeCloseTo(2.5, 9);
  }
  expect(compare.measureDistance(front, [line.from, line.to])).toMatchObject({ unit: 'px' });
  expect(() => compare.calibrateImage(front, { like: back })).toThrow(/no resolution/);
});

test('colour matching undoes a change of tone, and a curve maps levels', () => {
  expect(levels(compare.matchColors(row(10, 20, 40), row(100, 120, 160)))).toEqual([100, 120, 160]);
  const bent = compare.matchColors(row(40, 10, 20), row(0, 90, 100), { method: 'histogram' });
  expect(levels(bent)).toEqual([100, 0, 90]);
  const points = [
    [0.2, 0],
    [0.6, 1],
  ];
  expect(levels(compare.toneCurve(row(0, 85, 200), { points }))).toEqual([0, 85, 255]);
});

test('a purple mark is isolated from paper and from black print', () => {
  const data = Uint8Array.of(240, 235, 220, 170, 90, 170, 20, 20, 20);
  const [paper, mark, print] = compare.isolateMark(
    { width: 3, height: 1, channels: 3, data },
    { color: '#aa5aaa', background: '#f0ebdc' },
  ).data;
  expect([paper, mark]).toEqual([255, 0]);
  expect(print).toBeGreaterThan(240);
  expect(() => compare.isolateMark(front, { color: '#aa5aaa' })).toThrow(/is grey/);
});
