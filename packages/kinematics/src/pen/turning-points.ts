import { parabolaTop } from '@ductus/core';

/**
 * The indices of alternating lows and highs that lie more than `threshold` apart, with the
 * outermost ones included. Empty if the values never move that far.
 */
export function turningPoints(values: ArrayLike<number>, threshold: number): number[] {
  const turns: number[] = [];
  let [low, high, direction] = [0, 0, 0];
  for (let i = 1; i < values.length; i++) {
    if (values[i] < values[low]) low = i;
    if (values[i] > values[high]) high = i;
    if (direction <= 0 && values[i] - values[low] > threshold) {
      turns.push(low);
      [high, direction] = [i, 1];
    } else if (direction >= 0 && values[high] - values[i] > threshold) {
      turns.push(high);
      [low, direction] = [i, -1];
    }
  }
  if (direction !== 0) turns.push(direction > 0 ? high : low);
  return turns;
}

/** Counts the highs of `sign` times the values that rise and fall again by more than `threshold`, from `first` to `last`. */
export function countPeaks(
  values: Float64Array,
  first: number,
  last: number,
  sign: number,
  threshold: number,
): number {
  let count = 0;
  let isRising = false;
  let extreme = sign * values[first];
  for (let i = first + 1; i <= last; i++) {
    const value = sign * values[i];
    if (isRising ? value > extreme : value < extreme) extreme = value;
    else if (Math.abs(value - extreme) > threshold) {
      if (isRising) count++;
      isRising = !isRising;
      extreme = value;
    }
  }
  return count;
}

/** The top of `sign` times the values from `first` to `last`, placed between samples by a parabola. */
export function summit(
  values: Float64Array,
  first: number,
  last: number,
  sign = 1,
): { at: number; value: number } {
  let best = first;
  for (let i = first + 1; i <= last; i++) if (sign * values[i] > sign * values[best]) best = i;
  const value = sign * values[best];
  if (best === first || best === last) return { at: best, value };
  const { offset, height } = parabolaTop(sign * values[best - 1], value, sign * values[best + 1]);
  return { at: best + offset, value: height };
}
