import { readFileSync, writeFileSync } from 'node:fs';
import { read, write } from '@ductus/io-formats';
import { expect, test } from 'vitest';
import { ductus, scratch } from '../cli/run.fixture.js';

const path = scratch();
async function json(...words) {
  const { out, err, code } = await ductus(...words, '--json');
  expect(code, err).toBe(0);
  return JSON.parse(out);
}

// 254 dpi makes a pixel 0.1 mm. The left 10 columns are pure red, and the rest white.
const pixels = new Uint8Array(40 * 20 * 3).map((_, i) =>
  Math.floor(i / 3) % 40 < 10 && i % 3 ? 0 : 255,
);
const scan = path('scan.png');
writeFileSync(
  scan,
  await write(
    {
      kind: 'image',
      data: { width: 40, height: 20, channels: 3, data: pixels, dpi: { x: 254, y: 254 } },
    },
    { name: scan },
  ),
);

async function examination(name, set, marks, extra = {}) {
  await json('examine', scan, path(name), '--start', '--features', set);
  const all = marks.map(([feature, ...pairs]) => ({
    feature,
    points: pairs.map(([x, y]) => ({ x, y })),
  }));
  writeFileSync(
    path(name),
    JSON.stringify({ ...JSON.parse(readFileSync(path(name))), marks: all, ...extra }),
  );
  return path(name);
}

test('globalgraf compares every kind of mark that two examinations hold', async () => {
  const sample = (name, width, gapEnd) =>
    examination(
      name,
      'globalgraf',
      [
        ['outline', [0, 0], [width, 0], [0, 3]],
        ['diagonal', [0, 0], [width, 0]],
        ['diagonal', [0, 0], [0, 3]],
        ['base', [0, 0], [10, 0]],
        ['element', [0, 0], [width, 0]],
        ['element', [0, 0], [0, 5]],
        ['piece', [0, 0], [4, 0]],
        ['piece', [gapEnd, 0], [10, 0]],
        ['arc', [0, 0], [3, 4], [6, 0]],
      ],
      { properties: { letters: '4' } },
    );
  const [a, b] = [await sample('a.json', 4, 6), await sample('b.json', 8, 8)];
  const { polygons, segments, density, arcs } = await json('globalgraf', a, b);
  expect(polygons.samples[0].grafotyp).toBeCloseTo(((100 * 6) / 12 ** 2) * 0.75);
  expect(polygons.agreementPercent.proportion).toBeCloseTo(50);
  expect([segments.linearPercent, segments.angularPercent]).toEqual([50, 100]);
  expect(density.agreementPercent.morpheme).toBeCloseTo(75);
  expect(density.agreementPercent.impulse).toBeCloseTo(50);
  expect(arcs.identificationValues[0]).toBeCloseTo(10 / 6);
  const bare = await examination('bare.json', 'globalgraf', []);
  expect((await ductus('globalgraf', a, bare)).err).toMatch(/needs 1 "outline" mark/);
  expect((await ductus('globalgraf', bare, bare)).err).toMatch(/nothing to compare/);
});

test('reliability gives the F of a one-way analysis of variance', async () => {
  const run = (name, widths) =>
    examination(
      name,
      'graphlog',
      widths.map((width) => ['word width', [0, 0], [width, 0]]),
    );
  const files = [await run('1.json', [10, 20, 30]), await run('2.json', [20, 40, 30])];
  const [row] = (await json('reliability', ...files, '--paired')).features;
  // Means of 2 and 3 mm, each with a variance of 1: F = 3 * 0.5 / 1.
  expect(row.f).toBeCloseTo(1.5);
  expect(row.meanDifference).toBeCloseTo(-1);
});

test('shapes and values are drawn, and their text stays text', async () => {
  const shapes = [
    {
      type: 'ellipse',
      points: [
        { x: 2, y: 2 },
        { x: 20, y: 9 },
      ],
      color: '#123456',
    },
    { type: 'text', points: [{ x: 5, y: 5 }], text: '<b>§' },
  ];
  const file = await examination('shapes.json', 'graphlog', [['word width', [0, 9], [25, 9]]], {
    shapes,
  });
  await json('examine', scan, file, '--report', path('shapes.html'));
  const page = readFileSync(path('shapes.html'), 'utf8');
  for (const part of ['#123456', '&lt;b&gt;§', '1: 2.5 mm']) expect(page).toContain(part);
});

test("color finds sRGB red's dominant wavelength of 611 nm, and fills its pixels", async () => {
  expect((await json('color', scan, '--area', '0,0,5,5')).wavelengthNm).toBeCloseTo(611.4, 0);
  const { groups } = await json('color', scan, '--by', 'group', '--picture', path('c.png'));
  expect(groups).toEqual([
    { name: 'red', count: 200 },
    { name: 'neutral', count: 600 },
  ]);
  expect([...(await read(readFileSync(path('c.png')))).data.data.slice(0, 3)]).toEqual([
    200, 30, 30,
  ]);
  expect((await ductus('color', scan, '--area', '1,2')).code).toBe(2);
});

test('density counts levels and groups, and a flat profile is not rugged', async () => {
  expect((await json('density', scan)).levels).toEqual([
    { level: 76, count: 200 },
    { level: 255, count: 600 },
  ]);
  const { groups } = await json(
    'density',
    scan,
    '--groups',
    '0-99,100-255',
    '--picture',
    path('d.png'),
  );
  expect(groups.map(({ count }) => count)).toEqual([200, 600]);
  expect(
    (await json('density', scan, '--line', '15,5,35,5', '--report', path('d.html'))).ruggedness,
  ).toBeCloseTo(1);
});

test('grid and plate keep the true scale', async () => {
  expect((await json('grid', scan, path('g.svg'), '--step', '8')).step).toBeCloseTo(0.8);
  writeFileSync(path('letters.csv'), 'File;x;y;width;height;name\nscan.png;0;0;20;10;ы\n');
  await json('plate', path('letters.csv'), path('p.svg'), '--magnification', '2');
  const [, width] = /<image[^>]* width="([^"]+)"/.exec(readFileSync(path('p.svg'), 'utf8'));
  expect(Number(width)).toBeCloseTo(4);
});
