import {
  DuctusError,
  type GazeTrace,
  lostSamples,
  mean,
  requireChoice,
  requireGazeTrace,
  requirePositive,
  samplePeriodMs,
  type Span,
} from '@ductus/core';
import { labelAdaptively } from './adaptive.js';
import { barycentreSpans } from './barycentre.js';
import { markGaps } from './blinks.js';
import {
  dropLong,
  dropShort,
  type GazeCleaning,
  type Labelling,
  mergeFixations,
  noCleaning,
  padBlinks,
} from './cleaning.js';
import { type Positions, runsWhere } from './clusters.js';
import { dispersionSpans } from './dispersion.js';
import { FIXATION, GAZE_EVENT_TYPES, type GazeEventType, SACCADE } from './labels.js';
import { I2MC } from './noise.js';
import { spansBetween, steadyStretches, trialBorders } from './stretches.js';
import { multiThresholdSpans } from './multi-threshold.js';
import { gazeVelocity } from './velocity.js';
import { requireUnitsPerDegree, type VisualAngleOptions } from './visual-angle.js';

/** The ways of finding events. Only `adaptive` tells oscillations and pursuit apart. */
export const GAZE_METHODS = ['adaptive', 'barycentre', 'multi-threshold', 'ivt', 'idt'] as const;

/** A stretch of gaze, on the recording's own clock. */
export interface GazeEvent extends Span {
  type: GazeEventType;
  startMs: number;
  /** The time of the last sample. */
  endMs: number;
  /** Up to the next sample: one period more than `endMs - startMs`. */
  durationMs: number;
  /** The mean position, in the trace's unit. */
  x: number;
  y: number;
  /** From the first sample to the last; for a saccade, from the sample before it. */
  amplitudeDeg: number;
}

/** Options of {@link gazeEvents}. The default method needs only the visual angle. */
export interface GazeEventOptions extends VisualAngleOptions {
  /** @defaultValue 'adaptive' */
  method?: (typeof GAZE_METHODS)[number];
  /** `adaptive`: set to false where nothing moves, as in reading, so that drift stays fixation. @defaultValue true */
  pursuit?: boolean;
  /**
   * A fixation must last longer than this; shorter ones join the saccades around them.
   * @defaultValue none with `ivt`; `adaptive` keeps none under 40; otherwise 50
   */
  minDurationMs?: number;
  /** A longer fixation becomes `lost`. @defaultValue none */
  maxDurationMs?: number;
  /** Joins successive fixations closer than this, besides those that `adaptive` joins in noise. @defaultValue none */
  mergeDeg?: number;
  /** With `mergeDeg`: the longest time between them. @defaultValue 30 */
  mergeMs?: number;
  /** Widens each blink by this much on both sides. @defaultValue none */
  padBlinksMs?: number;
  /** `barycentre` and `multi-threshold`: how far a sample may lie from the centre. @defaultValue 0.5 */
  radiusDeg?: number;
  /** `barycentre` and `multi-threshold`: how long the gaze may stray and return. @defaultValue 4 */
  toleranceMs?: number;
  /** `multi-threshold`: the largest standard deviation of a fixation's first samples. @defaultValue half the radius */
  startDeviationDeg?: number;
  /** `multi-threshold`: how far the gaze may stray. @defaultValue 1.5 times the radius */
  toleranceRadiusDeg?: number;
  /** `ivt`: faster samples are saccades. @defaultValue 45 */
  velocityDegPerS?: number;
  /** `idt`: the largest width plus height of a fixation. @defaultValue 1.2 */
  dispersionDeg?: number;
}

/** A clock step of more than this many sample periods is missing data, and ends any event. */
export const GAP_PERIODS = 10;
/** I-VT fits its velocity over this much each way. */
const IVT_REACH_MS = 4;

/** The fixations of the methods that know nothing else. */
function fixationSpans(trace: Positions, options: GazeEventOptions, periodMs: number): Span[] {
  const {
    method,
    minDurationMs = 50,
    toleranceMs = 4,
    velocityDegPerS = 45,
    dispersionDeg = 1.2,
  } = options;
  const radius = requirePositive(options.radiusDeg ?? 0.5, 'radiusDeg');
  const shared = { radius, minDurationMs, toleranceMs, gapMs: GAP_PERIODS * periodMs };
  if (method === 'barycentre') return barycentreSpans(trace, shared);
  if (method === 'idt')
    return dispersionSpans(trace, {
      ...shared,
      dispersion: requirePositive(dispersionDeg, 'dispersionDeg'),
    });
  if (method === 'multi-threshold') {
    const { startDeviationDeg = radius / 2, toleranceRadiusDeg = 1.5 * radius } = options;
    return multiThresholdSpans(trace, {
      ...shared,
      startDeviation: startDeviationDeg,
      toleranceRadius: toleranceRadiusDeg,
    });
  }
  const { speed } = gazeVelocity(trace, Math.round(IVT_REACH_MS / periodMs), shared.gapMs);
  requirePositive(velocityDegPerS, 'velocityDegPerS');
  return runsWhere(speed.length, (i) => speed[i] <= velocityDegPerS);
}

/** Gives each sample its label. */
function labelSamples(data: Labelling, options: GazeEventOptions): void {
  if (requireChoice(options.method ?? 'adaptive', GAZE_METHODS, 'method') === 'adaptive')
    return labelAdaptively(data, options.pursuit ?? true);
  const labels = data.labels.fill(SACCADE);
  for (const { start, end } of fixationSpans(data, options, data.periodMs)) {
    labels.fill(FIXATION, start, end);
    if (labels[start - 1] === FIXATION) data.breaks.add(start);
  }
  const original = labels.slice();
  markGaps(labels, data, (i) => original[i] === SACCADE);
}

/** The steps of cleaning that were asked for, in their fixed order. */
function clean(data: Labelling, options: GazeEventOptions): void {
  const { method = 'adaptive', minDurationMs, maxDurationMs, padBlinksMs, mergeDeg } = options;
  if (padBlinksMs) padBlinks(data, requirePositive(padBlinksMs, 'padBlinksMs'));
  if (mergeDeg) {
    const ms = requirePositive(options.mergeMs ?? I2MC.mergeMs, 'mergeMs');
    const limits = { deg: requirePositive(mergeDeg, 'mergeDeg'), ms, lostMs: ms };
    mergeFixations(data, () => limits);
  }
  if (minDurationMs && (method === 'adaptive' || method === 'ivt'))
    dropShort(data, requirePositive(minDurationMs, 'minDurationMs'));
  if (maxDurationMs) dropLong(data, requirePositive(maxDurationMs, 'maxDurationMs'));
}

/** The sample period is judged on this many samples. */
export const PERIOD_SAMPLES = 20_000;

function requireClock({ timeMs }: GazeTrace, { start, end }: Span): void {
  for (let i = start + 1; i < end; i++) {
    if (timeMs[i] >= timeMs[i - 1]) continue;
    throw new DuctusError(
      'invalid-argument',
      `The clock steps back or is missing at sample ${i} (${timeMs[i - 1]} to ${timeMs[i]} ms); analyse each trial on its own.`,
    );
  }
}

/**
 * Splits a recording into fixations, saccades, post-saccadic oscillations, pursuit and blinks.
 * Every sample belongs to one event, and no event crosses a trial's border. The clock may restart, and the rate change, between `trials`.
 *
 * @source `adaptive` is ours, and in noise follows I2MC (Hessels et al. 2017); `ivt` and `idt` follow Salvucci and Goldberg 2000; the other two are
 * Eye and Pen's
 * @measured Gaze events: kappa 0.81 for fixations and 0.89 for saccades
 * @command gaze
 * @throws `invalid-argument` for wrong data or an option out of range; `missing-scale` without the
 * scale that it needs; `missing-time` without a usable clock; `no-signal` if there is too little
 * to measure.
 * @example
 * const fixations = gazeEvents(trace, { unitsPerDegree: 31.5 }).filter(({ type }) => type === 'fixation');
 */
export function gazeEvents(trace: GazeTrace, options: GazeEventOptions = {}): GazeEvent[] {
  return cleanedEvents(trace, options).events;
}

/** The events, and what cleaning did to them. */
export function cleanedEvents(
  trace: GazeTrace,
  options: GazeEventOptions,
): { events: GazeEvent[]; cleaning: GazeCleaning } {
  requireGazeTrace(trace);
  const unitsPerDegree = requireUnitsPerDegree(trace, options);
  if (trace.x.length === 0)
    throw new DuctusError('no-signal', 'The recording has no samples to find events in.');
  if (lostSamples(trace) === trace.x.length)
    throw new DuctusError('no-signal', 'The eye was never tracked in this recording.');
  const periodOf = (timeMs: Float64Array): number =>
    samplePeriodMs({ timeMs: timeMs.subarray(0, PERIOD_SAMPLES) });
  const cuts = new Set([
    ...trialBorders(trace),
    ...steadyStretches(trace)
      .slice(1)
      .map(({ start }) => start),
  ]);
  const cleaning = noCleaning();
  const stretches = spansBetween(
    [...cuts].sort((a, b) => a - b),
    trace.x.length,
  );
  const events = stretches.flatMap((stretch) => {
    requireClock(trace, stretch);
    const [timeMs, x, y] = [trace.timeMs, trace.x, trace.y].map((column) =>
      column.subarray(stretch.start, stretch.end),
    );
    const periodMs = periodOf(timeMs) || periodOf(trace.timeMs);
    if (Number.isNaN(periodMs))
      throw new DuctusError('missing-time', "The recording's clock never advances.");
    const found = eventsOfStretch({ timeMs, x, y }, unitsPerDegree, periodMs, options, cleaning);
    for (const event of found) {
      event.start += stretch.start;
      event.end += stretch.start;
    }
    return found;
  });
  return { events, cleaning };
}

function eventsOfStretch(
  trace: Positions,
  unitsPerDegree: number,
  periodMs: number,
  options: GazeEventOptions,
  cleaning: GazeCleaning,
): GazeEvent[] {
  const { timeMs } = trace;
  const x = new Float64Array(timeMs.length);
  const y = new Float64Array(timeMs.length);
  for (let i = 0; i < x.length; i++) {
    x[i] = trace.x[i] / unitsPerDegree;
    y[i] = trace.y[i] / unitsPerDegree;
  }
  const labels = new Uint8Array(x.length);
  const breaks = new Set<number>();
  const data = { timeMs, x, y, labels, breaks, periodMs, gapMs: GAP_PERIODS * periodMs, cleaning };
  labelSamples(data, options);
  clean(data, options);

  const events: GazeEvent[] = [];
  const joins = (i: number): boolean => timeMs[i] - timeMs[i - 1] <= GAP_PERIODS * periodMs;
  for (let start = 0, end = 1; start < labels.length; start = end++) {
    while (labels[end] === labels[start] && joins(end) && !(breaks.size > 0 && breaks.has(end)))
      end++;
    const from =
      labels[start] === SACCADE && joins(start) && !Number.isNaN(x[start - 1]) ? start - 1 : start;
    events.push({
      type: GAZE_EVENT_TYPES[labels[start]],
      start,
      end,
      startMs: timeMs[start],
      endMs: timeMs[end - 1],
      durationMs: (joins(end) ? timeMs[end] : timeMs[end - 1] + periodMs) - timeMs[start],
      x: mean(trace.x.subarray(start, end)),
      y: mean(trace.y.subarray(start, end)),
      amplitudeDeg: Math.hypot(x[end - 1] - x[from], y[end - 1] - y[from]),
    });
  }
  return events;
}
