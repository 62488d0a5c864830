import {
  DuctusError,
  type EyeColumns,
  type GazeTrace,
  requireChoice,
  requireData,
} from '@ductus/core';

/** The mean of two eyes. While one is lost, the other stands in, less its last known half of their disparity, so that no false saccade appears. */
function steadyMean(left: Float64Array, right: Float64Array): Float64Array {
  const halves = left.map((value, i) => (right[i] - value) / 2);
  let half = halves.find((value) => !Number.isNaN(value)) ?? 0;
  return left.map((value, i) => {
    if (!Number.isNaN(halves[i])) half = halves[i];
    return Number.isNaN(value) ? right[i] - half : value + half;
  });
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
  const chosen: EyeColumns =
    eye === 'both'
      ? { x: steadyMean(left.x, right.x), y: steadyMean(left.y, right.y) }
      : { left, right }[eye];
  return { ...rest, ...chosen };
}
