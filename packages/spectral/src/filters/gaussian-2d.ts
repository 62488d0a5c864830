import type { Grid } from '../correlation/grid.js';
import { blurRows } from './blur-rows.js';
import type { GaussianFilterOptions } from './gaussian.js';

/**
 * Blurs a grid of floats with a Gaussian, mirroring it at its edges. It must hold no NaN.
 *
 * @throws `invalid-argument` for a sigma that is negative or no number.
 * @example
 * const { data } = gaussianFilter2d({ width: 3, height: 1, data: Float32Array.of(0, 1, 0) }, { sigma: 1 });
 */
export function gaussianFilter2d(
  { width, height, data }: Grid<Float32Array>,
  { sigma }: GaussianFilterOptions,
): Grid<Float32Array> {
  const blurred = new Float32Array(data.length);
  blurRows({ width, height, channels: 1, data }, sigma, (row, start) => blurred.set(row, start));
  return { width, height, data: blurred };
}
