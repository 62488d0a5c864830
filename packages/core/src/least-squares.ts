import { DuctusError, requireSameLength } from './errors.js';
import { extent } from './statistics.js';

/** Solves a small square system by Gaussian elimination with partial pivoting. */
export function solveLinear(
  matrix: readonly ArrayLike<number>[],
  right: ArrayLike<number>,
): number[] {
  const rows = matrix.map((row, i) => [...Array.from(row), right[i]]);
  const size = rows.length;
  for (let column = 0; column < size; column++) {
    let pivot = column;
    for (let row = column + 1; row < size; row++) {
      if (Math.abs(rows[row][column]) > Math.abs(rows[pivot][column])) pivot = row;
    }
    [rows[column], rows[pivot]] = [rows[pivot], rows[column]];
    if (!rows[column][column])
      throw new DuctusError('no-signal', 'There are too few distinct points to fit.');
    for (let row = 0; row < size; row++) {
      if (row === column) continue;
      const factor = rows[row][column] / rows[column][column];
      for (let k = column; k <= size; k++) rows[row][k] -= factor * rows[column][k];
    }
  }
  return rows.map((row, i) => row[size] / row[i]);
}

/**
 * Fits a polynomial of low degree by least squares, passing over NaN, and returns it as a function.
 *
 * @example
 * fitPolynomial([0, 1, 2], [0, 1, 4], 2)(3); // 9
 */
export function fitPolynomial(
  x: ArrayLike<number>,
  y: ArrayLike<number>,
  degree: number,
): (x: number) => number {
  requireSameLength({ x, y });
  // Powers of x are well conditioned only near [-1, 1].
  const [lowest, highest] = extent(x);
  const scaled = (value: number): number =>
    (2 * value - lowest - highest) / (highest - lowest || 1);
  const moments = new Float64Array(2 * degree + 1);
  const right = new Float64Array(degree + 1);
  for (let i = 0; i < x.length; i++) {
    if (Number.isNaN(x[i] + y[i])) continue;
    for (let k = 0, power = 1; k < moments.length; k++, power *= scaled(x[i])) {
      moments[k] += power;
      if (k <= degree) right[k] += power * y[i];
    }
  }
  if (moments[0] <= degree)
    throw new DuctusError(
      'no-signal',
      `A fit of degree ${degree} needs more than ${moments[0]} points.`,
    );
  const normal = Array.from(right, (_, row) => moments.subarray(row, row + degree + 1));
  const coefficients = solveLinear(normal, right);
  return (at) =>
    coefficients.reduceRight((value, coefficient) => value * scaled(at) + coefficient, 0);
}

/** The top of the parabola through three evenly spaced values, measured from the middle one. */
export function parabolaTop(
  left: number,
  centre: number,
  right: number,
): { offset: number; height: number } {
  const curvature = left - 2 * centre + right;
  if (!(curvature < 0)) return { offset: 0, height: centre };
  const offset = (left - right) / (2 * curvature);
  return { offset, height: centre - 0.25 * (left - right) * offset };
}
