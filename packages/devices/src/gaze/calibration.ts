import {
  DuctusError,
  extent,
  fitPointMap,
  mapPoint,
  mean,
  type Point,
  type PointMap,
  requireChoice,
  requirePositive,
  type Table,
  toDegrees,
  type Warning,
} from '@ductus/core';
import type { EyeSample } from '../sources/samples.js';
import { mapSource, type Source } from '../sources/source.js';

/** A target, and what the tracker gave while the eye was on it: NaN if nothing. */
export interface CalibrationPoint {
  target: Point;
  gaze: Point;
}

/** A flat screen or page, with the eye straight in front of its centre. */
export interface Viewing {
  /** In the targets' unit, usually pixels. */
  width: number;
  height: number;
  widthMm: number;
  heightMm: number;
  distanceMm: number;
}

/** Angles at the eye between targets and gaze. */
export interface GazeAccuracy {
  meanDeg: number;
  maxDeg: number;
  /** One per point; NaN for a point without gaze, which the summaries leave out. */
  errorsDeg: number[];
}

/** A map from a tracker's values to the screen, as plain data that can be stored. */
export interface GazeCalibration extends PointMap {
  version: 1;
  /** On the fitted points, which flatters. */
  fitted: GazeAccuracy;
  /** Each point predicted from the others; absent when they are too few. */
  leftOut?: GazeAccuracy;
  warnings: Warning[];
}

/** Options of {@link calibrateGaze}. */
export interface CalibrationOptions {
  viewing: Viewing;
  /** @defaultValue `quadratic` from nine points with gaze, and otherwise `affine` */
  model?: 'affine' | 'quadratic';
}

const hasGaze = ({ gaze }: CalibrationPoint): boolean => Number.isFinite(gaze.x + gaze.y);

function angleDeg(a: Point, b: Point, viewing: Viewing): number {
  const { width, height, widthMm, heightMm, distanceMm } = viewing;
  const [p, q] = [a, b].map(({ x, y }) => {
    const ray = [(x / width - 0.5) * widthMm, (y / height - 0.5) * heightMm, distanceMm];
    return ray.map((part) => part / Math.hypot(...ray));
  });
  const chord = Math.hypot(...p.map((part, i) => part - q[i]));
  return toDegrees(2 * Math.asin(chord / 2));
}

/**
 * The error of gaze on known targets, in degrees of visual angle.
 *
 * @example
 * gazeAccuracy(await tracker.calibrate(), viewing).meanDeg;
 */
export function gazeAccuracy(points: readonly CalibrationPoint[], viewing: Viewing): GazeAccuracy {
  for (const key of ['width', 'height', 'widthMm', 'heightMm', 'distanceMm'] as const)
    requirePositive(viewing[key], key);
  if (!points.some(hasGaze)) throw new DuctusError('no-signal', 'No target has any gaze.');
  const errorsDeg = points.map(({ target, gaze }) => angleDeg(target, gaze, viewing));
  return { meanDeg: mean(errorsDeg), maxDeg: extent(errorsDeg)[1], errorsDeg };
}

/** The least-squares map, or `undefined` if the points do not determine one. */
function fitMap(points: CalibrationPoint[], model: 'affine' | 'quadratic'): PointMap | undefined {
  const [left, right] = extent(points.map(({ gaze }) => gaze.x));
  const [top, bottom] = extent(points.map(({ gaze }) => gaze.y));
  const centre = { x: (left + right) / 2, y: (top + bottom) / 2 };
  const scale = { x: (right - left) / 2, y: (bottom - top) / 2 };
  return fitPointMap(
    points.map(({ gaze, target }) => ({ from: gaze, to: target })),
    { model, centre, scale },
  );
}

const TABLE_COLUMNS = ['targetX', 'targetY', 'gazeX', 'gazeY'] as const;

/**
 * The points in a table's columns `targetX`, `targetY`, `gazeX` and `gazeY`. Gaze may be empty.
 *
 * @throws `wrong-kind` without those columns, and `damaged-file` for a row without its numbers.
 * @example
 * const calibration = calibrateGaze(calibrationPointsFromTable(table), { viewing });
 */
export function calibrationPointsFromTable({ columns, rows }: Table): CalibrationPoint[] {
  const headings = columns.map((name) => name.replace(/[\s_-]/g, '').toLowerCase());
  const indices = TABLE_COLUMNS.map((name) => headings.indexOf(name.toLowerCase()));
  if (indices.includes(-1))
    throw new DuctusError('wrong-kind', `The table needs the columns ${TABLE_COLUMNS.join(', ')}.`);
  return rows.map((row, i) => {
    const cells = indices.map((index) => row[index]);
    if (cells.some((cell, column) => typeof cell === 'string' || (column < 2 && cell === null)))
      throw new DuctusError(
        'damaged-file',
        `Target ${i + 1} needs numbers; only its gaze may be empty.`,
      );
    const [x, y, gazeX, gazeY] = cells.map((cell) => Number(cell ?? NaN));
    return { target: { x, y }, gaze: { x: gazeX, y: gazeY } };
  });
}

/**
 * Fits a polynomial from a tracker's values to the targets, and gives its error in degrees.
 *
 * @source A least-squares polynomial; the leave-one-out error is ours
 * @command calibrate
 * @throws `invalid-argument` for wrong data or an option out of range; `no-signal` if there is too
 * little to measure.
 * @example
 * const calibration = calibrateGaze(points, { viewing });
 * console.log(calibration.leftOut?.meanDeg);
 */
export function calibrateGaze(
  points: readonly CalibrationPoint[],
  options: CalibrationOptions,
): GazeCalibration {
  const usable = points.filter(hasGaze);
  const { viewing, model = usable.length >= 9 ? 'quadratic' : 'affine' } = options;
  const termCount = requireChoice(model, ['affine', 'quadratic'], 'model') === 'affine' ? 3 : 6;
  const map = fitMap(usable, model);
  if (!map) {
    const reason = `The ${model} model needs gaze at ${termCount} or more targets, spread over the area.`;
    throw new DuctusError('no-signal', reason);
  }
  const fitted = points.map(({ target, gaze }) => ({ target, gaze: mapPoint(map, gaze) }));
  const predicted = points.map((point) => {
    const others = fitMap(
      usable.filter((other) => other !== point),
      model,
    );
    return { ...point, gaze: others ? mapPoint(others, point.gaze) : { x: NaN, y: NaN } };
  });
  const canValidate = predicted.filter(hasGaze).length === usable.length;
  const warnings: Warning[] = [];
  if (usable.length < points.length)
    warnings.push({
      code: 'missing-targets',
      message: `Targets without gaze: ${points.length - usable.length}.`,
    });
  if (!canValidate)
    warnings.push({
      code: 'unvalidated',
      message: 'There are too few targets to tell the true error.',
    });
  return {
    version: 1,
    ...map,
    fitted: gazeAccuracy(fitted, viewing),
    ...(canValidate && { leftOut: gazeAccuracy(predicted, viewing) }),
    warnings,
  };
}

/**
 * A tracker whose samples pass through a calibration.
 *
 * @param unit - That of the calibration's targets.
 * @example
 * const eye = calibratedSource(tracker, calibration);
 */
export function calibratedSource(
  tracker: Source<'gaze'>,
  calibration: GazeCalibration,
  unit: 'px' | 'mm' | 'device' = 'px',
): Source<'gaze'> {
  const { version, centre, scale, x, y }: Partial<GazeCalibration> = calibration ?? {};
  if (version !== 1 || !centre || !scale || !Array.isArray(x) || !Array.isArray(y))
    throw new DuctusError('unsupported', 'This is not a gaze calibration of version 1.');
  const map = <Eye extends EyeSample>(eye: Eye): Eye => ({ ...eye, ...mapPoint(calibration, eye) });
  return mapSource<'gaze', 'gaze'>(
    tracker,
    { kind: 'gaze', name: tracker.capabilities.name, unit },
    (sample) => ({
      ...map(sample),
      left: sample.left && map(sample.left),
      right: sample.right && map(sample.right),
    }),
  );
}
