import { clamp, quantile, type Raster, type Warning } from '@ductus/core';
import { toGrey } from '@ductus/imaging';
import { type BinarizeOptions, findInk } from '../ink/binarize.js';

/** Where the ink is heavy and where it is light. */
export interface Shading {
  /** The share of the paper's light taken by the lightest and darkest ink, leaving out 1% at each end. */
  lightest: number;
  darkest: number;
  /** The share of the ink in each of five equal steps between them. */
  shares: number[];
  /** The steps in colour, from yellow (light) to dark violet (heavy), on white. */
  picture: Raster<Uint8Array>;
  warnings: Warning[];
}

const STEP_COLORS = [
  [253, 231, 37],
  [94, 201, 98],
  [33, 145, 140],
  [59, 82, 139],
  [68, 1, 84],
];

/** Maps the ink's shading, as SCANGRAF does. Pen, speed and paper shade a line as well as pressure does. */
export async function inkShading(scan: Raster, options: BinarizeOptions = {}): Promise<Shading> {
  const { mask, darkness, warnings } = findInk(scan, options);
  const inked = darkness.data.filter((_, at) => mask.data[at] === 1);
  const [lightest, darkest] = [quantile(inked, 0.01), quantile(inked, 0.99)];
  const shares = STEP_COLORS.map(() => 0);
  const data = new Uint8Array(3 * mask.data.length).fill(255);
  for (let at = mask.data.indexOf(1); at >= 0; at = mask.data.indexOf(1, at + 1)) {
    const step = clamp(
      Math.floor((shares.length * (darkness.data[at] - lightest)) / (darkest - lightest)) || 0,
      0,
      shares.length - 1,
    );
    shares[step] += 1 / inked.length;
    data.set(STEP_COLORS[step], 3 * at);
  }
  return { lightest, darkest, shares, picture: { ...scan, channels: 3, data }, warnings };
}

const TILES = 8;

/** The paper's level, from 0 to 1, in 8 by 8 tiles, and the dimmest over the brightest. A blank sheet will do. */
export function lightingEvenness(scan: Raster): { evenness: number; tiles: number[][] } {
  const { width, height, data } = toGrey(scan);
  const levels: number[][] = Array.from({ length: TILES ** 2 }, () => []);
  data.forEach((level, at) =>
    levels[
      Math.floor((TILES * Math.floor(at / width)) / height) * TILES +
        Math.floor((TILES * (at % width)) / width)
    ].push(level),
  );
  const paper = levels.map((tile) => quantile(tile, 0.75));
  const seen = paper.filter(Number.isFinite);
  return {
    evenness: Math.min(...seen) / Math.max(...seen),
    tiles: Array.from({ length: TILES }, (_, row) => paper.slice(row * TILES, (row + 1) * TILES)),
  };
}
