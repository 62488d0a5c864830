import { clamp, DuctusError, mean, sum } from '@ductus/core';
import { requireValues } from '../checks.js';
import { correlateAsLines, type Grid } from './grid.js';
import { laggedSums, paddedSpectrum, planFor } from './products.js';

/** Options of {@link maskedCorrelation} and {@link maskedCorrelation2d}. */
export interface MaskedCorrelationOptions {
  /** Lags with fewer shared samples give NaN. @defaultValue 3 */
  minOverlap?: number;
}

/** A variance this far below the signal's energy is rounding error of the FFT. */
const FLAT_SHARE = 1e-10;

/**
 * Pearson's correlation of the overlapping samples at every lag, passing over NaN (Padfield 2012). Lags run as in
 * {@link crossCorrelate}.
 *
 * @source Padfield 2012
 * @throws `empty-input` for empty input; `invalid-argument` for wrong data or an option out of
 * range; `size-mismatch` if sizes differ.
 * @example
 * maskedCorrelation([0, 1, 5, NaN, 2], [1, 5, 9, 2])[4]; // 1, at lag 1
 */
export function maskedCorrelation(
  a: ArrayLike<number>,
  b: ArrayLike<number>,
  options: MaskedCorrelationOptions = {},
): Float64Array {
  const { minOverlap = 3 } = options;
  const plan = planFor(a.length + b.length - 1);
  const [first, second] = [a, b].map((values) => {
    requireValues(values);
    const copy = new Float64Array(values);
    if (copy.includes(Infinity) || copy.includes(-Infinity))
      throw new DuctusError(
        'invalid-argument',
        'A value is infinite; mark a missing sample as NaN.',
      );
    const centre = mean(copy);
    const present = copy.map((value) => (Number.isNaN(value) ? 0 : 1));
    const centred = copy.map((value) => value - centre || 0);
    const squares = centred.map((value) => value * value);
    const spectra = [present, centred, squares].map((power) => paddedSpectrum(power, plan));
    return { spectra, floor: FLAT_SHARE * sum(squares) };
  });
  const sums = (powerA: number, powerB: number): Float64Array =>
    laggedSums(first.spectra[powerA], second.spectra[powerB], plan, a.length, b.length);
  const [counts, sumA, sumB, squaresA, squaresB] = [
    sums(0, 0),
    sums(1, 0),
    sums(0, 1),
    sums(2, 0),
    sums(0, 2),
  ];
  return sums(1, 1).map((products, i) => {
    const count = Math.round(counts[i]);
    const spreadA = squaresA[i] - sumA[i] ** 2 / count;
    const spreadB = squaresB[i] - sumB[i] ** 2 / count;
    if (count < minOverlap || !(spreadA > first.floor && spreadB > second.floor)) return NaN;
    return clamp((products - (sumA[i] * sumB[i]) / count) / Math.sqrt(spreadA * spreadB), -1, 1);
  });
}

/** {@link maskedCorrelation} in two dimensions, with shifts as in {@link crossCorrelate2d}. */
export function maskedCorrelation2d(
  a: Grid,
  b: Grid,
  options: MaskedCorrelationOptions = {},
): Grid<Float64Array> {
  return correlateAsLines(a, b, NaN, (first, second) => maskedCorrelation(first, second, options));
}
