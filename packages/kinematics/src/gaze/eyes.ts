import {
  DuctusError,
  type EyeColumns,
  type GazeTrace,
  requireChoice,
  requireData,
} from '@ductus/core';
import { spansBetween, trialBorders } from './stretches.js';

/** After a pause this long the recording is a new block, which may track other eyes. */
const BLOCK_GAP_MS = 100;

/** The mean of two eyes. While one is lost, the other stands in, less its last known half of their disparity, so that no false saccade appears. */
function steadyMean(left: Float64Array, right: Float64Array): Float64Array {
  const halves = left.map((value, i) => (right[i] - value) / 2);
  let half = halves.find((value) => !Number.isNaN(value)) ?? 0;
  return left.map((value, i) => {
    if (!Number.isNaN(halves[i])) half = halves[i];
    return Number.isNaN(value) ? right[i] - half : value + half;
  });
}

/** The steady mean of each block, since the disparity of one says nothing about another. */
function meanOfEyes(trace: GazeTrace, left: EyeColumns, right: EyeColumns): EyeColumns {
  const { timeMs } = trace;
  const cuts = new Set(trialBorders(trace));
  for (let i = 1; i < timeMs.length; i++)
    if (Math.abs(timeMs[i] - timeMs[i - 1]) > BLOCK_GAP_MS) cuts.add(i);
  const mean = { x: new Float64Array(timeMs.length), y: new Float64Array(timeMs.length) };
  for (const { start, end } of spansBetween(
    [...cuts].sort((a, b) => a - b),
    timeMs.length,
  ))
    for (const axis of ['x', 'y'] as const)
      mean[axis].set(
        steadyMean(left[axis].subarray(start, end), right[axis].subarray(start, end)),
        start,
      );
  return mean;
}

/**
 * Makes one eye, or the steady mean of both, the trace's gaze.
 *
 * @example
 * const events = gazeEvents(selectEye(trace, { eye: 'left' }), { unitsPerDegree: 35 });
 */
export function selectEye(
  trace: GazeTrace,
  options: { eye: 'left' | 'right' | 'both' },
): GazeTrace {
  requireData(trace, 'a gaze trace');
  const eye = requireChoice(options.eye, ['left', 'right', 'both'], 'eye');
  const { left, right, ...rest } = trace;
  if (!left || !right) {
    if (eye === 'both') return trace;
    throw new DuctusError(
      'invalid-argument',
      'This recording holds one gaze position, not one for each eye.',
    );
  }
  const chosen: EyeColumns = eye === 'both' ? meanOfEyes(trace, left, right) : { left, right }[eye];
  return { ...rest, ...chosen };
}
