import { seededRandom } from '@ductus/core';
import { documentToSvg } from '@ductus/figures';
import { expect, test } from 'vitest';
import { picture } from '../pictures.fixture.js';
import { courtChart } from './index.js';

const print = (side, dpi) => ({ ...picture(side, side, () => 0.5), dpi: { x: dpi, y: dpi } });
const side = (a, b, c) => Math.sign((b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x));
const cross = ([a, b], [c, d]) =>
  side(a, b, c) * side(a, b, d) < 0 && side(c, d, a) * side(c, d, b) < 0;
const leaderGroups = ({ pages }) =>
  pages[0].elements
    .filter(({ elements }) => elements?.[0].type === 'line')
    .map(({ elements }) => elements);

test.each([1, 2, 3, 4, 5, 6])(
  'leader lines never cross, and pair up by number (seed %i)',
  (seed) => {
    const random = seededRandom(seed);
    const points = Array.from({ length: 5 * seed }, () => ({
      x: random.uniform(20, 280),
      y: random.uniform(20, 280),
    }));
    const stretched = points.map(({ x, y }) => ({ x: x + random.uniform(-19, 19), y: y * 0.9 }));
    const image = print(300, 500);
    const { document, numbers } = courtChart([
      { image, points },
      { image, points: stretched },
    ]);
    expect([...numbers].sort((a, b) => a - b)).toEqual(points.map((_, k) => k + 1));
    expect(leaderGroups(document)).toHaveLength(2);
    for (const elements of leaderGroups(document)) {
      const lines = elements.flatMap(({ points }) => (points ? [points] : []));
      expect(lines.filter((line) => lines.some((other) => cross(line, other)))).toEqual([]);
      expect(elements.flatMap(({ text }) => (text ? [Number(text)] : []))).toEqual(numbers);
    }
  },
);

test('prints of different resolutions stand at one scale', () => {
  // Both are 10 mm wide, with points 5 mm apart.
  const prints = [1, 2].map((fine) => ({
    image: print(100 * fine, 254 * fine),
    points: [25, 75].map((x) => ({ x: x * fine, y: 50 * fine })),
  }));
  const { document } = courtChart(prints, { scale: 4, title: '<Case> 7' });
  for (const [first, , second] of leaderGroups(document))
    expect(second.points[0].x - first.points[0].x).toBeCloseTo(20, 6);
  const [svg] = documentToSvg(document);
  expect(svg.match(/<image [^>]*width="40" height="40"/g)).toHaveLength(4);
  expect(svg).not.toContain('<Case>');
});

test('a chart without a scale, or with a point off the print, is refused', () => {
  const [image, points] = [print(50, 500), [{ x: 9, y: 9 }]];
  expect(() => courtChart([{ image: { ...image, dpi: undefined }, points }])).toThrow(/dpi/);
  expect(() => courtChart([{ image, points: [{ x: 90, y: 9 }] }])).toThrow(/point's x/);
});
