import {
  contains,
  DuctusError,
  type Mask,
  median,
  type Point,
  RADIANS_PER_DEGREE,
  sum,
} from '@ductus/core';
import { components } from '@ductus/imaging';
import { strokeWidthOf } from '../ink/stroke-width.js';
import type { PageOptions } from './types.js';

/** The page's ink as a list of pixels, turned so that u runs along the lines and v down across them. */
export interface Marks {
  mask: Mask;
  /** Each pixel's index in the image, and its connected piece. */
  places: Uint32Array;
  pieces: Uint32Array;
  u: Float32Array;
  v: Float32Array;
  /** The longer side of each piece. */
  pieceSizes: number[];
  /** The height of the piece that a typical ink pixel belongs to. */
  pieceHeight: number;
  strokeWidth: number;
  skewDeg: number;
}

/** A point of the image in the frame of the lines; a negative angle turns it back. */
export function turn({ x, y }: Point, skewDeg: number): Point {
  const [cos, sin] = [
    Math.cos(skewDeg * RADIANS_PER_DEGREE),
    Math.sin(skewDeg * RADIANS_PER_DEGREE),
  ];
  return { x: x * cos - y * sin, y: x * sin + y * cos };
}

/** The steepest lines that are looked for. */
export const MAX_SKEW_DEG = 20;

/** The angle at which the ink falls into the sharpest rows. */
function findSkew({ width, height }: Mask, places: Uint32Array, bin: number): number {
  const stride = Math.ceil(places.length / 12_000);
  const rows = new Float32Array(Math.ceil((2 * width + height) / bin) + 2);
  let best = { angle: 0, energy: 0 };
  for (let angle = -MAX_SKEW_DEG; angle <= MAX_SKEW_DEG; angle += 0.25) {
    const [cos, sin] = [Math.cos(angle * RADIANS_PER_DEGREE), Math.sin(angle * RADIANS_PER_DEGREE)];
    rows.fill(0);
    for (let i = 0; i < places.length; i += stride) {
      const y = Math.floor(places[i] / width);
      const place = (width + (places[i] - y * width) * sin + y * cos) / bin;
      const row = place | 0;
      rows[row] += 1 - (place - row);
      rows[row + 1] += place - row;
    }
    const energy = rows.reduce((total, count) => total + count * count, 0);
    if (energy > best.energy) best = { angle, energy };
  }
  return best.angle;
}

/** Lists the ink, without specks, slivers along the image's border and what the examiner excluded. */
export function marksOf(ink: Mask, options: PageOptions): Marks {
  const { width, height } = ink;
  const { labels, areas, boxes } = components(ink);
  const strokeWidth = strokeWidthOf(ink);
  const kept = boxes.map((box, piece) => {
    const flat = box.height <= 2 * strokeWidth && (box.y === 0 || box.y + box.height === height);
    const thin = box.width <= 2 * strokeWidth && (box.x === 0 || box.x + box.width === width);
    return areas[piece] >= 0.5 * strokeWidth ** 2 && !flat && !thin;
  });
  const mask = { width, height, data: new Uint8Array(ink.data.length) };
  const list: number[] = [];
  for (let at = ink.data.indexOf(1); at >= 0; at = ink.data.indexOf(1, at + 1)) {
    if (!kept[labels[at] - 1]) continue;
    if (
      options.exclude?.some((area) => contains(area, { x: at % width, y: Math.floor(at / width) }))
    )
      continue;
    mask.data[at] = 1;
    list.push(at);
  }
  const places = new Uint32Array(list);
  const pieces = places.map((at) => labels[at] - 1);
  const pieceHeight = median(
    list.filter((_, i) => i % 7 === 0).map((at) => boxes[labels[at] - 1].height),
  );
  if (!(pieceHeight >= Math.max(4, 2 * strokeWidth)) || sum(areas) < 40 * strokeWidth ** 2)
    throw new DuctusError(
      'no-signal',
      'There is too little writing to measure: only specks or lines were found.',
    );
  const skewDeg = options.skewDeg ?? findSkew(mask, places, Math.max(1.5, pieceHeight / 6));
  const [cos, sin] = [
    Math.cos(skewDeg * RADIANS_PER_DEGREE),
    Math.sin(skewDeg * RADIANS_PER_DEGREE),
  ];
  const [u, v] = [new Float32Array(places.length), new Float32Array(places.length)];
  for (let i = 0; i < places.length; i++) {
    const y = Math.floor(places[i] / width);
    u[i] = (places[i] - y * width) * cos - y * sin;
    v[i] = (places[i] - y * width) * sin + y * cos;
  }
  return {
    mask,
    places,
    pieces,
    u,
    v,
    pieceSizes: boxes.map((box) => Math.max(box.width, box.height)),
    pieceHeight,
    strokeWidth,
    skewDeg,
  };
}
