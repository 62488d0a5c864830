import { DuctusError, parabolaTop } from '@ductus/core';
import type { Grid } from './grid.js';
import { maskedCorrelation2d } from './masked.js';

/** How far `b` must move, right and down, to lie on `a`, and how well it then fits. */
export interface Shift {
  x: number;
  y: number;
  score: number;
}

/** Options of {@link bestLag} and {@link bestShift}. */
export interface BestMatchOptions {
  /** Short overlaps correlate well by chance. @defaultValue half the samples present in the smaller input */
  minOverlap?: number;
  /** The farthest whole shift tried, each way along each axis. @defaultValue no limit */
  maxShift?: number;
}

/**
 * The highest value of a grid and its place between the samples, from the quadratic through its
 * eight neighbours. `score` is the sample's own value. NaN is passed over.
 *
 * @example
 * gridPeak({ width: 4, height: 1, data: [0, 3, 2, 0] }); // x 1.25, y 0, score 3
 */
export function gridPeak(grid: Grid): Shift {
  return peakWhere(grid, () => true);
}

function peakWhere(
  { width, height, data }: Grid,
  allowed: (x: number, y: number) => boolean,
): Shift {
  let [x, y, score] = [-1, -1, -Infinity];
  for (let i = 0; i < data.length; i++) {
    if (data[i] > score && allowed(i % width, Math.floor(i / width)))
      [x, y, score] = [i % width, Math.floor(i / width), data[i]];
  }
  if (x < 0)
    throw new DuctusError(
      'no-signal',
      'No shift has a score: the inputs are flat, or overlap too little.',
    );
  const at = (dx: number, dy: number): number =>
    x + dx >= 0 && x + dx < width && y + dy >= 0 && y + dy < height
      ? data[(y + dy) * width + x + dx]
      : NaN;
  const [gx, gy] = [(at(1, 0) - at(-1, 0)) / 2, (at(0, 1) - at(0, -1)) / 2];
  const [xx, yy] = [at(1, 0) + at(-1, 0) - 2 * score, at(0, 1) + at(0, -1) - 2 * score];
  const xy = (at(1, 1) + at(-1, -1) - at(1, -1) - at(-1, 1)) / 4;
  const determinant = xx * yy - xy * xy;
  const [dx, dy] = [(xy * gy - yy * gx) / determinant, (xy * gx - xx * gy) / determinant];
  if (determinant > 0 && Math.abs(dx) <= 1 && Math.abs(dy) <= 1)
    return { x: x + dx, y: y + dy, score };
  const along = (before: number, after: number): number =>
    Math.max(before, after) <= score ? parabolaTop(before, score, after).offset : 0;
  return { x: x + along(at(-1, 0), at(1, 0)), y: y + along(at(0, -1), at(0, 1)), score };
}

function countPresent(values: ArrayLike<number>): number {
  let count = 0;
  for (let i = 0; i < values.length; i++) if (!Number.isNaN(values[i])) count++;
  return count;
}

/** The shift, between samples, at which {@link maskedCorrelation2d} is highest. */
export function bestShift(a: Grid, b: Grid, options: BestMatchOptions = {}): Shift {
  const {
    maxShift = Infinity,
    minOverlap = Math.max(3, Math.min(countPresent(a.data), countPresent(b.data)) / 2),
  } = options;
  const [left, top] = [b.width - 1, b.height - 1];
  const { x, y, score } = peakWhere(
    maskedCorrelation2d(a, b, { minOverlap }),
    (column, row) => Math.abs(column - left) <= maxShift && Math.abs(row - top) <= maxShift,
  );
  return { x: x - left, y: y - top, score };
}

/**
 * The lag, between samples, at which {@link maskedCorrelation} is highest: `b[n]` matches `a[n + lag]`.
 *
 * @example
 * bestLag([0, 0, 1, 5, 2, 0], [0, 1, 5, 2, 0, 0]).lag; // about 1
 */
export function bestLag(
  a: ArrayLike<number>,
  b: ArrayLike<number>,
  options: BestMatchOptions = {},
): { lag: number; score: number } {
  const [first, second] = [a, b].map((data) => ({ width: data.length, height: 1, data }));
  const { x, score } = bestShift(first, second, options);
  return { lag: x, score };
}
