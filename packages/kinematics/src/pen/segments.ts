import { DuctusError, mean, type PenTrace, requirePenTrace, type Warning } from '@ductus/core';
import { type Velocity, velocityOf } from './motion.js';
import { type FilterOptions, filteredNoise, prepare, type Prepared } from './smoothing.js';
import { spectralArcLength } from './smoothness.js';
import { countPeaks, summit, turningPoints } from './turning-points.js';
import { lengthOf } from './whole-trace.js';

/** An up stroke or a down stroke, in the trace's unit and seconds unless a name says otherwise. */
export interface Segment {
  /** As seen on the page. */
  direction: 'up' | 'down';
  startMs: number;
  durationMs: number;
  /** Along the path. */
  length: number;
  height: number;
  /** The highest speed along the path. */
  peakVelocity: number;
  peakVerticalVelocity: number;
  /** From the start to the peak of vertical velocity. */
  timeToPeakMs: number;
  /** Vertical, in the stroke's direction. */
  peakAcceleration: number;
  timeToPeakAccelerationMs: number;
  /** Vertical, against the stroke's direction; positive. */
  peakDeceleration: number;
  timeToPeakDecelerationMs: number;
  /** The number of peaks in vertical velocity: 1 in a fully automated stroke. */
  velocityInversions: number;
  /** The number of peaks and troughs in vertical acceleration within the stroke: at most 2 in a fully automated one. */
  accelerationInversions: number;
  /** √(½ ∫ jerk² dt × duration⁵ / length²), without unit (Teulings et al. 1997). */
  normalizedJerk: number;
  /** See {@link spectralArcLength}. */
  spectralArcLength: number;
}

/** Options of {@link segments}. */
export interface SegmentOptions extends FilterOptions {
  /** Smaller reversals are tremor within a segment. In the trace's unit. @defaultValue a tenth of the typical segment height */
  minHeight?: number;
}

/** A segment with the samples that it covers. */
export interface Cut {
  segment: Segment;
  run: Velocity;
  first: number;
  last: number;
}

type Run = Velocity & Record<'ay' | 'jx' | 'jy', Float64Array>;

const MIN_HEIGHT_SHARE = 0.1;
/** A reversal smaller than this many standard deviations of the filtered noise could be that noise. */
const MIN_HEIGHT_DEVIATIONS = 10;
/** Where the noise hides reversals above this share of the typical height, real strokes are lost too. */
const MERGING_SHARE = 2 * MIN_HEIGHT_SHARE;
/** With fewer samples to a stroke, its peak and inversions cannot be made out. */
const SAMPLES_PER_SEGMENT = 6;
/** A ripple is an inversion if it exceeds this share of the segment's peak, and this many deviations of the noise. */
const RIPPLE = { share: 0.05, deviations: 4 };
/** Staying below this share of the peak for this long, at either end of a segment, is rest. */
const REST = { share: 0.05, atLeastMs: 100 };

/** Leaves out a rest at either end. */
function movingPart(
  run: Run,
  from: number,
  to: number,
  sign: number,
  noise: number,
): [number, number] {
  const peak = summit(run.vy, from, to, sign);
  const still = Math.min(
    peak.value / 4,
    Math.max(REST.share * peak.value, RIPPLE.deviations * noise),
  );
  let [first, last] = [from, to];
  while (first < peak.at - 1 && sign * run.vy[first + 1] < still) first++;
  while (last > peak.at + 1 && sign * run.vy[last - 1] < still) last--;
  const isRest = (samples: number): boolean => samples * run.periodMs >= REST.atLeastMs;
  return [isRest(first - from) ? first : from, isRest(to - last) ? last : to];
}

/** Where velocity crosses zero beside a turning sample, so that durations are not rounded to samples. */
function crossing(vy: Float64Array, at: number): number {
  if (at === 0 || at === vy.length - 1 || vy[at - 1] * vy[at + 1] >= 0) return at;
  const side = vy[at] * vy[at + 1] < 0 ? 1 : -1;
  return at + (side * vy[at]) / (vy[at] - vy[at + side]);
}

function meanSquaredJerk({ jx, jy }: Run, first: number, last: number): number {
  let total = 0;
  for (let i = first; i <= last; i++)
    total += (i === first || i === last ? 0.5 : 1) * (jx[i] * jx[i] + jy[i] * jy[i]);
  return total / (last - first);
}

function describe(run: Run, from: number, to: number, noise: number[]): Cut {
  const { x, y, vy, ay, periodMs } = run;
  const sign = Math.sign(y[to] - y[from]);
  const [first, last] = movingPart(run, from, to, sign, noise[1]);
  const [start, end] = last - first > 2 ? [crossing(vy, first), crossing(vy, last)] : [first, last];
  const length = lengthOf(x, y, first, last + 1);
  const seconds = ((end - start) * periodMs) / 1000;
  const velocity = summit(vy, first, last, sign);
  const [push, brake] = [summit(ay, first, last, sign), summit(ay, first, last, -sign)];
  const ripple = (peak: number, order: number): number =>
    Math.max(RIPPLE.share * peak, RIPPLE.deviations * noise[order]);
  const swing = ripple(Math.max(push.value, brake.value), 2);
  const sinceStart = ({ at }: { at: number }): number => Math.max(0, at - start) * periodMs;
  const segment: Segment = {
    direction: sign > 0 ? 'down' : 'up',
    startMs: run.startMs + start * periodMs,
    durationMs: (end - start) * periodMs,
    length,
    height: Math.abs(y[to] - y[from]),
    peakVelocity: summit(run.speed, first, last).value,
    peakVerticalVelocity: velocity.value,
    timeToPeakMs: sinceStart(velocity),
    peakAcceleration: push.value,
    timeToPeakAccelerationMs: sinceStart(push),
    peakDeceleration: brake.value,
    timeToPeakDecelerationMs: sinceStart(brake),
    velocityInversions: Math.max(1, countPeaks(vy, first, last, sign, ripple(velocity.value, 1))),
    accelerationInversions:
      countPeaks(ay, first, last, 1, swing) + countPeaks(ay, first, last, -1, swing),
    normalizedJerk: (seconds ** 3 * Math.sqrt(meanSquaredJerk(run, first, last) / 2)) / length,
    spectralArcLength: spectralArcLength(run.speed.subarray(first, last + 1), {
      sampleRateHz: 1000 / periodMs,
    }),
  };
  return { segment, run, first, last };
}

/** Why figures from these segments may be wrong. `isMerging` says that the noise may hide real turns. */
function doubtsOf(cuts: Cut[], periodMs: number, isMerging: boolean): Warning[] {
  if (cuts.length === 0)
    return [{ code: 'no-segments', message: 'The ink has no up or down strokes to measure.' }];
  const warnings: Warning[] = [];
  if (mean(cuts.map(({ segment }) => segment.durationMs)) < SAMPLES_PER_SEGMENT * periodMs)
    warnings.push({
      code: 'low-rate',
      message: `Strokes average fewer than ${SAMPLES_PER_SEGMENT} samples, so peaks and inversions come out too low.`,
    });
  if (isMerging)
    warnings.push({
      code: 'merged-strokes',
      message:
        'The recording is too noisy or too slowly sampled to tell small strokes from noise, so strokes may be merged and their count and frequency too low. `minHeight` sets the smallest stroke.',
    });
  return warnings;
}

/** The smoothed ink and its segments. */
export function cutSegments(
  prepared: Prepared,
  options: SegmentOptions,
): { ink: Velocity[]; cuts: Cut[]; warnings: Warning[] } {
  const { estimate, typicalHeight } = prepared;
  const noise = filteredNoise(prepared);
  const {
    minHeight = Math.max(MIN_HEIGHT_SHARE * typicalHeight, MIN_HEIGHT_DEVIATIONS * noise[0]),
  } = options;
  if (!(minHeight >= 0))
    throw new DuctusError('invalid-argument', `minHeight must be 0 or more, not ${minHeight}.`);
  const ink = prepared.runs
    .filter(({ down, x }) => down && x.length > 1)
    .map((run): Run =>
      Object.assign(velocityOf(run, estimate), {
        ay: estimate(run.y, run.periodMs, 2),
        jx: estimate(run.x, run.periodMs, 3),
        jy: estimate(run.y, run.periodMs, 3),
      }),
    );
  const cuts = ink.flatMap((run) => {
    const turns = turningPoints(run.y, minHeight);
    return turns.slice(1).map((to, i) => describe(run, turns[i], to, noise));
  });
  const isMerging = options.minHeight === undefined && minHeight > MERGING_SHARE * typicalHeight;
  return { ink, cuts, warnings: doubtsOf(cuts, prepared.periodMs, isMerging) };
}

/**
 * Cuts the ink into up and down strokes where the vertical movement turns. `penSummary` gives the
 * same strokes, with warnings where they are in doubt.
 *
 * @source CSWin's up and down strokes, by our rule
 * @measured Pen kinematics: one inversion in 100.0% of synthetic strokes
 * @command pen
 * @throws `invalid-argument` for wrong data or an option out of range; `missing-time` without a
 * usable clock.
 * @example
 * const downStrokes = segments(trace).filter(({ direction }) => direction === 'down');
 */
export function segments(trace: PenTrace, options: SegmentOptions = {}): Segment[] {
  requirePenTrace(trace);
  return cutSegments(prepare(trace, options), options).cuts.map(({ segment }) => segment);
}
