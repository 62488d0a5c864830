import { expect, test } from 'vitest';
import {
  featureStatistics,
  measurePoints,
  pairedTest,
  parseExamination,
  seriesTest,
  startExamination,
} from '../index.js';

const at = (...pairs) => pairs.map(([x, y]) => ({ x, y }));

test.each([
  ['distance', at([0, 0], [3, 4]), 5],
  ['slant', at([0, 0], [1, -1]), 45],
  ['slant', at([0, 0], [0, -1], [0, 0], [1, -1]), 45],
  ['angle', at([1, 0], [0, 0], [-1, -1]), 135],
  ['size', at([0, 0], [6, 0], [6, 8], [1, 1]), 10],
  ['area', at([0, 0], [4, 0], [4, 3]), 6],
  ['proportion', at([0, 0], [3, 0], [0, 0], [0, 2]), 1.5],
  [
    'curve',
    at([1, 0], [1, 0.5523], [0.5523, 1], [0, 1], [-0.5523, 1], [-1, 0.5523], [-1, 0]),
    Math.PI,
  ],
])('%s gives its closed form', (tool, points, value) => {
  expect(measurePoints(tool, points).value).toBeCloseTo(value, 2);
});

test('a polygon whose sides cross has no area', () => {
  expect(() => measurePoints('area', at([0, 0], [1, 1], [1, 0], [0, 1]))).toThrow(/cross/);
});

test("a ruler scales a stored examination's statistics", async () => {
  const examination = {
    ...(await startExamination({ width: 1, height: 1, channels: 1, data: Uint8Array.of(0) })),
    ruler: { from: { x: 0, y: 0 }, to: { x: 100, y: 0 }, lengthMm: 10 },
    marks: [20, 30, 40].map((x) => ({ feature: 'word width', points: at([0, 0], [x, 0]) })),
  };
  expect(featureStatistics(parseExamination(JSON.stringify(examination)))).toMatchObject([
    { unit: 'mm', count: 3, mean: expect.closeTo(3), standardDeviation: expect.closeTo(1) },
  ]);
});

test("table IV of Graphlog's study gives its mean difference of 0.064 and its p of 0.040", () => {
  const manual = [
    3, 2.3, 2.3, 2.2, 2.1, 2.6, 1.9, 2.2, 1.8, 2.4, 2.6, 2.7, 2.8, 2.4, 2.6, 2.2, 1.8, 2.2, 2.1,
    2.3, 2.1, 2.9,
  ];
  const graphlog = [
    2.9, 2.3, 2.4, 2.1, 2.1, 2.6, 1.9, 2.3, 1.8, 2.3, 2.6, 2.6, 2.8, 2.3, 2.5, 1.6, 1.7, 2.1, 2,
    2.2, 2.1, 2.9,
  ];
  expect(pairedTest(manual, graphlog)).toMatchObject({
    meanDifference: expect.closeTo(0.064, 3),
    p: expect.closeTo(0.04, 3),
  });
});

test("the F test gives SciPy's p", () => {
  const series = [
    [2.1, 2.4, 2.2, 2.6],
    [2.5, 2.9, 2.6],
    [2.0, 2.3, 2.2, 2.1],
    [2.2, 2.8],
  ];
  expect(seriesTest(series).p).toBeCloseTo(0.07528509, 7);
  expect(seriesTest(series.slice(0, 3)).p).toBeCloseTo(0.02091106, 7);
});
