import { equalErrorRate, quantile, seededRandom } from '@ductus/core';
import { percent } from './data.js';

const DRAWS = 1000;

/**
 * A share, and the interval that holds 95% of its values when whole groups are drawn again at random.
 * Trials of one writer or finger are alike, so it is they that count, not the trials.
 */
export function withInterval<Trial>(
  trials: readonly Trial[],
  groupOf: (trial: Trial) => unknown,
  share: (trials: Trial[]) => number,
): string {
  const groups = [...new Set(trials.map(groupOf))].map((group) =>
    trials.filter((trial) => groupOf(trial) === group),
  );
  const random = seededRandom(1);
  const draws = Array.from({ length: DRAWS }, () =>
    share(groups.flatMap(() => groups[Math.floor(random.uniform(0, groups.length))])),
  );
  const [low, high] = [0.025, 0.975].map((end) => (100 * quantile(draws, end)).toFixed(1));
  return `${percent(share([...trials]))} (${low} to ${high})`;
}

/** The equal error rate of trials, with that interval. */
export const errorRateOf = (
  trials: readonly { group: unknown; genuine: boolean; score: number }[],
): string =>
  withInterval(
    trials,
    ({ group }) => group,
    (drawn) => {
      const scores = (wanted: boolean): number[] =>
        drawn.filter(({ genuine }) => genuine === wanted).map(({ score }) => score);
      return equalErrorRate(scores(true), scores(false));
    },
  );
