import { type Plane, planeOf } from '@ductus/imaging/planes';
import { quantile, type Raster } from '@ductus/core';
import { toGrey } from '@ductus/imaging';
import { levelReader } from '../color.js';

/** Keeps the logarithm of black finite, and its noise small. */
export const BLACK_OFFSET = 0.03;

/** The brightness, on white where the image is transparent. */
export function greyOf(image: Raster): Plane {
  const grey = toGrey(image);
  if (image.channels % 2) return grey;
  const read = levelReader(image);
  const { data } = planeOf(
    image,
    (i) => 0.299 * read(i, 0) + 0.587 * read(i, 1) + 0.114 * read(i, 2),
  );
  return { ...grey, data };
}

/** A quantile of a plane, from a few thousand of its pixels. */
export function roughQuantile({ data }: Plane, share: number): number {
  const count = Math.min(data.length, 9973);
  return quantile(
    Array.from({ length: count }, (_, i) => data[Math.floor((i * data.length) / count)]),
    share,
  );
}

/** Darkness against the ground, as a logarithm: overlaid prints multiply, so their densities add. */
export function densityOf(grey: Plane): Plane {
  const ground = Math.max(0, roughQuantile(grey, 0.97)) + BLACK_OFFSET;
  return planeOf(grey, (i) => {
    const level = Math.max(0, grey.data[i]) + BLACK_OFFSET;
    return level < ground ? Math.log(ground / level) : 0;
  });
}
