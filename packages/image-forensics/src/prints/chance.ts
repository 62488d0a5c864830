/** What a pairing's score means beside those of unrelated prints. */
export interface ChanceOfScore {
  /** At most about this share of unrelated sensor prints reach the score. Marks from a scene may do so more often. */
  nonMateShare: number;
  /** More than one unrelated pair in a hundred reaches it. */
  isChance: boolean;
}

/**
 * Scores, and the share of unrelated pairs that reach each: the higher figure of FVC2002 DB2 and
 * FVC2004 DB2, from the 720 such pairs among each set's first four impressions.
 */
const NON_MATES = [
  [5.1, 0.002],
  [2.9, 0.005],
  [2.55, 0.01],
  [2, 0.02],
  [1.5, 0.05],
  [1.11, 0.1],
  [0.83, 0.2],
  [0.5, 0.5],
];
const CHANCE_SHARE = 0.01;

/**
 * How often prints of different fingers reach a score of {@link pairMinutiae}.
 *
 * @example
 * const { nonMateShare, isChance } = chanceOfPairing(pairMinutiae(mark, known));
 */
export function chanceOfPairing({ score }: { score: number }): ChanceOfScore {
  const nonMateShare = NON_MATES.find(([least]) => score >= least)?.[1] ?? 1;
  return { nonMateShare, isChance: nonMateShare > CHANCE_SHARE };
}
