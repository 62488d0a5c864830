// `@ductus/imaging/planes`: unchecked operations on single channels of floats, for writing methods.
import { clamp, type Mask, type Raster, requirePixels, whiteLevel } from '@ductus/core';
import { gaussianBlur } from './filters/blur.js';

/** One channel of floats. */
export type Plane = Raster<Float32Array>;

/** The sides of an image, in pixels. */
export interface PlaneSize {
  width: number;
  height: number;
}

/** A plane with a value for each pixel, by index and position. */
export function planeOf(
  { width, height }: PlaneSize,
  value?: (i: number, x: number, y: number) => number,
): Plane {
  const data = new Float32Array(width * height);
  if (value)
    for (let y = 0, i = 0; y < height; y++)
      for (let x = 0; x < width; x++, i++) data[i] = value(i, x, y);
  return { width, height, channels: 1, data };
}

/** A mask with a test for each pixel, by index. */
export function maskOf({ width, height }: PlaneSize, inside: (i: number) => boolean): Mask {
  const data = new Uint8Array(width * height);
  for (let i = 0; i < data.length; i++) if (inside(i)) data[i] = 1;
  return { width, height, data };
}

/** A Gaussian blur. */
export const blurred = (plane: Plane, sigma: number): Plane => gaussianBlur(plane, { sigma });

/** Rises smoothly from 0 at `from` to 1 at `to`; either may be the greater. */
export function ramp(value: number, from: number, to: number): number {
  const share = (value - from) / (to - from);
  return share <= 0 ? 0 : share >= 1 ? 1 : share * share * (3 - 2 * share);
}

/** Reads between pixels; outside the plane it gives `outside`. */
export function sample({ width, height, data }: Plane, x: number, y: number, outside = 0): number {
  if (!(x >= 0 && y >= 0 && x <= width - 1 && y <= height - 1)) return outside;
  const left = x | 0;
  const top = y | 0;
  const at = top * width + left;
  const right = left < x ? 1 : 0;
  const below = at + (top < y ? width : 0);
  const upper = data[at] + (x - left) * (data[at + right] - data[at]);
  const lower = data[below] + (x - left) * (data[below + right] - data[below]);
  return upper + (y - top) * (lower - upper);
}

/** Averages squares of `step` pixels. Cell 0 is centred on pixel `(step - 1) / 2`. */
export function shrunk(plane: Plane, step: number): Plane {
  if (step === 1) return plane;
  const small = planeOf({
    width: Math.ceil(plane.width / step),
    height: Math.ceil(plane.height / step),
  });
  const { width, height, data } = plane;
  const sums = new Float64Array(width);
  for (let top = 0, cell = 0; top < height; top += step) {
    const rows = Math.min(step, height - top);
    sums.fill(0);
    for (let i = top * width, end = i + rows * width; i < end; i += width)
      for (let x = 0; x < width; x++) sums[x] += data[i + x];
    for (let left = 0; left < width; left += step) {
      const columns = Math.min(step, width - left);
      let total = 0;
      for (let x = left; x < left + columns; x++) total += sums[x];
      small.data[cell++] = total / (rows * columns);
    }
  }
  return small;
}

/** Undoes the change of size of {@link shrunk}, by interpolation. */
export function enlarged(small: Plane, step: number, size: PlaneSize): Plane {
  if (step === 1) return small;
  const cell = (at: number, cells: number): number => clamp((at + 0.5) / step - 0.5, 0, cells - 1);
  const { width, height } = size;
  const result = planeOf(size);
  const source = small.data;
  const target = result.data;
  const places = new Float64Array(width).map((_, x) => cell(x, small.width));
  const line = new Float64Array(small.width + 1);
  for (let y = 0; y < height; y++) {
    const down = cell(y, small.height);
    const upper = Math.floor(down) * small.width;
    const lower = Math.ceil(down) * small.width;
    const share = down - Math.floor(down);
    for (let k = 0; k < small.width; k++)
      line[k] = source[upper + k] + share * (source[lower + k] - source[upper + k]);
    for (let x = 0, i = y * width; x < width; x++, i++) {
      const k = places[x] | 0;
      target[i] = line[k] + (places[x] - k) * (line[k + 1] - line[k]);
    }
  }
  return result;
}

/** A wide blur, computed on a reduced copy. */
export function widelyBlurred(plane: Plane, sigma: number): Plane {
  const step = Math.max(1, Math.floor(sigma / 4));
  return enlarged(blurred(shrunk(plane, step), sigma / step), step, plane);
}

/** A raster of the size, depth and resolution of another, from levels between 0 and 1. */
export function rasterLike(
  image: Raster,
  channels: number,
  level: (pixel: number, channel: number) => number,
): Raster {
  const white = whiteLevel(image);
  const pixels = image.width * image.height;
  const data = new (image.data.constructor as new (length: number) => Raster['data'])(
    pixels * channels,
  );
  for (let pixel = 0, i = 0; pixel < pixels; pixel++) {
    for (let channel = 0; channel < channels; channel++) {
      const value = clamp(level(pixel, channel), 0, 1) * white;
      data[i++] = white === 1 ? value : Math.round(value);
    }
  }
  return { ...image, channels, data };
}

/** The colour channels of an image as planes from 0 to 1; alpha is left out. */
export function colorPlanes(image: Raster): Plane[] {
  requirePixels(image);
  const { channels, data } = image;
  const gain = 1 / whiteLevel(image);
  return Array.from({ length: channels < 3 ? 1 : 3 }, (_, channel) =>
    planeOf(image, (i) => gain * data[i * channels + channel]),
  );
}

/** An image with its colour channels replaced, each pixel as far as its weight says. Alpha stays. */
export function withPlanes(image: Raster, planes: Plane[], weights?: Plane): Raster {
  const { channels, data } = image;
  const gain = 1 / whiteLevel(image);
  return rasterLike(image, channels, (i, channel) => {
    const old = gain * data[i * channels + channel];
    if (channel >= planes.length) return old;
    return old + (weights ? weights.data[i] : 1) * (planes[channel].data[i] - old);
  });
}
