import { mean, type Point, toRadians } from '@ductus/core';
import { legsOf, type Skeleton } from './skeleton.js';

/** A short stretch of the middle line. */
export interface Stretch extends Point {
  length: number;
  /** The ways in which the line leaves it. */
  legs: Point[];
}

/** A signature's middle line about its centre, in units of its radius. */
export interface StrokeLine {
  /** The geometric mean of its standard deviations along its own two axes, which no turn changes. */
  radiusPx: number;
  /** The first ones, however many are taken, lie evenly over the whole signature. */
  stretches: Stretch[];
}

/** How many stretches stand for the signature when two are matched. */
export const LANDMARKS = 220;
/** The side of a stretch, and how far the line is followed to find its direction, in radii. */
const STRETCH = 1 / 25;
const REACH = 0.12;
const LEAST_REACH_PX = 3;

/** Puts the landmarks first, each as far as can be from those before it. */
function spreadOut(stretches: Stretch[]): Stretch[] {
  const gaps = Float64Array.from(stretches, ({ x, y }) => 1e6 + x * x + y * y);
  const chosen = new Set<Stretch>();
  while (chosen.size < Math.min(LANDMARKS, stretches.length)) {
    let farthest = 0;
    for (let i = 1; i < gaps.length; i++) if (gaps[i] > gaps[farthest]) farthest = i;
    const next = stretches[farthest];
    chosen.add(next);
    for (let i = 0; i < gaps.length; i++)
      gaps[i] = Math.min(gaps[i], (stretches[i].x - next.x) ** 2 + (stretches[i].y - next.y) ** 2);
  }
  return [...chosen, ...stretches.filter((stretch) => !chosen.has(stretch))];
}

/** The radius of {@link StrokeLine}, and the standard deviation across the longer axis. */
export function radiiOf(
  points: readonly Point[],
  centre: Point,
): { radius: number; across: number } {
  const xx = mean(points.map(({ x }) => (x - centre.x) ** 2));
  const yy = mean(points.map(({ y }) => (y - centre.y) ** 2));
  const xy = mean(points.map(({ x, y }) => (x - centre.x) * (y - centre.y)));
  return {
    radius: (xx * yy - xy * xy) ** 0.25,
    across: Math.sqrt((xx + yy) / 2 - Math.hypot((xx - yy) / 2, xy)),
  };
}

export function strokeLineOf({ mask, points }: Skeleton, centre: Point): StrokeLine {
  const radiusPx = radiiOf(points, centre).radius;
  const side = Math.max(1, STRETCH * radiusPx);
  const cells = new Map<number, Point[]>();
  for (const point of points) {
    const key = Math.floor(point.y / side) * mask.width + Math.floor(point.x / side);
    if (!cells.get(key)?.push(point)) cells.set(key, [point]);
  }
  const groups = [...cells.values()];
  const middles = groups.map((group) => group[group.length >> 1]);
  const allLegs = legsOf({ mask, points: middles }, Math.max(LEAST_REACH_PX, REACH * radiusPx));
  const stretches = allLegs.map((legs, i) => {
    // A slanting line has fewer pixels to its length than a level one.
    const step = mean(
      legs.map(({ x, y }) => Math.hypot(x, y) / Math.max(Math.abs(x), Math.abs(y))),
    );
    return {
      x: (middles[i].x - centre.x) / radiusPx,
      y: (middles[i].y - centre.y) / radiusPx,
      length: (groups[i].length * (step || 1)) / radiusPx,
      legs,
    };
  });
  return { radiusPx, stretches: spreadOut(stretches) };
}

/** A function that turns points about the origin, counter-clockwise as seen. */
export function turning(angleDeg: number): (point: Point) => Point {
  const cos = Math.cos(toRadians(angleDeg));
  const sin = Math.sin(toRadians(angleDeg));
  return ({ x, y }) => ({ x: cos * x + sin * y, y: cos * y - sin * x });
}

export function turned(stretches: readonly Stretch[], angleDeg: number): Stretch[] {
  const turn = turning(angleDeg);
  return stretches.map((stretch) => {
    const { x, y } = turn(stretch);
    return { x, y, length: stretch.length, legs: stretch.legs.map(turn) };
  });
}
