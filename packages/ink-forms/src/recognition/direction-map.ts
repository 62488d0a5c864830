import { type InkStroke, norm } from '../strokes.js';

/** Steps of the blur table to a cell. */
const FINE = 16;
const REACH = 2;
/** A Gaussian of 0.55 cells, by distance. */
const BLUR = Float32Array.from({ length: (REACH + 1) * FINE }, (_, i) =>
  Math.exp(-0.5 * (i / FINE / 0.55) ** 2),
);

/** Adds a blurred spot, at a place in the unit square, to the plane of `side` x `side` cells at `offset`. */
export function splat(
  map: Float32Array,
  offset: number,
  side: number,
  x: number,
  y: number,
  weight: number,
): void {
  const u = Math.min(1, Math.max(0, x)) * side - 0.5;
  const v = Math.min(1, Math.max(0, y)) * side - 0.5;
  const left = Math.max(0, Math.ceil(u - REACH));
  const right = Math.min(side - 1, Math.floor(u + REACH));
  const bottom = Math.min(side - 1, Math.floor(v + REACH));
  for (let row = Math.max(0, Math.ceil(v - REACH)); row <= bottom; row++) {
    const share = weight * BLUR[(Math.abs(row - v) * FINE + 0.5) | 0];
    for (let column = left; column <= right; column++)
      map[offset + row * side + column] += share * BLUR[(Math.abs(column - u) * FINE + 0.5) | 0];
  }
}

/**
 * How much ink runs in each direction near each cell of a grid, as square roots (after Bai and Huo
 * 2005). It does not depend on stroke order; with 4 planes, nor on the way a stroke was drawn.
 */
export function directionMap(
  strokes: readonly InkStroke[],
  side: number,
  planes: 4 | 8,
): Float32Array {
  const cells = side * side;
  const map = new Float32Array(planes * cells);
  for (const stroke of strokes) {
    for (let i = 1; i < stroke.length; i++) {
      const a = stroke[i - 1];
      const b = stroke[i];
      const weight = side * norm(b.x - a.x, b.y - a.y);
      const eighths = (Math.atan2(b.y - a.y, b.x - a.x) * 4) / Math.PI + 8;
      const plane = Math.floor(eighths);
      const x = (a.x + b.x) / 2;
      const y = (a.y + b.y) / 2;
      splat(map, (plane % planes) * cells, side, x, y, weight * (plane + 1 - eighths));
      splat(map, ((plane + 1) % planes) * cells, side, x, y, weight * (eighths - plane));
    }
  }
  for (let i = 0; i < map.length; i++) map[i] = Math.sqrt(map[i]);
  return map;
}
