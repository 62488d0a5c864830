import { type PenTrace, requireChoice, requirePenTrace } from '@ductus/core';
import { stretchesOf } from './clock.js';
import { evenValues } from './even-runs.js';
import { motion, type MotionOptions } from './motion.js';
import { inkPressure, tiltCorrectedPressure } from './pressure.js';

/** The quantities that can be followed over time. All but the pressures are columns of {@link Motion}. */
export const CURVE_NAMES = [
  'x',
  'y',
  'vx',
  'vy',
  'speed',
  'ax',
  'ay',
  'acceleration',
  'jx',
  'jy',
  'jerk',
  'pressure',
  'correctedPressure',
] as const;

/** One of {@link CURVE_NAMES}. */
export type CurveName = (typeof CURVE_NAMES)[number];

/** One quantity over time. A NaN in both columns parts the stretches between pen lifts and gaps. */
export interface Curve {
  name: CurveName;
  /** Such as `mm/s`. */
  unit: string;
  timeMs: Float64Array;
  values: Float64Array;
}

/** The unit of a curve of this trace. */
export function curveUnit(trace: PenTrace, name: CurveName): string {
  if (/pressure/i.test(name)) return 'device levels';
  const per = { v: '/s', s: '/s', a: '/s²', j: '/s³' }[name[0]] ?? '';
  return `${trace.unit === 'device' ? 'device units' : trace.unit}${per}`;
}

/**
 * Filtered curves, all on one clock.
 *
 * @example
 * const [speed, pressure] = penCurves(trace, ['speed', 'pressure']);
 */
export function penCurves(
  trace: PenTrace,
  names: readonly CurveName[],
  options: MotionOptions = {},
): Curve[] {
  requirePenTrace(trace);
  const runs = motion(trace, options);
  const total = runs.reduce((sum, { x }) => sum + x.length + 1, 0);
  const join = (parts: Float64Array[]): Float64Array => {
    const joined = new Float64Array(Math.max(0, total - 1)).fill(NaN);
    for (let i = 0, at = 0; i < parts.length; at += parts[i++].length + 1) joined.set(parts[i], at);
    return joined;
  };
  const onRuns = (column: Float64Array): Float64Array[] => {
    const starts = new Set(runs.map(({ source }) => source.start));
    return stretchesOf(trace)
      .stretches.filter(({ indices }) => starts.has(indices[0]))
      .map((stretch, i) =>
        evenValues(column, stretch, { ...runs[i], count: runs[i].x.length }, true),
      );
  };
  const timeMs = join(runs.map((run) => run.x.map((_, i) => run.startMs + i * run.periodMs)));
  return names.map((name) => {
    requireChoice(name, CURVE_NAMES, 'A curve');
    const parts =
      name === 'pressure' || name === 'correctedPressure'
        ? onRuns((name === 'pressure' ? inkPressure : tiltCorrectedPressure)(trace))
        : runs.map((run) => run[name]);
    return { name, unit: curveUnit(trace, name), timeMs, values: join(parts) };
  });
}
