import { clamp, type Raster, seededRandom } from '@ductus/core';

const wave = (cycles: number): number => Math.cos(2 * Math.PI * cycles);

/** Regular grounds, as the share of light that each pixel keeps. */
export const BACKGROUNDS = {
  /** One wave, as far apart as a fingerprint's ridges. */
  stripes: (x: number, y: number): number => 0.7 + 0.25 * wave((0.83 * x + 0.56 * y) / 9.3),
  /** Two sets of threads with sharp gaps, slightly askew. */
  weave: (x: number, y: number): number =>
    (0.8 + 0.2 * Math.tanh(2 * wave((x + 0.12 * y) / 6.7))) *
    (0.8 + 0.2 * Math.tanh(2 * wave((y - 0.12 * x) / 7.9))),
  /** Thin waving lines, as on a banknote. */
  guilloche: (x: number, y: number): number =>
    1 - 0.5 * ((1 + wave((y + 0.3 * x + 4 * wave(x / 90)) / 11)) / 2) ** 3,
  /** A cloth that is stretched, so that its threads drift by most of a period. */
  'stretched cloth': (x: number, y: number): number =>
    0.7 +
    0.14 * wave((x + 2.5 * wave(y / 410 + x / 900)) / 6.1) +
    0.14 * wave((y + 2.5 * wave(x / 530)) / 7.3),
};

/** A grey image of 8 bits on a regular ground, with noise. */
export function onBackground(
  image: Raster,
  ground: (x: number, y: number) => number,
  seed = 1,
): Raster<Uint8Array> {
  const random = seededRandom(seed);
  const data = Uint8Array.from(image.data, (level, i) =>
    clamp(
      Math.round(
        level * ground(i % image.width, Math.floor(i / image.width)) + random.normal(0, 1),
      ),
      0,
      255,
    ),
  );
  return { ...image, data };
}
