import { DuctusError, mean, median, type PenTrace, requireTime, type Warning } from '@ductus/core';

/** An unbroken stretch of samples, on the page or above it, on a clock that always advances. */
export interface Stretch {
  down: boolean;
  /** The samples of the trace that are used. */
  indices: Uint32Array;
  timeMs: Float64Array;
}

/** A recording cut wherever the pen lands or lifts, or the clock breaks. */
export interface Stretches {
  stretches: Stretch[];
  /** The usual time between samples. */
  periodMs: number;
  /** The faults met in the ink, and every step back of the clock. */
  warnings: Warning[];
}

/** A longer silence is a gap: the pen rested, or samples were lost. Nothing is interpolated across it. */
const GAP = { periods: 4, atLeastMs: 50 };
/** A clock that is back on course within this many samples only stumbled; otherwise it was reset. */
const STUMBLE_SAMPLES = 3;
/** With this share of repeated stamps the clock is coarser than the sampling, and is evened out over a few samples each way. */
const COARSE = { share: 0.1, reach: 4 };
/** This many steps tell the rate as well as all of them. */
const RATE_STEPS = 20_000;

const FAULTS = {
  'repeated-time': 'Repeated timestamps, spread evenly or dropped as duplicates',
  'backward-time': 'Samples stamped earlier than the one before, and left out',
  'clock-reset':
    'Places where the clock steps back or starts over, so that durations lack the time that passed there',
  'time-gap': 'Gaps in time with the pen down, where the ink is cut',
  'missing-samples': 'Samples without a position or a time, where the ink is cut',
  'single-point': 'Strokes or pieces of a single point, which have no velocity',
};
type Counts = Record<keyof typeof FAULTS, number>;

/** The mean of the ordinary forward steps. The median alone would call 7.5 ms either 7 or 8. */
function usualStepMs(clocks: Float64Array[]): number {
  const steps: number[] = [];
  for (const times of clocks) {
    for (let i = 1; i < times.length && steps.length < RATE_STEPS; i++)
      if (times[i] > times[i - 1]) steps.push(times[i] - times[i - 1]);
  }
  const middle = median(steps);
  return mean(steps.filter((step) => Math.abs(step - middle) <= middle / 2)) || middle;
}

function cut(trace: PenTrace, gapMs: number, isCoarse: boolean, counts: Counts): Stretch[] {
  const { x, y, stroke } = trace;
  const clock = requireTime(trace);
  const [indices, timeMs] = [new Uint32Array(x.length), new Float64Array(x.length)];
  const starts: number[] = [];
  let [kept, last] = [0, -1];
  let reached = -Infinity;
  for (let i = 0; i < x.length; i++) {
    const inInk = Number(stroke[i] > 0);
    if (!Number.isFinite(x[i] + y[i] + clock[i])) {
      counts['missing-samples'] += inInk;
      last = -1;
      continue;
    }
    if (last < 0 || stroke[i] !== stroke[last]) {
      if (clock[i] < reached) counts['clock-reset']++;
      starts.push(kept);
    } else if (clock[i] === clock[last]) {
      counts['repeated-time'] += inInk;
      if (!isCoarse && x[i] === x[last] && y[i] === y[last]) continue;
    } else if (clock[i] < clock[last]) {
      const stumbled = clock
        .subarray(i + 1, i + 1 + STUMBLE_SAMPLES)
        .some((time) => time > reached);
      counts[stumbled ? 'backward-time' : 'clock-reset']++;
      if (stumbled) continue;
      starts.push(kept);
    } else if (clock[i] - clock[last] > gapMs) {
      counts['time-gap'] += inInk;
      starts.push(kept);
    }
    indices[kept] = last = i;
    timeMs[kept++] = reached = clock[i];
  }
  return starts.map((start, i) => ({
    down: stroke[indices[start]] > 0,
    indices: indices.subarray(start, starts[i + 1] ?? kept),
    timeMs: timeMs.subarray(start, starts[i + 1] ?? kept),
  }));
}

/** Spreads samples that share a stamp over the time up to the next stamp, in place. */
function spreadRepeats(times: Float64Array, tickMs: number, usualMs: number): void {
  for (let first = 0, end = 1; first < times.length; first = end++) {
    while (end < times.length && times[end] === times[first]) end++;
    const count = end - first;
    const step =
      end < times.length ? (times[end] - times[first]) / count : Math.min(usualMs, tickMs / count);
    for (let k = 1; k < count; k++) times[first + k] += k * step;
  }
}

/** A centred moving mean, which keeps both ends and the order of the times. */
function evenOut(times: Float64Array): void {
  const stamped = times.slice();
  for (let i = 1; i < times.length - 1; i++) {
    const reach = Math.min(COARSE.reach, i, times.length - 1 - i);
    times[i] = mean(stamped.subarray(i - reach, i + reach + 1));
  }
}

/** Cuts a recording into unbroken stretches, repairs their clocks, and says what it met. */
export function stretchesOf(trace: PenTrace): Stretches {
  const clock = requireTime(trace);
  const tickMs = usualStepMs([clock]);
  if (Number.isNaN(tickMs))
    throw new DuctusError(
      'missing-time',
      "The recording's clock never advances, so it has no velocity.",
    );
  let [repeats, steps] = [0, 0];
  for (let i = 1; i < clock.length; i++) {
    if (trace.stroke[i] !== trace.stroke[i - 1]) continue;
    steps++;
    if (clock[i] === clock[i - 1]) repeats++;
  }
  const isCoarse = repeats > COARSE.share * steps;
  const codes = Object.keys(FAULTS) as (keyof Counts)[];
  const counts = Object.fromEntries(codes.map((code) => [code, 0])) as Counts;
  const stretches = cut(trace, Math.max(GAP.periods * tickMs, GAP.atLeastMs), isCoarse, counts);
  for (const { down, timeMs } of stretches) {
    if (repeats > 0) spreadRepeats(timeMs, tickMs, tickMs * (1 - repeats / steps) || tickMs);
    if (isCoarse) evenOut(timeMs);
    if (down && timeMs.length === 1) counts['single-point']++;
  }
  return {
    stretches,
    periodMs: usualStepMs(stretches.map(({ timeMs }) => timeMs)) || tickMs,
    warnings: codes
      .filter((code) => counts[code] > 0)
      .map((code) => ({ code, message: `${FAULTS[code]}: ${counts[code]}.` })),
  };
}
