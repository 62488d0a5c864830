import { median, type Span } from '@ductus/core';
import { type Positions, runsWhere } from './clusters.js';
import { FIXATION, SACCADE } from './labels.js';

/** Above this median step between samples, in degrees, noise can hide a saccade or pass for one. */
export const NOISY_STEP_DEG = 0.1;
/** I2MC's own limits: fixations this close in space are one, and a shorter one is none. */
export const I2MC = { mergeDeg: 0.7, mergeMs: 30, bridgeMs: 100, shortestMs: 40 };
/** The two clusters of a step are each this long at most: half of I2MC's window. */
const HALF_WINDOW_MS = 100;
/** A step must be this many times the scatter that is left around its two levels. */
const STEP_SCATTERS = 2;
/** A saccade lasts 21 ms plus 2.2 ms a degree (Carpenter 1988). */
const MAIN_SEQUENCE = { leastMs: 21, msPerDeg: 2.2 };

/** The median position of some samples. */
export const centreOf = ({ x, y }: Positions, { start, end }: Span): [number, number] => [
  median(x.subarray(start, end)),
  median(y.subarray(start, end)),
];

/** The size of the step at a sample, or 0 where scatter or a steady glide explains the window as well. */
function stepAt({ x, y }: Positions, at: number, { start, end }: Span): number {
  const count = end - start;
  const middle = (start + end - 1) / 2;
  let squaredStep = 0;
  let total = 0;
  let glide = 0;
  for (const axis of [x, y]) {
    let before = 0;
    let after = 0;
    let moment = 0;
    for (let i = start; i < end; i++) {
      const value = axis[i] - axis[at];
      if (i < at) before += value;
      else after += value;
      total += value * value;
      moment += value * (i - middle);
    }
    total -= (before + after) ** 2 / count;
    squaredStep += (after / (end - at) - before / (at - start)) ** 2;
    glide += (12 * moment * moment) / (count * (count * count - 1));
  }
  const explained = (squaredStep * (at - start) * (end - at)) / count;
  const isStep =
    explained > glide && squaredStep > (STEP_SCATTERS ** 2 * (total - explained)) / count;
  return isStep ? Math.sqrt(squaredStep) : 0;
}

/** Finds the saccades that noise hid from the velocity: places where the gaze parts into two clusters in time. */
export function markSteps(
  labels: Uint8Array,
  trace: Positions,
  periodMs: number,
  isOpen: (index: number) => boolean,
): void {
  const reach = Math.round(HALF_WINDOW_MS / periodMs);
  const margin = Math.max(3, Math.round(I2MC.shortestMs / periodMs));
  const stride = Math.ceil(reach / 50);
  for (const run of runsWhere(labels.length, (i) => labels[i] === FIXATION && isOpen(i))) {
    const steps: { at: number; size: number }[] = [];
    for (let at = run.start + margin; at <= run.end - margin; at += stride) {
      const window = { start: Math.max(run.start, at - reach), end: Math.min(run.end, at + reach) };
      const size = stepAt(trace, at, window);
      if (size > I2MC.mergeDeg) steps.push({ at, size });
    }
    for (const { at, size } of steps.sort((a, b) => b.size - a.size)) {
      if (labels.subarray(at - margin, at + margin).includes(SACCADE)) continue;
      const count = Math.round((MAIN_SEQUENCE.leastMs + MAIN_SEQUENCE.msPerDeg * size) / periodMs);
      const start = at - Math.floor(count / 2);
      labels.fill(SACCADE, Math.max(run.start, start), Math.min(run.end, start + count));
    }
  }
}
