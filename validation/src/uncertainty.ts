import {
  equalErrorInterval,
  equalErrorRate,
  type KnownScores,
  type PairSources,
  quantile,
  seededRandom,
} from '@ductus/core';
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

/** A comparison whose truth is known. */
export interface ScoredTrial {
  sources: PairSources;
  genuine: boolean;
  score: number;
}

export function knownOf(trials: readonly ScoredTrial[]): KnownScores {
  const same = trials.filter(({ genuine }) => genuine);
  const different = trials.filter(({ genuine }) => !genuine);
  return {
    same: same.map(({ score }) => score),
    different: different.map(({ score }) => score),
    sources: {
      same: same.map(({ sources }) => sources),
      different: different.map(({ sources }) => sources),
    },
  };
}

export function rateOf(trials: readonly ScoredTrial[]): number {
  const { same, different } = knownOf(trials);
  return equalErrorRate(same, different);
}

/** The equal error rate of trials, with its interval by source. */
export function rateWithInterval(trials: readonly ScoredTrial[]): string {
  const { low, high } = equalErrorInterval(knownOf(trials));
  return `${percent(rateOf(trials))} (${(100 * low).toFixed(1)} to ${(100 * high).toFixed(1)})`;
}
