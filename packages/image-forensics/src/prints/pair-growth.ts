import type { Point } from '@ductus/core';

/** A minutia in pixels at 500 dpi, with its direction in radians, y down. */
export interface Mark extends Point {
  angle: number;
  quality: number;
}

/** Two minutiae by their indices, and how well they agree, from 0 to 1. */
export interface MinutiaPair {
  a: number;
  b: number;
  agreement: number;
}

/** The error of a position, and its growth with the distance from the nearest pair, as skin stretches. */
const POSITION = { sigmaPx: 4.5, stretch: 0.06 };
const ANGLE_SIGMA = 0.2;
/** Half the squared error, in those units, at which a pair is refused. */
const MOST_COST = 3.5;
/** Pairs predict their surroundings over about the first distance, and never beyond the second. */
const REACH_PX = { usual: 45, most: 130 };
const NEIGHBOURHOOD_PX = 85;

const angleGap = (a: number, b: number): number =>
  a - b - 2 * Math.PI * Math.round((a - b) / (2 * Math.PI));
const squaredGap = (a: Point, b: Point): number => (a.x - b.x) ** 2 + (a.y - b.y) ** 2;

function costOf(expected: Mark, found: Mark, awayPx: number): number {
  const sigma = POSITION.sigmaPx + POSITION.stretch * awayPx;
  const position = squaredGap(expected, found) / (2 * sigma * sigma);
  return position > MOST_COST
    ? position
    : position + 0.5 * (angleGap(expected.angle, found.angle) / ANGLE_SIGMA) ** 2;
}

/** Each minutia's neighbours, as seen from it. */
function neighbourhoods(marks: Mark[]): (Mark & { away: number })[][] {
  return marks.map((centre) => {
    const [cos, sin] = [Math.cos(centre.angle), Math.sin(centre.angle)];
    return marks
      .filter((mark) => mark !== centre && squaredGap(mark, centre) < NEIGHBOURHOOD_PX ** 2)
      .map(({ x, y, angle, quality }) => ({
        x: (x - centre.x) * cos + (y - centre.y) * sin,
        y: (y - centre.y) * cos - (x - centre.x) * sin,
        angle: angle - centre.angle,
        quality,
        away: Math.hypot(x - centre.x, y - centre.y),
      }));
  });
}

/** The pairs whose neighbourhoods are most alike, best first. */
export function seedPairs(first: Mark[], second: Mark[], count: number): MinutiaPair[] {
  const others = neighbourhoods(second);
  return neighbourhoods(first)
    .flatMap((own, a) =>
      others.map((other, b) => {
        let shared = 0;
        for (const mark of own) {
          let least = MOST_COST;
          for (const candidate of other)
            least = Math.min(least, costOf(mark, candidate, mark.away));
          shared += 1 - least / MOST_COST;
        }
        return { a, b, agreement: shared / Math.sqrt((own.length + 2) * (other.length + 2)) };
      }),
    )
    .sort((p, q) => q.agreement - p.agreement)
    .slice(0, count);
}

/** Where the pairs near a minutia put it on the other print: a rigid fit by moving least squares. */
export function predicted(mark: Mark, from: Mark[], to: Mark[]): Mark & { away: number } {
  const weights = from.map((anchor) =>
    anchor === mark ? 0 : 1 / (1 + squaredGap(anchor, mark) / REACH_PX.usual ** 2) ** 2,
  );
  let [total, fromX, fromY, toX, toY, nearest] = [0, 0, 0, 0, 0, Infinity];
  for (let k = 0; k < from.length; k++) total += weights[k];
  for (let k = 0; k < from.length; k++) {
    const share = weights[k] / total;
    fromX += share * from[k].x;
    fromY += share * from[k].y;
    toX += share * to[k].x;
    toY += share * to[k].y;
    if (share > 0) nearest = Math.min(nearest, squaredGap(from[k], mark));
  }
  // A pair's directions fix the turn as well as two positions this far apart do.
  const lever = (POSITION.sigmaPx / ANGLE_SIGMA) ** 2;
  let [dot, cross] = [0, 0];
  for (let k = 0; k < from.length; k++) {
    const x = from[k].x - fromX;
    const y = from[k].y - fromY;
    const u = to[k].x - toX;
    const v = to[k].y - toY;
    dot += weights[k] * (x * u + y * v + lever * Math.cos(to[k].angle - from[k].angle));
    cross += weights[k] * (x * v - y * u + lever * Math.sin(to[k].angle - from[k].angle));
  }
  const turn = Math.atan2(cross, dot);
  return {
    x: toX + (mark.x - fromX) * Math.cos(turn) - (mark.y - fromY) * Math.sin(turn),
    y: toY + (mark.x - fromX) * Math.sin(turn) + (mark.y - fromY) * Math.cos(turn),
    angle: mark.angle + turn,
    quality: mark.quality,
    away: Math.sqrt(nearest),
  };
}

/** Adds pairs outward from a seed, surest first. Each is then judged by where the others put it. */
export function growPairs(first: Mark[], second: Mark[], seed: MinutiaPair): MinutiaPair[] {
  const pairs = [seed];
  const [from, to] = [[first[seed.a]], [second[seed.b]]];
  for (;;) {
    const offers: { a: number; b: number; rank: number }[] = [];
    first.forEach((mark, a) => {
      if (from.includes(mark)) return;
      if (!from.some((anchor) => squaredGap(anchor, mark) < REACH_PX.most ** 2)) return;
      const expected = predicted(mark, from, to);
      second.forEach((candidate, b) => {
        const cost = costOf(expected, candidate, expected.away);
        if (cost < MOST_COST && !to.includes(candidate))
          offers.push({ a, b, rank: cost + expected.away / REACH_PX.usual });
      });
    });
    if (offers.length === 0) break;
    for (const { a, b } of offers
      .sort((p, q) => p.rank - q.rank)
      .slice(0, 1 + (pairs.length >> 1))) {
      if (from.includes(first[a]) || to.includes(second[b])) continue;
      pairs.push({ a, b, agreement: 0 });
      from.push(first[a]);
      to.push(second[b]);
    }
  }
  if (pairs.length < 3) return [];
  return pairs
    .map(({ a, b }) => {
      const expected = predicted(first[a], from, to);
      return { a, b, agreement: 1 - costOf(expected, second[b], expected.away) / MOST_COST };
    })
    .filter(({ agreement }) => agreement > 0);
}
