import { DuctusError, type Point, toRadians } from '@ductus/core';

/** Takes (x, y) to (ax + by + c, dx + ey + f). The centre of the top left pixel is (0, 0). */
export type Affine = readonly [a: number, b: number, c: number, d: number, e: number, f: number];

/** Where a transform takes a point. */
export function transformPoint({ x, y }: Point, [a, b, c, d, e, f]: Affine): Point {
  return { x: a * x + b * y + c, y: d * x + e * y + f };
}

/** The transform that leads back. */
export function invertAffine(transform: Affine): Affine {
  const [a, b, c, d, e, f] =
    Array.isArray(transform) && transform.length === 6 ? transform : Array<number>(6).fill(NaN);
  const area = a * e - b * d;
  const inverse: Affine = [
    e / area,
    -b / area,
    (b * f - c * e) / area,
    -d / area,
    a / area,
    (c * d - a * f) / area,
  ];
  if (inverse.every(Number.isFinite)) return inverse;
  throw new DuctusError(
    'invalid-argument',
    'A transform must be six numbers that do not flatten the plane.',
  );
}

/** The transform that turns counter-clockwise as seen and scales, taking one point to another. */
export function similarityTransform(
  angleDeg: number,
  scale: number,
  from: Point,
  to: Point,
): Affine {
  // Quarter turns are made exact, so that they only move pixels.
  const [cos, sin] = [Math.cos, Math.sin].map((wave) => {
    const value = wave(toRadians(angleDeg));
    return scale * (angleDeg % 90 === 0 ? Math.round(value) : value);
  });
  return [
    cos,
    sin,
    to.x - cos * from.x - sin * from.y,
    -sin,
    cos,
    to.y + sin * from.x - cos * from.y,
  ];
}

export function centreOf({ width, height }: { width: number; height: number }): Point {
  return { x: (width - 1) / 2, y: (height - 1) / 2 };
}
