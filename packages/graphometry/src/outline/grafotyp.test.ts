import { expect, test } from 'vitest';
import { agreementPercent, grafotyp, grafotypFigures } from '../index.js';

const maskOf = (width, height, inside) => ({
  width,
  height,
  data: new Uint8Array(width * height).map((_, i) => +inside(i % width, Math.floor(i / width))),
});

// F, P, Pw, Wk and G from figures 2, 8 and 21 of the paper, which rounds before it multiplies.
test.each([
  [121269, 2899, 0.62, 1.44, 0.89],
  [121717, 2964, 0.63, 1.39, 0.88],
  [117172, 2892, 0.73, 1.4, 1.02],
  [57792, 2556, 0.72, 0.88, 0.63],
  [74961, 2165, 0.97, 1.6, 1.55],
])(
  "the paper's sample with F = %i gives its printed figures",
  (area, perimeter, proportion, wk, g) => {
    const figures = grafotypFigures({ area, perimeter, diagonals: [1, proportion] });
    expect(figures.shapeCoefficient).toBeCloseTo(wk, 2);
    expect(Math.abs(figures.grafotyp - g)).toBeLessThan(0.01);
  },
);

test("agreement gives the paper's 96.53% and 98.88% when rounded as it rounds", () => {
  expect(agreementPercent(1.443, 1.3855, { decimals: 2 })).toBeCloseTo(96.53, 2);
  expect(agreementPercent(0.88, 0.89)).toBeCloseTo(98.88, 2);
});

test('a drawn circle has the shape coefficient 100 / 4π, with or without a speck', () => {
  const ring = (x, y) => Math.abs(Math.hypot(x - 150, y - 150) - 120) < 3;
  const clean = grafotyp(maskOf(400, 300, ring));
  expect(clean.shapeCoefficient).toBeCloseTo(100 / (4 * Math.PI), 1);
  expect(clean.proportion).toBeCloseTo(1, 1);
  expect(grafotyp(maskOf(400, 300, (x, y) => ring(x, y) || (x === 390 && y === 5)))).toEqual(clean);
});

test('separate pieces are bridged into one contour', () => {
  const bars = grafotyp(
    maskOf(120, 60, (x, y) => y >= 10 && y < 50 && (Math.abs(x - 12) < 3 || Math.abs(x - 108) < 3)),
  );
  expect([bars.area, bars.perimeter]).toEqual([100 * 40, 280]);
});
