import { expect, test } from 'vitest';
import { gaussianFilter2d } from '../index.js';
import { blurRows } from './blur-rows.js';
import { plainWeigher, simdWeigher } from './weighted-rows.js';

test('the blur kernel gives the bits of the plain loop', () => {
  const data = new Float32Array(75 * 40).map((_, i) => Math.sin(i * i));
  const [simd, plain] = [simdWeigher, plainWeigher].map((weigher) => {
    const values = [];
    blurRows(
      { width: 75, height: 40, channels: 1, data },
      2.3,
      (row) => values.push(...row),
      weigher,
    );
    return values;
  });
  expect(simd).toEqual(plain);
});

test('a point spreads into the normal density', () => {
  const data = new Float32Array(31 * 31).map((_, i) => Number(i === 15 * 31 + 15));
  const blurred = gaussianFilter2d({ width: 31, height: 31, data }, { sigma: 2 }).data;
  expect(blurred[15 * 31 + 17]).toBeCloseTo(Math.exp(-0.5) / (8 * Math.PI), 5);
});
