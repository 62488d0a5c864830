import { DuctusError, mean, type Point, RADIANS_PER_DEGREE } from '@ductus/core';
import { type Affine, similarityTransform } from '@ductus/imaging';

/** The same angle, above -180 and up to 180 degrees. */
export const signedDeg = (angle: number): number => angle - 360 * Math.ceil(angle / 360 - 0.5);

/** One transform and then another. */
export function chained([a, b, c, d, e, f]: Affine, [g, h, i, j, k, l]: Affine): Affine {
  return [
    g * a + h * d,
    g * b + h * e,
    g * c + h * f + i,
    j * a + k * d,
    j * b + k * e,
    j * c + k * f + l,
  ];
}

export const turnOf = ([a, b]: Affine): number => Math.atan2(b, a) / RADIANS_PER_DEGREE;
export const scaleOf = ([a, b]: Affine): number => Math.hypot(a, b);

export const centroid = (points: readonly Point[]): Point => ({
  x: mean(points.map(({ x }) => x)),
  y: mean(points.map(({ y }) => y)),
});

/** The least-squares turn, shift and scale between paired points. A given scale is kept. */
export function fitSimilarity(
  from: readonly Point[],
  to: readonly Point[],
  scale?: number,
): Affine {
  const [source, target] = [centroid(from), centroid(to)];
  let [dot, cross, spread] = [0, 0, 0];
  from.forEach((point, i) => {
    const [x, y] = [point.x - source.x, point.y - source.y];
    const [u, v] = [to[i].x - target.x, to[i].y - target.y];
    dot += x * u + y * v;
    cross += y * u - x * v;
    spread += x * x + y * y;
  });
  if (!(Math.hypot(dot, cross) > 0))
    throw new DuctusError('invalid-argument', 'The points on each image must lie apart.');
  const size = scale ?? Math.hypot(dot, cross) / spread;
  return similarityTransform(Math.atan2(cross, dot) / RADIANS_PER_DEGREE, size, source, target);
}
