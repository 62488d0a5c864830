import { type Mask, requirePixels } from './data/raster.js';
import { requireChoice } from './errors.js';
import type { Box, Point } from './geometry.js';

/** The separate pieces of a mask. Piece `n` is at index `n - 1` of each list. */
export interface Components {
  /** Per pixel: 0 outside, otherwise the piece's number, from 1 in reading order. */
  labels: Uint32Array;
  /** Counts of pixels. */
  areas: number[];
  boxes: Box[];
  centroids: Point[];
}

/** The next pixel that is inside and has no number yet. On its own, this loop over the empty paper is compiled tightly. */
function nextSeed(data: Uint8Array, labels: Uint32Array, from: number): number {
  let at = from;
  while (at < data.length && (data[at] === 0 || labels[at] !== 0)) at++;
  return at;
}

/**
 * Numbers the pieces of a mask. Pixels that touch at a corner belong together, unless `connectivity` is 4.
 *
 * @example
 * components({ width: 3, height: 1, data: Uint8Array.of(1, 0, 1) }).areas; // [1, 1]
 */
export function components(mask: Mask, options: { connectivity?: 4 | 8 } = {}): Components {
  requirePixels(mask, 'The mask');
  const reach =
    requireChoice(String(options.connectivity ?? 8), ['4', '8'], 'connectivity') === '8' ? 1 : 0;
  const { width, height, data } = mask;
  const labels = new Uint32Array(data.length);
  const pieces: Components = { labels, areas: [], boxes: [], centroids: [] };
  for (
    let seed = nextSeed(data, labels, 0);
    seed < data.length;
    seed = nextSeed(data, labels, seed)
  ) {
    const top = Math.floor(seed / width);
    let area = 0;
    let sumX = 0;
    let sumY = 0;
    let left = width;
    let right = 0;
    let bottom = 0;
    const waiting = [seed];
    for (let at = waiting.pop(); at !== undefined; at = waiting.pop()) {
      if (labels[at]) continue;
      const y = Math.floor(at / width);
      const row = y * width;
      let first = at - row;
      let last = first;
      while (first > 0 && data[row + first - 1]) first--;
      while (last < width - 1 && data[row + last + 1]) last++;
      for (let i = row + first; i <= row + last; i++) labels[i] = pieces.areas.length + 1;
      area += last - first + 1;
      sumX += ((last - first + 1) * (first + last)) / 2;
      sumY += (last - first + 1) * y;
      left = Math.min(left, first);
      right = Math.max(right, last);
      bottom = Math.max(bottom, y);
      for (let next = y > 0 ? y - 1 : 1; next <= y + 1 && next < height; next += 2) {
        const from = next * width + Math.max(0, first - reach);
        const to = next * width + Math.min(width - 1, last + reach);
        for (let i = from; i <= to; i++)
          if (data[i] && !labels[i] && (i === from || !data[i - 1])) waiting.push(i);
      }
    }
    pieces.areas.push(area);
    pieces.boxes.push({ x: left, y: top, width: right - left + 1, height: bottom - top + 1 });
    pieces.centroids.push({ x: sumX / area, y: sumY / area });
  }
  return pieces;
}
