import { distance, DuctusError, extent, type GazeTrace, mean, type Point } from '@ductus/core';
import { Matrix, SingularValueDecomposition } from 'ml-matrix';
import { mapPositions } from './corrections.js';

/** Where a target was, and where the tracker put the gaze. */
export interface CalibrationPoint {
  target: Point;
  measured: Point;
}

/** A fitted map from measured gaze to true position, as plain data. */
export interface Calibration {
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
/** Under 10 for a grid. Points on a line, or on a ring for the quadratic model, give far more and would fit noise. */
const MAX_CONDITION = 200;

function termsOf(
  point: Point,
  { model, centre, scale }: Pick<Calibration, 'model' | 'centre' | 'scale'>,
): number[] {
  const [x, y] = [(point.x - centre.x) / scale, (point.y - centre.y) / scale];
  return [1, x, y, x * y, x * x, y * y].slice(0, TERMS[model]);
}

function corrected(point: Point, calibration: Omit<Calibration, 'meanError' | 'maxError'>): Point {
  const terms = termsOf(point, calibration);
  const along = (axis: keyof Point): number =>
    terms.reduce((sum, term, i) => sum + term * calibration.coefficients[axis][i], point[axis]);
  return { x: along('x'), y: along('y') };
}

/**
 * Fits a calibration by least squares. The default model is the richest that leaves points to spare.
 *
 * @example
 * const fixed = applyCalibration(gaze, fitCalibration(points));
 */
export function fitCalibration(
  points: readonly CalibrationPoint[],
  options: { model?: Calibration['model'] } = {},
): Calibration {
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
  const frame = {
    model,
    centre,
    scale: mean(points.map(({ measured }) => distance(measured, centre))) || 1,
  };
  const design = new SingularValueDecomposition(
    new Matrix(points.map(({ measured }) => termsOf(measured, frame))),
  );
  if (!(design.condition < MAX_CONDITION))
    throw new DuctusError(
      'no-signal',
      `These points do not settle a calibration of type ${model}; spread them over the area, or take a simpler model.`,
    );
  const solve = (axis: keyof Point): number[] =>
    design
      .solve(
        Matrix.columnVector(points.map(({ target, measured }) => target[axis] - measured[axis])),
      )
      .to1DArray();
  const fit = { ...frame, coefficients: { x: solve('x'), y: solve('y') } };
  const errors = points.map(({ target, measured }) => distance(target, corrected(measured, fit)));
  return { ...fit, meanError: mean(errors), maxError: extent(errors)[1] };
}

/** Applies a calibration to every position of a trace. */
export function applyCalibration(trace: GazeTrace, calibration: Calibration): GazeTrace {
  return mapPositions(trace, (point) => corrected(point, calibration));
}
