import { type Box, contains } from '@ductus/core';
import { boxOf, centreOf, grown, lengthOf, resample } from '../strokes.js';
import type { Mark } from './assignment.js';
import { diagonalOf, isScribble, isStraight } from './cross-outs.js';

/** What the ink at a tick box or a printed answer says. */
export interface MarkState {
  chosen: boolean;
  /** Why `chosen` is only a guess. */
  doubt?: string;
  crossedOut: Mark[];
}

/** Less ink than this is the pen resting. */
const SPECK_MM = 1;
const LEAST_TICK_MM = 2.5;
const SECTORS = 12;
/** A ring may be left open by a quarter. */
const RING_SECTORS = 9;

const inkLength = (marks: readonly Mark[]): number =>
  marks.reduce((total, { points }) => total + lengthOf(points), 0);

/** Whether strokes go round their own centre, and keep clear of it. */
function isRing(marks: readonly Mark[]): boolean {
  const box = boxOf(marks.map(({ points }) => points));
  if (Math.min(box.width, box.height) < 2) return false;
  const centre = centreOf(box);
  const around = marks
    .flatMap(({ points }) => resample(points, 96))
    .map(({ x, y }) => ({
      u: (2 * (x - centre.x)) / box.width,
      v: (2 * (y - centre.y)) / box.height,
    }));
  const sectors = new Set(
    around.map(
      ({ u, v }) => Math.floor((Math.atan2(v, u) / (2 * Math.PI) + 0.5) * SECTORS) % SECTORS,
    ),
  );
  const inner = around.filter(({ u, v }) => Math.hypot(u, v) < 0.4).length;
  return sectors.size >= RING_SECTORS && inner < 0.06 * around.length;
}

/** Splits marks at the last scribble, which takes back all that came before it. */
function afterScribble(all: readonly Mark[]): { crossedOut: Mark[]; marks: Mark[] } {
  const marks = all.filter(({ box }) => diagonalOf(box) >= SPECK_MM);
  const count = marks.findLastIndex((mark) => isScribble(mark) && !isRing([mark])) + 1;
  return { crossedOut: marks.slice(0, count), marks: marks.slice(count) };
}

const FILLED = 'is filled in, which may choose it or take it back';

export function readTick(all: readonly Mark[], box: Box): MarkState {
  const { crossedOut, marks } = afterScribble(all);
  const state = (chosen: boolean, doubt?: string): MarkState => ({ chosen, doubt, crossedOut });
  if (marks.length === 0) {
    if (crossedOut.length === 1) return state(false, FILLED);
    return state(false, all.length > 0 && crossedOut.length === 0 ? 'has only a dot' : undefined);
  }
  if (crossedOut.length > 0) return state(true, 'was marked again after being crossed out');
  if (inkLength(marks) < LEAST_TICK_MM) return state(false, 'has very little ink');
  const isLevel = (mark: Mark): boolean => isStraight(mark) && mark.box.height < mark.box.width / 4;
  if (marks.length > 2 || marks.slice(1).some(isLevel)) return state(false, 'may be crossed out');
  const reaches = marks.some(({ points }) =>
    resample(points, 24).some((point) => contains(grown(box, 0.5), point)),
  );
  return state(true, reaches || isRing(marks) ? undefined : 'has a mark beside it, not in it');
}

export function readCircle(all: readonly Mark[], box: Box): MarkState {
  const { crossedOut, marks } = afterScribble(all);
  const state = (chosen: boolean, doubt?: string): MarkState => ({ chosen, doubt, crossedOut });
  if (marks.length === 0) return state(false, crossedOut.length === 1 ? FILLED : undefined);
  const lastRing = marks.findLastIndex((mark) => isRing([mark]));
  const ring = lastRing < 0 ? marks : [marks[lastRing]];
  if (!isRing(ring)) return state(false, 'has a mark that is no circle');
  const later = lastRing < 0 ? [] : marks.slice(lastRing + 1);
  const lines = later.filter((mark) => isStraight(mark) && diagonalOf(mark.box) > box.height / 2);
  if (lines.length >= 2) return { chosen: false, crossedOut: [...crossedOut, ...marks] };
  if (later.length > 0) return state(true, 'is circled, but may be crossed out');
  const ringBox = boxOf(ring.map(({ points }) => points));
  if (ringBox.width > 2 * box.width + 8 || ringBox.height > 2 * box.height + 6)
    return state(true, 'has a circle that takes in more than this answer');
  const { x, y } = centreOf(ringBox);
  return state(true, contains(grown(box, 1), { x, y }) ? undefined : 'has a circle beside it');
}
