import { type InkStroke, lengthOf, norm, resample } from '../strokes.js';

const STROKE_POINTS = 6;
const STROKE_VALUES = 2 * STROKE_POINTS;
/** The spacing of ink points, in the unit square. */
const INK_STEP = 0.07;
/** A right angle between two pieces of ink weighs as much as this distance. */
const TURN_WEIGHT = 0.22;
/** A stroke drawn from its other end costs this much more. */
const REVERSAL_COST = 0.06;
/** A stroke without a partner costs as much as one that lies this far from its own. */
const UNPAIRED_COST = 0.25;
/** Two strokes drawn as one cost this much more. */
const JOIN_COST = 0.04;

/** A character in the unit square, prepared for comparing. */
export interface Outline {
  /** A few points of each stroke, as x and y in turn. */
  strokes: Float32Array[];
  /** The same for each stroke run together with the next. */
  joins: Float32Array[];
  /** Points all along the ink, as x, y and the two parts of the direction. */
  ink: Float32Array;
}

function packed(stroke: InkStroke): Float32Array {
  const values = new Float32Array(STROKE_VALUES);
  resample(stroke, STROKE_POINTS).forEach(({ x, y }, i) => {
    values[2 * i] = x;
    values[2 * i + 1] = y;
  });
  return values;
}

export function outlineOf(shape: readonly InkStroke[]): Outline {
  const ink: number[] = [];
  for (const stroke of shape) {
    const points = resample(stroke, Math.max(2, Math.round(lengthOf(stroke) / INK_STEP) + 1));
    for (let i = 1; i < points.length; i++) {
      const a = points[i - 1];
      const b = points[i];
      const length = norm(b.x - a.x, b.y - a.y) || 1;
      ink.push((a.x + b.x) / 2, (a.y + b.y) / 2, (b.x - a.x) / length, (b.y - a.y) / length);
    }
  }
  return {
    strokes: shape.map(packed),
    joins: shape.slice(1).map((next, i) => packed([...shape[i], ...next])),
    ink: Float32Array.from(ink),
  };
}

/** How far two strokes lie apart, and how differently they run. */
function strokeGap(a: Float32Array, b: Float32Array, reversed: boolean): number {
  let place = 0;
  let course = 0;
  let lastX = 0;
  let lastY = 0;
  for (let i = 0; i < STROKE_VALUES; i += 2) {
    const j = reversed ? STROKE_VALUES - 2 - i : i;
    const dx = a[i] - b[j];
    const dy = a[i + 1] - b[j + 1];
    place += norm(dx, dy);
    if (i > 0) course += norm(dx - lastX, dy - lastY);
    lastX = dx;
    lastY = dy;
  }
  return place / STROKE_POINTS + course / 4;
}

const eitherWay = (a: Float32Array, b: Float32Array): number =>
  Math.min(strokeGap(a, b, false), strokeGap(a, b, true) + REVERSAL_COST);

/**
 * Pairs the strokes of two characters in any order, nearest first, and returns the mean cost of a
 * stroke. On either side, two strokes in a row may pair with one.
 */
export function strokeDistance(a: Outline, b: Outline): number {
  const pairs: { cost: number; i: number; j: number; moreI: number; moreJ: number }[] = [];
  const offer = (from: Float32Array[], to: Float32Array[], moreI: number, moreJ: number): void => {
    for (let i = 0; i < from.length; i++) {
      for (let j = 0; j < to.length; j++) {
        const cost =
          moreI + moreJ ? strokeGap(from[i], to[j], false) + JOIN_COST : eitherWay(from[i], to[j]);
        if (cost < 1.5 * UNPAIRED_COST) pairs.push({ cost, i, j, moreI, moreJ });
      }
    }
  };
  offer(a.strokes, b.strokes, 0, 0);
  const surplus = a.strokes.length - b.strokes.length;
  if (surplus < 0) offer(a.strokes, b.joins, 0, 1);
  if (surplus > 0) offer(a.joins, b.strokes, 1, 0);

  const [usedA, usedB] = [new Uint8Array(a.strokes.length), new Uint8Array(b.strokes.length)];
  const count = usedA.length + usedB.length;
  let [total, left, joinsLeft] = [0, count, Math.abs(surplus)];
  for (const { cost, i, j, moreI, moreJ } of pairs.sort((p, q) => p.cost - q.cost)) {
    const joins = moreI + moreJ;
    if (joins > joinsLeft || usedA[i] || usedA[i + moreI] || usedB[j] || usedB[j + moreJ]) continue;
    usedA[i] = usedA[i + moreI] = usedB[j] = usedB[j + moreJ] = 1;
    total += cost * (2 + joins);
    left -= 2 + joins;
    joinsLeft -= joins;
  }
  return (total + left * 2 * UNPAIRED_COST) / count;
}

/** The mean distance from each character's ink to the other's nearest like-running ink. Strokes play no part. */
export function inkDistance({ ink: a }: Outline, { ink: b }: Outline): number {
  const nearestToB = new Float32Array(b.length / 4).fill(Infinity);
  let fromA = 0;
  for (let i = 0; i < a.length; i += 4) {
    let nearest = Infinity;
    for (let j = 0; j < b.length; j += 4) {
      const dx = a[i] - b[j];
      const dy = a[i + 1] - b[j + 1];
      const sine = TURN_WEIGHT * (a[i + 2] * b[j + 3] - a[i + 3] * b[j + 2]);
      const squared = dx * dx + dy * dy + sine * sine;
      if (squared < nearest) nearest = squared;
      if (squared < nearestToB[j >> 2]) nearestToB[j >> 2] = squared;
    }
    fromA += nearest;
  }
  const fromB = nearestToB.reduce((total, squared) => total + squared, 0);
  return Math.sqrt((2 * fromA) / a.length + (2 * fromB) / b.length);
}
