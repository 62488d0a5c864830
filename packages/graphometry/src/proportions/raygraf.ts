import {
  distance,
  DuctusError,
  type Point,
  polylineLength,
  requirePositive,
  requireSameLength,
  sum,
} from '@ductus/core';
import { directionDeg, turnDeg } from '../examination/tools.js';

/** Two points, in the order in which the pen passed them. */
export type LineSegment = readonly [Point, Point];

/** Elements that correspond between samples, and a base line by which the samples are turned and sized alike. */
export interface SegmentSample {
  base: LineSegment;
  elements: readonly LineSegment[];
}

/** Options of the comparisons by element. */
export interface ToleranceOptions {
  /** Elements agree within this share of the larger length, or of 90°. RAYGRAF offers 5, 10, 15 and 20. @defaultValue 10 */
  tolerancePercent?: number;
}

const percentOf = (flags: boolean[]): number => (100 * sum(flags.map(Number))) / flags.length;

function requirePairs(a: readonly unknown[], b: readonly unknown[]): void {
  requireSameLength({ 'the first sample': a, 'the second sample': b });
  if (a.length === 0) throw new DuctusError('empty-input', 'There are no elements to compare.');
}

/** After RAYGRAF's Wpl and Wpk: the percentages of elements that agree in length and in direction, relative to the base. The formulas are ours. */
export function compareSegments(
  a: SegmentSample,
  b: SegmentSample,
  options: ToleranceOptions = {},
): {
  linearPercent: number;
  angularPercent: number;
  elements: { lengthRatio: number; turnDeg: number }[];
} {
  const tolerance = requirePositive(options.tolerancePercent ?? 10, 'tolerancePercent') / 100;
  requirePairs(a.elements, b.elements);
  const [first, second] = [a, b].map(({ base, elements }) =>
    elements.map((element) => ({
      length: distance(...element) / distance(...base),
      angle: turnDeg(directionDeg(...base), directionDeg(...element)),
    })),
  );
  const elements = first.map(({ length, angle }, i) => ({
    lengthRatio: second[i].length / length,
    turnDeg: turnDeg(angle, second[i].angle),
  }));
  return {
    linearPercent: percentOf(
      elements.map(({ lengthRatio }) => Math.min(lengthRatio, 1 / lengthRatio) >= 1 - tolerance),
    ),
    angularPercent: percentOf(
      elements.map((element) => Math.abs(element.turnDeg) <= 90 * tolerance),
    ),
    elements,
  };
}

/**
 * After RAYGRAF's Wgm, Wgl and Wimp, from where each unbroken piece of writing starts and ends along
 * its line: the share of the width that is written, that width per letter, and the gaps' share per gap. The formulas are ours.
 */
export function writingDensity(
  pieces: readonly { from: number; to: number }[],
  options: { letters: number },
): { morpheme: number; letter: number; impulse: number } {
  if (
    pieces.length === 0 ||
    !pieces.every(({ from, to }, i) => to > from && (i === 0 || from >= pieces[i - 1].to))
  )
    throw new DuctusError(
      'invalid-argument',
      'The pieces must run from left to right without overlap.',
    );
  const morpheme =
    sum(pieces.map(({ from, to }) => to - from)) / (pieces[pieces.length - 1].to - pieces[0].from);
  return {
    morpheme,
    letter: morpheme / requirePositive(options.letters, 'letters'),
    impulse: pieces.length > 1 ? (1 - morpheme) / (pieces.length - 1) : 0,
  };
}

/** A stroke by its start, the top of its bow and its end. */
export type Arc = readonly [Point, Point, Point];

/**
 * After KINEGRAF: the percentage of corresponding arcs that agree in direction, in the side that they
 * bow to and in curvature. Each sample's identification value is the sum of its arcs' lengths over their chords, so it grows with their number and depth. The formulas are ours.
 */
export function compareArcs(
  a: readonly Arc[],
  b: readonly Arc[],
  options: ToleranceOptions = {},
): { similarityPercent: number; agrees: boolean[]; identificationValues: number[] } {
  const tolerance = requirePositive(options.tolerancePercent ?? 10, 'tolerancePercent') / 100;
  requirePairs(a, b);
  const [first, second] = [a, b].map((arcs) =>
    arcs.map(([start, top, end]) => ({
      direction: directionDeg(start, end),
      bend: turnDeg(directionDeg(start, top), directionDeg(top, end)),
      winding: polylineLength([start, top, end]) / distance(start, end),
    })),
  );
  const agrees = first.map(
    ({ direction, bend }, i) =>
      Math.max(
        Math.abs(turnDeg(direction, second[i].direction)),
        Math.abs(bend - second[i].bend) / 2,
      ) <=
      90 * tolerance,
  );
  return {
    similarityPercent: percentOf(agrees),
    agrees,
    identificationValues: [first, second].map((arcs) => sum(arcs.map(({ winding }) => winding))),
  };
}
