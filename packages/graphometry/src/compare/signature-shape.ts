import {
  DuctusError,
  mean,
  type Point,
  type Raster,
  requireData,
  standardDeviation,
  type Warning,
} from '@ductus/core';
import { type BinarizeOptions, findInk } from '../ink/binarize.js';
import { type Scale, scaleOf } from '../scale.js';
import { binsOf, hingeOf, legsOf, rootShares, skeletonOf, turnsOf } from './skeleton.js';

/** A scanned signature, reduced to the middle line of its strokes. */
export interface SignatureShape extends Scale {
  /** The middle line, in pixels. */
  points: Point[];
  /** Their mean, and their standard deviation along each axis. */
  centre: Point;
  spread: Point;
  /** For each of some columns from left to right, how much line runs in each direction at each height. */
  columns: Float32Array[];
  hinge: Float32Array;
  warnings: Warning[];
}

export const COLUMNS = 32;
const ROWS = 8;
const DIRECTIONS = 8;
/** The grid covers this many standard deviations on each side of the centre. */
export const GRID_SPREADS = 2.2;

/** A place's nearby cells along one axis of the grid, with Gaussian weights. */
function cellsAround(spreads: number, count: number, sigma: number): [number, number][] {
  const at = Math.max(0, Math.min(count - 1, ((spreads / GRID_SPREADS + 1) / 2) * count - 0.5));
  return [-2, -1, 0, 1, 2]
    .map((step) => Math.round(at) + step)
    .filter((cell) => cell >= 0 && cell < count)
    .map((cell) => [cell, Math.exp(-0.5 * ((cell - at) / sigma) ** 2)]);
}

/**
 * Describes a scanned signature for {@link compareSignatureScans}. The scan should show nothing else.
 *
 * @example
 * const shape = await signatureShape(scan);
 */
export async function signatureShape(
  scan: Raster,
  options: BinarizeOptions = {},
): Promise<SignatureShape> {
  requireData(scan, 'an image or mask');
  const ink = findInk(scan, options);
  const skeleton = skeletonOf(ink.mask);
  const { points } = skeleton;
  const [xs, ys] = [points.map(({ x }) => x), points.map(({ y }) => y)];
  const centre = { x: mean(xs), y: mean(ys) };
  const spread = { x: standardDeviation(xs), y: standardDeviation(ys) };
  if (points.length < 40 || !(Math.min(spread.x, spread.y) > 1))
    throw new DuctusError(
      'no-signal',
      'There is too little writing to compare: only specks or a straight line.',
    );
  const reach = Math.max(3, 0.12 * Math.sqrt(spread.x * spread.y));
  const legs = legsOf(skeleton, reach);
  const size = ROWS * DIRECTIONS;
  const counts = new Float32Array(COLUMNS * size);
  points.forEach(({ x, y }, i) => {
    const columns = cellsAround((x - centre.x) / spread.x, COLUMNS, 0.8);
    const rows = cellsAround((y - centre.y) / spread.y, ROWS, 0.7);
    for (const leg of legs[i])
      for (const [direction, share] of binsOf(2 * turnsOf(leg), DIRECTIONS))
        for (const [column, a] of columns)
          for (const [row, b] of rows)
            counts[column * size + row * DIRECTIONS + direction] +=
              (share * a * b) / legs[i].length;
  });
  const roots = rootShares(counts);
  return {
    ...scaleOf(scan),
    points,
    centre,
    spread,
    columns: Array.from({ length: COLUMNS }, (_, i) => roots.slice(i * size, (i + 1) * size)),
    hinge: hingeOf(legs),
    warnings: ink.warnings,
  };
}
