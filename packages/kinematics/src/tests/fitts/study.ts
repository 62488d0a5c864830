import { criticalT, DuctusError, mean, standardDeviation } from '@ductus/core';
import { fittsOutliers, type OutlierReason, type OutlierRules } from './outliers.js';
import { type FittsOptions, fittsRegression } from './regression.js';
import { fittsThroughput } from './throughput.js';
import { grouped } from '../../grouped.js';
import { type FittsTrial, personOf } from './trial.js';

/** Throughput and line of some trials. The line is NaN with one level of difficulty. */
export interface FittsFigures {
  condition?: string;
  /** Those that were kept. */
  trials: number;
  outliers: number;
  movementTimeMs: number;
  errorPercent: number;
  throughputBitsPerS: number;
  interceptMs: number;
  slopeMsPerBit: number;
  r: number;
}

/** A pointing study, kept apart by participant and condition. */
export interface FittsStudy {
  /** One for each participant in each condition. */
  participants: (FittsFigures & { participant?: string })[];
  /** Throughput is the mean of the participants' means, with its 95% interval. */
  byCondition: (FittsFigures & {
    participants: number;
    throughputLowBitsPerS: number;
    throughputHighBitsPerS: number;
  })[];
  /** `index` is the trial's place among those given. */
  outliers: { index: number; reason: OutlierReason }[];
  kept: FittsTrial[];
}

function lineOf(
  trials: FittsTrial[],
  options: FittsOptions,
): Pick<FittsFigures, 'interceptMs' | 'slopeMsPerBit' | 'r'> {
  try {
    const { interceptMs, slopeMsPerBit, r } = fittsRegression(trials, options);
    return { interceptMs, slopeMsPerBit, r };
  } catch (thrown) {
    if (!(thrown instanceof DuctusError && thrown.code === 'no-signal')) throw thrown;
    return { interceptMs: NaN, slopeMsPerBit: NaN, r: NaN };
  }
}

/**
 * Throughput and Fitts's line for each participant and condition, after the outlier rules. Where
 * trials name no participant, each `sequence` stands for one.
 *
 * @source ISO 9241-411; Soukoreff and MacKenzie 2004
 * @command fitts
 * @throws `invalid-argument` for wrong data or an option out of range.
 * @example
 * const { byCondition } = fittsStudy(trials, { form: 'shannon', maxDeviations: 3 });
 */
export function fittsStudy(
  trials: readonly FittsTrial[],
  options: FittsOptions & OutlierRules = {},
): FittsStudy {
  const reasons = fittsOutliers(trials, options);
  const keptOf = (indices: number[]): FittsTrial[] =>
    indices.filter((i) => !reasons[i]).map((i) => trials[i]);
  const figuresOf = (indices: number[]): FittsFigures => {
    const kept = keptOf(indices);
    const { throughputBitsPerS, errorPercent } = fittsThroughput(kept);
    return {
      condition: trials[indices[0]].condition,
      trials: kept.length,
      outliers: indices.length - kept.length,
      movementTimeMs: mean(kept.map(({ movementTimeMs }) => movementTimeMs)),
      errorPercent,
      throughputBitsPerS,
      ...lineOf(kept, options),
    };
  };
  const all = [...trials.keys()];
  const participants = grouped(all, (i) => [personOf(trials[i]), trials[i].condition]).map(
    (own) => ({
      participant: personOf(trials[own[0]]),
      ...figuresOf(own),
    }),
  );
  const byCondition = grouped(all, (i) => [trials[i].condition]).map((own) => {
    const figures = figuresOf(own);
    const people = participants.filter(({ condition }) => condition === figures.condition);
    const rates = people
      .map(({ throughputBitsPerS }) => throughputBitsPerS)
      .filter(Number.isFinite);
    const reach =
      rates.length > 1
        ? (criticalT(0.95, rates.length - 1) * standardDeviation(rates)) / Math.sqrt(rates.length)
        : NaN;
    return {
      ...figures,
      participants: people.length,
      throughputLowBitsPerS: figures.throughputBitsPerS - reach,
      throughputHighBitsPerS: figures.throughputBitsPerS + reach,
    };
  });
  const outliers = reasons.flatMap((reason, index) => (reason ? [{ index, reason }] : []));
  return { participants, byCondition, outliers, kept: keptOf(all) };
}
