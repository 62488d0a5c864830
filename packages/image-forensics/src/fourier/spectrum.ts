import { planeOf } from '@ductus/imaging/planes';
import { clamp, DuctusError, extent, median, type Raster } from '@ductus/core';
import { toGrey } from '@ductus/imaging';
import { requireNumber } from '../checks.js';
import { type Region, regionWeights } from '../region.js';
import { boundsOf, cutOut } from '../selection.js';
import { amplitudes, binReader, withTransform } from './padded.js';

/** Options of {@link spectrumImage}. */
export interface SpectrumOptions {
  /** The side of the picture, in pixels. @defaultValue 512 */
  size?: number;
  /** Shows the spectrum of this part alone. */
  region?: Region;
}

/**
 * The spectrum of the brightness as a square picture on a logarithmic scale, light on dark. Pixel
 * (x, y) shows the strongest wave near `x / size - 0.5` and `y / size - 0.5` cycles per pixel,
 * whatever the image's shape. A window keeps the image's edges from drawing a cross.
 */
export async function spectrumImage(
  image: Raster,
  options: SpectrumOptions = {},
): Promise<Raster<Uint8Array>> {
  const size = requireNumber(options.size ?? 512, 'size', 2, 4096);
  if (!Number.isInteger(size)) throw new DuctusError('invalid-argument', 'size must be whole.');
  const [grey, weights] = [toGrey(image), regionWeights(image, options.region)];
  const box = boundsOf(weights);
  const levels = await withTransform(box, size - Math.min(box.width, box.height), (plan) => {
    const read = binReader(amplitudes(cutOut(grey, box), cutOut(weights, box), plan), plan);
    const span = (at: number, bins: number): number[] => {
      const [middle, half] = [(at / size - 0.5) * bins, Math.max(0.5, bins / size / 2)];
      return [Math.ceil(middle - half), Math.floor(middle + half)];
    };
    return planeOf({ width: size, height: size }, (_, x, y) => {
      const [[left, right], [top, bottom]] = [span(x, plan.width), span(y, plan.height)];
      let strongest = 1e-7;
      for (let row = top; row <= bottom; row++)
        for (let column = left; column <= right; column++)
          strongest = Math.max(strongest, read(column, row));
      return Math.log(strongest);
    }).data;
  });
  const [black, white] = [median(levels) - 0.5, extent(levels)[1]];
  const data = Uint8Array.from(levels, (level) =>
    white - black > 0.51 ? Math.round(255 * clamp((level - black) / (white - black), 0, 1)) : 0,
  );
  return { width: size, height: size, channels: 1, data };
}
