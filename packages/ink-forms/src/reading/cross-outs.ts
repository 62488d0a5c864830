import { type Box, contains, simplifyLine } from '@ductus/core';
import { boxOf, centreOf, grown, type InkStroke, lengthOf, norm } from '../strokes.js';
import type { Mark } from './assignment.js';

/** A W has three sharp turns, and an m four. */
const SCRIBBLE_TURNS = 5;
/** A scribble is at least this many times as long as its box's diagonal; coils have no sharp turns, but are longer. */
const [ZIGZAG_LENGTH, COIL_LENGTH] = [3, 7];

export const diagonalOf = (box: Box): number => norm(box.width, box.height);

/** The corners at which a stroke turns by more than 120°. */
function sharpTurns(points: InkStroke, tolerance: number): number {
  const corners = simplifyLine(points, tolerance);
  return corners.slice(2).filter((c, i) => {
    const [a, b] = [corners[i], corners[i + 1]];
    const product = (b.x - a.x) * (c.x - b.x) + (b.y - a.y) * (c.y - b.y);
    return product < -0.5 * norm(b.x - a.x, b.y - a.y) * norm(c.x - b.x, c.y - b.y);
  }).length;
}

export function isScribble({ points, box }: Mark): boolean {
  const size = diagonalOf(box);
  const windings = lengthOf(points) / size;
  if (!(size > 2 && windings > ZIGZAG_LENGTH)) return false;
  return windings > COIL_LENGTH || sharpTurns(points, 0.08 * size) >= SCRIBBLE_TURNS;
}

export const isStraight = ({ points, box }: Mark): boolean =>
  lengthOf(points) < 1.2 * diagonalOf(box);

/** A level line much longer than a character, through the middle of earlier ink. */
function isStrike(mark: Mark, earlier: readonly Mark[], characterMm: number): boolean {
  const { box } = mark;
  if (!isStraight(mark) || box.width < 1.3 * characterMm || box.height > box.width / 3)
    return false;
  const under = earlier.filter((other) => isUnder(other, box));
  const ink = boxOf(under.map(({ points }) => points));
  return under.length > 0 && Math.abs(centreOf(box).y - centreOf(ink).y) < 0.35 * ink.height;
}

function isUnder(mark: Mark, cover: Box): boolean {
  const { x } = centreOf(mark.box);
  return x > cover.x - 0.5 && x < cover.x + cover.width + 0.5;
}

/**
 * The marks of one row of writing that were scribbled over or struck through, with those that did
 * it. What was written afterwards stands, even in the same place.
 */
export function crossedOutWriting(row: readonly Mark[], characterMm: number): Set<Mark> {
  const gone = new Set<Mark>();
  row.forEach((mark, i) => {
    const earlier = row.slice(0, i);
    const covers = (other: Mark): boolean => contains(grown(mark.box, 0.5), centreOf(other.box));
    if (!(isScribble(mark) && earlier.some(covers)) && !isStrike(mark, earlier, characterMm))
      return;
    gone.add(mark);
    for (const other of earlier) if (isUnder(other, mark.box)) gone.add(other);
  });
  return gone;
}
