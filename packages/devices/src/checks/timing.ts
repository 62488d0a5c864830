import { DuctusError, extent, mean, median, standardDeviation, sum } from '@ductus/core';
import type { Stamped } from '../sources/samples.js';

/** How regularly a device delivers. */
export interface Timing {
  /** Samples received per second, over the time that the device was sending. */
  rateHz: number;
  /** The device's own interval: dropped samples are counted in. */
  periodMs: number;
  /** The standard deviation of all intervals. */
  jitterMs: number;
  longestGapMs: number;
  droppedSamples: number;
  /** `counter` is exact; `gaps` is an estimate. */
  droppedFrom: 'counter' | 'gaps';
}

/** USB polling spreads single intervals from 0.4 to 1.6 periods, so the period is judged over this many. */
const WINDOW = 12;
/** In periods: a longer interval may hide a dropped sample. */
const GAP = 1.5;

function roughPeriodMs(intervals: number[]): number {
  const size = Math.min(WINDOW, Math.ceil(intervals.length / 4));
  const means = intervals.slice(size - 1).map((_, i) => mean(intervals.slice(i, i + size)));
  return median(means) || mean(intervals);
}

/** A late sample is followed by early ones, so each gap is weighed together with its neighbours. */
function missingInGaps(intervals: number[], periodMs: number): number {
  let missing = 0;
  let counted = 0;
  for (let gap = 0; gap < intervals.length; gap++) {
    if (gap < counted || intervals[gap] < GAP * periodMs) continue;
    let end = gap + 2;
    while (intervals[end] < periodMs / 2 || intervals[end] >= GAP * periodMs) end++;
    const around = intervals.slice(Math.max(counted, gap - 1), end);
    missing += Math.max(0, Math.round(sum(around) / periodMs) - around.length);
    counted = end;
  }
  return missing;
}

/**
 * Measures true rate, jitter and dropped samples. Time with the pen out of range is left out.
 *
 * @source Ours
 * @measured HID descriptors and device timing: counts 26 drops where 27 samples were removed
 * @command record
 * @throws `no-signal` if there is too little to measure.
 * @example
 * const { rateHz, droppedSamples } = measureTiming(recording.streams.pen.samples);
 */
export function measureTiming(samples: readonly (Stamped & { inRange?: boolean })[]): Timing {
  const intervals: number[] = [];
  const counterSteps: number[] = [];
  for (let i = 1; i < samples.length; i++) {
    const [before, after] = [samples[i - 1], samples[i]];
    if (before.inRange === false || after.inRange === false) continue;
    intervals.push(after.timeMs - before.timeMs);
    if (before.counter !== undefined && after.counter !== undefined)
      counterSteps.push(after.counter - before.counter);
  }
  if (intervals.length < 2 || !(sum(intervals) > 0))
    throw new DuctusError('no-signal', 'Timing needs three samples in a row, at different times.');
  const counted = counterSteps.length > 0;
  const periodWith = (dropped: number): number => sum(intervals) / (intervals.length + dropped);
  // Drops lengthen the rough period, so they are counted again with the period that they imply.
  const droppedSamples = counted
    ? sum(counterSteps.map((step) => Math.max(0, step - 1)))
    : missingInGaps(intervals, periodWith(missingInGaps(intervals, roughPeriodMs(intervals))));
  return {
    rateHz: 1000 / mean(intervals),
    periodMs: periodWith(droppedSamples),
    jitterMs: standardDeviation(intervals),
    longestGapMs: extent(intervals)[1],
    droppedSamples,
    droppedFrom: counted ? 'counter' : 'gaps',
  };
}
