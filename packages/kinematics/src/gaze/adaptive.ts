import { fitPolynomial, median, type Span, sum } from '@ductus/core';
import { markGaps } from './blinks.js';
import { absorbFragments, type Labelling, mergeFixations, runsOf } from './cleaning.js';
import type { Positions } from './clusters.js';
import { FIXATION, PSO, PURSUIT, SACCADE } from './labels.js';
import { I2MC, markSteps, NOISY_STEP_DEG } from './noise.js';
import { gazeVelocity, type Velocity } from './velocity.js';

/** Speeds are in degrees per second. Each threshold is a floor plus a multiple of the local noise. */
const TUNING = {
  /** Velocity is fitted over this much each way: short enough to keep an oscillation apart from its saccade. */
  reachMs: 4,
  /** Noise is the median speed over blocks of this length, which saccades hardly move. */
  noiseBlockMs: 350,
  /** A saccade must peak above this. */
  peakFloor: 25,
  peakNoise: 3.5,
  /** It starts and ends where its speed along its own direction falls below this. */
  edgeFloor: 10,
  edgeNoise: 1.5,
  /** A shorter or smaller movement is a spike. */
  minSaccadeMs: 7,
  minSaccadeDeg: 0.3,
  /** The eye cannot start a new saccade this soon, so a smaller movement in this time is its oscillation. */
  oscillationMs: 36,
  oscillationFloor: 10,
  oscillationNoise: 1.5,
  /** Between saccades, a drift of at least this length and speed, with this share of the variance, is pursuit. */
  pursuitDeg: 1.5,
  pursuitSpeed: 3,
  pursuitStraightness: 0.5,
  /** With samples further apart than this, small saccades go unseen and look like drift, so more is asked. */
  sparsePeriodMs: 8,
  sparseStraightness: 0.85,
  /** In noise, drift is judged on a running median over this much each way, and must be longer by this many times the scatter. */
  pursuitSmoothMs: 30,
  pursuitScatters: 2,
  /** Noise mimics short pursuit. Unless this many clear pursuits fill this share of the trial, a drift in noise must be this many times as long. */
  pursuedCount: 3,
  pursuedShare: 0.2,
  loneFactor: 2,
  /** A drift that lasts this long needs only this length, at any speed. */
  slowPursuitMs: 550,
  slowPursuitDeg: 0.7,
  /** The eye creeps for this long after a saccade or blink, so that time is left out of the judgement. */
  settleMs: 50,
  /** With samples this close, no real movement is one sample long, so lone spikes are removed. */
  despikePeriodMs: 4,
};

interface Signal extends Positions, Velocity {
  noise: (index: number) => number;
  /** Whether the position scatters so much here that small saccades drown. */
  isNoisy: (index: number) => boolean;
  /** The median step between samples that noise alone makes, in degrees. */
  scatter: (index: number) => number;
  periodMs: number;
}

/** The median of each sample and its two neighbours. A sample beside a gap stays as it is. */
function despiked(values: Float64Array): Float64Array {
  const result = values.slice();
  for (let i = 1; i < values.length - 1; i++) {
    const middle = Math.max(
      Math.min(values[i - 1], values[i]),
      Math.min(Math.max(values[i - 1], values[i]), values[i + 1]),
    );
    if (!Number.isNaN(middle)) result[i] = middle;
  }
  return result;
}

/** The median speed around each sample: the middle one of three neighbouring blocks' medians. */
function localNoise(speed: Float32Array, periodMs: number): (index: number) => number {
  const size = Math.max(15, Math.round(TUNING.noiseBlockMs / periodMs));
  // A hundred samples settle a median; more would only cost time.
  const stride = Math.ceil(size / 100);
  const blocks = Array.from({ length: Math.ceil(speed.length / size) }, (_, block) => {
    const samples = new Float64Array(Math.ceil(size / stride));
    for (let k = 0; k < samples.length; k++) samples[k] = speed[block * size + k * stride] ?? NaN;
    // What is left of a block that is mostly lost is the edge of a blink, not noise.
    return samples.filter(Number.isNaN).length > samples.length / 2 ? NaN : median(samples);
  });
  const overall = median(blocks) || median(speed) || 0;
  const smoothed = blocks.map(
    (_, block) => median(blocks.slice(Math.max(0, block - 1), block + 2)) || overall,
  );
  return (index) => smoothed[Math.floor(index / size)];
}

/** Widens a velocity peak to the whole movement in its direction. */
function saccadeAround(peak: number, signal: Signal, labels: Uint8Array): Span {
  const { vx, vy, speed } = signal;
  const edge = TUNING.edgeFloor + TUNING.edgeNoise * signal.noise(peak);
  const goesOn = (i: number): boolean =>
    labels[i] === FIXATION && (vx[i] * vx[peak] + vy[i] * vy[peak]) / speed[peak] > edge;
  let [start, end] = [peak, peak + 1];
  while (goesOn(start - 1)) start--;
  while (goesOn(end)) end++;
  return { start, end };
}

/** The index after the last brisk sample that follows a saccade closely. */
function oscillationEnd(saccadeEnd: number, signal: Signal, labels: Uint8Array): number {
  const { timeMs, speed } = signal;
  const threshold =
    TUNING.oscillationFloor + TUNING.oscillationNoise * signal.noise(saccadeEnd - 1);
  let end = saccadeEnd;
  for (
    let i = saccadeEnd;
    labels[i] === FIXATION && timeMs[i] - timeMs[saccadeEnd - 1] <= TUNING.oscillationMs;
    i++
  ) {
    if (speed[i] > threshold) end = i + 1;
  }
  return end;
}

/** Labels saccades from the fastest down, so that each claims its oscillation before that can pass for a saccade. */
function markSaccades(labels: Uint8Array, signal: Signal): void {
  const { x, y, speed, noise, periodMs } = signal;
  const peaks: number[] = [];
  for (let i = 0; i < speed.length; i++) {
    const isPeak = !(speed[i - 1] > speed[i]) && !(speed[i + 1] >= speed[i]);
    if (
      isPeak &&
      speed[i] > TUNING.peakFloor &&
      speed[i] > TUNING.peakFloor + TUNING.peakNoise * noise(i)
    )
      peaks.push(i);
  }
  for (const peak of peaks.sort((a, b) => speed[b] - speed[a])) {
    if (labels[peak] !== FIXATION) continue;
    const { start, end } = saccadeAround(peak, signal, labels);
    const from = start > 0 && !Number.isNaN(x[start - 1]) ? start - 1 : start;
    const amplitude = Math.hypot(x[end - 1] - x[from], y[end - 1] - y[from]);
    if ((end - start) * periodMs < TUNING.minSaccadeMs || amplitude < TUNING.minSaccadeDeg)
      continue;
    labels.fill(SACCADE, start, end);
    labels.fill(PSO, end, oscillationEnd(end, signal, labels));
  }
}

/** A drift's length over the length that pursuit needs, and the share of the variance that it explains. */
interface Drift {
  excess: number;
  straightness: number;
}

const NO_DRIFT: Drift = { excess: 0, straightness: 0 };

/** How steadily the gaze travels over a stretch, along a line or a gentle curve. */
function driftOf({ timeMs, x, y, periodMs, isNoisy, scatter }: Signal, span: Span): Drift {
  const { end } = span;
  let { start } = span;
  while (start < end - 1 && timeMs[start] - timeMs[span.start] < TUNING.settleMs) start++;
  const seconds = (timeMs[end - 1] - timeMs[start]) / 1000;
  if (end - start < 5 || !(seconds > 0.05)) return NO_DRIFT;
  const middle = (start + end) >> 1;
  const inNoise = isNoisy(middle);
  const stride = Math.ceil((end - start) / 50);
  const reach = inNoise ? Math.round(TUNING.pursuitSmoothMs / periodMs) : 0;
  const picks = Array.from(
    { length: Math.ceil((end - start) / stride) },
    (_, k) => start + k * stride,
  ).filter((i) => !Number.isNaN(x[i] + y[i]));
  if (picks.length < 5) return NO_DRIFT;
  const order = picks.map((i) => (i - start) / stride);
  let [travel, explained, total] = [0, 0, 0];
  for (const axis of [x, y]) {
    const values = picks.map((i) =>
      reach > 0
        ? median(axis.subarray(Math.max(start, i - reach), Math.min(end, i + reach + 1)))
        : axis[i],
    );
    const [curve, level] = [fitPolynomial(order, values, 2), fitPolynomial(order, values, 0)(0)];
    const fitted = order.map(curve);
    travel += (Math.max(...fitted) - Math.min(...fitted)) ** 2;
    explained += fitted.reduce((sum, value) => sum + (value - level) ** 2, 0);
    total += values.reduce((sum, value) => sum + (value - level) ** 2, 0);
  }
  const neededDeg =
    1000 * seconds > TUNING.slowPursuitMs
      ? TUNING.slowPursuitDeg
      : Math.max(TUNING.pursuitDeg, TUNING.pursuitSpeed * seconds);
  const marginDeg = inNoise ? TUNING.pursuitScatters * scatter(middle) : 0;
  return { excess: Math.sqrt(travel) / (neededDeg + marginDeg), straightness: explained / total };
}

function markPursuit(data: Labelling, signal: Signal): void {
  const drifts = runsOf(data, FIXATION).map((span) => ({ ...span, ...driftOf(signal, span) }));
  const isClear = ({ excess, straightness }: Drift): boolean =>
    excess > 1 && straightness > TUNING.sparseStraightness;
  const samplesIn = (spans: Span[]): number => sum(spans.map(({ start, end }) => end - start));
  const clear = drifts.filter(isClear);
  const isPursued =
    clear.length >= TUNING.pursuedCount &&
    samplesIn(clear) > TUNING.pursuedShare * samplesIn(drifts);
  const straightness =
    signal.periodMs > TUNING.sparsePeriodMs
      ? TUNING.sparseStraightness
      : TUNING.pursuitStraightness;
  for (const drift of drifts) {
    const isPursuit =
      signal.isNoisy((drift.start + drift.end) >> 1) && !isPursued
        ? isClear(drift) && drift.excess > TUNING.loneFactor
        : drift.excess > 1 && drift.straightness > straightness;
    if (isPursuit) data.labels.fill(PURSUIT, drift.start, drift.end);
  }
}

/** How far each sample lies from the middle of its neighbours, scaled to match the step of white noise. Steady movement adds nothing. */
function jitter({ x, y }: Positions): Float32Array {
  const sizes = new Float32Array(x.length).fill(NaN);
  for (let i = 1; i < x.length - 1; i++) {
    const dx = x[i - 1] + x[i + 1] - 2 * x[i];
    const dy = y[i - 1] + y[i + 1] - 2 * y[i];
    sizes[i] = Math.sqrt((dx * dx + dy * dy) / 3);
  }
  return sizes;
}

/** Labels every sample of a trace in degrees, with thresholds that follow its noise and sampling rate. */
export function labelAdaptively(data: Labelling, pursuit: boolean): void {
  const { timeMs, labels, periodMs, gapMs } = data;
  const [x, y] = [data.x, data.y].map((axis) =>
    periodMs <= TUNING.despikePeriodMs ? despiked(axis) : axis,
  );
  const trace = { timeMs, x, y };
  const velocity = gazeVelocity(trace, Math.round(TUNING.reachMs / periodMs), gapMs);
  const scatter = localNoise(jitter(data), periodMs);
  // Between sparse samples the eye's own drift adds to the step, as a random walk does.
  const noisyDeg = NOISY_STEP_DEG * Math.sqrt(Math.max(1, periodMs / TUNING.despikePeriodMs));
  const isNoisy = (i: number): boolean => scatter(i) > noisyDeg;
  const noise = localNoise(velocity.speed, periodMs);
  const signal = { ...trace, ...velocity, periodMs, noise, isNoisy, scatter };
  labels.fill(FIXATION);
  markGaps(
    labels,
    trace,
    (i) => !(velocity.speed[i] < TUNING.edgeFloor + TUNING.peakNoise * noise(i)),
  );
  markSaccades(labels, signal);
  markSteps(labels, trace, periodMs, (i) => isNoisy(i) && !(timeMs[i] - timeMs[i - 1] > gapMs));
  // A false saccade brings a false oscillation with it.
  const inNoise = {
    deg: I2MC.mergeDeg,
    ms: I2MC.mergeMs + TUNING.oscillationMs,
    lostMs: I2MC.bridgeMs,
  };
  // In a clean signal a small saccade is real, and only a dropout is bridged.
  const inQuiet = { deg: TUNING.minSaccadeDeg, ms: 0, lostMs: I2MC.mergeMs };
  mergeFixations(data, (i) => (isNoisy(i) ? inNoise : inQuiet));
  absorbFragments(data);
  if (pursuit) markPursuit(data, signal);
}
