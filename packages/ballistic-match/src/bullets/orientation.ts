// How a scan lies: which way its striae run, and whether its heights are mirrored.
import { median, type Surface } from '@ductus/core';
import { rotateSurface, surfaceFrom } from '../surfaces/sampling.js';

/** Striae are judged over this distance, and the bullet's curve over that one. */
const STEP_UM = { striae: 8, curve: 250 };
/** Striae are at least this many times rougher across than along. */
const ROUGHER = 1.5;
/** Bullets are between 2 and 30 mm across, and are curved at least this many times more around than along. */
const RADIUS_UM = { least: 1000, most: 15_000 };
const MORE_CURVED = 2;
const SAMPLED_POINTS = 20_000;

type Axis = 'x' | 'y';

/** Second differences along an axis, over about `stepUm`, divided by the step squared. A ridge is positive. */
function bends(surface: Surface, axis: Axis, stepUm: number): Float64Array {
  const { width, height, heightsUm } = surface;
  const [size, spacing] = axis === 'x' ? [width, surface.spacingXUm] : [height, surface.spacingYUm];
  const step = Math.max(1, Math.min(Math.round(stepUm / spacing), size >> 2));
  const apart = axis === 'x' ? step : step * width;
  const stride = Math.ceil(heightsUm.length / SAMPLED_POINTS) | 1;
  return new Float64Array(Math.floor(heightsUm.length / stride)).map((_, k) => {
    const i = k * stride;
    const place = axis === 'x' ? i % width : Math.floor(i / width);
    if (place < step || place >= size - step) return NaN;
    return (2 * heightsUm[i] - heightsUm[i - apart] - heightsUm[i + apart]) / (step * spacing) ** 2;
  });
}

const isBulletCurve = (curvature: number): boolean =>
  curvature > 1 / RADIUS_UM.most && curvature < 1 / RADIUS_UM.least;

/** A quarter turn counter-clockwise, without interpolation. */
export function quarterTurned(surface: Surface): Surface {
  const { width, height, heightsUm, spacingXUm, spacingYUm } = surface;
  const grid = {
    ...surface,
    width: height,
    height: width,
    spacingXUm: spacingYUm,
    spacingYUm: spacingXUm,
  };
  return surfaceFrom(
    grid,
    (_x, _y, i) => heightsUm[(i % height) * width + width - 1 - Math.floor(i / height)],
  );
}

/**
 * Turns a scan counter-clockwise. Unlike `rotateSurface`, a quarter turn keeps every sample and both spacings.
 *
 * @example
 * const upright = turnedBy(scan, landSignature(scan).turnedDeg);
 */
export function turnedBy(surface: Surface, angleDeg: number): Surface {
  if (angleDeg % 90 !== 0) return rotateSurface(surface, { angleDeg });
  return angleDeg % 360 === 0 ? surface : turnedBy(quarterTurned(surface), angleDeg - 90);
}

/** Whether the striae run along the rows. The striae decide where they are plain, and the bullet's curve otherwise. */
export function liesOnItsSide(surface: Surface): boolean {
  // Both axes are judged over one distance, which a coarse axis sets.
  const stepUm = Math.max(STEP_UM.striae, surface.spacingXUm, surface.spacingYUm);
  const [roughX, roughY] = (['x', 'y'] as const).map((axis) =>
    median(bends(surface, axis, stepUm).map(Math.abs)),
  );
  if (roughY > ROUGHER * roughX || roughX > ROUGHER * roughY) return roughY > roughX;
  const [curveX, curveY] = (['x', 'y'] as const).map((axis) =>
    Math.abs(median(bends(surface, axis, STEP_UM.curve))),
  );
  return isBulletCurve(curveY) && curveY > MORE_CURVED * curveX;
}

/** A land is part of a cylinder, so a hollow one has a mirrored height axis, or is a cast. */
export const isHollow = (land: Surface): boolean =>
  isBulletCurve(-median(bends(land, 'x', STEP_UM.curve)));
