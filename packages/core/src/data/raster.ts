import { requireData } from './guards.js';
import { DuctusError } from '../errors.js';

/** Millimetres in an inch. */
export const MM_PER_INCH = 25.4;

/** White is 255 in 8 bits, 65,535 in 16 bits and 1 in floats. */
export type Pixels = Uint8Array | Uint16Array | Float32Array;

/** An image in rows from the top, with its channels interleaved. */
export interface Raster<Data extends Pixels = Pixels> {
  width: number;
  height: number;
  /** 1 for grey, 3 for RGB. */
  channels: number;
  data: Data;
  /** Absent when the scale is unknown. */
  dpi?: { x: number; y: number };
}

/** A region of an image: 1 inside, 0 outside. */
export interface Mask {
  width: number;
  height: number;
  data: Uint8Array;
}

/** The value of white in a raster's number type. */
export function whiteLevel(raster: Raster): number {
  if (raster.data instanceof Float32Array) return 1;
  return raster.data instanceof Uint16Array ? 65535 : 255;
}

/** Throws unless a raster or mask has pixels, and as many as its size says. */
export function requirePixels(image: Raster | Mask, name = 'The image'): void {
  requireData(image, 'an image or mask');
  const { width, height, data } = image;
  if (!(width > 0 && height > 0)) throw new DuctusError('empty-input', `${name} has no pixels.`);
  const expected = width * height * ('channels' in image ? image.channels : 1);
  if (data.length === expected) return;
  throw new DuctusError(
    'size-mismatch',
    `${name} is ${width} x ${height}, which needs ${expected} values, but holds ${data.length}.`,
  );
}

/** Throws unless the named images all have the size of the first. */
export function requireSameSize(images: Record<string, { width: number; height: number }>): void {
  const [[firstName, first], ...others] = Object.entries(images);
  for (const [name, { width, height }] of others) {
    if (width === first.width && height === first.height) continue;
    throw new DuctusError(
      'size-mismatch',
      `The sizes differ: ${name} is ${width} x ${height} but ${firstName} is ${first.width} x ${first.height}.`,
    );
  }
}
