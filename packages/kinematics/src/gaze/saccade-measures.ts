import { fitPolynomial, type GazeTrace, RADIANS_PER_DEGREE } from '@ductus/core';
import type { GazeEvent } from './events.js';
import { gazeVelocity } from './velocity.js';

/** Where a saccade went, and how fast. */
export interface SaccadeMeasures {
  startX: number;
  startY: number;
  endX: number;
  endY: number;
  /** Counter-clockwise as seen, from 0 (to the right) to 360. */
  directionDeg: number;
  peakVelocityDegPerS: number;
}

/** Peak velocity is `velocityAtOneDegPerS` times amplitude to the power of `exponent`. */
export interface MainSequence {
  velocityAtOneDegPerS: number;
  exponent: number;
  saccades: number;
}

/** Velocity is the slope of a line through the samples within this much each way. */
const REACH_MS = 4;
const FEWEST_SACCADES = 5;

export function measureSaccade(
  trace: GazeTrace,
  { start, end }: GazeEvent,
  scale: { unitsPerDegree: number; periodMs: number; gapMs: number },
): SaccadeMeasures {
  const reach = Math.round(REACH_MS / scale.periodMs);
  const first = Math.max(0, start - reach - 1);
  const [timeMs, x, y] = [trace.timeMs, trace.x, trace.y].map((column) =>
    column.subarray(first, end + reach),
  );
  const speeds = gazeVelocity({ timeMs, x, y }, reach, scale.gapMs).speed.subarray(
    start - first,
    end - first,
  );
  const peak = speeds.reduce(
    (most, speed) => (speed > most || Number.isNaN(most) ? speed : most),
    NaN,
  );
  const isJoined =
    trace.timeMs[start] - trace.timeMs[start - 1] <= scale.gapMs &&
    !Number.isNaN(trace.x[start - 1]);
  const from = isJoined ? start - 1 : start;
  const ends = {
    startX: trace.x[from],
    startY: trace.y[from],
    endX: trace.x[end - 1],
    endY: trace.y[end - 1],
  };
  const angle = Math.atan2(ends.startY - ends.endY, ends.endX - ends.startX) / RADIANS_PER_DEGREE;
  return {
    ...ends,
    directionDeg: (angle + 360) % 360,
    peakVelocityDegPerS: peak / scale.unitsPerDegree,
  };
}

/**
 * Fits a power law to peak velocity against amplitude, as a line through their logarithms.
 * Undefined with fewer than five saccades, or if the largest is not twice the smallest.
 *
 * @source Bahill, Clark and Stark 1975
 * @command gaze
 * @throws Nothing of its own.
 * @example
 * const fit = mainSequence(gazeTables(trace, { unitsPerDegree: 35 }).saccades);
 */
export function mainSequence(
  saccades: readonly { amplitudeDeg: number; peakVelocityDegPerS: number }[],
): MainSequence | undefined {
  const sound = saccades.filter((one) => one.amplitudeDeg > 0 && one.peakVelocityDegPerS > 0);
  const sizes = sound.map(({ amplitudeDeg }) => Math.log(amplitudeDeg));
  const smallest = sizes.reduce((a, b) => Math.min(a, b), Infinity);
  if (sound.length < FEWEST_SACCADES || !sizes.some((size) => size - smallest >= Math.LN2))
    return undefined;
  const line = fitPolynomial(
    sizes,
    sound.map((one) => Math.log(one.peakVelocityDegPerS)),
    1,
  );
  return {
    velocityAtOneDegPerS: Math.exp(line(0)),
    exponent: line(1) - line(0),
    saccades: sound.length,
  };
}
