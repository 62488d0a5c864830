import { DuctusError, median, requireData, solveLinear, type Surface } from '@ductus/core';
import { surfaceFrom } from './sampling.js';

/** This many points settle a low polynomial as well as all of them would. */
const FITTED_POINTS = 20_000;
/** Points further from the fit than this many robust deviations are left out of the next round. */
const ROBUST = { rounds: 5, deviations: 3 };
/** Turns a median absolute deviation into a standard deviation. */
export const MAD_TO_DEVIATION = 1.4826;

/**
 * Subtracts the best-fitting polynomial: degree 1 levels a scan, and degree 2 also removes the curve
 * of a bullet or primer. The fit passes over pits and spikes.
 *
 * @example
 * const level = removeForm(scan, { degree: 1 });
 */
export function removeForm(surface: Surface, options: { degree?: 1 | 2 | 3 | 4 } = {}): Surface {
  requireData(surface, 'a surface or profile');
  const { width, height, heightsUm } = surface;
  const { degree = 2 } = options;
  const powers = Array.from({ length: degree + 1 }, (_, a) =>
    Array.from({ length: degree + 1 - a }, (__, b) => [a, b]),
  ).flat();
  const termsAt = (i: number): number[] =>
    powers.map(
      ([a, b]) =>
        ((2 * (i % width)) / width - 1) ** a * ((2 * Math.floor(i / width)) / height - 1) ** b,
    );
  // An odd stride keeps the picks from lining up in columns.
  const stride = Math.ceil(heightsUm.length / FITTED_POINTS) | 1;
  const points = Array.from({ length: Math.ceil(heightsUm.length / stride) }, (_, k) => k * stride)
    .filter((i) => !Number.isNaN(heightsUm[i]))
    .map((i) => ({ terms: termsAt(i), value: heightsUm[i] }));
  if (points.length < 3 * powers.length)
    throw new DuctusError('no-signal', 'Too little of the scan was measured to find its form.');

  let [kept, coefficients] = [points, powers.map(() => 0)];
  const fitted = (terms: number[]): number =>
    terms.reduce((sum, term, k) => sum + term * coefficients[k], 0);
  for (let round = 0; round < ROBUST.rounds; round++) {
    const total = (product: (point: (typeof points)[number]) => number): number =>
      kept.reduce((sum, point) => sum + product(point), 0);
    coefficients = solveLinear(
      powers.map((_, i) => powers.map((__, j) => total(({ terms }) => terms[i] * terms[j]))),
      powers.map((_, i) => total(({ terms, value }) => terms[i] * value)),
    );
    const errors = points.map(({ terms, value }) => Math.abs(value - fitted(terms)));
    const limit = ROBUST.deviations * MAD_TO_DEVIATION * median(errors);
    kept = points.filter((_, i) => errors[i] <= limit);
  }
  // Along one row the form is a polynomial in x alone.
  const rows = Array.from({ length: height }, (_, y) => {
    const row = new Float64Array(degree + 1);
    powers.forEach(([a, b], k) => (row[a] += coefficients[k] * ((2 * y) / height - 1) ** b));
    return row;
  });
  return surfaceFrom(
    surface,
    (_x, _y, i) =>
      heightsUm[i] -
      rows[Math.floor(i / width)].reduceRight(
        (value, factor) => value * ((2 * (i % width)) / width - 1) + factor,
        0,
      ),
  );
}
