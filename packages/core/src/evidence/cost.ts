import { mean } from '../statistics.js';
import { type KnownScores, requireScores, trialsOf } from './known-scores.js';
import { errorCurve } from './roc.js';

/** log2(1 + 10^x), without overflow. */
const bitsLost = (x: number): number =>
  (Math.max(0, x) * Math.LN10 + Math.log1p(10 ** -Math.abs(x))) / Math.LN2;

/**
 * Cllr, the cost of likelihood ratios given as their log10: 0 is perfect, and 1 is no better than
 * saying nothing.
 *
 * @source Brümmer and du Preez's definition, checked against a closed form and scikit-learn
 * @command evaluate
 * @throws `invalid-argument` without ratios of both kinds.
 * @example
 * likelihoodRatioCost({ same: [0], different: [0] }); // 1
 */
export function likelihoodRatioCost(log10Ratios: KnownScores): number {
  requireScores(log10Ratios, 1, 'A cost');
  const { same, different } = log10Ratios;
  return (mean(same.map((ratio) => bitsLost(-ratio))) + mean(different.map(bitsLost))) / 2;
}

/**
 * The least Cllr that any rising map from score to ratio reaches on these very scores. It is the
 * part of the cost that is due to overlap; the rest is due to calibration.
 *
 * @source Pooling of adjacent violators, checked against scikit-learn's isotonic regression
 * @command evaluate
 * @throws `invalid-argument` without scores of both kinds.
 * @example
 * minimumCost({ same: [3, 4], different: [1, 2] }); // 0
 */
export function minimumCost(known: KnownScores): number {
  requireScores(known, 1, 'A cost');
  const { trials } = trialsOf(known);
  const pools: { same: number; different: number }[] = [];
  let pool = { same: 0, different: 0 };
  trials.forEach(({ score, same }, i) => {
    pool[same ? 'same' : 'different']++;
    if (trials[i + 1]?.score === score) return;
    for (let last = pools.at(-1); last; last = pools.at(-1)) {
      if (last.same * pool.different < pool.same * last.different) break;
      pool = { same: pool.same + last.same, different: pool.different + last.different };
      pools.pop();
    }
    pools.push(pool);
    pool = { same: 0, different: 0 };
  });
  let bits = 0;
  for (const { same, different } of pools) {
    const p = same / known.same.length;
    const q = different / known.different.length;
    if (p > 0 && q > 0) bits += p * Math.log2(1 + q / p) + q * Math.log2(1 + p / q);
  }
  return bits / 2;
}

/** For each ratio, the share of each kind of pair whose ratio is at least as large. */
export interface TippettCurves {
  log10Ratio: Float64Array;
  same: Float64Array;
  different: Float64Array;
}

/**
 * The two curves of a Tippett plot, from likelihood ratios given as their log10.
 *
 * @example
 * const { log10Ratio, same, different } = tippettCurves(log10Ratios);
 */
export function tippettCurves(log10Ratios: KnownScores): TippettCurves {
  const { thresholds, falseAcceptRate, falseRejectRate } = errorCurve(log10Ratios);
  return {
    log10Ratio: thresholds.slice(0, -1),
    same: falseRejectRate.slice(0, -1).map((rate) => 1 - rate),
    different: falseAcceptRate.slice(0, -1),
  };
}
