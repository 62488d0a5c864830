import type { Point } from './geometry.js';
import { solveLinear } from './least-squares.js';

/** A polynomial from one plane to another, such as from a tracker's values to a screen. */
export interface PointMap {
  /** A point is first centred and scaled: `u = (x - centre.x) / scale.x`, and `v` likewise. */
  centre: Point;
  scale: Point;
  /** Weights of 1, u, v, uv, u² and v², as many as the model has. */
  x: number[];
  y: number[];
}

const TERM_COUNTS = { offset: 1, affine: 3, quadratic: 6 };
/** The diagonal of the inverse normal matrix is near 1 for a grid, and huge for points on a line or a ring. */
const MAX_VARIANCE_FACTOR = 1e3;

function termsOf({ x, y }: Point, { centre, scale }: Pick<PointMap, 'centre' | 'scale'>): number[] {
  const u = (x - centre.x) / scale.x;
  const v = (y - centre.y) / scale.y;
  return [1, u, v, u * v, u * u, v * v];
}

/**
 * Where a map takes a point.
 *
 * @example
 * const onScreen = mapPoint(map, { x: 0.4, y: 0.6 });
 */
export function mapPoint(map: PointMap, point: Point): Point {
  const terms = termsOf(point, map);
  const weigh = (weights: number[]): number =>
    weights.reduce((total, weight, i) => total + weight * terms[i], 0);
  return { x: weigh(map.x), y: weigh(map.y) };
}

function isDetermined(normal: number[][]): boolean {
  const unit = (k: number): number[] => normal.map((_, i) => Number(i === k));
  try {
    return normal.every((_, k) => Math.abs(solveLinear(normal, unit(k))[k]) < MAX_VARIANCE_FACTOR);
  } catch {
    return false;
  }
}

/**
 * The least-squares map between pairs of points, or `undefined` if they do not determine one.
 *
 * @example
 * const map = fitPointMap(pairs, { model: 'affine', centre: { x: 0, y: 0 }, scale: { x: 1, y: 1 } });
 */
export function fitPointMap(
  pairs: readonly { from: Point; to: Point }[],
  options: Pick<PointMap, 'centre' | 'scale'> & { model: 'offset' | 'affine' | 'quadratic' },
): PointMap | undefined {
  const { centre, scale, model } = options;
  if (pairs.length < TERM_COUNTS[model]) return undefined;
  const rows = pairs.map(({ from }) => termsOf(from, options).slice(0, TERM_COUNTS[model]));
  const project = (column: number[]): number[] =>
    rows[0].map((_, k) => rows.reduce((total, row, i) => total + row[k] * column[i], 0));
  const normal = rows[0].map((_, k) => project(rows.map((row) => row[k])));
  if (!isDetermined(normal)) return undefined;
  const solve = (axis: keyof Point): number[] =>
    solveLinear(normal, project(pairs.map(({ to }) => to[axis])));
  return { centre, scale, x: solve('x'), y: solve('y') };
}
