import { type Mask, type Point, sum } from '@ductus/core';
import { components, thin } from '@ductus/imaging';
import { strokeWidthOf } from '../ink/stroke-width.js';

/** The middle line of the strokes. It keeps nothing of the paper's tone, the ink's darkness or the pen's width. */
export interface Skeleton {
  mask: Mask;
  points: Point[];
}

/** Thins the ink, without its specks. */
export function skeletonOf(ink: Mask): Skeleton {
  const { labels, areas } = components(ink);
  const speck = 1.5 * strokeWidthOf(ink) ** 2;
  const mask = thin({
    ...ink,
    data: ink.data.map((on, at) => (on && areas[labels[at] - 1] > speck ? 1 : 0)),
  });
  const points = [];
  for (let at = mask.data.indexOf(1); at >= 0; at = mask.data.indexOf(1, at + 1))
    points.push({ x: at % mask.width, y: Math.floor(at / mask.width) });
  return { mask, points };
}

/** For each point, the ways to where the line first gets `reach` pixels away from it. */
export function legsOf({ mask, points }: Skeleton, reach: number): Point[][] {
  const { width, height, data } = mask;
  const seenFrom = new Int32Array(data.length);
  return points.map((start, index) => {
    const legs: Point[] = [];
    const queue = [start];
    seenFrom[start.y * width + start.x] = index + 1;
    for (const { x, y } of queue) {
      const leg = { x: x - start.x, y: y - start.y };
      if (leg.x * leg.x + leg.y * leg.y >= reach * reach) {
        if (!legs.some((other) => Math.abs(other.x - leg.x) + Math.abs(other.y - leg.y) <= 2))
          legs.push(leg);
        continue;
      }
      for (let v = Math.max(0, y - 1); v <= Math.min(height - 1, y + 1); v++) {
        for (let u = Math.max(0, x - 1); u <= Math.min(width - 1, x + 1); u++) {
          if (!data[v * width + u] || seenFrom[v * width + u] === index + 1) continue;
          seenFrom[v * width + u] = index + 1;
          queue.push({ x: u, y: v });
        }
      }
    }
    return legs;
  });
}

/** An angle's two nearest bins on a circle of `count`, each with its share. */
export function binsOf(turns: number, count: number): [number, number][] {
  const at = (((turns % 1) + 1) % 1) * count;
  return [
    [Math.floor(at) % count, 1 - (at % 1)],
    [(Math.floor(at) + 1) % count, at % 1],
  ];
}

export const turnsOf = ({ x, y }: Point): number => Math.atan2(-y, x) / (2 * Math.PI);

/** The roots of a histogram's shares, so that the distance between two is Hellinger's. */
export function rootShares(counts: Float32Array): Float32Array {
  const total = sum(counts) || 1;
  const roots = new Float32Array(counts.length);
  for (let i = 0; i < roots.length; i++) roots[i] = Math.sqrt(counts[i] / total);
  return roots;
}

export function euclidean(a: Float32Array, b: Float32Array): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += (a[i] - b[i]) * (a[i] - b[i]);
  return Math.sqrt(total);
}

const HINGE_BINS = 16;

/** How often the line leaves a point in each pair of directions: slant and curvature together (after Bulacu and Schomaker 2007). */
export function hingeOf(legs: readonly Point[][], weights?: readonly number[]): Float32Array {
  const counts = new Float32Array(HINGE_BINS ** 2);
  for (const [i, ways] of legs.entries()) {
    const weight = (weights?.[i] ?? 1) / (ways.length * (ways.length - 1));
    const bins = ways.map((leg) => binsOf(turnsOf(leg), HINGE_BINS));
    for (const first of bins)
      for (const second of bins.filter((other) => other !== first))
        for (const [row, a] of first)
          for (const [column, b] of second) counts[row * HINGE_BINS + column] += a * b * weight;
  }
  return rootShares(counts);
}
