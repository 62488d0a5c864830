import type { GazeTrace, GazeUnit } from '@ductus/core';

/** EyeLink writes 1e8 for a lost eye; no screen or tablet comes near a tenth of that. */
const OFF_SCALE = 1e7;

/** Turns the marks that trackers write for lost signal, (0, 0), (-1, -1) and huge values, into NaN, in place. */
export function blankLostSamples(position: Pick<GazeTrace, 'x' | 'y'>, unit?: GazeUnit): void {
  const { x, y } = position;
  for (let i = 0; i < x.length; i++) {
    const onScale = Math.abs(x[i]) < OFF_SCALE && Math.abs(y[i]) < OFF_SCALE;
    // In degrees, (-1, -1) is an ordinary place near the centre.
    const isMark = x[i] === y[i] && (x[i] === 0 || (x[i] === -1 && unit !== 'deg'));
    if (!onScale || isMark) x[i] = y[i] = NaN;
  }
}
