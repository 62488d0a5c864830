import {
  type Box,
  components,
  distance,
  extent,
  type Mask,
  mean,
  median,
  type Point,
} from '@ductus/core';
import type { Plane } from './darkness.js';
import { strokeWidthOf } from './stroke-width.js';

interface Piece {
  label: number;
  box: Box;
  centre: Point;
  size: number;
  area: number;
}

/** A printed letter is at most this share of the largest piece of ink, and at least this many pixels. */
const LETTER_SHARE = 0.22;
const LEAST_LETTER_PX = 6;
/** Neighbours in a row differ in size by at most this factor, and stand within this many sizes of each other. */
const SIZE_RATIO = 2.2;
const SPACING = 1.7;
const LEAST_LETTERS = 4;
/** The feet of a row are level within this share of a letter or this many pixels, for this share of its letters. */
const LEVEL_SHARE = 0.04;
const LEVEL_PX = 1.5;
const LEVEL_LETTERS = 0.7;
/** This share of them have a twin of the same height. */
const TWIN_LETTERS = 0.5;
/** Rows are followed up to this slope (14°). */
const SLOPES = Array.from({ length: 201 }, (_, i) => (i - 100) / 400);
/** Ink fills at least this share of a letter's square. Dashes and thin pen strokes fill less. */
const LEAST_FILL = 0.2;
/** The blurred edge that is painted out with a letter. */
const FRINGE_PX = 3;

const areNeighbours = (a: Piece, b: Piece): boolean =>
  Math.max(a.size, b.size) <= SIZE_RATIO * Math.min(a.size, b.size) &&
  distance(a.centre, b.centre) <= SPACING * Math.max(a.size, b.size);

function groupsOf(pieces: Piece[]): Piece[][] {
  const left = new Set(pieces);
  const groups = [];
  for (const seed of left) {
    const group = [seed];
    left.delete(seed);
    for (const member of group)
      for (const other of left)
        if (areNeighbours(member, other) && left.delete(other)) group.push(other);
    groups.push(group);
  }
  return groups;
}

/** The share of values that lie among at least `count` within a span of `tolerance`. */
function shareAlike(values: number[], count: number, tolerance: number): number {
  const sorted = Float64Array.from(values).sort();
  const alike = new Uint8Array(sorted.length);
  for (let first = 0; first + count <= sorted.length; first++)
    if (sorted[first + count - 1] - sorted[first] <= tolerance) alike.fill(1, first, first + count);
  return mean(alike);
}

/** Whether the pieces stand on common baselines, as type does. */
function isType(group: Piece[]): boolean {
  if (group.length < LEAST_LETTERS) return false;
  if (median(group.map(({ area, size }) => area / size ** 2)) < LEAST_FILL) return false;
  const tolerance = Math.max(LEVEL_PX, LEVEL_SHARE * median(group.map(({ size }) => size)));
  const heights = group.map(({ box }) => box.height);
  if (shareAlike(heights, 2, tolerance) < TWIN_LETTERS) return false;
  return SLOPES.some((slope) => {
    const feet = group.map(({ box, centre }) => box.y + box.height - slope * centre.x);
    return shareAlike(feet, LEAST_LETTERS, tolerance) >= LEVEL_LETTERS;
  });
}

const boxAround = (pieces: Piece[]): Box => {
  const [x, right] = extent(pieces.flatMap(({ box }) => [box.x, box.x + box.width]));
  const [y, bottom] = extent(pieces.flatMap(({ box }) => [box.y, box.y + box.height]));
  return { x, y, width: right - x, height: bottom - y };
};

/** The pixels of a box and of its fringe. */
function pixelsOf({ x, y, width, height }: Box, image: Mask): number[] {
  const pixels = [];
  const right = Math.min(image.width, x + width + FRINGE_PX);
  const bottom = Math.min(image.height, y + height + FRINGE_PX);
  for (let row = Math.max(0, y - FRINGE_PX); row < bottom; row++)
    for (let column = Math.max(0, x - FRINGE_PX); column < right; column++)
      pixels.push(row * image.width + column);
  return pixels;
}

/** Paints paper over rows of small type that do not touch the writing, and returns the box of each block. */
export function withoutText(grey: Plane, mask: Mask): { grey: Plane; boxes: Box[] } {
  const { labels, areas, boxes } = components(mask);
  const pieces = boxes.map((box, i) => ({
    label: i + 1,
    box,
    centre: { x: box.x + box.width / 2, y: box.y + box.height / 2 },
    size: Math.max(box.width, box.height),
    area: areas[i],
  }));
  // Beside black type, pale writing may not be in the mask yet, so the scan's size stands in for it.
  const largest = Math.max(extent(pieces.map(({ size }) => size))[1], mask.width / 2);
  const small = pieces.filter(({ size }) => size <= LETTER_SHARE * largest);
  const least = Math.max(LEAST_LETTER_PX, 2 * strokeWidthOf(mask));
  const rows = groupsOf(small.filter(({ size }) => size >= least)).filter(isType);
  if (rows.length === 0) return { grey, boxes: [] };
  const data = grey.data.slice();
  const blocks = rows.map((row) => {
    // Dots, colons and short words beside a row go with it.
    const size = median(row.map((piece) => piece.size));
    const isBeside = ({ centre }: Piece, letter: Piece): boolean =>
      Math.abs(centre.x - letter.centre.x) <= 2 * SPACING * size &&
      Math.abs(centre.y - letter.centre.y) <= size;
    const members = small.filter(
      (piece) => piece.size <= SIZE_RATIO * size && row.some((letter) => isBeside(piece, letter)),
    );
    const block = boxAround(members);
    const paper = median(pixelsOf(block, mask).flatMap((at) => (labels[at] ? [] : grey.data[at])));
    for (const { box, label } of members)
      for (const at of pixelsOf(box, mask))
        if (!labels[at] || labels[at] === label) data[at] = paper;
    return block;
  });
  return { grey: { ...grey, data }, boxes: blocks };
}
