import {
  type Box,
  DuctusError,
  type GazeTrace,
  RADIANS_PER_DEGREE,
  requirePositive,
} from '@ductus/core';

/** Options of every function that works in degrees of visual angle. */
export interface VisualAngleOptions {
  /** The trace's units in one degree. Needed unless the trace is in degrees; {@link unitsPerDegree} works it out. */
  unitsPerDegree?: number;
}

/** A flat screen or tablet, seen square on. */
export interface ViewingGeometry {
  /** From the eye to the surface. */
  distanceMm: number;
  widthMm: number;
  /** That width in pixels or tablet units. */
  widthUnits: number;
}

const distanceInUnits = ({ distanceMm, widthMm, widthUnits }: ViewingGeometry): number =>
  (requirePositive(distanceMm, 'distanceMm') * requirePositive(widthUnits, 'widthUnits')) /
  requirePositive(widthMm, 'widthMm');

/**
 * The size, in pixels or tablet units, of an angle centred on the line of sight.
 *
 * @example
 * degreesToUnits(2, { distanceMm: 600, widthMm: 380, widthUnits: 1024 }); // 56.4
 */
export function degreesToUnits(degrees: number, viewing: ViewingGeometry): number {
  return 2 * distanceInUnits(viewing) * Math.tan((degrees * RADIANS_PER_DEGREE) / 2);
}

/** The angle that a size in pixels or tablet units covers, centred on the line of sight. */
export function unitsToDegrees(units: number, viewing: ViewingGeometry): number {
  return (2 * Math.atan(units / (2 * distanceInUnits(viewing)))) / RADIANS_PER_DEGREE;
}

/** The size of one degree at the centre of the surface. */
export function unitsPerDegree(viewing: ViewingGeometry): number {
  return degreesToUnits(1, viewing);
}

/** Converts a length between two scales of one surface, such as a display's pixels and its tablet's lines. */
export function convertLength(
  length: number,
  frames: Record<'from' | 'to', Pick<Box, 'width'>>,
): number {
  return (
    (length * requirePositive(frames.to.width, 'A width')) /
    requirePositive(frames.from.width, 'A width')
  );
}

export function requireUnitsPerDegree(trace: GazeTrace, options: VisualAngleOptions): number {
  if (trace.unit === 'deg') return 1;
  if (options.unitsPerDegree !== undefined)
    return requirePositive(options.unitsPerDegree, 'unitsPerDegree');
  throw new DuctusError(
    'missing-scale',
    'Say how many units make one degree of visual angle (`unitsPerDegree`).',
  );
}
