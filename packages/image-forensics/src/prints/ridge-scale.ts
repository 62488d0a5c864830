import { blurred, type Plane, planeOf, sample, type PlaneSize } from '@ductus/imaging/planes';
import { DuctusError, indexOfMax } from '@ductus/core';
import { createFft2d32 } from '@ductus/spectral';

/** The methods are set for ridges this far apart, as at 500 dpi; images outside the range are resampled. */
export const WORKING_PERIOD_PX = { usual: 9.5, least: 7, most: 13 };
const TILE_PX = 128;
const PERIOD_PX = { least: 2.8, most: 42 };
/** Beyond this the working copy would need gigabytes. */
const MOST_WORKING_PIXELS = 25e6;

/** The commonest distance between ridges, from the mean spectrum of tiles. NaN for a blank image. */
export async function ridgePeriod(grey: Plane): Promise<number> {
  const plan = await createFft2d32({ width: TILE_PX, height: TILE_PX });
  const pitch = TILE_PX / 2 + 1;
  const power = new Float64Array(TILE_PX * pitch);
  const taper = Array.from({ length: TILE_PX }, (_, i) => Math.sin((Math.PI * i) / TILE_PX) ** 2);
  const stride = Math.max(0.75 * TILE_PX, Math.round(Math.sqrt(grey.data.length) / 8));
  const tile = new Float32Array(TILE_PX ** 2);
  try {
    for (let top = -TILE_PX / 4; top < grey.height - TILE_PX / 4; top += stride) {
      for (let left = -TILE_PX / 4; left < grey.width - TILE_PX / 4; left += stride) {
        for (let y = 0; y < TILE_PX; y++) {
          const row = Math.min(grey.height - 1, Math.max(0, top + y)) * grey.width;
          for (let x = 0; x < TILE_PX; x++) {
            const level = grey.data[row + Math.min(grey.width - 1, Math.max(0, left + x))];
            tile[y * TILE_PX + x] = level * taper[x] * taper[y];
          }
        }
        const bins = plan.forwardReal(tile);
        for (let i = 0; i < power.length; i++) power[i] += bins[2 * i] ** 2 + bins[2 * i + 1] ** 2;
      }
    }
  } finally {
    plan.dispose();
  }
  const rings = new Float64Array(TILE_PX);
  power.forEach((value, i) => {
    const row = Math.floor(i / pitch);
    const radius = Math.hypot(i % pitch, Math.min(row, TILE_PX - row));
    const period = TILE_PX / radius;
    if (period > PERIOD_PX.least && period < PERIOD_PX.most) rings[Math.round(radius)] += value;
  });
  // The root of the radius holds back blotches, without favouring noise over ridges.
  const bands = rings.map(
    (_, k) => (k > 0 ? rings[k - 1] + 2 * rings[k] + (rings[k + 1] ?? 0) : 0) * Math.sqrt(k),
  );
  const peak = indexOfMax(bands);
  if (!(bands[peak] > 1e-2)) return NaN;
  const near = [peak - 1, peak, peak + 1];
  const total = near.reduce((sum, k) => sum + rings[k], 0);
  return (TILE_PX * total) / near.reduce((sum, k) => sum + k * rings[k], 0);
}

/** By how much an image with this ridge period is enlarged for the work. */
export function workingZoom(periodPx: number): number {
  const { usual, least, most } = WORKING_PERIOD_PX;
  return periodPx < least || periodPx > most ? usual / periodPx : 1;
}

/** A plane enlarged or reduced, with pixel (0, 0) kept in place. */
export function zoomed(plane: Plane, zoom: number, size?: PlaneSize): Plane {
  if (zoom === 1) return plane;
  const { width, height } = size ?? {
    width: Math.ceil(plane.width * zoom),
    height: Math.ceil(plane.height * zoom),
  };
  if (!size && width * height > MOST_WORKING_PIXELS)
    throw new DuctusError('limit-exceeded', 'The image is too large; crop it to the print.');
  const soft = zoom < 1 ? blurred(plane, 0.4 / zoom) : plane;
  return planeOf({ width, height }, (_, x, y) =>
    sample(soft, Math.min(x / zoom, plane.width - 1), Math.min(y / zoom, plane.height - 1)),
  );
}
