import { type GazeTrace, samplePeriodMs, type Span } from '@ductus/core';

/** Trials whose sample periods differ by more than this factor were recorded at different rates. */
const RATE_CHANGE = 1.5;
/** A rate is judged on this many samples at most, and needs at least that many. */
const RATE_SAMPLES = { most: 500, least: 5 };

/** The spans between cuts, which are sample indices in order. */
export const spansBetween = (cuts: readonly number[], length: number): Span[] =>
  [0, ...cuts].map((start, i) => ({ start, end: cuts[i] ?? length }));

/** Where trials start or end, in order, without the ends of the recording. */
export function trialBorders({ trials = [], x }: GazeTrace): number[] {
  const borders = new Set(trials.flatMap(({ start, end }) => [start, end]));
  return [...borders].filter((at) => at > 0 && at < x.length).sort((a, b) => a - b);
}

/** The stretches that share one clock and one rate. Either may change between trials. */
export function steadyStretches(trace: GazeTrace): Span[] {
  const { timeMs, trials = [] } = trace;
  const cuts = new Set<number>();
  let lastPeriodMs = NaN;
  for (const { start, end } of spansBetween(trialBorders(trace), timeMs.length)) {
    if (end - start < RATE_SAMPLES.least) continue;
    const periodMs = samplePeriodMs({
      timeMs: timeMs.subarray(start, Math.min(end, start + RATE_SAMPLES.most)),
    });
    if (Math.max(periodMs / lastPeriodMs, lastPeriodMs / periodMs) > RATE_CHANGE) cuts.add(start);
    lastPeriodMs = periodMs;
  }
  for (let i = 1; trials.length > 0 && i < timeMs.length; i++)
    if (timeMs[i] < timeMs[i - 1] && !trials.some(({ start, end }) => start < i && i < end))
      cuts.add(i);
  return spansBetween(
    [...cuts].sort((a, b) => a - b),
    timeMs.length,
  );
}
