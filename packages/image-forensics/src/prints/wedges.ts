import { checkpoint, DuctusError, type ProgressOptions, type Raster } from '@ductus/core';
import { toBytes } from '@ductus/imaging';
import { filterSpectrum } from '../fourier/filter.js';
import type { FrequencyMask, Wedge } from '../fourier/masks.js';
import type { Region } from '../region.js';
import { greyOf } from './density.js';

/** A part of the overlap in which both flows are nearly straight, and each flow's wedge in its spectrum. */
export interface WedgeArea {
  /** @defaultValue the whole image */
  region?: Region;
  a: Wedge;
  b: Wedge;
}

/** Options of {@link separateByWedges}. */
export interface WedgeOptions extends ProgressOptions {
  /** Worked through in order. */
  areas: readonly WedgeArea[];
  /** The share of the other print's wedge that is removed. @defaultValue 1 */
  level?: number;
  /** The share by which a print's own wedge is strengthened. @defaultValue 0 */
  boost?: number;
}

/** Slower waves are the prints' outlines, which have no direction of their own. */
const LOWEST_FREQUENCY = 0.01;

/**
 * Separates two prints by the examiner's wedges, as Rastr does. Unlike {@link separatePrints}, a
 * filter can draw ridges a little beyond where they are, and more so with `boost`.
 *
 * @example
 * const areas = [{ a: { angleDeg: 0, widthDeg: 50 }, b: { angleDeg: 90, widthDeg: 50 } }];
 * const { a, b } = await separateByWedges(image, { areas });
 */
export async function separateByWedges(
  image: Raster,
  options: WedgeOptions,
): Promise<Record<'a' | 'b', Raster<Uint8Array>>> {
  const { areas, level = 1, boost = 0 } = options;
  if (!Array.isArray(areas) || areas.length === 0 || !areas.every((area) => area?.a && area.b))
    throw new DuctusError(
      'invalid-argument',
      'areas must list at least one pair of wedges, a and b.',
    );
  const grey: Raster = greyOf(image);
  const prints = { a: grey, b: grey };
  const wedge = { shape: 'wedge', from: LOWEST_FREQUENCY } as const;
  for (const [i, area] of areas.entries()) {
    checkpoint(options, i / areas.length);
    for (const [own, other] of [
      ['a', 'b'],
      ['b', 'a'],
    ] as const) {
      const masks: FrequencyMask[] = [
        { ...wedge, ...area[other], level },
        { ...wedge, ...area[own], action: 'boost', level: boost },
      ];
      prints[own] = await filterSpectrum(prints[own], { masks, region: area.region });
    }
  }
  return { a: toBytes(prints.a), b: toBytes(prints.b) };
}
