import { seededRandom } from '@ductus/core';
import { expect, test } from 'vitest';
import { classify, evaluate, parseKnnModel, modelToJson, trainingFromTable } from '../index.js';

const training = [
  { label: 'A', measurements: { size: 0, shape: 'round' } },
  { label: 'B', measurements: { size: 10, shape: 'sharp' } },
  { label: 'A', measurements: { size: 4, shape: 'sharp' } },
  { label: 'B', measurements: { size: 8, shape: null } },
];

test('distances and probabilities follow equations 4.2 to 4.7', () => {
  const [result] = classify([{ size: 2, shape: 'round' }], { training, distance: 'printed' });
  expect(result.neighbours).toMatchObject([
    { index: 0, distance: expect.closeTo(0.2, 9) },
    { index: 3, distance: expect.closeTo(0.5 * 0.6, 9) },
    { index: 2, distance: expect.closeTo(Math.hypot(0.2, 1), 9) },
  ]);
  expect(result.probabilities).toEqual([
    { label: 'A', probability: 2 / 3 },
    { label: 'B', probability: 1 / 3 },
  ]);
});

test('a sample with nothing to compare is an error', () => {
  expect(() => classify([{ other: 1 }], { training })).toThrow(/shares no measurement/);
});

test('the corrected distance no longer favours a case for what it lacks', () => {
  const [{ neighbours }] = classify([{ size: 2, shape: 'round' }], { training });
  expect(neighbours[1]).toMatchObject({
    index: 3,
    distance: expect.closeTo(Math.sqrt(2 * 0.36), 9),
  });
});

test('the tree finds what an exhaustive search finds', () => {
  const random = seededRandom(1);
  const point = () => ({
    a: random.uniform(),
    b: random.uniform(),
    c: 'xyz'[Math.floor(random.uniform(0, 3))],
  });
  const many = [
    { a: 0, b: 0, c: 'x' },
    { a: 1, b: 1, c: 'y' },
    ...Array.from({ length: 200 }, point),
  ];
  const query = point();
  const nearest = many
    .map(({ a, b, c }, index) => [Math.hypot(a - query.a, b - query.b, +(c !== query.c)), index])
    .sort(([a], [b]) => a - b);
  const [{ neighbours }] = classify([query], {
    training: many.map((measurements) => ({ label: '', measurements })),
    k: 7,
  });
  expect(neighbours.map(({ index }) => index)).toEqual(
    nearest.slice(0, 7).map(([, index]) => index),
  );
});

test('a model survives JSON, and a name column is no attribute', () => {
  const cases = trainingFromTable(
    {
      columns: ['file', 'size', 'writer'],
      rows: [
        ['a.png', 2, 9],
        ['b.png', null, 30],
      ],
    },
    { labelColumn: 'writer' },
  );
  const stored =
    '{"format":"ductus-knn-model","version":1,"k":1,"distance":"corrected","training":[{"label":"9","measurements":{"size":2},"name":"a.png"},{"label":"30","measurements":{"size":null},"name":"b.png"}]}';
  expect(JSON.parse(modelToJson({ training: cases, k: 1 }))).toEqual(JSON.parse(stored));
  expect(parseKnnModel(stored).training).toEqual(cases);
});

const along = (sizes, labels) =>
  sizes.map((size, i) => ({ label: labels[i], measurements: { size } }));

test('leave-one-out gives the figures worked out on paper', () => {
  // Only the B at 3.1, whose nearest neighbour is the A at 2, goes wrong.
  const result = evaluate({ training: along([0, 1.1, 2, 3.1, 10, 11], 'AAABBB'), k: 1 });
  expect(result).toMatchObject({
    accuracy: 5 / 6,
    baselineAccuracy: 0.5,
    classes: ['A', 'B'],
    confusion: [
      [3, 0],
      [1, 2],
    ],
    auc: expect.closeTo(5 / 6, 9),
  });
});

test('the permutation test tells real classes from arbitrary ones', () => {
  const sizes = Array.from({ length: 20 }, (_, i) => i + (i < 10 ? 0 : 50));
  expect(evaluate({ training: along(sizes, 'A'.repeat(10) + 'B'.repeat(10)) }).pValue).toBeLessThan(
    0.005,
  );
  expect(evaluate({ training: along(sizes, 'AB'.repeat(10)) }).pValue).toBeGreaterThan(0.5);
});
