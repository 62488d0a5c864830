import { DuctusError, type Surface, type Warning } from '@ductus/core';
import type { ReadResult } from '../content.js';

export const UM_PER_METRE = 1e6;

/** The shortest decimal that a stored float of 32 bits stands for. */
export const floatAt = (view: DataView, at: number): number =>
  Number(view.getFloat32(at, true).toPrecision(7));

/** The last step of the instruments' readers. */
export function surfaceResult(
  format: string,
  surface: Surface,
  warnings: Warning[] = [],
): ReadResult<'surface'> {
  const spacingXUm = Number(surface.spacingXUm.toPrecision(14));
  const spacingYUm =
    Number(surface.spacingYUm.toPrecision(14)) || (surface.height === 1 ? spacingXUm : NaN);
  if (![spacingXUm, spacingYUm].every((step) => step > 0 && step < Infinity))
    throw new DuctusError('missing-scale', 'The file gives no spacing for its points.');
  const heightsUm = surface.heightsUm.map((height) => (Number.isFinite(height) ? height : NaN));
  return {
    format,
    kind: 'surface',
    data: { ...surface, spacingXUm, spacingYUm, heightsUm },
    warnings,
  };
}
