import { expect, test } from 'vitest';
import {
  cohenKappa,
  equalErrorRate,
  fitPolynomial,
  fMeasure,
  mean,
  pearson,
  quantile,
  quantiles,
  seededRandom,
  standardDeviation,
} from './index.js';

test('summaries pass over NaN', () => {
  const values = [2, 4, NaN, 4, 4, 5, 5, 7, 9];
  expect(mean(values)).toBe(5);
  expect(standardDeviation(values)).toBeCloseTo(Math.sqrt(32 / 7), 12);
  expect(quantile([4, NaN, 1, 2, 3], 0.25)).toBe(1.75);
  expect(quantile([NaN], 0.5)).toBeNaN();
});

test('correlation survives a large offset', () => {
  expect(
    pearson(
      [1, 2, 3].map((v) => v + 1e12),
      [1, 3, 2],
    ),
  ).toBeCloseTo(0.5, 9);
});

test('kappa of the 20, 5, 10, 15 table is 0.4', () => {
  const a = 'y'.repeat(25) + 'n'.repeat(25);
  const b = 'y'.repeat(20) + 'n'.repeat(5) + 'y'.repeat(10) + 'n'.repeat(15);
  expect(cohenKappa(a, b)).toBeCloseTo(0.4, 12);
});

test('F-measure and equal error rate match cases worked on paper', () => {
  expect(fMeasure([1, 1, 1, 0], [1, 0, 0, 0])).toBe(0.5);
  expect(equalErrorRate([3, 4], [1, 2])).toBe(0);
  expect(equalErrorRate([2, 5, 6, 7], [0, 1, 1.5, 3])).toBe(0.25);
  expect(equalErrorRate([1, 1], [1, 1])).toBe(0.5);
});

test('a parabola is recovered far from the origin', () => {
  const x = [1000, 1001, 1002, 1003, 1004];
  expect(fitPolynomial(x, [0, 1, NaN, 9, 16], 2)(1005)).toBeCloseTo(25, 9);
});

test('seeded normals repeat and have the stated moments', () => {
  const draw = (random) => Array.from({ length: 20000 }, () => random.normal(3, 2));
  const values = draw(seededRandom(1));
  expect(values).toEqual(draw(seededRandom(1)));
  expect(mean(values)).toBeCloseTo(3, 1);
  expect(standardDeviation(values)).toBeCloseTo(2, 1);
});

test('a quantile of many values, with ties and gaps, is the one that sorting gives', () => {
  for (const modulus of [2, 17, 1009, 100003]) {
    const values = Array.from({ length: 1001 }, (_, i) => (i * i * 7919) % modulus);
    const sorted = values.toSorted((a, b) => a - b);
    for (const rank of [0, 1, 250, 500, 999])
      expect(quantile([NaN, ...values], (rank + 0.5) / 1000)).toBeCloseTo(
        (sorted[rank] + sorted[rank + 1]) / 2,
        6,
      );
  }
});

test('quartiles of 1 to 9 are 3, 5 and 7, and only `overwrite` lets the values move', () => {
  const values = Float64Array.of(9, NaN, 2, 7, 4, 5, 6, 3, 8, 1);
  const before = [...values];
  expect(quantiles(values, [0.25, 0.5, 0.75])).toEqual([3, 5, 7]);
  expect([...values]).toEqual(before);
  expect(quantiles(values, [0.25, 0.5, 0.75], { overwrite: true })).toEqual([3, 5, 7]);
});
