import {
  type Box,
  distance,
  distanceToSegment,
  DuctusError,
  type Point,
  requireChoice,
} from '@ductus/core';

/** A side of a picture. */
export type Side = 'top' | 'right' | 'bottom' | 'left';

/** A place for a number, on a frame's edge. */
export interface Slot extends Point {
  side: Side;
}

export const SIDES: Side[] = ['left', 'top', 'right', 'bottom'];
/** One crossing weighs more than any detour. */
const CROSSING_COST = 1e4;
/** Two lines closer than this share of a slot read as one. */
const CLEARANCE = 0.12;

/** Places for numbers, clockwise from the bottom left corner. */
export function slotsAround(
  { width, height }: Pick<Box, 'width' | 'height'>,
  sides: readonly Side[],
  pitch: number,
): Slot[] {
  for (const side of sides) requireChoice(side, SIDES, 'A side');
  return SIDES.filter((side) => sides.includes(side)).flatMap((side) => {
    const count = Math.floor((side === 'top' || side === 'bottom' ? width : height) / pitch);
    return Array.from({ length: count }, (_, k) => {
      const share = (k + 0.5) / count;
      const [x, y] = {
        left: [0, 1 - share],
        top: [share, 0],
        right: [1, share],
        bottom: [1 - share, 1],
      }[side];
      return { x: x * width, y: y * height, side };
    });
  });
}

const turn = (a: Point, b: Point, c: Point): number =>
  (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
const cross = (a: Point, b: Point, c: Point, d: Point): boolean =>
  turn(a, b, c) * turn(a, b, d) < 0 && turn(c, d, a) * turn(c, d, b) < 0;

/** Moves points to other slots, or swaps them, for as long as that lowers the cost of their lines. */
function improve(chosen: number[], slots: number, cost: (point: number) => number): void {
  for (let changed = true, round = 0; changed && round < 100; round++) {
    changed = false;
    chosen.forEach((_, point) => {
      for (let slot = 0; slot < slots; slot++) {
        const [old, holder] = [chosen[point], chosen.indexOf(slot)];
        const total = (): number => cost(point) + (holder < 0 ? 0 : cost(holder));
        const place = (own: number, other: number): void => {
          chosen[point] = own;
          if (holder >= 0) chosen[holder] = other;
        };
        const before = total();
        place(slot, old);
        if (total() < before - 1e-6) changed = true;
        else place(old, slot);
      }
    });
  }
}

/**
 * Gives each point of each picture a slot, so that no two leader lines cross. A point has the same
 * slot in every picture wherever that allows. The pictures list the same points in the same order.
 */
export function assignSlots(pictures: Point[][], slots: Slot[], pitch: number): number[][] {
  const count = pictures[0].length;
  if (count > slots.length)
    throw new DuctusError(
      'limit-exceeded',
      `There is room for ${slots.length} numbers, not ${count}.`,
    );
  const costIn =
    (shown: Point[][], chosen: number[]) =>
    (point: number): number => {
      let cost = 0;
      for (const points of shown) {
        const [from, to] = [points[point], slots[chosen[point]]];
        cost += distance(from, to);
        points.forEach((other, k) => {
          if (k === point) return;
          const end = slots[chosen[k]];
          if (cross(from, to, other, end)) cost += CROSSING_COST;
          if (
            Math.min(distanceToSegment(other, from, to), distanceToSegment(from, other, end)) <
            CLEARANCE * pitch
          )
            cost += 3 * pitch;
        });
      }
      return cost;
    };
  const shared = pictures[0].map((_, point) => point);
  // Lines of least total length never cross, which makes that a good start and a sure end.
  const length = (points: Point[], chosen: number[]) => (point: number) =>
    distance(points[point], slots[chosen[point]]);
  improve(shared, slots.length, length(pictures[0], shared));
  improve(shared, slots.length, costIn(pictures, shared));
  return pictures.map((points) => {
    const chosen = [...shared];
    const tangled = (): boolean =>
      points.some((_, point) => costIn([points], chosen)(point) >= CROSSING_COST);
    if (tangled()) improve(chosen, slots.length, costIn([points], chosen));
    while (tangled()) {
      const before = chosen.join();
      improve(chosen, slots.length, length(points, chosen));
      if (chosen.join() === before) break;
    }
    return chosen;
  });
}
