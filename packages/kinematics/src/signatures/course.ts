import { clamp, DuctusError, mean, type PenTrace, standardDeviation } from '@ductus/core';
import { resampleTrace } from '../pen/even-runs.js';
import { type Motion, motion } from '../pen/motion.js';
import { requireInk } from '../pen/scale.js';

/** A signature as one unbroken movement, ready for aligning. */
export interface SignatureCourse {
  timeMs: Float64Array;
  x: Float64Array;
  y: Float64Array;
  /** 1 on the page, 0 on the bridge across a lift. */
  down: Uint8Array;
  /** Position, velocity, direction, acceleration and turning over time, each with mean 0 and deviation 1. */
  dynamics: Float64Array[];
  /** Pressure over time on the same scale, lowest in the air. Absent if the recording has none that varies. */
  pressure?: Float64Array;
  /** Position and direction at even steps of the path, which knows nothing of time. */
  shape: Float64Array[];
  /** The logarithm of speed at those steps. */
  pace: Float64Array;
  /** The mean time from pen down to pen up. */
  strokeMs: number;
  /** The whole time on the page. */
  inkMs: number;
  /** The mean change of acceleration from sample to sample, over the mean speed. */
  agility: number;
}

/** Every signature is brought to one rate and one filter, whatever its tablet. */
const PERIOD_MS = 10;
const BANDWIDTH_MS = 35;
/** A lift takes between these many samples, and the pen keeps its velocity for this long at either end. */
const BRIDGE = { fewest: 2, most: 15, carrySeconds: 0.06 };
/** Added to the speed wherever it divides, as a share of its mean, so that a stop has no wild direction. */
const SPEED_FLOOR = 0.1;
const SHAPE_POINTS = 300;
const SAMPLES = { fewest: 10, most: 6000 };

type Sample = Record<'timeMs' | 'x' | 'y' | 'vx' | 'vy' | 'ax' | 'ay' | 'down', number>;

const samplesOf = (run: Motion): Sample[] =>
  Array.from(run.x, (x, i) => ({
    timeMs: run.startMs + i * run.periodMs,
    x,
    y: run.y[i],
    vx: run.vx[i],
    vy: run.vy[i],
    ax: run.ax[i] || 0,
    ay: run.ay[i] || 0,
    down: 1,
  }));

/** A cubic curve through the air. A writer's joins come and go, and this makes a quick lift look like a join. */
function bridge(from: Sample, to: Sample): Sample[] {
  const steps = Math.floor(
    clamp((to.timeMs - from.timeMs) / PERIOD_MS, BRIDGE.fewest, BRIDGE.most),
  );
  const seconds = (steps * PERIOD_MS) / 1000;
  const carry = Math.min(seconds, BRIDGE.carrySeconds);
  return Array.from({ length: steps - 1 }, (_, k) => {
    const s = (k + 1) / steps;
    const [[x, vx, ax], [y, vy, ay]] = (['x', 'y'] as const).map((axis) => {
      const [rise, leaving, landing] = [
        to[axis] - from[axis],
        carry * from[`v${axis}`],
        carry * to[`v${axis}`],
      ];
      const [square, cube] = [3 * rise - 2 * leaving - landing, leaving + landing - 2 * rise];
      return [
        from[axis] + s * (leaving + s * (square + s * cube)),
        (leaving + s * (2 * square + 3 * s * cube)) / seconds,
        (2 * square + 6 * s * cube) / seconds ** 2,
      ];
    });
    return { timeMs: from.timeMs + s * (to.timeMs - from.timeMs), x, y, vx, vy, ax, ay, down: 0 };
  });
}

function standardised(values: Float64Array): Float64Array {
  const [centre, deviation] = [mean(values), standardDeviation(values)];
  return values.map((value) => (deviation > 1e-9 ? (value - centre) / deviation : 0));
}

/** Returns a function that reads any column at even steps of the path. */
function alongPath(steps: Float64Array): (values: Float64Array) => Float64Array {
  let total = 0;
  const reached = steps.map((step) => (total += step));
  return (values) => {
    let i = 0;
    return new Float64Array(SHAPE_POINTS).map((_, k) => {
      const at = reached[0] + ((total - reached[0]) * k) / (SHAPE_POINTS - 1);
      while (i < reached.length - 2 && reached[i + 1] < at) i++;
      return values[i] + ((values[i + 1] - values[i]) * (at - reached[i])) / steps[i + 1];
    });
  };
}

/** Standardised, so that no tablet's range matters. */
function pressureAt(
  { pressure, timeMs, stroke }: PenTrace,
  samples: Sample[],
): Float64Array | undefined {
  if (!pressure || !timeMs) return undefined;
  if (!(standardDeviation(pressure.filter((_, i) => stroke[i] > 0)) > 1e-9)) return undefined;
  let i = 0;
  return standardised(
    Float64Array.from(samples, (sample) => {
      while (timeMs[i + 1] <= sample.timeMs + PERIOD_MS / 2) i++;
      return sample.down ? pressure[i] || 0 : 0;
    }),
  );
}

export function signatureCourse(trace: PenTrace): SignatureCourse {
  requireInk(trace);
  const even = resampleTrace(trace, { sampleRateHz: 1000 / PERIOD_MS });
  const strokes = motion(even, { bandwidthMs: BANDWIDTH_MS }).map(samplesOf);
  const ink = strokes.flat();
  const inkSpeed = mean(ink.map(({ vx, vy }) => Math.hypot(vx, vy)));
  if (ink.length < SAMPLES.fewest || !(inkSpeed > 0))
    throw new DuctusError('no-signal', 'There is too little movement on the page for a signature.');
  const all = strokes.flatMap((stroke, i) =>
    i > 0 ? [...bridge(strokes[i - 1][strokes[i - 1].length - 1], stroke[0]), ...stroke] : stroke,
  );
  if (all.length > SAMPLES.most)
    throw new DuctusError(
      'limit-exceeded',
      'This is over a minute of writing; select the signature alone (selectTrace).',
    );
  const column = (of: (sample: Sample, i: number) => number): Float64Array =>
    Float64Array.from(all, of);
  const speed = column(({ vx, vy }) => Math.hypot(vx, vy));
  const meanSpeed = mean(speed);
  const floored = speed.map((value) => value + SPEED_FLOOR * meanSpeed);
  const [x, y, logSpeed] = [
    column((sample) => sample.x),
    column((sample) => sample.y),
    floored.map(Math.log),
  ];
  const shape = [
    x,
    y,
    column(({ vx }, i) => vx / floored[i]),
    column(({ vy }, i) => vy / floored[i]),
  ].map(standardised);
  const movement = [
    logSpeed,
    column(({ vx }) => vx),
    column(({ vy }) => vy),
    column(({ vx, vy, ax, ay }, i) => (vx * ax + vy * ay) / (speed[i] || 1)),
    column(
      ({ vx, vy, ax, ay }, i) =>
        (vx * ay - vy * ax) / (speed[i] ** 2 + SPEED_FLOOR * meanSpeed ** 2),
    ),
  ];
  const pressure = pressureAt(even, all);
  const atEvenSteps = alongPath(floored);
  return {
    timeMs: column(({ timeMs }) => timeMs),
    x,
    y,
    down: Uint8Array.from(all, ({ down }) => down),
    dynamics: [...shape, ...movement.map(standardised)],
    shape: shape.map(atEvenSteps),
    pace: atEvenSteps(logSpeed),
    ...(pressure && { pressure }),
    inkMs: PERIOD_MS * ink.length,
    strokeMs: (PERIOD_MS * ink.length) / strokes.length,
    agility:
      mean(ink.slice(1).map(({ ax, ay }, i) => Math.hypot(ax - ink[i].ax, ay - ink[i].ay))) /
      inkSpeed,
  };
}
