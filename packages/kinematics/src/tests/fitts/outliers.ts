import { mean, requirePositive, standardDeviation } from '@ductus/core';
import { grouped } from '../../grouped.js';
import { alongAxis, type FittsTrial, missDistance, sequenceKey } from './trial.js';

/** Options of {@link fittsOutliers}. A rule that is not given is not applied. */
export interface OutlierRules {
  /** Time or end point lies more standard deviations than this from its sequence's mean. 3 is usual. */
  maxDeviations?: number;
  /** The end lies more target widths than this from the target's centre. 2 is usual. */
  maxWidths?: number;
  /** Less than this share of the amplitude was covered, as in a double click. 0.5 is usual. */
  minAmplitudeShare?: number;
}

/** The rule that a trial broke. */
export type OutlierReason = 'short' | 'far' | 'time' | 'end point';

/**
 * The first rule that each trial breaks, if any. Deviations are judged once, among the trials of a
 * sequence that pass the other rules.
 *
 * @source Soukoreff and MacKenzie 2004; Wobbrock et al. 2011
 * @command fitts
 * @throws `invalid-argument` for a limit that is not above 0.
 * @example
 * const reasons = fittsOutliers(trials, { maxDeviations: 3 });
 */
export function fittsOutliers(
  trials: readonly FittsTrial[],
  rules: OutlierRules,
): (OutlierReason | undefined)[] {
  const { maxDeviations = NaN, maxWidths = NaN, minAmplitudeShare = NaN } = rules;
  for (const name of ['maxDeviations', 'maxWidths', 'minAmplitudeShare'] as const)
    if (rules[name] !== undefined) requirePositive(rules[name], name);
  const reasons = trials.map((trial): OutlierReason | undefined => {
    if (alongAxis(trial).covered < minAmplitudeShare * trial.amplitude) return 'short';
    return missDistance(trial) > maxWidths * trial.width ? 'far' : undefined;
  });
  const left = [...trials.keys()].filter((i) => !reasons[i]);
  for (const own of grouped(left, (i) => sequenceKey(trials[i]))) {
    const judge = (values: number[], reason: OutlierReason): void => {
      const centre = mean(values);
      const reach = maxDeviations * standardDeviation(values);
      own.forEach((i, k) => {
        if (Math.abs(values[k] - centre) > reach) reasons[i] ??= reason;
      });
    };
    judge(
      own.map((i) => trials[i].movementTimeMs),
      'time',
    );
    judge(
      own.map((i) => alongAxis(trials[i]).overshoot),
      'end point',
    );
  }
  return reasons;
}
