import { parabolaTop } from '@ductus/core';
import { requireValues } from '../checks.js';

/** A local maximum. */
export interface Peak {
  /** The highest sample, or the middle of a flat top. */
  index: number;
  /** Where a parabola through three samples has its top, in samples. */
  position: number;
  /** The height of that top. */
  height: number;
  /** How far the highest sample stands above the higher of the valleys on its two sides. */
  prominence: number;
}

/** Options of {@link findPeaks}. They apply in this order, and to the samples themselves. */
export interface PeakOptions {
  minHeight?: number;
  /** Of two peaks closer than this many samples, the lower goes. */
  minDistance?: number;
  minProminence?: number;
}

/** For each sample, the lowest value passed on the way to a higher one, a gap or the end. */
function valleys(values: ArrayLike<number>, step: 1 | -1): Float64Array {
  const lowest = new Float64Array(values.length);
  const stack: number[] = [];
  for (let i = step > 0 ? 0 : values.length - 1; i >= 0 && i < values.length; i += step) {
    lowest[i] = values[i];
    while (stack.length > 0 && values[stack[stack.length - 1]] <= values[i]) {
      lowest[i] = Math.min(lowest[i], lowest[stack[stack.length - 1]]);
      stack.pop();
    }
    if (Number.isNaN(values[i])) stack.length = 0;
    else stack.push(i);
  }
  return lowest;
}

function keepApart(peaks: Peak[], values: ArrayLike<number>, distance: number): Peak[] {
  const kept = peaks.map(() => true);
  const order = [...peaks.keys()].sort((a, b) => values[peaks[b].index] - values[peaks[a].index]);
  for (const at of order) {
    if (!kept[at]) continue;
    for (const step of [-1, 1]) {
      for (let i = at + step; Math.abs(peaks[i]?.index - peaks[at].index) < distance; i += step)
        kept[i] = false;
    }
  }
  return peaks.filter((_, i) => kept[i]);
}

/**
 * The local maxima, from left to right: SciPy's `find_peaks`, with positions between the samples.
 * A sample at an end or beside NaN is never a peak.
 *
 * @source As SciPy's `find_peaks`
 * @throws `empty-input` for empty input.
 * @example
 * findPeaks([0, 3, 2, 0])[0].position; // 1.25
 */
export function findPeaks(values: ArrayLike<number>, options: PeakOptions = {}): Peak[] {
  requireValues(values);
  const { minHeight = -Infinity, minDistance = 1, minProminence = 0 } = options;
  const [before, after] = [valleys(values, 1), valleys(values, -1)];
  const peaks: Peak[] = [];
  for (let first = 1; first < values.length - 1; first++) {
    const level = values[first];
    if (!(level > values[first - 1]) || level < minHeight) continue;
    let last = first;
    while (values[last + 1] === level) last++;
    if (!(values[last + 1] < level)) continue;
    const index = (first + last) >> 1;
    const { offset, height } =
      first === last
        ? parabolaTop(values[first - 1], level, values[first + 1])
        : { offset: (last - first) / 2, height: level };
    const prominence = level - Math.max(before[index], after[index]);
    peaks.push({ index, position: first + offset, height, prominence });
  }
  const apart = minDistance > 1 ? keepApart(peaks, values, minDistance) : peaks;
  return apart.filter((peak) => peak.prominence >= minProminence);
}
