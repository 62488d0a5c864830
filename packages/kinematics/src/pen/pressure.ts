import { DuctusError, type PenTrace, toRadians } from '@ductus/core';

/** No pen writes at a flatter angle, and the correction would explode. */
const LOWEST_ALTITUDE_DEG = 10;

/**
 * The force into the page, in the device's levels. The pen senses only the part along its axis, so
 * that is divided by the sine of the pen's altitude; friction is ignored. NaN while the pen is lifted.
 *
 * @example
 * const meanForce = mean(tiltCorrectedPressure(trace));
 */
export function tiltCorrectedPressure(trace: PenTrace): Float64Array {
  const { pressure, altitudeDeg, stroke } = trace;
  if (!pressure || !altitudeDeg)
    throw new DuctusError(
      'no-signal',
      `The recording has no ${pressure ? 'pen angle (altitudeDeg)' : 'pressure'}.`,
    );
  return pressure.map((level, i) =>
    stroke[i] > 0 && altitudeDeg[i] >= LOWEST_ALTITUDE_DEG && altitudeDeg[i] <= 90
      ? level / Math.sin(toRadians(altitudeDeg[i]))
      : NaN,
  );
}

/** The pressure as recorded, and NaN while the pen is lifted. */
export function inkPressure(trace: PenTrace): Float64Array {
  if (!trace.pressure) throw new DuctusError('no-signal', 'The recording has no pressure.');
  const levels = trace.pressure.slice();
  for (let i = 0; i < levels.length; i++) if (trace.stroke[i] === 0) levels[i] = NaN;
  return levels;
}
