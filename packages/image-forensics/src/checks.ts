import { DuctusError, type Point, type Raster } from '@ductus/core';

export function requireNumber(
  value: unknown,
  name: string,
  lowest = -Infinity,
  highest = Infinity,
): number {
  if (typeof value === 'number' && Number.isFinite(value) && value >= lowest && value <= highest)
    return value;
  const range =
    highest < Infinity
      ? ` from ${lowest} to ${highest}`
      : lowest > -Infinity
        ? ` of at least ${lowest}`
        : '';
  throw new DuctusError('invalid-argument', `${name} must be a number${range}, not ${value}.`);
}

export function requirePoints(points: unknown, name: string, fewest: number): Point[] {
  if (
    Array.isArray(points) &&
    points.length >= fewest &&
    points.every((point) => Number.isFinite(point?.x) && Number.isFinite(point?.y))
  )
    return points;
  throw new DuctusError(
    'invalid-argument',
    `${name} must list at least ${fewest} points, each with a numeric x and y.`,
  );
}

/** The resolution of an image whose pixels must be square, if it states one. */
export function squareDpi({ dpi }: Pick<Raster, 'dpi'>, name: string): number | undefined {
  if (!dpi || Math.abs(dpi.x / dpi.y - 1) < 0.001) return dpi?.x;
  throw new DuctusError(
    'unsupported',
    `${name} has ${dpi.x} dpi across and ${dpi.y} down; resize it to one resolution first.`,
  );
}
