import {
  DuctusError,
  median,
  type Profile,
  requireData,
  requirePositive,
  type Surface,
} from '@ductus/core';
import { gaussianFilter, gaussianFilter2d } from '@ductus/spectral';
import { MAD_TO_DEVIATION } from './form.js';
import { resampleSurface, surfaceFrom } from './sampling.js';

/** The wavelengths that a Gaussian filter passes at 50%, as ISO 16610-21 and -61 define it. */
export interface Cutoffs {
  /** Shorter waves are removed. */
  shortUm?: number;
  /** Longer waves are removed. */
  longUm?: number;
}

const SIGMA_PER_CUTOFF = Math.sqrt(Math.LN2 / 2) / Math.PI;
/** A spike stands this many robust deviations from its neighbours. */
const SPIKE_DEVIATIONS = 8;

function sigmasOf({ shortUm, longUm }: Cutoffs): (number | undefined)[] {
  if ((shortUm ?? 0) >= (longUm ?? Infinity))
    throw new DuctusError('invalid-argument', 'The short cut-off must be below the long one.');
  return [shortUm, longUm].map((cutoff) =>
    cutoff === undefined ? undefined : SIGMA_PER_CUTOFF * requirePositive(cutoff, 'A cut-off'),
  );
}

/** The Gaussian mean of the measured points around every point, and how much weight they had. The grid must be square. */
export function localMean(
  surface: Surface,
  sigmaUm: number,
): { mean: Float64Array; weight: Float32Array } {
  const { width, height, heightsUm } = surface;
  const blur = (data: Float32Array): Float32Array =>
    gaussianFilter2d({ width, height, data }, { sigma: sigmaUm / surface.spacingXUm }).data;
  const values = new Float32Array(heightsUm);
  const [total, weight] = [
    blur(values.map((value) => value || 0)),
    blur(values.map((value) => Number(!Number.isNaN(value)))),
  ];
  return { mean: heightsUm.map((_, i) => total[i] / weight[i]), weight };
}

const squared = (surface: Surface): Surface =>
  Math.abs(surface.spacingXUm / surface.spacingYUm - 1) < 1e-3
    ? surface
    : resampleSurface(surface, { spacingUm: Math.min(surface.spacingXUm, surface.spacingYUm) });

/**
 * The areal Gaussian filter of ISO 16610-61. Unmeasured points weigh nothing and stay unmeasured.
 * A scan whose two spacings differ comes back on the finer.
 *
 * @source ISO 16610-61
 * @throws `invalid-argument` for wrong data or an option out of range.
 * @example
 * const roughness = filterSurface(scan, { shortUm: 25, longUm: 250 });
 */
export function filterSurface(surface: Surface, cutoffs: Cutoffs): Surface {
  requireData(surface, 'a surface or profile');
  const grid = squared(surface);
  const [fine, coarse] = sigmasOf(cutoffs).map((sigma) =>
    sigma ? localMean(grid, sigma).mean : undefined,
  );
  return {
    ...grid,
    heightsUm: grid.heightsUm.map((value, i) =>
      Number.isNaN(value) ? NaN : (fine?.[i] ?? value) - (coarse?.[i] ?? 0),
    ),
  };
}

/** The profile Gaussian filter of ISO 16610-21. Nothing is smeared across a gap. */
export function filterProfile(profile: Profile, cutoffs: Cutoffs): Profile {
  const { heightsUm, spacingUm } = profile;
  const [fine, coarse] = sigmasOf(cutoffs).map((sigma) =>
    sigma ? gaussianFilter(heightsUm, { sigma: sigma / spacingUm }) : undefined,
  );
  return {
    ...profile,
    heightsUm: heightsUm.map((value, i) => (fine?.[i] ?? value) - (coarse?.[i] ?? 0)),
  };
}

/** Blanks spikes: points that stand far above, or far below, both neighbours along each axis. Ridges and steps stay. */
export function removeOutliers(surface: Surface): Surface {
  const { width, heightsUm } = surface;
  const excess = (i: number, step: number): number => {
    const [before, after] = [
      heightsUm[i] - heightsUm[i - step],
      heightsUm[i] - heightsUm[i + step],
    ];
    return before * after > 0 ? Math.min(Math.abs(before), Math.abs(after)) : 0;
  };
  const stride = Math.ceil(heightsUm.length / 20_000) | 1;
  const bends = new Float64Array(Math.ceil(heightsUm.length / stride)).map((_, k) =>
    Math.abs(heightsUm[k * stride] - (heightsUm[k * stride - 1] + heightsUm[k * stride + 1]) / 2),
  );
  const limit = SPIKE_DEVIATIONS * MAD_TO_DEVIATION * median(bends);
  return surfaceFrom(surface, (_x, _y, i) =>
    excess(i, 1) > limit && excess(i, width) > limit ? NaN : heightsUm[i],
  );
}

/** Fills dropouts up to about `maxGapUm` across from the points around them. Larger holes stay. */
export function fillDropouts(surface: Surface, options: { maxGapUm: number }): Surface {
  const grid = squared(surface);
  const { mean, weight } = localMean(grid, requirePositive(options.maxGapUm, 'maxGapUm') / 2);
  return {
    ...grid,
    heightsUm: grid.heightsUm.map((value, i) =>
      Number.isNaN(value) && weight[i] > 0.55 ? mean[i] : value,
    ),
  };
}
