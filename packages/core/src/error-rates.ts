import { DuctusError, requireSameLength } from './errors.js';

/**
 * Cohen's kappa: how far two labellings of the same samples agree beyond chance.
 *
 * @source Cohen's kappa, the textbook definition
 * @throws `size-mismatch` if sizes differ.
 * @example
 * cohenKappa([1, 1, 2, 2], [1, 1, 2, 1]); // 0.5
 */
export function cohenKappa<Label>(a: ArrayLike<Label>, b: ArrayLike<Label>): number {
  requireSameLength({ a, b });
  const [countsA, countsB] = [new Map<Label, number>(), new Map<Label, number>()];
  let agreed = 0;
  for (let i = 0; i < a.length; i++) {
    countsA.set(a[i], (countsA.get(a[i]) ?? 0) + 1);
    countsB.set(b[i], (countsB.get(b[i]) ?? 0) + 1);
    if (a[i] === b[i]) agreed++;
  }
  let chance = 0;
  for (const [label, count] of countsA)
    chance += (count * (countsB.get(label) ?? 0)) / a.length ** 2;
  return (agreed / a.length - chance) / (1 - chance);
}

/** The harmonic mean of precision and recall, from 0 to 1. Non-zero values are positives. */
export function fMeasure(found: ArrayLike<number>, truth: ArrayLike<number>): number {
  requireSameLength({ found, truth });
  let [hits, errors] = [0, 0];
  for (let i = 0; i < found.length; i++) {
    if (found[i] && truth[i]) hits++;
    else if (found[i] || truth[i]) errors++;
  }
  return (2 * hits) / (2 * hits + errors);
}

/**
 * The rate, from 0 to 1, at which false rejections equal false acceptances, interpolated between
 * thresholds. A higher score must mean more alike.
 *
 * @source The textbook definition
 * @throws `invalid-argument` for wrong data or an option out of range.
 * @example
 * equalErrorRate([0.9, 0.8, 0.4], [0.5, 0.2, 0.1]); // 1/3
 */
export function equalErrorRate(genuine: ArrayLike<number>, impostor: ArrayLike<number>): number {
  const [same, other] = [genuine, impostor].map((scores) => new Float64Array(scores).sort());
  if ([same, other].some((scores) => Number.isNaN(scores.at(-1) ?? NaN))) {
    throw new DuctusError(
      'invalid-argument',
      'An error rate needs scores of both kinds, and no NaN.',
    );
  }
  let [rejected, refused] = [0, 0];
  let previous = { miss: 0, gap: 1 };
  for (;;) {
    const threshold = Math.min(same[rejected] ?? Infinity, other[refused] ?? Infinity);
    while (same[rejected] <= threshold) rejected++;
    while (other[refused] <= threshold) refused++;
    const miss = rejected / same.length;
    const gap = 1 - refused / other.length - miss;
    if (gap <= 0)
      return previous.miss + ((miss - previous.miss) * previous.gap) / (previous.gap - gap);
    previous = { miss, gap };
  }
}
