import { clamp, DuctusError, median, quantile, type Raster } from '@ductus/core';
import { toGrey } from '@ductus/imaging';
import { darknessOf, type Plane } from './darkness.js';
import { otsuSplit } from './otsu.js';
import { strokeWidthOf } from './stroke-width.js';

/** A first look at a scan, before a method is chosen. */
export interface Survey {
  grey: Plane;
  darkness: Plane;
  /** The darkness that the paper's grain can reach. */
  floor: number;
  /** A rough stroke width in pixels. */
  strokeWidth: number;
}

/** Marks that take less than this share of the paper's light are not writing. */
const MIN_DARKNESS = 0.08;
/** Enough pixels for the quantiles of a page. */
const SAMPLES = 100_000;

function sampleOf({ data }: Plane): Float32Array {
  const count = Math.min(SAMPLES, data.length);
  return new Float32Array(count).map((_, i) => data[Math.floor((i * data.length) / count)]);
}

function requireDarkOnLight(grey: Plane): void {
  const levels = sampleOf(grey);
  const [darkest, paper, lightest] = [0.001, 0.5, 0.999].map((share) => quantile(levels, share));
  if (paper < 0.6 && lightest - paper > Math.max(0.15, 2 * (paper - darkest))) {
    throw new DuctusError(
      'no-signal',
      'This looks like light writing on dark paper; say so (`lightInk`), or crop away a dark surround.',
    );
  }
}

/** Writes darkness as bytes, and counts the pixels darker than `clear`. */
function toLevels(darkness: Float32Array, levels: Uint8Array, clear: number): number {
  let marked = 0;
  for (let at = 0; at < levels.length; at++) {
    if (darkness[at] > 0) levels[at] = Math.min(255, 255 * darkness[at]);
    if (darkness[at] > clear) marked++;
  }
  return marked;
}

/** Levels the paper and sizes the strokes. A blank page is an error. */
export function survey(image: Raster, lightInk = false): Survey {
  const grey = toGrey(image);
  if (lightInk) grey.data = grey.data.map((level) => 1 - level);
  else requireDarkOnLight(grey);
  const { width, height } = grey;
  const radius = clamp(Math.max(width, height) / 80, 15, 60);
  let darkness = darknessOf(grey, radius);
  const sample = sampleOf(darkness);
  const paper = median(sample);
  // The lighter half of the paper holds no ink, so its spread is that of the grain.
  const grain = Math.max(0, paper - quantile(sample, 0.16));
  const levels = new Uint8Array(darkness.data.length);
  const clear = Math.max(MIN_DARKNESS, Math.min(0.4, paper + 6 * grain));
  if (toLevels(darkness.data, levels, clear) <= levels.length * 1e-6) {
    throw new DuctusError(
      'no-signal',
      'The page looks blank: nothing on it is clearly darker than the paper.',
    );
  }
  const floor = Math.max(MIN_DARKNESS / 2, Math.min(0.2, paper + 3 * grain));
  const cut = Math.max(otsuSplit(levels).threshold, 255 * floor);
  for (let at = 0; at < levels.length; at++) levels[at] = levels[at] > cut ? 1 : 0;
  const strokeWidth = clamp(strokeWidthOf({ width, height, data: levels }) || 1, 1, radius);
  if (3 * strokeWidth > radius) darkness = darknessOf(grey, 3 * strokeWidth);
  return { grey, darkness, floor, strokeWidth };
}
