import {
  type Box,
  contains,
  distance,
  DuctusError,
  type Point,
  type Profile,
  requirePositive,
  type Surface,
  toDegrees,
  toRadians,
} from '@ductus/core';

/** A circle, in µm from the scan's top left corner. */
export interface Circle extends Point {
  radius: number;
}

/** A part of a scan, in µm from its top left corner. */
export type SurfaceShape = Box | Circle | Point[];

export const inShape = (shape: SurfaceShape, point: Point): boolean =>
  'radius' in shape ? distance(shape, point) <= shape.radius : contains(shape, point);

/** The height at a place, interpolated among the measured points around it; NaN if they weigh less than half. */
export function heightAt(surface: Surface, xUm: number, yUm: number): number {
  const { width, height, heightsUm } = surface;
  const [x, y] = [xUm / surface.spacingXUm, yUm / surface.spacingYUm];
  const [left, top] = [Math.floor(x), Math.floor(y)];
  let total = 0;
  let weights = 0;
  for (let row = Math.max(0, top); row <= Math.min(height - 1, top + 1); row++) {
    for (let column = Math.max(0, left); column <= Math.min(width - 1, left + 1); column++) {
      const value = heightsUm[row * width + column];
      if (Number.isNaN(value)) continue;
      const weight = (1 - Math.abs(x - column)) * (1 - Math.abs(y - row));
      total += weight * value;
      weights += weight;
    }
  }
  return weights > 0.5 ? total / weights : NaN;
}

/** A surface with the given grid, whose heights come from a function of the place in µm. */
export function surfaceFrom(
  grid: Omit<Surface, 'heightsUm'>,
  valueAt: (xUm: number, yUm: number, index: number) => number,
): Surface {
  const { width, height, spacingXUm, spacingYUm } = grid;
  const heightsUm = new Float64Array(width * height);
  for (let y = 0, i = 0; y < height; y++)
    for (let x = 0; x < width; x++, i++) heightsUm[i] = valueAt(x * spacingXUm, y * spacingYUm, i);
  return { ...grid, heightsUm };
}

/** Blanks bad areas, such as dirt, corrosion or a headstamp, so that no comparison uses them. */
export function maskSurface(surface: Surface, badAreas: readonly SurfaceShape[]): Surface {
  return badAreas.length === 0
    ? surface
    : surfaceFrom(surface, (x, y, i) =>
        badAreas.some((shape) => inShape(shape, { x, y })) ? NaN : surface.heightsUm[i],
      );
}

/** The part of a scan inside a box in µm. */
export function cropSurface(surface: Surface, box: Box): Surface {
  const range = (from: number, length: number, spacing: number, size: number): number[] => [
    Math.max(0, Math.round(from / spacing)),
    Math.min(size, Math.round((from + length) / spacing)),
  ];
  const [[left, right], [top, bottom]] = [
    range(box.x, box.width, surface.spacingXUm, surface.width),
    range(box.y, box.height, surface.spacingYUm, surface.height),
  ];
  if (!(right > left && bottom > top))
    throw new DuctusError('invalid-argument', 'The region lies outside the scan.');
  const width = right - left;
  return surfaceFrom(
    { ...surface, width, height: bottom - top },
    (_x, _y, i) =>
      surface.heightsUm[(top + Math.floor(i / width)) * surface.width + left + (i % width)],
  );
}

/** Brings a scan to another instrument's spacing. A coarser point is the mean of those that it covers. */
export function resampleSurface(surface: Surface, options: { spacingUm: number }): Surface {
  const spacing = requirePositive(options.spacingUm, 'spacingUm');
  const offsets = (old: number): number[] => {
    const count = Math.max(1, Math.round(spacing / old));
    return Array.from({ length: count }, (_, i) => ((i + 0.5) / count - 0.5) * spacing);
  };
  const [across, down] = [offsets(surface.spacingXUm), offsets(surface.spacingYUm)];
  const count = (size: number, old: number): number =>
    Math.floor(((size - 1) * old) / spacing + 1e-9) + 1;
  const grid = {
    ...surface,
    width: count(surface.width, surface.spacingXUm),
    height: count(surface.height, surface.spacingYUm),
    spacingXUm: spacing,
    spacingYUm: spacing,
  };
  return surfaceFrom(grid, (x, y) => {
    let [total, found] = [0, 0];
    for (const dy of down) {
      for (const dx of across) {
        const value = heightAt(surface, x + dx, y + dy);
        if (!Number.isNaN(value)) [total, found] = [total + value, found + 1];
      }
    }
    return 4 * found >= across.length * down.length ? total / found : NaN;
  });
}

/** Turns a scan counter-clockwise about its centre, on a grid that holds all of it. */
export function rotateSurface(surface: Surface, options: { angleDeg: number }): Surface {
  const [cos, sin] = [Math.cos, Math.sin].map((part) => part(toRadians(options.angleDeg)));
  const spacing = Math.min(surface.spacingXUm, surface.spacingYUm);
  const [oldX, oldY] = [
    ((surface.width - 1) * surface.spacingXUm) / 2,
    ((surface.height - 1) * surface.spacingYUm) / 2,
  ];
  const [newX, newY] = [
    Math.abs(oldX * cos) + Math.abs(oldY * sin),
    Math.abs(oldX * sin) + Math.abs(oldY * cos),
  ];
  const grid = {
    ...surface,
    width: Math.round((2 * newX) / spacing) + 1,
    height: Math.round((2 * newY) / spacing) + 1,
    spacingXUm: spacing,
    spacingYUm: spacing,
  };
  return surfaceFrom(grid, (x, y) =>
    heightAt(
      surface,
      oldX + (x - newX) * cos - (y - newY) * sin,
      oldY + (x - newX) * sin + (y - newY) * cos,
    ),
  );
}

/** The heights along a straight line between two places in µm. */
export function profileAlong(surface: Surface, from: Point, to: Point): Profile {
  const length = requirePositive(distance(from, to), "The line's length");
  const steps = Math.max(1, Math.round(length / Math.min(surface.spacingXUm, surface.spacingYUm)));
  const heightsUm = new Float64Array(steps + 1).map((_, i) =>
    heightAt(
      surface,
      from.x + ((to.x - from.x) * i) / steps,
      from.y + ((to.y - from.y) * i) / steps,
    ),
  );
  return { startUm: 0, spacingUm: length / steps, heightsUm };
}

/** The distance between two places: in the plane, in height, and straight through space. */
export function lengthOn(
  surface: Surface,
  from: Point,
  to: Point,
): { planeUm: number; riseUm: number; straightUm: number } {
  const [planeUm, riseUm] = [
    distance(from, to),
    heightAt(surface, to.x, to.y) - heightAt(surface, from.x, from.y),
  ];
  return { planeUm, riseUm, straightUm: Math.hypot(planeUm, riseUm) };
}

/** The angle at `vertex` from one place to another, counter-clockwise as seen, from 0 to 360. */
export function angleAtDeg(vertex: Point, from: Point, to: Point): number {
  const bearing = ({ x, y }: Point): number => toDegrees(Math.atan2(vertex.y - y, x - vertex.x));
  return (bearing(to) - bearing(from) + 360) % 360;
}
