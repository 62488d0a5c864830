import {
  colorPlanes,
  type Plane,
  planeOf,
  type PlaneSize,
  widelyBlurred,
  withPlanes,
} from '@ductus/imaging/planes';
import { checkpoint, mean, type ProgressOptions, type Raster } from '@ductus/core';
import type { Fft2dPlan } from '@ductus/spectral';
import { type Region, regionWeights } from '../region.js';
import { type FrequencyMask, gainOf, softnessOf } from './masks.js';
import { overBins, pasted, withTransform } from './padded.js';

/** Options of {@link filterSpectrum}. */
export interface SpectrumFilterOptions extends ProgressOptions {
  masks: readonly FrequencyMask[];
  /** Only this part of the image changes. */
  region?: Region;
}

/** The tone at an edge, averaged over this distance, goes on into the padding. */
const EDGE_TONE_PX = 12;
/** An edge of width w in the spectrum spreads a pixel over about this many times 1 / w. */
const SPREAD = 4;
/** How often the waves under a notch are carried further into the padding. */
const EXTENSIONS = 4;

/** A grid in which the tone of each edge runs on, halfway to the opposite one. */
function toneGrid(plane: Plane, plan: PlaneSize): Float32Array {
  const { width, height, data } = widelyBlurred(plane, EDGE_TONE_PX);
  const nearest = (at: number, side: number, padded: number): number =>
    at < side ? at : at < (side + padded) / 2 ? side - 1 : 0;
  return planeOf(
    plan,
    (_, x, y) => data[nearest(y, height, plan.height) * width + nearest(x, width, plan.width)],
  ).data;
}

function filtered(
  grid: Float32Array,
  gains: Float32Array,
  plan: Fft2dPlan<Float32Array>,
): Float32Array {
  const bins = plan.forwardReal(grid);
  for (let i = 0; i < bins.length; i++) bins[i] *= gains[i >> 1];
  return plan.inverseReal(bins);
}

/**
 * Suppresses, keeps or strengthens parts of an image's spectrum, in each colour channel. The image
 * may have any size, and is padded so that no edge shows on the opposite one. Its mean level stays.
 *
 * @example
 * const clean = await filterSpectrum(scan, { masks: [{ shape: 'notch', x: 0.2, y: 0, radius: 0.01 }] });
 */
export async function filterSpectrum(
  image: Raster,
  options: SpectrumFilterOptions,
): Promise<Raster> {
  const { masks, region } = options;
  const gain = gainOf(masks);
  const planes = colorPlanes(image);
  const weights = region && regionWeights(image, region);
  const notches = masks.filter(
    ({ shape, action = 'suppress' }) => shape === 'notch' && action === 'suppress',
  );
  const padding = Math.max(64, SPREAD / Math.min(...masks.map(softnessOf)));
  const results = await withTransform(image, padding, (plan) => {
    const gains = overBins(plan, gain);
    const taken = notches.length > 0 && overBins(plan, gainOf(notches)).map((left) => 1 - left);
    return planes.map((plane, channel) => {
      checkpoint(options, channel / planes.length);
      const level = mean(plane.data);
      const centred = planeOf(plane, (i) => plane.data[i] - level);
      const tone = toneGrid(centred, plan);
      let grid = pasted(centred, plan, tone.slice());
      // A wave that stopped at the edge would be only half removed there (Papoulis and Gerchberg).
      for (let round = 0; taken && round < EXTENSIONS; round++)
        grid = pasted(
          centred,
          plan,
          filtered(grid, taken, plan).map((wave, i) => wave + tone[i]),
        );
      const result = filtered(grid, gains, plan);
      return planeOf(plane, (_, x, y) => level + result[y * plan.width + x]);
    });
  });
  return withPlanes(image, results, weights);
}
