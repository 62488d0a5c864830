import { type Box, contains, DuctusError, type Point, type Raster } from '@ductus/core';
import { toBytes } from '@ductus/imaging';

/** A box or a polygon, in pixels. */
export type ImageArea = Box | Point[];

/** Visits the pixels of an area, or all of them. An area off the image is an error. */
export function eachPixel(
  { width, height }: Raster,
  area: ImageArea | undefined,
  visit: (at: number) => void,
): void {
  let count = 0;
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      if (area && !contains(area, { x, y })) continue;
      count++;
      visit(y * width + x);
    }
  }
  if (count === 0)
    throw new DuctusError('invalid-argument', 'The area holds no pixel of the image.');
}

/** Any image as three bytes to the pixel. */
export function rgbOf(image: Raster): Raster<Uint8Array> {
  const { data, channels } = toBytes(image);
  const rgb = new Uint8Array(3 * image.width * image.height).map(
    (_, i) => data[Math.floor(i / 3) * channels + (channels < 3 ? 0 : i % 3)],
  );
  return { ...image, channels: 3, data: rgb };
}
