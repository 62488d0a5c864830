import { clamp, MM_PER_INCH, quantile, type Raster, type Surface, toRadians } from '@ductus/core';

/** Options of {@link reliefImage}. */
export interface Lighting {
  /** Where the light comes from, counter-clockwise from the right. @defaultValue 180 */
  azimuthDeg?: number;
  /** @defaultValue 30 */
  altitudeDeg?: number;
  /** Multiplies the heights. @defaultValue 5 */
  exaggeration?: number;
}

/** Unmeasured points are white. */
function rasterOf(surface: Surface, shadeAt: (index: number) => number): Raster<Uint8Array> {
  const data = new Uint8Array(surface.heightsUm.length).map((_, i) =>
    Number.isNaN(surface.heightsUm[i]) ? 255 : Math.round(255 * clamp(shadeAt(i), 0, 1)),
  );
  const [x, y] = [surface.spacingXUm, surface.spacingYUm].map(
    (spacing) => (1000 * MM_PER_INCH) / spacing,
  );
  return { width: surface.width, height: surface.height, channels: 1, data, dpi: { x, y } };
}

/** A scan as a matt surface under one lamp. */
export function reliefImage(surface: Surface, lighting: Lighting = {}): Raster<Uint8Array> {
  const { azimuthDeg = 180, altitudeDeg = 30, exaggeration = 5 } = lighting;
  const [azimuth, altitude] = [azimuthDeg, altitudeDeg].map(toRadians);
  const { width, heightsUm } = surface;
  return rasterOf(surface, (i) => {
    const slopeX =
      (i % width > 0 && (exaggeration * (heightsUm[i] - heightsUm[i - 1])) / surface.spacingXUm) ||
      0;
    const slopeY = (exaggeration * (heightsUm[i] - heightsUm[i - width])) / surface.spacingYUm || 0;
    return (
      (Math.sin(altitude) +
        Math.cos(altitude) * (slopeY * Math.sin(azimuth) - slopeX * Math.cos(azimuth))) /
      Math.hypot(slopeX, slopeY, 1)
    );
  });
}

/** Depth as brightness: the deeper, the lighter, as in Arsenal. */
export function depthMap(surface: Surface): Raster<Uint8Array> {
  const [lowest, highest] = [0.01, 0.99].map((share) => quantile(surface.heightsUm, share));
  return rasterOf(surface, (i) => (highest - surface.heightsUm[i]) / (highest - lowest || 1));
}
