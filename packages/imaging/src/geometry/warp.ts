import { type Box, clamp, type Raster, requireChoice, whiteLevel } from '@ductus/core';
import {
  blankLike,
  encode,
  requireRange,
  requireRaster,
  requireWhole,
  sampleAt,
} from '../pixels.js';
import { type Affine, centreOf, invertAffine, similarityTransform } from './affine.js';

/** How pixels are read between their centres, and beyond the image. */
export interface SamplingOptions {
  /** `cubic` is Catmull-Rom. @defaultValue 'linear' */
  method?: 'nearest' | 'linear' | 'cubic';
  /** The level outside the image, from 0 to 1. @defaultValue 1, white */
  fill?: number;
}

/** Options of {@link warp}. */
export interface WarpOptions extends SamplingOptions {
  /** From the image to the result. */
  transform: Affine;
  /** @defaultValue the image's */
  width?: number;
  /** @defaultValue the image's */
  height?: number;
}

function cubicWeight(distance: number): number {
  const t = Math.abs(distance);
  return t < 1 ? (1.5 * t - 2.5) * t * t + 1 : ((2.5 - 0.5 * t) * t - 4) * t + 2;
}

const SAMPLERS: Record<'nearest' | 'linear' | 'cubic', typeof sampleAt> = {
  nearest: (image, x, y, channel) => sampleAt(image, Math.round(x), Math.round(y), channel),
  linear: sampleAt,
  cubic({ width, height, channels, data }, x, y, channel = 0) {
    let total = 0;
    for (let v = Math.floor(y) - 1; v < Math.floor(y) + 3; v++) {
      const row = clamp(v, 0, height - 1) * width;
      let line = 0;
      for (let u = Math.floor(x) - 1; u < Math.floor(x) + 3; u++)
        line += cubicWeight(x - u) * data[(row + clamp(u, 0, width - 1)) * channels + channel];
      total += cubicWeight(y - v) * line;
    }
    return total;
  },
};

/** A result's resolution, if its axes are still at right angles on the page. */
function warpedDpi({ dpi }: Raster, [a, b, , d, e]: Affine): Raster['dpi'] {
  if (!dpi) return undefined;
  const [acrossX, acrossY, downX, downY] = [a / dpi.x, d / dpi.y, b / dpi.x, e / dpi.y];
  const [x, y] = [Math.hypot(acrossX, acrossY), Math.hypot(downX, downY)].map((inches) =>
    Number((1 / inches).toPrecision(12)),
  );
  return Math.abs(acrossX * downX + acrossY * downY) * x * y < 1e-6 ? { x, y } : undefined;
}

/**
 * Applies an affine transform. Positions are exact, where OpenCV rounds them to 1/32 pixel. The
 * resolution is carried along; after a shear no resolution is true, so the result has none.
 */
export function warp(image: Raster, options: WarpOptions): Raster {
  requireRaster(image);
  const back = invertAffine(options.transform);
  const [a, b, c, d, e, f] = back;
  const sample =
    SAMPLERS[requireChoice(options.method ?? 'linear', ['nearest', 'linear', 'cubic'], 'method')];
  const fill = requireRange(options.fill ?? 1, 'fill', 0, 1);
  const output = blankLike(image, {
    width: options.width,
    height: options.height,
    dpi: warpedDpi(image, back),
  });
  const { width, height, channels, data } = output;
  const white = whiteLevel(image);
  for (let y = 0, i = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const u = a * x + b * y + c;
      const v = d * x + e * y + f;
      const inside = u >= -0.5 && v >= -0.5 && u <= image.width - 0.5 && v <= image.height - 0.5;
      for (let channel = 0; channel < channels; channel++)
        data[i++] = encode(inside ? sample(image, u, v, channel) / white : fill, white);
    }
  }
  return output;
}

/** Options of {@link rotate}. */
export interface RotateOptions extends SamplingOptions {
  /** Counter-clockwise as seen. */
  angleDeg: number;
  /** Grows the result to hold all of the image. @defaultValue true */
  expand?: boolean;
}

/** Turns an image about its centre. Quarter turns change no value. */
export function rotate(image: Raster, options: RotateOptions): Raster {
  const angleDeg = requireRange(options.angleDeg, 'angleDeg');
  const [cos, sin] = similarityTransform(angleDeg, 1, { x: 0, y: 0 }, { x: 0, y: 0 }).map(Math.abs);
  const grown = {
    width: Math.ceil(cos * image.width + sin * image.height),
    height: Math.ceil(sin * image.width + cos * image.height),
  };
  const { width, height } = options.expand === false ? image : grown;
  return warp(image, {
    ...options,
    width,
    height,
    transform: similarityTransform(angleDeg, 1, centreOf(image), centreOf({ width, height })),
  });
}

/** Mirrors an image: `horizontal` swaps left and right. */
export function flip(image: Raster, options: { direction: 'horizontal' | 'vertical' }): Raster {
  const sideways =
    requireChoice(options.direction, ['horizontal', 'vertical'], 'direction') === 'horizontal';
  return warp(image, {
    transform: sideways ? [-1, 0, image.width - 1, 0, 1, 0] : [1, 0, 0, 0, -1, image.height - 1],
  });
}

/** Cuts out a box of whole pixels, which must lie inside the image. */
export function crop(image: Raster, box: Box): Raster {
  requireRaster(image);
  const [x, y] = [
    requireWhole(box.x, 'x', 0, image.width - 1),
    requireWhole(box.y, 'y', 0, image.height - 1),
  ];
  const width = requireWhole(box.width, 'width', 1, image.width - x);
  const output = blankLike(image, {
    width,
    height: requireWhole(box.height, 'height', 1, image.height - y),
  });
  for (let row = 0; row < output.height; row++) {
    const start = ((y + row) * image.width + x) * image.channels;
    output.data.set(
      image.data.subarray(start, start + width * image.channels),
      row * width * image.channels,
    );
  }
  return output;
}
