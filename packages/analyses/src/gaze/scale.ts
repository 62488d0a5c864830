import { DuctusError, type GazeTrace } from '@ductus/core';
import { unitsPerDegree } from '@ductus/kinematics/gaze';
import { positive, type ValuesOf } from '../definition/settings.js';

/** The ways of saying how large a degree is. */
export const SCALE = {
  unitsPerDegree: positive("the file's units in one degree of visual angle", {
    flag: '--px-per-degree',
  }),
  distanceMm: positive('or: the distance from the eye to the screen', { flag: '--distance-mm' }),
  screenMm: positive("the screen's width", { flag: '--screen-mm', only: { distanceMm: true } }),
  screenPx: positive('that width in pixels', {
    flag: '--screen-px',
    blank: 'as the file says',
    only: { distanceMm: true },
  }),
};

/** The units of a recording in one degree, where the settings give them. */
export function scaleOf(trace: GazeTrace, scale: ValuesOf<typeof SCALE>): number | undefined {
  const { distanceMm, screenMm: widthMm, screenPx: widthUnits = trace.field?.width } = scale;
  if (trace.field?.width === 1 && Math.max(scale.unitsPerDegree ?? 0, widthUnits ?? 0) > 1)
    throw new DuctusError(
      'missing-scale',
      'Positions are fractions of the screen, not pixels; give its size (`display` 1920x1080).',
    );
  if (scale.unitsPerDegree ?? !distanceMm) return scale.unitsPerDegree;
  if (distanceMm && trace.unit === 'deg') return undefined;
  if (distanceMm && trace.unit === 'mm' && !scale.screenPx)
    return unitsPerDegree({ distanceMm, widthMm: widthMm ?? 1, widthUnits: widthMm ?? 1 });
  if (distanceMm && widthMm && widthUnits)
    return unitsPerDegree({ distanceMm, widthMm, widthUnits });
  throw new DuctusError('missing-scale', '`distanceMm` also needs `screenMm` and `screenPx`.');
}
