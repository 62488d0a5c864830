import { expect, test } from 'vitest';
import {
  compareArcs,
  compareSegments,
  extractWriting,
  inkShading,
  lightingEvenness,
  writingDensity,
} from '../index.js';

const at = (...pairs) => pairs.map(([x, y]) => ({ x, y }));

test('segments are compared after their bases are matched', () => {
  const a = { base: at([0, 0], [10, 0]), elements: [at([0, 0], [0, 5]), at([0, 0], [4, 0])] };
  const turned = {
    base: at([0, 0], [0, 20]),
    elements: [at([0, 0], [-10, 0]), at([0, 0], [0, 12])],
  };
  expect(compareSegments(a, turned)).toMatchObject({ linearPercent: 50, angularPercent: 100 });
  expect(
    writingDensity(
      [
        { from: 0, to: 3 },
        { from: 5, to: 8 },
      ],
      { letters: 3 },
    ),
  ).toEqual({ morpheme: 0.75, letter: 0.25, impulse: 0.25 });
});

test('an arc drawn backwards or bowed the other way disagrees', () => {
  const arc = at([0, 0], [4, 3], [8, 0]);
  const others = [arc, [...arc].reverse(), at([0, 0], [4, -3], [8, 0])];
  expect(compareArcs([arc, arc, arc], others)).toMatchObject({
    agrees: [true, false, false],
    identificationValues: [3.75, 3.75],
  });
});

test('shading parts a heavy stroke from a light one, and lighting is the dimmest paper over the brightest', async () => {
  const grey = (level) => ({
    width: 160,
    height: 80,
    channels: 1,
    data: new Uint8Array(12800).map((_, i) => level(i % 160)),
  });
  const { shares } = await inkShading(
    grey((x) => (x % 80 > 40 && x % 80 < 46 ? 20 + (x > 80) * 60 : 240)),
    { method: 'otsu' },
  );
  expect(shares).toEqual([expect.closeTo(0.5), 0, 0, 0, expect.closeTo(0.5)]);
  expect(lightingEvenness(grey((x) => (x < 80 ? 200 : 150))).evenness).toBeCloseTo(0.75);
});

test('a blue ink is kept with its pale edge, and a red stamp and black print go', () => {
  const [paper, blue, pale, red] = [
    [240, 240, 240],
    [40, 50, 170],
    [120, 130, 210],
    [210, 40, 50],
  ];
  const scan = (...colors) => ({
    width: 9,
    height: 1,
    channels: 3,
    data: Uint8Array.from([...colors, ...Array(5).fill(paper)].flat()),
  });
  const mixed = scan(blue, pale, red, [30, 30, 30]);
  expect(extractWriting(mixed, { keep: blue })).toEqual(scan(blue, pale, paper, paper));
  expect(
    extractWriting(mixed, { remove: [red], exclude: [{ x: 0, y: 0, width: 0.5, height: 1 }] }),
  ).toEqual(scan(paper, pale, paper, [30, 30, 30]));
});
