import type { Span } from '@ductus/core';
import { type Positions, runsWhere } from './clusters.js';
import { BLINK, FIXATION, LOST, PSO, SACCADE } from './labels.js';
import { centreOf, I2MC } from './noise.js';

/** How often each step of cleaning changed something. */
export interface GazeCleaning {
  /** Pairs of fixations that were joined. */
  merged: number;
  droppedShort: number;
  droppedLong: number;
  paddedBlinks: number;
}

/** Counts at zero. */
export const noCleaning = (): GazeCleaning => ({
  merged: 0,
  droppedShort: 0,
  droppedLong: 0,
  paddedBlinks: 0,
});

/** A labelled trace in degrees, which the steps of cleaning change in place. */
export interface Labelling extends Positions {
  labels: Uint8Array;
  /** The samples at which a new fixation starts straight after another. */
  breaks: Set<number>;
  periodMs: number;
  /** A longer step of the clock ends any event. */
  gapMs: number;
  cleaning: GazeCleaning;
}

/** How near two fixations must be to be joined. */
export interface MergeLimits {
  deg: number;
  ms: number;
  /** In place of `ms` where the signal was lost between them. */
  lostMs: number;
}

/** Positions are compared over this much of each fixation, so that drift plays no part. */
const EDGE_MS = 100;

/** The runs of one label, parted at breaks and at gaps in the clock. */
export function runsOf({ labels, breaks, timeMs, gapMs }: Labelling, label: number): Span[] {
  const runs: Span[] = [];
  for (const { start, end } of runsWhere(labels.length, (i) => labels[i] === label)) {
    let from = start;
    for (let i = start + 1; i <= end; i++) {
      if (i < end && timeMs[i] - timeMs[i - 1] <= gapMs && !(breaks.size > 0 && breaks.has(i)))
        continue;
      runs.push({ start: from, end: i });
      from = i;
    }
  }
  return runs;
}

/** Joins successive fixations that are near in time and place. */
export function mergeFixations(
  data: Labelling,
  limitsAt: (index: number) => MergeLimits | undefined,
): void {
  const { labels, timeMs, periodMs } = data;
  const edge = Math.ceil(EDGE_MS / periodMs);
  let first: Span | undefined;
  for (const next of runsOf(data, FIXATION)) {
    const last = first;
    first = next;
    const limits = last && limitsAt(last.end - 1);
    if (!limits) continue;
    let hasLoss = false;
    let hasGap = false;
    for (let i = last.end; i <= next.start; i++) {
      hasLoss ||= labels[i] === LOST || labels[i] === BLINK;
      hasGap ||= timeMs[i] - timeMs[i - 1] > data.gapMs;
    }
    if (hasGap || timeMs[next.start] - timeMs[last.end] > (hasLoss ? limits.lostMs : limits.ms))
      continue;
    const [ax, ay] = centreOf(data, { ...last, start: Math.max(last.start, last.end - edge) });
    const [bx, by] = centreOf(data, { ...next, end: Math.min(next.end, next.start + edge) });
    if (!(Math.hypot(bx - ax, by - ay) < limits.deg)) continue;
    labels.fill(FIXATION, last.end, next.start);
    data.breaks.delete(next.start);
    data.cleaning.merged++;
    first = { start: last.start, end: next.end };
  }
}

/** Gives fixations too short to be real to the movement or the loss beside them. */
export function absorbFragments(data: Labelling): void {
  const { labels, periodMs } = data;
  for (const { start, end } of runsOf(data, FIXATION)) {
    if ((end - start) * periodMs >= I2MC.shortestMs) continue;
    const beside = [labels[start - 1], labels[end]];
    const heir = [LOST, BLINK, PSO, SACCADE].find((label) => beside.includes(label));
    if (heir === undefined) continue;
    // Between two saccades the eye did stop, so they stay two.
    labels.fill(heir === SACCADE && beside[0] === SACCADE ? PSO : heir, start, end);
    data.cleaning.droppedShort++;
  }
}

/** Relabels the fixations that are too short as saccade, as the methods that cluster do. */
export function dropShort(data: Labelling, minDurationMs: number): void {
  for (const { start, end } of runsOf(data, FIXATION)) {
    if (data.timeMs[end - 1] - data.timeMs[start] > minDurationMs) continue;
    data.labels.fill(SACCADE, start, end);
    data.cleaning.droppedShort++;
  }
}

/** Relabels the fixations that are too long as lost. */
export function dropLong(data: Labelling, maxDurationMs: number): void {
  for (const { start, end } of runsOf(data, FIXATION)) {
    if (data.timeMs[end - 1] + data.periodMs - data.timeMs[start] <= maxDurationMs) continue;
    data.labels.fill(LOST, start, end);
    data.cleaning.droppedLong++;
  }
}

/** Widens each blink on both sides. */
export function padBlinks(data: Labelling, padMs: number): void {
  const { labels, timeMs } = data;
  for (const { start, end } of runsOf(data, BLINK)) {
    for (let i = start - 1; timeMs[start] - timeMs[i] <= padMs; i--) labels[i] = BLINK;
    for (let i = end; timeMs[i] - timeMs[end - 1] <= padMs; i++) labels[i] = BLINK;
    data.cleaning.paddedBlinks++;
  }
}
