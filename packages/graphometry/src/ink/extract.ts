import {
  DuctusError,
  type Mask,
  median,
  type Raster,
  requirePositive,
  requireSameSize,
  toRadians,
} from '@ductus/core';
import { type ImageArea, eachPixel, rgbOf } from '../area.js';

/** Options of {@link extractWriting}. Colours are red, green and blue from 0 to 255. */
export interface ExtractOptions {
  /** The colour of the ink to keep. */
  keep?: readonly number[];
  /** Inks to drop, such as a stamp's. A pixel goes to the ink that it is most like. */
  remove?: readonly (readonly number[])[];
  /** How far a pixel's hue may lie from that of a listed ink, as an angle between their absorbances. @defaultValue 15 */
  toleranceDeg?: number;
  /** Painted over with the colour of the paper. */
  exclude?: readonly ImageArea[];
  /** Only what lies inside this mask is kept. */
  mask?: Mask;
}

/**
 * Leaves the writing on plain paper. An ink is known by the proportions in which it absorbs red,
 * green and blue, so its pale edges go with it. Inks of one hue cannot be parted, nor can crossings.
 *
 * @source Ours
 * @command extract
 * @throws `invalid-argument` for wrong data or an option out of range; `size-mismatch` if sizes
 * differ.
 * @example
 * const signature = extractWriting(scan, { keep: [30, 40, 160], remove: [[200, 40, 40]] });
 */
export function extractWriting(scan: Raster, options: ExtractOptions): Raster<Uint8Array> {
  const { keep, remove = [], toleranceDeg = 15, exclude = [], mask } = options;
  const least = Math.cos(toRadians(requirePositive(toleranceDeg, 'toleranceDeg')));
  if (mask) requireSameSize({ scan, mask });
  const rgb = rgbOf(scan);
  const paper = [0, 1, 2].map((channel) =>
    Math.round(median(rgb.data.filter((_, i) => i % 3 === channel))),
  );
  const absorbance = (color: ArrayLike<number>, at = 0): number[] =>
    paper.map((level, i) => Math.log((level + 8) / (color[at + i] + 8)));
  const inks = [...remove, ...(keep ? [keep] : [])].map((color) => absorbance(color));
  if (inks.some((ink) => !(Math.hypot(...ink) > 0.05)))
    throw new DuctusError(
      'invalid-argument',
      "An ink's colour is three levels that differ from the paper's.",
    );
  for (let at = 0; at < rgb.data.length / 3; at++) {
    const [r, g, b] = absorbance(rgb.data, 3 * at);
    const likeness = inks.map(
      (ink) => (r * ink[0] + g * ink[1] + b * ink[2]) / (Math.hypot(r, g, b) * Math.hypot(...ink)),
    );
    const best = Math.max(least, ...likeness);
    const ink = likeness.indexOf(best);
    if ((keep ? ink !== remove.length : ink >= 0) || mask?.data[at] === 0)
      rgb.data.set(paper, 3 * at);
  }
  for (const area of exclude) eachPixel(rgb, area, (at) => rgb.data.set(paper, 3 * at));
  return rgb;
}
