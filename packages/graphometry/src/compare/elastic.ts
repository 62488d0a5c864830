import { extent, indexOfMax, mean, median, sum, toDegrees, toRadians } from '@ductus/core';
import type { Stretch } from './stroke-line.js';

/** Landmarks as columns. `u` and `v` are the cosine and sine of twice the line's direction. */
export type Cloud = Record<'x' | 'y' | 'u' | 'v', Float64Array>;

/** The warp bends over these distances in turn, in radii, so that it settles words before letters. */
const BENDING_REACHES = [4.5, 2.4, 1.35];
const ROUNDS = 3;
/** Each round overshoots by this factor, since nearest points understate how far there is to go. */
const OVERSHOOT = 1.5;
/** What a difference of direction counts against one of place: in the warp, per unit of reach, and in the search for the turn. */
const DIRECTION_WEIGHT = 0.027;
const SEARCH_DIRECTION_WEIGHT = 0.1;
/** The turn is found from this many landmarks. */
export const COARSE_LANDMARKS = 90;
/** Turns up to this one are usual. A larger one must fit better by this factor, and every second is tried. */
export const USUAL_TURN_DEG = 30;
const UNUSUAL_TURN_COST = 1.3;
const TURN_STEP_DEG = 3;
const TURNS_DEG = Array.from(
  { length: 360 / TURN_STEP_DEG },
  (_, i) => i * TURN_STEP_DEG - 180,
).filter((angle, i) => Math.abs(angle) <= USUAL_TURN_DEG || i % 2 === 0);

export function cloudOf(stretches: readonly Stretch[], count: number): Cloud {
  const landmarks = stretches.slice(0, count);
  const doubled = (part: (x: number, y: number) => number): Float64Array =>
    Float64Array.from(
      landmarks,
      ({ legs }) => sum(legs.map(({ x, y }) => part(x, y) / (x * x + y * y))) / (legs.length || 1),
    );
  return {
    x: Float64Array.from(landmarks, ({ x }) => x),
    y: Float64Array.from(landmarks, ({ y }) => y),
    u: doubled((x, y) => x * x - y * y),
    v: doubled((x, y) => 2 * x * y),
  };
}

function turnedCloud(cloud: Cloud, angleDeg: number): Cloud {
  const turn = (a: Float64Array, b: Float64Array, radians: number): Float64Array[] => {
    const cos = Math.cos(radians);
    const sin = Math.sin(radians);
    return [a.map((_, i) => cos * a[i] + sin * b[i]), a.map((_, i) => cos * b[i] - sin * a[i])];
  };
  const [x, y] = turn(cloud.x, cloud.y, toRadians(angleDeg));
  const [u, v] = turn(cloud.u, cloud.v, toRadians(2 * angleDeg));
  return { x, y, u, v };
}

/** A copy with the target's width and height. */
function stretchedTo(cloud: Cloud, target: Cloud): Cloud {
  const [x, y] = (['x', 'y'] as const).map((axis) => {
    const power = (values: Float64Array): number =>
      values.reduce((total, value) => total + value * value, 0) / values.length;
    const factor = Math.sqrt(power(target[axis]) / power(cloud[axis]));
    return cloud[axis].map((value) => factor * value);
  });
  return { x, y, u: cloud.u, v: cloud.v };
}

/** Each landmark's nearest in the other cloud, both ways, and the mean distance to it. */
function nearest(
  a: Cloud,
  b: Cloud,
  weight: number,
): { ofA: Int32Array; ofB: Int32Array; gap: number } {
  const { x, y, u, v } = b;
  const ofA = new Int32Array(a.x.length);
  const ofB = new Int32Array(x.length);
  const leastB = new Float64Array(x.length).fill(Infinity);
  let gap = 0;
  for (let i = 0; i < ofA.length; i++) {
    const ownX = a.x[i];
    const ownY = a.y[i];
    const ownU = a.u[i];
    const ownV = a.v[i];
    let least = Infinity;
    for (let j = 0; j < ofB.length; j++) {
      const dx = ownX - x[j];
      const dy = ownY - y[j];
      const du = ownU - u[j];
      const dv = ownV - v[j];
      const square = dx * dx + dy * dy + weight * (du * du + dv * dv);
      if (square < least) {
        least = square;
        ofA[i] = j;
      }
      if (square < leastB[j]) {
        leastB[j] = square;
        ofB[j] = i;
      }
    }
    gap += Math.sqrt(least) / ofA.length;
  }
  return { ofA, ofB, gap: gap + mean(leastB.map(Math.sqrt)) };
}

/** How much each landmark follows each other one: a bell that ends at `reach`. */
function couplings({ x, y }: Cloud, reach: number): Float32Array {
  const weights = new Float32Array(x.length ** 2);
  for (let i = 0; i < x.length; i++) {
    for (let j = 0; j <= i; j++) {
      const dx = (x[i] - x[j]) / reach;
      const dy = (y[i] - y[j]) / reach;
      const near = Math.max(0, 1 - dx * dx - dy * dy);
      weights[i * x.length + j] = weights[j * x.length + i] = near * near * near * near;
    }
  }
  return weights;
}

/** Bends a cloud smoothly onto another: each landmark is pulled to its nearest, and takes its neighbours along. */
export function warpedTo(cloud: Cloud, target: Cloud): Cloud {
  const moved = stretchedTo(cloud, target);
  const count = moved.x.length;
  for (const reach of BENDING_REACHES) {
    const weights = couplings(cloud, reach);
    for (let round = 0; round < ROUNDS; round++) {
      const { ofA, ofB } = nearest(moved, target, DIRECTION_WEIGHT * reach);
      const pullX = new Float64Array(count);
      const pullY = new Float64Array(count);
      const pulls = new Float64Array(count);
      const pull = (own: number, other: number): void => {
        pullX[own] += target.x[other] - moved.x[own];
        pullY[own] += target.y[other] - moved.y[own];
        pulls[own]++;
      };
      ofA.forEach((other, own) => pull(own, other));
      ofB.forEach(pull);
      for (let i = 0; i < count; i++) {
        let x = 0;
        let y = 0;
        let total = 0;
        for (let j = 0; j < count; j++) {
          const weight = weights[i * count + j];
          x += weight * pullX[j];
          y += weight * pullY[j];
          total += weight * pulls[j];
        }
        moved.x[i] += (OVERSHOOT * x) / total;
        moved.y[i] += (OVERSHOOT * y) / total;
      }
    }
  }
  return moved;
}

/** The turn, counter-clockwise as seen, that brings a cloud into line with others that are in line already. */
export function turnOnto(cloud: Cloud, targets: readonly Cloud[]): number {
  const fits = TURNS_DEG.map((angleDeg) => {
    const trial = turnedCloud(cloud, angleDeg);
    const gaps = targets.map(
      (target) => nearest(stretchedTo(trial, target), target, SEARCH_DIRECTION_WEIGHT).gap,
    );
    const cost = Math.abs(angleDeg) > USUAL_TURN_DEG ? UNUSUAL_TURN_COST : 1;
    return -cost * (mean(gaps) + extent(gaps)[0]);
  });
  const roughDeg = TURNS_DEG[indexOfMax(fits)];
  const rough = turnedCloud(cloud, roughDeg);
  const rests = targets.map((target) => {
    const { x, y } = warpedTo(rough, target);
    const cross = sum(x.map((_, i) => rough.y[i] * x[i] - rough.x[i] * y[i]));
    return toDegrees(
      Math.atan2(cross, sum(x.map((_, i) => rough.x[i] * x[i] + rough.y[i] * y[i]))),
    );
  });
  return roughDeg + median(rests);
}
