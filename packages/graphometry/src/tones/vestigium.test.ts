import { expect, test } from 'vitest';
import {
  densityGroups,
  densityLevels,
  densityProfile,
  measureColor,
  separateColors,
} from '../index.js';
import { gridPlot, sampleTableSvg } from '../report/index.js';

const row = (...pixels) => ({
  width: pixels.length,
  height: 1,
  channels: pixels[0].length ?? 1,
  data: Uint8Array.from(pixels.flat()),
});

test.each([
  [[255, 0, 0], 611.4, 'red'],
  [[0, 255, 0], 549.1, 'green'],
  [[0, 0, 255], 464.3, 'blue'],
  [[255, 0, 255], 549.1, 'violet'],
])('the sRGB colour %j has its published dominant wavelength', (rgb, nm, name) => {
  const color = measureColor(row(rgb));
  expect(Math.abs(color.wavelengthNm - nm)).toBeLessThan(0.5);
  expect(color).toMatchObject({ name, complementary: name === 'violet' });
});

test('a white patch makes its own tint neutral, and grey looks blue under lamplight', () => {
  const photo = row([240, 220, 170], [240, 220, 170], [255, 0, 0]);
  const { bands } = separateColors(photo, { whitePatch: { x: 0, y: 0, width: 0.5, height: 1 } });
  expect(bands).toMatchObject([
    { name: 'neutral', count: 2 },
    { name: 'red', count: 1 },
  ]);
  expect(measureColor(row(200), { illuminant: 'A' }).name).toMatch(/blue/);
});

test('densities are counted, grouped and profiled', () => {
  const scan = row(9, 19, 9, 19);
  expect(densityLevels(scan)[9]).toBe(2);
  expect(densityGroups(scan, { ranges: [[10, 99]] })).toMatchObject([{ count: 2, meanLevel: 19 }]);
  expect(densityProfile(scan, { from: { x: 0, y: 0 }, to: { x: 3, y: 0 } })).toMatchObject({
    ruggedness: expect.closeTo(Math.sqrt(101)),
    unevenness: expect.closeTo(2),
  });
});

test('a grid passes through its origin, and samples keep their true size', () => {
  const scan = {
    width: 20,
    height: 10,
    channels: 1,
    data: new Uint8Array(200),
    dpi: { x: 25.4, y: 25.4 },
  };
  expect(gridPlot(scan, { step: 8, origin: { x: 11, y: 0 } }).layers[1].x.slice(0, 7)).toEqual([
    3,
    3,
    NaN,
    11,
    11,
    NaN,
    19,
  ]);
  const svg = sampleTableSvg([{ scan, box: { x: 0, y: 0, width: 12, height: 6 }, name: '<a>' }]);
  expect(svg).toMatch(/width="12" height="6" href="data:image.*&(lt|#60);a/);
});
