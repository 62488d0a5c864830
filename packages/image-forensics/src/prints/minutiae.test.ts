import { distance, seededRandom } from '@ductus/core';
import { resize, transformPoint } from '@ductus/imaging';
import { printSample } from '@ductus/samples/prints';
import { expect, test } from 'vitest';
import { picture, wave } from '../pictures.fixture.js';
import { analyzePrint, readIsoMinutiae, writeIsoMinutiae, pairMinutiae } from './index.js';

const sample = printSample();
const print = await analyzePrint(sample.image);
const within = (points, others, reach) =>
  points.filter((point) => others.some((other) => distance(point, other) < reach)).length;

test('planted minutiae are found, and hardly any others', () => {
  expect(within(sample.minutiae, print.minutiae, 7)).toBeGreaterThanOrEqual(21);
  expect(print.minutiae.length).toBeLessThanOrEqual(24);
});

test('the fields follow the rings of a whorl', () => {
  const at = ({ data }, x, y) => data[y * print.width + x];
  expect(Math.abs(at(print.orientationDeg, 255, 255) - 45)).toBeLessThan(8);
  expect(Math.abs(1 / at(print.frequency, 255, 255) - 9)).toBeLessThan(1);
  expect(at(print.orientationDeg, 2, 2)).toBeNaN();
  expect(print.ridgePeriodPx).toBeCloseTo(9, 0);
  expect(within(print.cores, [{ x: 160, y: 160 }], 16)).toBe(2);
  expect(print.deltas).toEqual([]);
});

test('three ridge systems meet in a delta', async () => {
  // The level lines of the real part of z^(3/2) form a delta at the origin.
  const image = picture(240, 240, (x, y) => {
    const bearing = Math.atan2(y - 120, x - 120);
    const third = (2 * Math.PI) / 3;
    const depth = Math.cos(bearing - third * Math.round(bearing / third));
    return 0.5 + 0.4 * wave((Math.hypot(x - 120, y - 120) * depth) / 9);
  });
  const { cores, deltas } = await analyzePrint(image);
  expect([cores.length, within(deltas, [{ x: 120, y: 120 }], 16)]).toEqual([0, 1]);
});

test('an ending points into its ridge, and a bifurcation between its branches', async () => {
  // One line more runs to the right of the middle than to the left.
  for (const [sign, type] of [
    [1, 'ending'],
    [-1, 'bifurcation'],
  ]) {
    const image = picture(160, 160, (x, y) => {
      const winding = Math.atan2(y - 80, x - 80) / (2 * Math.PI);
      return 0.5 - sign * 0.4 * wave((y - 80) / 9 + winding);
    });
    const [found, ...rest] = (await analyzePrint(image)).minutiae;
    expect([found.type, rest]).toEqual([type, []]);
    expect(wave(found.angleDeg / 360)).toBeGreaterThan(0.95);
  }
});

test('no ridges are drawn from noise or blank paper', async () => {
  const random = seededRandom(1);
  const noise = picture(200, 200, () => random.uniform(0.3, 0.9));
  for (const image of [noise, picture(200, 200, () => 1)])
    await expect(analyzePrint(image)).rejects.toThrow(/no fingerprint ridges/);
});

test('a resolution that no finger fits is pointed out and dropped', async () => {
  const { dpi, warnings } = await analyzePrint({ ...sample.image, dpi: { x: 72, y: 72 } });
  expect([dpi, warnings[0].code]).toEqual([undefined, 'implausible-resolution']);
});

test('a turned print at twice the resolution pairs with its own finger alone', async () => {
  const turned = printSample({ rotationDeg: 130 });
  const own = pairMinutiae(print, await analyzePrint(await resize(turned.image, { scale: 2 })));
  const other = pairMinutiae(print, await analyzePrint(printSample({ finger: 2 }).image));
  expect(own.pairs.length).toBeGreaterThan(18);
  expect(Math.abs(own.rotationDeg - 130)).toBeLessThan(1);
  const { x, y } = turned.minutiae[0];
  const placed = transformPoint({ x: 2 * x, y: 2 * y }, own.transform);
  expect(distance(placed, sample.minutiae[0])).toBeLessThan(3);
  expect(own.score).toBeGreaterThan(3 * other.score);
  expect(pairMinutiae(print, { ...print, minutiae: [] })).toMatchObject({ score: 0, pairs: [] });
});

const set = {
  width: 300,
  height: 400,
  dpi: { x: 500, y: 500 },
  quality: 0.9,
  minutiae: [
    { x: 258, y: 14, type: 'ending', angleDeg: 90, quality: 0.8 },
    { x: 5, y: 300, type: 'bifurcation', angleDeg: 270, quality: 0.5 },
  ],
};
// Header, finger view, two minutiae, and no extended data.
const RECORD = Buffer.from(
  '464d5200 20323000 0000002a 0000 012c 0190 00c5 00c5 01 00  07 01 5a 02  4102 000e 40 50  8005 012c c0 32  0000'.replaceAll(
    ' ',
    '',
  ),
  'hex',
);

test('an ISO record has the bytes of the standard, and reads back', () => {
  expect(Buffer.from(writeIsoMinutiae(set, { finger: 7, impression: 1 }))).toEqual(RECORD);
  expect(readIsoMinutiae(RECORD)).toMatchObject([{ finger: 7, minutiae: set.minutiae }]);
});

test('a record needs a resolution, and a cut one is refused', () => {
  expect(() => writeIsoMinutiae({ ...set, dpi: undefined })).toThrow(/resolution/);
  for (let length = 8; length < RECORD.length; length++)
    expect(() => readIsoMinutiae(RECORD.subarray(0, length))).toThrow(/ends early/);
});

test('an ANSI 378 record is not misread as ISO, even with padding after it', () => {
  const ansi = Buffer.concat([RECORD, Buffer.alloc(20)]);
  ansi.set([0, 44, 0, 0], 8);
  expect(() => readIsoMinutiae(ansi)).toThrow(/ANSI 378/);
});

test.each([5, 6])('a record of 2011 with minutiae of %i bytes is read', (size) => {
  const finger = [2, 0, 0, 197, 0, 197, 1, 1, 44, 1, 144, size << 4, 1];
  const minutia = [0x80, 100, 0, 200, 64, 60].slice(0, size);
  const view = [...Array(14).fill(0), 1, 75, 0, 0, 0, 0, 1, 0, 1, 1, ...finger, ...minutia, 0, 0];
  const header = [...Buffer.from('FMR\x00030\0'), 0, 0, 0, 19 + view.length, 0, 1, 1];
  const record = Uint8Array.of(...header, 0, 0, 0, 4 + view.length, ...view);
  expect(readIsoMinutiae(record)).toMatchObject([
    {
      width: 300,
      height: 400,
      finger: 2,
      impression: 1,
      quality: 0.75,
      minutiae: [
        { x: 100, y: 200, type: 'bifurcation', angleDeg: 90, quality: size === 6 ? 0.6 : 1 },
      ],
    },
  ]);
  expect(() => readIsoMinutiae(record.subarray(0, -3))).toThrow('ends early');
});
