import { DuctusError, type Mask, type Raster } from '@ductus/core';
import { rgbOf } from '../area.js';

/** Pixels to fill, and their colour as three levels from 0 to 255. */
export interface Highlight {
  mask: Mask;
  color: readonly number[];
}

/**
 * Fills groups of pixels with colours, as Vestigium shows densities and wavelengths. `background` is
 * how much of the rest stays visible, from 0 (white) to 1, by default a half.
 *
 * @example
 * const picture = highlightPixels(scan, [{ mask: heavy.mask, color: [213, 94, 0] }]);
 */
export function highlightPixels(
  image: Raster,
  groups: readonly Highlight[],
  options: { background?: number } = {},
): Raster<Uint8Array> {
  const { background = 0.5 } = options;
  if (!(background >= 0 && background <= 1))
    throw new DuctusError('invalid-argument', 'The background must be from 0 to 1.');
  const picture = rgbOf(image);
  picture.data = picture.data.map((level) => Math.round(255 - background * (255 - level)));
  for (const { mask, color } of groups) {
    if (mask.width !== image.width || mask.height !== image.height)
      throw new DuctusError('invalid-argument', 'A mask must be as large as the image.');
    for (let at = 0; at < mask.data.length; at++)
      if (mask.data[at]) picture.data.set(color, 3 * at);
  }
  return picture;
}
