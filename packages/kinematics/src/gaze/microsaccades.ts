import {
  DuctusError,
  type EyeColumns,
  extent,
  type GazeTrace,
  median,
  RADIANS_PER_DEGREE,
  requirePositive,
  samplePeriodMs,
  type Span,
  type Warning,
} from '@ductus/core';
import { runsWhere } from './clusters.js';
import { gazeTrials, viewOf } from './trials.js';
import { requireUnitsPerDegree, type VisualAngleOptions } from './visual-angle.js';

/** Options of {@link microsaccades}. */
export interface MicrosaccadeOptions extends VisualAngleOptions {
  /** The threshold, as a multiple of the spread of velocity. @defaultValue 6 */
  threshold?: number;
  /** @defaultValue 12, and never under three samples */
  minDurationMs?: number;
  /** A larger movement is an ordinary saccade. @defaultValue 1 */
  maxAmplitudeDeg?: number;
}

/** A microsaccade. With two eyes it spans both eyes' movements, and has the mean of their measures. */
export interface Microsaccade {
  trial: string;
  startMs: number;
  /** The time of the last sample. */
  endMs: number;
  /** The diagonal of the box around its path. */
  amplitudeDeg: number;
  peakVelocityDegPerS: number;
  /** Counter-clockwise as seen, from 0 (to the right) to 360. */
  directionDeg: number;
  binocular: boolean;
}

type Movement = Span & { size: number; peak: number; dx: number; dy: number };

const FEWEST_SAMPLES = 3;
const LOWEST_RATE_HZ = 200;
/** A movement this soon after another is its overshoot, and one this near lost signal is the lid's. */
const CLEAR_MS = { movement: 20, loss: 100 };

function movementsOf(
  timeMs: Float64Array,
  { x, y }: EyeColumns,
  threshold: number,
  fewest: number,
  periodMs: number,
): Movement[] {
  // The five samples of a velocity must follow one another without a pause.
  const [vx, vy] = [x, y].map((axis) =>
    axis.map((_, i) =>
      timeMs[i + 2] - timeMs[i - 2] < 6 * periodMs
        ? (1000 * (axis[i + 2] + axis[i + 1] - axis[i - 1] - axis[i - 2])) / (6 * periodMs)
        : NaN,
    ),
  );
  const [limitX, limitY] = [vx, vy].map((values) => {
    const middle = median(values);
    return threshold * Math.sqrt(median(values.map((value) => (value - middle) ** 2)));
  });
  if (limitX === 0 || limitY === 0)
    throw new DuctusError(
      'no-signal',
      'The positions are too coarse or too smooth to set a threshold for microsaccades.',
    );
  const margin = Math.round(CLEAR_MS.loss / periodMs);
  return runsWhere(x.length, (i) => (vx[i] / limitX) ** 2 + (vy[i] / limitY) ** 2 > 1)
    .filter(({ start, end }) => end - start >= fewest)
    .filter(
      ({ start }, k, runs) => k === 0 || (start - runs[k - 1].end) * periodMs >= CLEAR_MS.movement,
    )
    .filter(
      ({ start, end }) => !x.subarray(Math.max(0, start - margin), end + margin).some(Number.isNaN),
    )
    .map(({ start, end }) => {
      const sides = [x, y]
        .map((axis) => extent(axis.subarray(start, end)))
        .map(([low, high]) => high - low);
      const speeds = vx.subarray(start, end).map((value, k) => Math.hypot(value, vy[start + k]));
      return {
        start,
        end,
        size: Math.hypot(...sides),
        peak: extent(speeds)[1],
        dx: x[end - 1] - x[start],
        dy: y[end - 1] - y[start],
      };
    });
}

function inBothEyes(left: Movement[], right: Movement[]): Movement[] {
  const free = new Set(right);
  return left.flatMap((a) => {
    const b = right.find((one) => one.start < a.end && a.start < one.end && free.has(one));
    if (!b) return [];
    free.delete(b);
    const span = { start: Math.min(a.start, b.start), end: Math.max(a.end, b.end) };
    return {
      ...span,
      size: (a.size + b.size) / 2,
      peak: (a.peak + b.peak) / 2,
      dx: a.dx + b.dx,
      dy: a.dy + b.dy,
    };
  });
}

/**
 * Finds microsaccades, with a threshold for each trial and axis. Where a trial has two eyes, only
 * movements that overlap in time count; {@link selectEye} gives one eye's.
 *
 * @source Engbert and Kliegl 2003
 * @command microsaccades
 * @throws `missing-scale` without the scale; `no-signal` if the velocity has no spread.
 * @example
 * const { movements } = microsaccades(trace, { unitsPerDegree: 35 });
 */
export function microsaccades(
  trace: GazeTrace,
  options: MicrosaccadeOptions = {},
): { movements: Microsaccade[]; warnings: Warning[] } {
  const { trials, warnings } = gazeTrials(trace);
  const scale = requireUnitsPerDegree(trace, options);
  const { threshold = 6, minDurationMs = 12, maxAmplitudeDeg = 1 } = options;
  for (const [name, value] of Object.entries({ threshold, minDurationMs, maxAmplitudeDeg }))
    requirePositive(value, name);
  if (1000 / samplePeriodMs(trace) < LOWEST_RATE_HZ)
    warnings.push({
      code: 'low-rate',
      message: `Below ${LOWEST_RATE_HZ} Hz most microsaccades go unseen.`,
    });
  const movements = trials.flatMap((trial) => {
    const view = viewOf(trace, trial);
    const periodMs = samplePeriodMs(view);
    const fewest = Math.max(FEWEST_SAMPLES, Math.round(minDurationMs / periodMs));
    const eyes = [view.left, view.right].filter((eye): eye is EyeColumns =>
      Boolean(eye?.x.some(Number.isFinite)),
    );
    const binocular = eyes.length === 2;
    const [first, second] = (binocular ? eyes : [view]).map((eye) =>
      movementsOf(view.timeMs, eye, threshold, fewest, periodMs),
    );
    return (binocular ? inBothEyes(first, second) : first)
      .filter(({ size }) => size / scale <= maxAmplitudeDeg)
      .map(({ start, end, size, peak, dx, dy }) => ({
        trial: trial.trial,
        startMs: view.timeMs[start],
        endMs: view.timeMs[end - 1],
        amplitudeDeg: size / scale,
        peakVelocityDegPerS: peak / scale,
        directionDeg: (Math.atan2(-dy, dx) / RADIANS_PER_DEGREE + 360) % 360,
        binocular,
      }));
  });
  return { movements, warnings };
}
