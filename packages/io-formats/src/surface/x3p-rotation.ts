import type { Surface, Warning } from '@ductus/core';

/** A matrix entry this near a whole number is that number. */
const TOLERANCE = 1e-6;

/**
 * Applies the rotation of an X3P file's axes, given in rows, if it takes the grid onto a grid: quarter
 * turns about z, and half turns about x or y. Any other would need resampling, and gets a warning.
 */
export function rotated(surface: Surface, matrix: number[], warnings: Warning[]): Surface {
  const whole = matrix.map(Math.round);
  const [xx, xy, xz, yx, yy, yz, zx, zy, zz] = whole;
  const keepsGrid =
    matrix.every((value, i) => Math.abs(value - whole[i]) < TOLERANCE) &&
    [xz, yz, zx, zy].every((value) => value === 0) &&
    [xx * yy - xy * yx, xx * xx + xy * xy, yx * yx + yy * yy, zz].every(
      (value) => Math.abs(value) === 1,
    );
  if (!keepsGrid) {
    warnings.push({
      code: 'rotation-ignored',
      message:
        "The file's rotation matrix is no quarter turn, and was not applied: the heights are as stored.",
    });
    return surface;
  }
  if (xx === 1 && yy === 1 && zz === 1) return surface;
  const swaps = xx === 0;
  const [width, height] = swaps ? [surface.height, surface.width] : [surface.width, surface.height];
  const [spacingXUm, spacingYUm] = swaps
    ? [surface.spacingYUm, surface.spacingXUm]
    : [surface.spacingXUm, surface.spacingYUm];
  const left = xx + xy < 0 ? width - 1 : 0;
  const top = yx + yy < 0 ? height - 1 : 0;
  const heightsUm = new Float64Array(width * height);
  surface.heightsUm.forEach((value, i) => {
    const x = i % surface.width;
    const y = Math.floor(i / surface.width);
    heightsUm[(top + yx * x + yy * y) * width + left + xx * x + xy * y] = zz * value;
  });
  const metadata = {
    ...surface.metadata,
    offsetXUm: Number(surface.metadata.offsetXUm ?? 0) - left * spacingXUm,
    offsetYUm: Number(surface.metadata.offsetYUm ?? 0) - top * spacingYUm,
  };
  return { width, height, spacingXUm, spacingYUm, heightsUm, metadata };
}
