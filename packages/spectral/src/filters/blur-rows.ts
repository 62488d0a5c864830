import { DuctusError, type Raster, shown, whiteLevel } from '@ductus/core';
import { gaussianKernel } from './gaussian.js';
import { plainWeigher, simdWeigher, type Weigher } from './weighted-rows.js';

/** Mirrors an index into `0..length`, repeating the edge sample. */
export function reflect(index: number, length: number): number {
  const folded = ((index % (2 * length)) + 2 * length) % (2 * length);
  return folded < length ? folded : 2 * length - 1 - folded;
}

/** The kernel of a wider blur would not fit in memory. */
const WIDEST_SIGMA = 10_000;

/** Blurs row by row, with white at 1, holding only the rows that the kernel spans. Each row is lent, not given. */
export function blurRows(
  image: Raster,
  sigma: number,
  emit: (row: Float32Array, start: number) => void,
  weigherWith = (bytes: number): Weigher => simdWeigher(bytes) ?? plainWeigher(bytes),
): void {
  const { width, height, channels, data } = image;
  if (!(sigma >= 0 && sigma <= WIDEST_SIGMA))
    throw new DuctusError(
      'invalid-argument',
      `sigma must be a number from 0 to ${WIDEST_SIGMA}, not ${shown(sigma)}.`,
    );
  const kernel = gaussianKernel(sigma);
  const radius = kernel.length >> 1;
  const [stride, margin, slots] = [
    width * channels,
    radius * channels,
    Math.min(height, kernel.length),
  ];
  // An odd number of cache lines between rows spreads them over the cache.
  const pitch = 32 * Math.ceil(stride / 32) + 16;
  const [result, line] = [slots * pitch, (slots + 1) * pitch + margin];
  const across = line + pitch + margin;
  const down = across + 3 * (radius + 1);
  const { buffer, weigh } = weigherWith(4 * (down + 3 * (radius + 1)));
  const [values, addresses] = [new Float32Array(buffer), new Uint32Array(buffer)];
  for (let k = 0; k <= radius; k++) {
    addresses.set([4 * (line - k * channels), 4 * (line + k * channels)], across + 3 * k);
    // The centre is paired with itself.
    values[down + 3 * k + 2] = kernel[radius + k] / (k === 0 ? 2 : 1);
    values[across + 3 * k + 2] = values[down + 3 * k + 2] / whiteLevel(image);
  }
  const mirrored = Array.from({ length: 2 * margin }, (_, i) =>
    i < margin ? i - margin : stride + i - margin,
  );
  const origins = mirrored.map(
    (at) => reflect(Math.floor(at / channels), width) * channels + ((at + margin) % channels),
  );
  const rowAt = new Uint32Array(height + 2 * radius).map(
    (_, i) => 4 * pitch * (reflect(i - radius, height) % slots),
  );
  const row = values.subarray(result, result + stride);
  for (let y = 0, loaded = 0; y < height; y++) {
    for (; loaded < Math.min(height, y + radius + 1); loaded++) {
      values.set(data.subarray(loaded * stride, (loaded + 1) * stride), line);
      for (let i = 0; i < mirrored.length; i++)
        values[line + mirrored[i]] = values[line + origins[i]];
      weigh(rowAt[loaded + radius], 4 * stride, 4 * across, radius + 1);
    }
    for (let k = 0; k <= radius; k++) {
      addresses[down + 3 * k] = rowAt[y + radius - k];
      addresses[down + 3 * k + 1] = rowAt[y + radius + k];
    }
    weigh(4 * result, 4 * stride, 4 * down, radius + 1);
    emit(row, y * stride);
  }
}
