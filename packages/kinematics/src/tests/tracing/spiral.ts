import {
  DuctusError,
  extent,
  type LengthUnit,
  mean,
  type PenTrace,
  type Point,
  requirePenTrace,
  solveLinear,
  standardDeviation,
  sum,
  type Warning,
} from '@ductus/core';
import { requireInk, scaleWarnings } from '../../pen/scale.js';
import type { FilterOptions } from '../../pen/smoothing.js';
import { stepLength, timeline } from '../../pen/timeline.js';
import { tremor, type Tremor } from '../../pen/tremor.js';
import { slowPart, spiralIndices, type SpiralIndices } from './spiral-indices.js';

/** Options of {@link spiralTest}. */
export interface SpiralOptions extends FilterOptions {
  /** The centre of the printed spiral. @defaultValue fitted */
  centre?: Point;
}

/** A drawing against the Archimedean spiral that fits it best, in the trace's unit and seconds. */
export interface Spiral extends SpiralIndices {
  unit: LengthUnit;
  centre: Point;
  /** As seen, in the order of drawing. */
  direction: 'clockwise' | 'counter-clockwise';
  outward: boolean;
  turns: number;
  /** The fitted distance between neighbouring loops. */
  loopWidth: number;
  /** How much the drawn distance between neighbouring loops varies. NaN with under one turn. */
  loopWidthCvPercent: number;
  /** The long axis over the short one; 1 for a round spiral. */
  aspectRatio: number;
  /** The direction of the long axis, from 0 to 180. */
  aspectAngleDeg: number;
  /** The slow radial error that is left once the drawing has been made round: uneven loops and flat sides. */
  shapeError: number;
  /** The quick radial error that is left then: wobble and tremor. */
  smoothnessError: number;
  /** Of ovalness, shape and smoothness together: along the radius, with every part of the path weighing the same. */
  rmsError: number;
  maxError: number;
  /** How often the drawing crosses the fitted spiral. */
  crossingsPerTurn: number;
  /** With the pen down. */
  durationMs: number;
  length: number;
  meanSpeed: number;
  speedCvPercent: number;
  /** Absent if no stretch is long enough for a spectrum. */
  tremor?: Tremor;
  /** The drawing unrolled at even steps of its path. The angle grows outward. */
  unrolled: { angleDeg: number[]; radius: number[]; fittedRadius: number[] };
  /** The fitted spiral on the page. */
  fitted: { x: number[]; y: number[] };
  warnings: Warning[];
}

const PATH_POINTS = 2000;
/** Near the centre a hair's breadth swings the angle, so this share of the radius is left out. */
const CORE_SHARE = 0.05;
const FIT_ROUNDS = 20;
const SETTLED = 1e-4;
/** Below this aspect ratio a drawing passes for round. */
const OVAL_RATIO = 1.05;
/** A drawing that misses its best spiral by this share of a loop's width is hardly one. */
const POOR_FIT_SHARE = 0.5;
const TURN = 2 * Math.PI;

/** Radii and continuous angles, counter-clockwise as seen, of the points outside the core. */
function unroll(path: Point[], centre: Point): { radius: number[]; angle: number[] } {
  const all = path.map(({ x, y }) => Math.hypot(x - centre.x, y - centre.y));
  const core = CORE_SHARE * extent(all)[1];
  const [radius, angle]: number[][] = [[], []];
  path.forEach(({ x, y }, i) => {
    if (all[i] <= core) return;
    const seen = Math.atan2(centre.y - y, x - centre.x);
    angle.push(seen + TURN * Math.round(((angle.at(-1) ?? seen) - seen) / TURN));
    radius.push(all[i]);
  });
  return { radius, angle };
}

function leastSquares(columns: number[][], values: number[]): number[] {
  const dot = (a: number[], b: number[]): number =>
    a.reduce((total, value, i) => total + value * b[i], 0);
  return solveLinear(
    columns.map((a) => columns.map((b) => dot(a, b))),
    columns.map((a) => dot(a, values)),
  );
}

/** A misplaced centre shows as one wave of radius per turn; each round moves the centre by that wave. */
function fitCentre(path: Point[]): Point {
  let centre = { x: mean(path.map(({ x }) => x)), y: mean(path.map(({ y }) => y)) };
  for (let round = 0; round < FIT_ROUNDS; round++) {
    const { radius, angle } = unroll(path, centre);
    if (!(Math.abs(angle[angle.length - 1] - angle[0]) > 0.75 * TURN)) break;
    const [, , right, up] = leastSquares(
      [angle.map(() => 1), angle, angle.map(Math.cos), angle.map(Math.sin)],
      radius,
    );
    centre = { x: centre.x + right, y: centre.y - up };
  }
  return centre;
}

/** Stretches a path along an axis and squeezes it across, so that areas stay as they are. */
function stretched(path: Point[], centre: Point, { x: cos2, y: sin2 }: Point): Point[] {
  const strain = Math.hypot(cos2, sin2);
  const even = Math.cosh(strain);
  const odd = strain && Math.sinh(strain) / strain;
  return path.map((point) => {
    const right = point.x - centre.x;
    const up = centre.y - point.y;
    return {
      x: even * right - odd * (cos2 * right + sin2 * up),
      y: odd * (sin2 * right - cos2 * up) - even * up,
    };
  });
}

type Form = SpiralIndices &
  Pick<Spiral, 'aspectRatio' | 'aspectAngleDeg' | 'shapeError' | 'smoothnessError'>;

const rootMeanSquare = (values: number[]): number =>
  Math.sqrt(mean(values.map((value) => value * value)));

/** An oval shows as two waves of radius per turn. Each round undoes them, and what is left is shape and smoothness. */
function formOf(path: Point[], given: Point, isCentreFixed: boolean): Form {
  const origin = { x: 0, y: 0 };
  const centre = { ...given };
  const strain = { x: 0, y: 0 };
  for (let round = 0; round < FIT_ROUNDS; round++) {
    const { radius, angle } = unroll(stretched(path, centre, strain), origin);
    const [base, growth] = leastSquares([angle.map(() => 1), angle], radius);
    const waves = [Math.cos, Math.sin].map((wave) =>
      angle.map((at) => (base + growth * at) * wave(2 * at)),
    );
    const shifts = isCentreFixed ? [] : [angle.map(Math.cos), angle.map(Math.sin)];
    const [, , cos2, sin2, right = 0, up = 0] = leastSquares(
      [angle.map(() => 1), angle, ...waves, ...shifts],
      radius,
    );
    strain.x += cos2;
    strain.y += sin2;
    centre.x += right;
    centre.y -= up;
    if (Math.hypot(cos2, sin2, right / growth, up / growth) < SETTLED) break;
  }
  const { radius, angle } = unroll(stretched(path, centre, strain), origin);
  const [base, growth] = leastSquares([angle.map(() => 1), angle], radius);
  const errors = radius.map((value, i) => value - base - growth * angle[i]);
  const innermost = extent(angle)[growth > 0 ? 0 : 1];
  const outwardAngle = angle.map((value) => Math.abs(value - innermost));
  const slow = slowPart(outwardAngle, errors);
  return {
    aspectRatio: Math.exp(2 * Math.hypot(strain.x, strain.y)),
    aspectAngleDeg: ((180 * Math.atan2(strain.y, strain.x)) / TURN + 180) % 180,
    shapeError: rootMeanSquare(slow),
    smoothnessError: rootMeanSquare(errors.map((error, i) => error - slow[i])),
    ...spiralIndices(outwardAngle, radius, Math.abs(growth)),
  };
}

/** The distance from each point to the loop one turn farther out. */
function loopWidths(outwardAngle: number[], radius: number[]): number[] {
  const order = radius.map((_, i) => i).sort((a, b) => outwardAngle[a] - outwardAngle[b]);
  let next = 0;
  return order.map((i) => {
    while (outwardAngle[order[next]] < outwardAngle[i] + TURN) next++;
    return radius[order[next]] - radius[i];
  });
}

/**
 * Measures a drawn spiral, with or without a printed one under it. To measure against the print
 * itself, use {@link patternDraw}.
 *
 * @source Ours; the indices after Pullman 1998
 * @command test
 * @throws `invalid-argument` for wrong data or an option out of range; `missing-time` without a
 * usable clock; `no-signal` if there is too little to measure.
 * @example
 * const { rmsError, turns, tremor } = spiralTest(trace);
 */
export function spiralTest(trace: PenTrace, options: SpiralOptions = {}): Spiral {
  requirePenTrace(trace);
  requireInk(trace);
  const line = timeline(trace, options);
  const { timeMs, x, y, down } = line;
  const steps = down.map((isDown, i) => (isDown ? stepLength(line, i) : 0));
  const length = sum(steps);
  const path: Point[] = [];
  let covered = 0;
  steps.forEach((step, i) => {
    covered += step;
    for (let due; (due = (path.length * length) / PATH_POINTS) < covered;) {
      const back = (covered - due) / step;
      path.push({ x: x[i] + back * (x[i - 1] - x[i]), y: y[i] + back * (y[i - 1] - y[i]) });
    }
  });
  const centre = options.centre ?? fitCentre(path);
  const { radius, angle } = unroll(path, centre);
  const swept = angle[angle.length - 1] - angle[0];
  const turns = Math.abs(swept) / TURN;
  if (!(turns >= 1))
    throw new DuctusError('no-signal', 'This is no spiral: it makes less than one turn.');
  const [base, growth] = leastSquares([angle.map(() => 1), angle], radius);
  const fittedRadius = angle.map((value) => base + growth * value);
  const errors = radius.map((value, i) => value - fittedRadius[i]);
  const innermost = extent(angle)[growth > 0 ? 0 : 1];
  const outwardAngle = angle.map((value) => Math.abs(value - innermost));
  const widths = loopWidths(outwardAngle, radius);
  const [loopWidth, rmsError] = [Math.abs(growth) * TURN, rootMeanSquare(errors)];
  const durationMs = sum(down.map((isDown, i) => (isDown ? timeMs[i] - timeMs[i - 1] : 0)));
  const speeds = line.speed.filter((_, i) => down[i]);
  const warnings = [...scaleWarnings(trace), ...line.warnings];
  if (rmsError > POOR_FIT_SHARE * loopWidth)
    warnings.push({
      code: 'poor-spiral',
      message: 'The drawing is far from any spiral, so its figures mean little.',
    });
  const form = formOf(path, centre, options.centre !== undefined);
  if (
    form.aspectRatio > OVAL_RATIO &&
    rmsError ** 2 > 2 * (form.shapeError ** 2 + form.smoothnessError ** 2)
  )
    warnings.push({
      code: 'oval-spiral',
      message:
        'The drawing is oval, and that is most of its rmsError; shapeError and smoothnessError are free of it.',
    });
  let shaking: Tremor | undefined;
  try {
    shaking = tremor(trace);
    warnings.push(...shaking.warnings.filter(({ code }) => code === 'no-clear-tremor'));
  } catch (thrown) {
    if (!(thrown instanceof DuctusError && thrown.code === 'no-signal')) throw thrown;
    warnings.push({ code: 'no-tremor-spectrum', message: thrown.reason });
  }
  return {
    unit: trace.unit,
    centre,
    direction: swept > 0 ? 'counter-clockwise' : 'clockwise',
    outward: swept * growth > 0,
    turns,
    loopWidth,
    loopWidthCvPercent: (100 * standardDeviation(widths)) / mean(widths),
    ...form,
    rmsError,
    maxError: extent(errors.map(Math.abs))[1],
    crossingsPerTurn: errors.filter((error, i) => error * errors[i - 1] < 0).length / turns,
    durationMs,
    length,
    meanSpeed: (1000 * length) / durationMs,
    speedCvPercent: (100 * standardDeviation(speeds)) / mean(speeds),
    tremor: shaking,
    unrolled: { angleDeg: outwardAngle.map((value) => (360 * value) / TURN), radius, fittedRadius },
    fitted: {
      x: angle.map((value, i) => centre.x + fittedRadius[i] * Math.cos(value)),
      y: angle.map((value, i) => centre.y - fittedRadius[i] * Math.sin(value)),
    },
    warnings,
  };
}
