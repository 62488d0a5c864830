import {
  distance,
  DuctusError,
  extent,
  fitPointMap,
  type GazeTrace,
  mapPoint,
  mean,
  type Point,
} from '@ductus/core';
import { mapPositions } from './corrections.js';

/** Where a target was, and where the tracker put the gaze. */
export interface MeasuredTarget {
  target: Point;
  measured: Point;
}

/** A fitted map from measured gaze to true position, as plain data. */
export interface GazeCorrection {
  model: 'offset' | 'affine' | 'quadratic';
  /** Measured positions are centred and scaled by these before the polynomial is applied. */
  centre: Point;
  scale: number;
  /** The correction to add, over the terms 1, x, y, xy, x², y². */
  coefficients: Record<keyof Point, number[]>;
  /** The distances left at the fitted points, in the targets' unit. New points will do worse. */
  meanError: number;
  maxError: number;
}

const TERMS = { offset: 1, affine: 3, quadratic: 6 };

function corrected(
  point: Point,
  { centre, scale, coefficients }: Pick<GazeCorrection, 'centre' | 'scale' | 'coefficients'>,
): Point {
  const shift = mapPoint({ centre, scale: { x: scale, y: scale }, ...coefficients }, point);
  return { x: point.x + shift.x, y: point.y + shift.y };
}

/**
 * Fits a calibration by least squares. The default model is the richest that leaves points to spare.
 *
 * @example
 * const fixed = applyCalibration(gaze, fitCalibration(points));
 */
export function fitCalibration(
  points: readonly MeasuredTarget[],
  options: { model?: GazeCorrection['model'] } = {},
): GazeCorrection {
  const { model = points.length >= 9 ? 'quadratic' : points.length >= 4 ? 'affine' : 'offset' } =
    options;
  if (
    !(points.length >= TERMS[model]) ||
    points.some(({ target, measured }) => !Number.isFinite(distance(target, measured)))
  ) {
    throw new DuctusError(
      'invalid-argument',
      `A calibration of type ${model} needs at least ${TERMS[model]} points, none of them lost.`,
    );
  }
  const centre = {
    x: mean(points.map(({ measured }) => measured.x)),
    y: mean(points.map(({ measured }) => measured.y)),
  };
  const scale = mean(points.map(({ measured }) => distance(measured, centre))) || 1;
  const shifts = points.map(({ target, measured }) => ({
    from: measured,
    to: { x: target.x - measured.x, y: target.y - measured.y },
  }));
  const map = fitPointMap(shifts, { model, centre, scale: { x: scale, y: scale } });
  if (!map)
    throw new DuctusError(
      'no-signal',
      `These points do not settle a calibration of type ${model}; spread them over the area, or take a simpler model.`,
    );
  const fit = { model, centre, scale, coefficients: { x: map.x, y: map.y } };
  const errors = points.map(({ target, measured }) => distance(target, corrected(measured, fit)));
  return { ...fit, meanError: mean(errors), maxError: extent(errors)[1] };
}

/** Applies a calibration to every position of a trace. */
export function applyCalibration(trace: GazeTrace, calibration: GazeCorrection): GazeTrace {
  return mapPositions(trace, (point) => corrected(point, calibration));
}
