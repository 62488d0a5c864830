import {
  distance,
  DuctusError,
  mean,
  MM_PER_INCH,
  type Point,
  type Raster,
  requirePositive,
  sum,
} from '@ductus/core';
import { requirePoints } from '../checks.js';

/** One of Rastr's four ways to a scale. Points are in pixels. */
export type ScaleSource =
  | { dpi: number }
  | { like: Pick<Raster, 'dpi'> }
  | { ruler: { from: Point; to: Point; lengthMm: number } }
  | {
      /** Each runs across the flow, from the first to the last of six neighbouring ridges. */
      combs: { from: Point; to: Point }[];
      /** The spacing assumed for them. Adults' is near 0.45 mm, and varies by a fifth or more. */
      ridgePeriodMm: number;
    };

const COMB_PERIODS = 5;

function lengthOf(line: { from: Point; to: Point }): number {
  const [from, to] = requirePoints([line?.from, line?.to], 'A measured line', 2);
  return requirePositive(distance(from, to), "A measured line's length");
}

function dpiOf(calibration: ScaleSource): number {
  if ('dpi' in calibration) return requirePositive(calibration.dpi, 'dpi');
  if ('ruler' in calibration)
    return (
      (MM_PER_INCH * lengthOf(calibration.ruler)) /
      requirePositive(calibration.ruler.lengthMm, 'lengthMm')
    );
  if (
    !('combs' in calibration) ||
    !Array.isArray(calibration.combs) ||
    calibration.combs.length === 0
  )
    throw new DuctusError('invalid-argument', 'A calibration needs dpi, like, ruler or combs.');
  const periodPx = mean(calibration.combs.map(lengthOf)) / COMB_PERIODS;
  return (MM_PER_INCH * periodPx) / requirePositive(calibration.ridgePeriodMm, 'ridgePeriodMm');
}

/**
 * Gives an image its resolution. No pixel changes.
 *
 * @example
 * const scaled = calibrateImage(photo, { ruler: { from, to, lengthMm: 50 } });
 */
export function calibrateImage(image: Raster, calibration: ScaleSource): Raster {
  if (['dpi', 'like', 'ruler', 'combs'].filter((way) => way in calibration).length > 1)
    throw new DuctusError('invalid-argument', 'Give only one of dpi, like, ruler and combs.');
  if (!('like' in calibration)) {
    const dpi = dpiOf(calibration);
    return { ...image, dpi: { x: dpi, y: dpi } };
  }
  const dpi = calibration.like?.dpi;
  if (!dpi)
    throw new DuctusError('missing-scale', 'The other image has no resolution to take over.');
  return { ...image, dpi: { ...dpi } };
}

/** The length of a line through some points: in mm if the image has a resolution, and otherwise in pixels. */
export function measureDistance(
  { dpi }: Pick<Raster, 'dpi'>,
  points: readonly Point[],
): { length: number; unit: 'mm' | 'px'; lengthPx: number } {
  const line = requirePoints(points, 'A measured line', 2);
  const lengthAt = (across: number, down: number): number =>
    sum(
      line
        .slice(1)
        .map(({ x, y }, k) => Math.hypot((x - line[k].x) * across, (y - line[k].y) * down)),
    );
  const lengthPx = lengthAt(1, 1);
  if (!dpi) return { length: lengthPx, unit: 'px', lengthPx };
  return { length: lengthAt(MM_PER_INCH / dpi.x, MM_PER_INCH / dpi.y), unit: 'mm', lengthPx };
}
