import { expect, test } from 'vitest';
import { comparePolygons } from '../index.js';

const at = (...pairs) => pairs.map(([x, y]) => ({ x, y }));

test("the rank correlation and the test of the median give SciPy's values", () => {
  const [a, b] = [
    at(
      ...[
        [0, 0],
        [9, -1],
        [14, 3],
        [12, 10],
        [5, 12],
        [-1, 4],
      ],
    ),
    at(
      ...[
        [0, 0],
        [8, -2],
        [15, 3],
        [13, 8],
        [4, 13],
        [-2, 6],
      ],
    ),
  ].map((corners) => ({
    corners,
    diagonals: [
      [corners[0], corners[3]],
      [corners[1], corners[4]],
    ],
  }));
  expect(comparePolygons(a, b)).toMatchObject({
    rankCorrelation: { r: expect.closeTo(0.3478626, 6), p: expect.closeTo(0.4992532, 6) },
    quantileTest: { longer: 3, p: expect.closeTo(1.0, 6) },
  });
  expect(comparePolygons(a, a).agreementPercent.grafotyp).toBeCloseTo(100);
});
