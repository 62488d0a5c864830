import { DuctusError, type Mask, type Raster, requirePixels } from '@ductus/core';

/**
 * The exact distance, in pixels, from each pixel to the nearest one outside the mask (Felzenszwalb
 * and Huttenlocher 2012): SciPy's `distance_transform_edt`. The image's edge is not an outside.
 *
 * @source Felzenszwalb and Huttenlocher 2012
 * @throws `empty-input` for empty input; `invalid-argument` for wrong data or an option out of
 * range; `no-signal` if there is too little to measure; `size-mismatch` if sizes differ.
 * @example
 * const { data } = distanceTransform(mask);
 */
export function distanceTransform(mask: Mask): Raster<Float32Array> {
  requirePixels(mask, 'The mask');
  if (!mask.data.includes(0))
    throw new DuctusError('no-signal', 'The mask has no outside to measure to.');
  const { width, height } = mask;
  const data = new Float32Array(width * height);
  for (let i = 0; i < data.length; i++)
    if (mask.data[i]) data[i] = i < width ? width + height : data[i - width] + 1;
  for (let i = data.length - width - 1; i >= 0; i--)
    data[i] = Math.min(data[i], data[i + width] + 1);
  // Each column offers a parabola to its row; the distance is their lower envelope.
  const [lifts, starts, columns] = [
    new Float64Array(width),
    new Float64Array(width),
    new Int32Array(width),
  ];
  for (let row = 0; row < data.length; row += width) {
    let last = -1;
    for (let x = 0; x < width; x++) {
      lifts[x] = data[row + x] * data[row + x] + x * x;
      let start = -Infinity;
      for (; last >= 0; last--) {
        start = (lifts[x] - lifts[columns[last]]) / (2 * (x - columns[last]));
        if (start > starts[last]) break;
      }
      columns[++last] = x;
      starts[last] = start;
    }
    for (let x = width - 1; x >= 0; x--) {
      while (starts[last] > x) last--;
      data[row + x] = Math.sqrt(lifts[columns[last]] + x * (x - 2 * columns[last]));
    }
  }
  return { width, height, channels: 1, data };
}
