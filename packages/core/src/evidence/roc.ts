import { type KnownScores, requireScores, trialsOf } from './known-scores.js';

/** The two errors at every threshold: the points of both the ROC and the DET curve. */
export interface ErrorCurve {
  /** Each distinct score, rising, and then Infinity. A score at or above a threshold is accepted. */
  thresholds: Float64Array;
  /** The share of different-source scores accepted. */
  falseAcceptRate: Float64Array;
  /** The share of same-source scores rejected. */
  falseRejectRate: Float64Array;
}

/**
 * The error rates at every threshold. A higher score must mean more alike.
 *
 * @source The textbook definition, checked against scikit-learn
 * @command evaluate
 * @throws `invalid-argument` without scores of both kinds.
 * @example
 * const { falseAcceptRate, falseRejectRate } = errorCurve({ same, different });
 */
export function errorCurve(known: KnownScores): ErrorCurve {
  requireScores(known, 1, 'An error curve');
  const thresholds: number[] = [];
  const falseAccepts: number[] = [];
  const falseRejects: number[] = [];
  let accepted = known.different.length;
  let rejected = 0;
  for (const { score, same } of [...trialsOf(known).trials, { score: Infinity, same: true }]) {
    if (score !== thresholds.at(-1)) {
      thresholds.push(score);
      falseAccepts.push(accepted / known.different.length);
      falseRejects.push(rejected / known.same.length);
    }
    if (same) rejected++;
    else accepted--;
  }
  return {
    thresholds: Float64Array.from(thresholds),
    falseAcceptRate: Float64Array.from(falseAccepts),
    falseRejectRate: Float64Array.from(falseRejects),
  };
}

/**
 * The chance that a same-source score beats a different-source one, a tie counting half.
 *
 * @example
 * areaUnderRoc(errorCurve({ same: [2, 4], different: [1, 3] })); // 0.75
 */
export function areaUnderRoc({ falseAcceptRate, falseRejectRate }: ErrorCurve): number {
  let area = 0;
  for (let i = 1; i < falseAcceptRate.length; i++) {
    const height = 1 - (falseRejectRate[i - 1] + falseRejectRate[i]) / 2;
    area += (falseAcceptRate[i - 1] - falseAcceptRate[i]) * height;
  }
  return area;
}

const NEWTON_ROUNDS = 50;

/**
 * The value below which this share of a standard normal lies: the scale of a DET plot's axes.
 *
 * @example
 * normalDeviate(0.975); // 1.96
 */
export function normalDeviate(share: number): number {
  if (share === 0 || share === 1) return (share - 0.5) * Infinity;
  if (!(share > 0 && share < 1)) return NaN;
  let z = 0;
  for (let round = 0; round < NEWTON_ROUNDS; round++) {
    // The distribution function is 1/2 + density × (z + z³/3 + z⁵/15 + ...).
    let series = z;
    for (let term = z, odd = 3; Math.abs(term) > Number.EPSILON * Math.abs(series); odd += 2) {
      term *= (z * z) / odd;
      series += term;
    }
    const density = Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI);
    const step = (share - 0.5) / density - series;
    z += step;
    if (Math.abs(step) < 1e-9) break;
  }
  return z;
}
