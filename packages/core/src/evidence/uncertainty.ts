import { seededRandom } from '../random.js';
import { quantile } from '../statistics.js';
import { type KnownScores, requireScores, type Trial, trialsOf } from './known-scores.js';

/** Options of {@link equalErrorInterval}. */
export interface IntervalOptions {
  /** @defaultValue 1 */
  seed?: number;
}

const DRAWS = 1000;
/** Large tables are drawn fewer times, down to this many, so that all draws visit about so many scores. */
const FEWEST_DRAWS = 200;
const VISITS = 5e7;
const TAIL = 0.025;

/** The equal error of sorted trials, each counted as often as its sources were drawn. NaN if a kind is absent. */
function weightedEqualError(trials: readonly Trial[], drawn: Uint32Array): number {
  const weightOf = ({ first, second }: Trial): number =>
    first === second ? drawn[first] : drawn[first] * drawn[second];
  let same = 0;
  let different = 0;
  for (const trial of trials) {
    if (trial.same) same += weightOf(trial);
    else different += weightOf(trial);
  }
  let rejected = 0;
  let refused = 0;
  let lastMiss = 0;
  let lastGap = 1;
  for (let i = 0; i < trials.length; i++) {
    if (trials[i].same) rejected += weightOf(trials[i]);
    else refused += weightOf(trials[i]);
    if (trials[i + 1]?.score === trials[i].score) continue;
    const miss = rejected / same;
    const gap = 1 - refused / different - miss;
    if (gap <= 0) return lastMiss + ((miss - lastMiss) * lastGap) / (lastGap - gap);
    lastMiss = miss;
    lastGap = gap;
  }
  return NaN;
}

/**
 * The range that holds 95% of the equal error rates, from 0 to 1, when whole sources are drawn again
 * at random. Scores of one source are alike, so it is the sources that count. Without `sources`,
 * single scores are drawn, and the range comes out too narrow.
 *
 * @source The percentile bootstrap, by source
 * @command evaluate
 * @throws `invalid-argument` without scores of both kinds; `size-mismatch` if sources and scores
 * differ in number.
 * @example
 * const { low, high } = equalErrorInterval({ same, different, sources });
 */
export function equalErrorInterval(
  known: KnownScores,
  options: IntervalOptions = {},
): { low: number; high: number } {
  requireScores(known, 1, 'An error rate');
  const { trials, sourceCount } = trialsOf(known);
  const random = seededRandom(options.seed ?? 1);
  const length = Math.max(FEWEST_DRAWS, Math.min(DRAWS, Math.floor(VISITS / trials.length)));
  const rates = Array.from({ length }, () => {
    const drawn = new Uint32Array(sourceCount);
    for (let i = 0; i < sourceCount; i++) drawn[Math.floor(random.uniform(0, sourceCount))]++;
    return weightedEqualError(trials, drawn);
  });
  return { low: quantile(rates, TAIL), high: quantile(rates, 1 - TAIL) };
}
