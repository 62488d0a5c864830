import { DuctusError, requirePositive } from '@ductus/core';
import { requireOdd, requireWhole } from '../checks.js';
import { mapRuns } from './runs.js';

/** Options of {@link savitzkyGolay}. */
export interface SavitzkyGolayOptions {
  /** An odd number of samples. */
  windowLength: number;
  /** Of the fitted polynomial. @defaultValue 2 */
  degree?: number;
  /** @defaultValue 0 */
  derivative?: number;
  /** The step between samples, in the unit that derivatives are wanted in. @defaultValue 1 */
  spacing?: number;
}

/** Gram's orthonormal polynomials at each sample, and their derivatives. They stay well conditioned at any degree. */
function gramBasis(
  length: number,
  degree: number,
  derivative: number,
): { values: Float64Array[]; slopes: Float64Array[] } {
  const link = (k: number): number =>
    k === 0 ? 0 : (k / 2) * Math.sqrt((length ** 2 - k ** 2) / (4 * k ** 2 - 1));
  const orders: Float64Array[][] = [];
  for (let order = 0; order <= derivative; order++) {
    const rows = [new Float64Array(length).fill(order === 0 ? length ** -0.5 : 0)];
    for (let k = 0; k < degree; k++) {
      rows.push(
        rows[k].map((value, i) => {
          const lower = order > 0 ? order * orders[order - 1][k][i] : 0;
          const earlier = k > 0 ? link(k) * rows[k - 1][i] : 0;
          return ((i - (length - 1) / 2) * value + lower - earlier) / link(k + 1);
        }),
      );
    }
    orders.push(rows);
  }
  return { values: orders[0], slopes: orders[derivative] };
}

function dot(weights: Float64Array, values: Float64Array, start: number): number {
  let total = 0;
  for (let i = 0; i < weights.length; i++) total += weights[i] * values[start + i];
  return total;
}

/**
 * Smooths or differentiates by a sliding polynomial fit: SciPy's `savgol_filter` in `interp` mode,
 * on each stretch between NaNs. A stretch shorter than the window gets one fit, of lower degree if
 * need be, and NaN if it has too few samples for the derivative.
 *
 * @source As SciPy's `savgol_filter`
 * @throws `empty-input` for empty input; `invalid-argument` for wrong data or an option out of
 * range.
 * @example
 * savitzkyGolay([0, 1, 4, 9, 16], { windowLength: 5, derivative: 1 }); // 0, 2, 4, 6, 8
 */
export function savitzkyGolay(
  values: ArrayLike<number>,
  options: SavitzkyGolayOptions,
): Float64Array {
  const windowLength = requireOdd(options.windowLength, 'windowLength');
  const derivative = requireWhole(options.derivative ?? 0, 'derivative', 0);
  const degree = requireWhole(options.degree ?? 2, 'degree', derivative);
  const gain = requirePositive(options.spacing ?? 1, 'spacing') ** -derivative;
  if (degree >= windowLength) {
    throw new DuctusError(
      'invalid-argument',
      `A fit of degree ${degree} needs a windowLength above ${degree}, not ${windowLength}.`,
    );
  }
  const full = gramBasis(windowLength, degree, derivative);
  const half = windowLength >> 1;
  const kernel = new Float64Array(windowLength).map((_, i) =>
    full.values.reduce((total, row, k) => total + gain * row[i] * full.slopes[k][half], 0),
  );
  return mapRuns(values, (run) => {
    if (run.length <= derivative) return run.fill(NaN);
    const length = Math.min(windowLength, run.length);
    const basis =
      length === windowLength ? full : gramBasis(length, Math.min(degree, length - 1), derivative);
    const output = new Float64Array(run.length);
    for (const start of [0, run.length - length]) {
      const weights = basis.values.map((row) => gain * dot(row, run, start));
      for (let i = start === 0 ? 0 : half; i < length; i++) {
        output[start + i] = weights.reduce(
          (total, weight, k) => total + weight * basis.slopes[k][i],
          0,
        );
      }
    }
    for (let i = half; i < run.length - half; i++) output[i] = dot(kernel, run, i - half);
    return output;
  });
}
