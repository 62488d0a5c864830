import {
  extent,
  fitPolynomial,
  type Mask,
  median,
  type Point,
  quantile,
  toRadians,
} from '@ductus/core';
import { thin } from '@ductus/imaging';
import type { Plane } from './darkness.js';

/** A straight band of ink. A place on it is `t` along `direction` from `origin`. */
export interface PrintedLine {
  origin: Point;
  direction: Point;
  from: number;
  to: number;
  thickness: number;
}

/** The ink across a line at one place: its middle, as a distance from the line, and its breadth. */
interface Crossing {
  t: number;
  offset: number;
  breadth: number;
}

const ANGLES = 360;
const BIN_PX = 3;
const CANDIDATES = 12;
const MOST_VOTERS = 3000;
/** Ink is looked for this far from a rough line, and then from the better ones. */
const SEARCHES_PX = [4, 2, 2];
/** A line may break for this many pixels plus this many thicknesses, as a dotted one does. */
const GAP_PX = 6;
const GAP_THICKNESSES = 3;
/** A line with ink on less than this share of its length is dotted. Writing hides its dots, so it may break for this share of the image. */
const DOTTED_SHARE = 0.7;
const DOTTED_GAP_SHARE = 0.1;
/** Four fifths of a printed line's free length lie within this many pixels of straight, plus this share of its length. A hand strays more. */
const STRAIGHT_PX = 0.5;
const STRAIGHT_SHARE = 0.0003;
const STRAIGHT_QUANTILE = 0.8;
/** At least this share of it must be free of strokes. */
const LEAST_FREE = 0.3;
const LEAST_THICKNESSES = 25;
/**
 * A quick stroke can be straight too, so a line must also be long: these shares of the ink's longer
 * side if it lies about level, if it lies otherwise, and if it ends at edges or lines as a frame does.
 */
const LEAST_SHARES = { level: 0.6, slanting: 0.9, framed: 0.25 };
const LEVEL_SINE = Math.sin(toRadians(20));
/** A line ends at an edge or another line if it comes within this many pixels. */
const MEETING_PX = 10;
/** The blurred edge that is painted out with a line. */
const FRINGE_PX = 1.5;
/** Strokes are carried across a line at these slopes, along over across. */
const BRIDGE_SLOPES = [0, 0.4, -0.4, 0.8, -0.8, 1.3, -1.3, 2, -2, 3, -3];
/** A stroke is checked at this many places on each side of the line. */
const BRIDGE_STEPS = 4;

export const placeOn = ({ origin, direction }: PrintedLine, t: number, offset = 0): Point => ({
  x: origin.x + t * direction.x - offset * direction.y,
  y: origin.y + t * direction.y + offset * direction.x,
});

const acrossOf = ({ origin, direction }: PrintedLine, { x, y }: Point): number =>
  (y - origin.y) * direction.x - (x - origin.x) * direction.y;

/** The index of the pixel at a place, or -1 outside the image. */
function pixelAt({ width, height }: Mask | Plane, { x, y }: Point): number {
  const column = Math.round(x);
  const row = Math.round(y);
  return column < 0 || row < 0 || column >= width || row >= height ? -1 : row * width + column;
}

/** The lines through the most points, by Hough's transform. Each takes its points from the next. */
function candidatesOf(points: Point[], reach: number): PrintedLine[] {
  const bins = Math.ceil((2 * reach) / BIN_PX) + 1;
  const votes = new Int32Array(ANGLES * bins);
  const cos = new Float64Array(ANGLES).map((_, k) => Math.cos((Math.PI * k) / ANGLES));
  const sin = new Float64Array(ANGLES).map((_, k) => Math.sin((Math.PI * k) / ANGLES));
  const vote = ({ x, y }: Point, weight: number): void => {
    for (let k = 0; k < ANGLES; k++)
      votes[k * bins + Math.round((y * cos[k] - x * sin[k] + reach) / BIN_PX)] += weight;
  };
  for (const point of points) vote(point, 1);
  const lines: PrintedLine[] = [];
  for (let left = points; lines.length < CANDIDATES && left.length > 0;) {
    let best = 0;
    for (let at = 1; at < votes.length; at++) if (votes[at] > votes[best]) best = at;
    const k = Math.floor(best / bins);
    const offset = (best % bins) * BIN_PX - reach;
    const line = {
      origin: { x: -offset * sin[k], y: offset * cos[k] },
      direction: { x: cos[k], y: sin[k] },
      from: -reach,
      to: reach,
      thickness: BIN_PX,
    };
    lines.push(line);
    const isOn = (point: Point): boolean => Math.abs(acrossOf(line, point)) <= 2 * BIN_PX;
    for (const point of left.filter(isOn)) vote(point, -1);
    left = left.filter((point) => !isOn(point));
  }
  return lines;
}

/** The longest chain of ink along a line. */
function chainAlong(mask: Mask, line: PrintedLine, searchPx: number, gapPx: number): Crossing[] {
  const reach = Math.ceil(Math.hypot(mask.width, mask.height));
  let longest: Crossing[] = [];
  let chain: Crossing[] = [];
  for (let t = -reach; t <= reach; t++) {
    if (pixelAt(mask, placeOn(line, t)) < 0) continue;
    const isInk = (offset: number): boolean =>
      mask.data[pixelAt(mask, placeOn(line, t, offset))] > 0;
    let first = 0;
    while (Math.abs(first) <= searchPx && !isInk(first)) first = first > 0 ? -first : 1 - first;
    if (Math.abs(first) > searchPx) continue;
    let last = first;
    while (isInk(first - 0.5)) first -= 0.5;
    while (isInk(last + 0.5)) last += 0.5;
    if (t - (chain.at(-1)?.t ?? t) > gapPx) chain = [];
    chain.push({ t, offset: (first + last) / 2, breadth: last - first + 0.5 });
    if (chain.length > longest.length) longest = chain;
  }
  return longest;
}

/** Fits a rough line to its ink; undefined unless that is as straight as print. */
function fitted(mask: Mask, rough: PrintedLine, leastGapPx = 0): PrintedLine | undefined {
  let line = rough;
  let strays: number[] = [];
  let inked = 0;
  for (const searchPx of SEARCHES_PX) {
    const gapPx = Math.max(leastGapPx, GAP_PX + GAP_THICKNESSES * line.thickness);
    const chain = chainAlong(mask, line, searchPx, gapPx);
    inked = chain.length;
    if (chain.length < LEAST_THICKNESSES) return undefined;
    const thickness = quantile(
      chain.map(({ breadth }) => breadth),
      LEAST_FREE,
    );
    const free = chain.filter(({ breadth }) => breadth <= 1.2 * thickness + 1);
    const lineThrough = (some: Crossing[]): ((t: number) => number) =>
      fitPolynomial(
        some.map(({ t }) => t),
        some.map(({ offset }) => offset),
        1,
      );
    const first = lineThrough(free);
    const usual = median(free.map(({ t, offset }) => Math.abs(offset - first(t))));
    const offsetAt = lineThrough(
      free.filter(({ t, offset }) => Math.abs(offset - first(t)) <= 2 * usual + STRAIGHT_PX),
    );
    strays = free.map(({ t, offset }) => Math.abs(offset - offsetAt(t)));
    const [from, to] = extent(chain.map(({ t }) => t));
    const origin = placeOn(line, from, offsetAt(from));
    const end = placeOn(line, to, offsetAt(to));
    const length = Math.hypot(end.x - origin.x, end.y - origin.y);
    const direction = { x: (end.x - origin.x) / length, y: (end.y - origin.y) / length };
    const breadth = median(free.map((crossing) => crossing.breadth));
    line = { origin, direction, from: 0, to: length, thickness: breadth };
  }
  const straight = quantile(strays, STRAIGHT_QUANTILE) <= STRAIGHT_PX + STRAIGHT_SHARE * line.to;
  if (!straight || line.to < LEAST_THICKNESSES * line.thickness) return undefined;
  if (leastGapPx > 0 || inked >= DOTTED_SHARE * line.to) return line;
  return fitted(mask, line, DOTTED_GAP_SHARE * Math.max(mask.width, mask.height)) ?? line;
}

/** Finds long lines, at any angle, that are straighter than a hand draws. */
export function printedLines(mask: Mask): PrintedLine[] {
  const { width, height, data } = thin(mask);
  const all: Point[] = [];
  for (let at = data.indexOf(1); at >= 0; at = data.indexOf(1, at + 1))
    all.push({ x: at % width, y: Math.floor(at / width) });
  // Steps of the golden ratio pick evenly, and fall into step with no pattern of strokes.
  const points = all.filter((_, i) => (i * 0.618034) % 1 < MOST_VOTERS / all.length);
  const spanOf = (place: (point: Point) => number): number => {
    const [least, most] = extent(points.map(place));
    return most - least;
  };
  const side = Math.max(
    spanOf(({ x }) => x),
    spanOf(({ y }) => y),
  );
  const straight = candidatesOf(points, Math.hypot(width, height))
    .flatMap((rough) => fitted(mask, rough) ?? [])
    .sort((a, b) => b.to - a.to);
  const found: PrintedLine[] = [];
  const isStopped = (end: Point): boolean =>
    Math.min(end.x, end.y, width - end.x, height - end.y) <= MEETING_PX ||
    found.some((other) => Math.abs(acrossOf(other, end)) <= MEETING_PX);
  for (const line of straight) {
    const ends = [placeOn(line, line.from), placeOn(line, line.to)];
    if (
      found.some((other) => ends.every((end) => Math.abs(acrossOf(other, end)) <= other.thickness))
    )
      continue;
    const lie = Math.abs(line.direction.y) <= LEVEL_SINE ? 'level' : 'slanting';
    if (line.to >= side * LEAST_SHARES[ends.every(isStopped) ? 'framed' : lie]) found.push(line);
  }
  return found;
}

/** Paints a line over with what lies on both sides of it: paper, or a stroke that crosses. */
export function paintOut(grey: Plane, line: PrintedLine): Plane {
  const data = grey.data.slice();
  const half = line.thickness / 2 + FRINGE_PX;
  const rim = half + 1;
  for (let t = line.from - rim; t <= line.to + rim; t += 0.5) {
    for (let offset = -half; offset <= half; offset += 0.5) {
      const at = pixelAt(grey, placeOn(line, t, offset));
      if (at < 0) continue;
      const levelAt = (slope: number, side: number): number =>
        grey.data[pixelAt(grey, placeOn(line, t + slope * (side - offset), side))] ?? NaN;
      let darkest = Infinity;
      let lightest = 0;
      for (const slope of BRIDGE_SLOPES) {
        // A stroke must run on in this direction on both sides, or neighbours would be joined.
        const step = rim / 2 / Math.hypot(1, slope);
        let level = 0;
        for (let k = 0; k < BRIDGE_STEPS; k++)
          level = Math.max(level, levelAt(slope, -rim - k * step), levelAt(slope, rim + k * step));
        if (level < darkest) darkest = level;
        lightest = Math.max(lightest, levelAt(slope, -rim) || 0, levelAt(slope, rim) || 0);
      }
      data[at] = darkest < Infinity ? darkest : lightest || 1;
    }
  }
  return { ...grey, data };
}
