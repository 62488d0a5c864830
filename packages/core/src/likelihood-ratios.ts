import type { Table } from './data/table.js';
import { DuctusError, type Warning } from './errors.js';
import { solveLinear } from './least-squares.js';
import { clamp, mean, standardDeviation } from './statistics.js';

/** Scores of pairs whose truth is known, from a population like that of the case. */
export interface KnownScores {
  same: readonly number[];
  different: readonly number[];
}

/** A line from score to the log of the likelihood ratio. It is plain JSON. */
export interface ScoreCalibration {
  format: 'ductus-calibration';
  version: 1;
  /** log10 LR = intercept + slope × score. */
  intercept: number;
  slope: number;
  counts: { same: number; different: number };
  /** The cost of the ratios, each taken from a fit without its fold of ten: 0 is perfect, and 1 is no better than saying nothing. */
  cllr: number;
  warnings: Warning[];
}

/** How much more probable a score is if the source is the same than if not. */
export interface LikelihoodRatio {
  ratio: number;
  log10: number;
  /** The line gave more than so few known scores can support, and the ratio was cut back. */
  bounded: boolean;
}

const FOLDS = 10;
const LEAST_SCORES = 5;

/** Logistic regression with both kinds weighted alike. Platt's softened targets keep it finite when the kinds do not overlap. */
function fit({
  same,
  different,
}: KnownScores): Pick<ScoreCalibration, 'intercept' | 'slope' | 'counts'> {
  const [centre, spread] = [
    mean([...same, ...different]),
    standardDeviation([...same, ...different]),
  ];
  if (!(spread > 0))
    throw new DuctusError('no-signal', 'The known scores do not vary, so they calibrate nothing.');
  const doubt = 1 / (Math.min(same.length, different.length) + 2);
  const cases = [same, different].flatMap((scores, kind) =>
    scores.map((score) => ({
      z: (score - centre) / spread,
      target: kind ? doubt : 1 - doubt,
      weight: 1 / scores.length,
    })),
  );
  let [a, b] = [0, 0];
  for (let round = 0; round < 100; round++) {
    let [ga, gb, haa, hab, hbb] = [0, 0, 1e-6, 0, 1e-6];
    for (const { z, target, weight } of cases) {
      const p = 1 / (1 + Math.exp(-a - b * z));
      const curve = weight * p * (1 - p);
      [ga, gb] = [ga + weight * (target - p), gb + weight * (target - p) * z];
      [haa, hab, hbb] = [haa + curve, hab + curve * z, hbb + curve * z * z];
    }
    const [da, db] = solveLinear(
      [
        [haa, hab],
        [hab, hbb],
      ],
      [ga, gb],
    );
    const damping = Math.max(1, Math.hypot(da, db));
    [a, b] = [a + da / damping, b + db / damping];
    if (Math.hypot(da, db) < 1e-10) break;
  }
  return {
    intercept: (a - (b * centre) / spread) / Math.LN10,
    slope: b / spread / Math.LN10,
    counts: { same: same.length, different: different.length },
  };
}

/**
 * The likelihood ratio of a score. It stays between one over the count of same-source scores and the
 * count of different-source scores, since rarer events cannot have been seen.
 *
 * @example
 * const { ratio } = likelihoodRatio(score, calibrateScores({ same, different }));
 */
export function likelihoodRatio(
  score: number,
  calibration: Pick<ScoreCalibration, 'intercept' | 'slope' | 'counts'>,
): LikelihoodRatio {
  const { intercept, slope, counts } = calibration;
  const line = intercept + slope * score;
  if (!Number.isFinite(line))
    throw new DuctusError('invalid-argument', 'The score and the calibration must be numbers.');
  const log10 = clamp(line, -Math.log10(counts.same), Math.log10(counts.different));
  return { ratio: 10 ** log10, log10, bounded: log10 !== line };
}

/**
 * Fits likelihood ratios to any comparison's scores on your own reference population. Scores that
 * share a source are not independent, so few sources make the cost look better than it is.
 *
 * @source Logistic regression with Platt's targets; the bounds are ours
 * @measured Comparing scanned handwriting: Cllr 0.32 on scanned signatures
 * @command verify
 * @throws `invalid-argument` for wrong data or an option out of range; `no-signal` if there is too
 * little to measure.
 * @example
 * const calibration = calibrateScores({ same: genuineScores, different: forgeryScores });
 */
export function calibrateScores(known: KnownScores): ScoreCalibration {
  const kinds = [known.same, known.different];
  if (kinds.some((scores) => scores.length < LEAST_SCORES || !scores.every(Number.isFinite)))
    throw new DuctusError(
      'invalid-argument',
      `A calibration needs at least ${LEAST_SCORES} same-source and ${LEAST_SCORES} different-source scores, all numbers.`,
    );
  const foldOf = (i: number, scores: readonly number[]): number =>
    Math.floor((i * FOLDS) / scores.length);
  const fits = Array.from({ length: FOLDS }, (_, fold) => {
    const [same, different] = kinds.map((scores) =>
      scores.filter((_, i) => foldOf(i, scores) !== fold),
    );
    return fit({ same, different });
  });
  const costs = kinds.map((scores, kind) =>
    mean(
      scores.map((score, i) =>
        Math.log2(1 + likelihoodRatio(score, fits[foldOf(i, scores)]).ratio ** (kind ? 1 : -1)),
      ),
    ),
  );
  const [line, cllr] = [fit(known), mean(costs)];
  const warnings = [];
  if (cllr > 0.9 || line.slope <= 0)
    warnings.push({
      code: 'weak-calibration',
      message:
        'Higher scores barely mean the same source in this population, so the ratios say little.',
    });
  if (kinds.some(({ length }) => length < 30))
    warnings.push({
      code: 'small-population',
      message: 'With under 30 scores of a kind, the ratios are rough.',
    });
  return { format: 'ductus-calibration', version: 1, ...line, cllr, warnings };
}

/**
 * The known scores in a table's columns `score` and `same` (1 or 0, yes or no, true or false).
 *
 * @throws `invalid-argument`, naming the row that is neither.
 * @example
 * const calibration = calibrateScores(knownScoresFromTable(table));
 */
export function knownScoresFromTable({ columns, rows }: Table): KnownScores {
  const [score, same] = ['score', 'same'].map((name) =>
    columns.findIndex((column) => column.trim().toLowerCase() === name),
  );
  if (score < 0 || same < 0)
    throw new DuctusError('invalid-argument', 'The table needs the columns "score" and "same".');
  const known = { same: [] as number[], different: [] as number[] };
  rows.forEach((row, index) => {
    const value = row[score];
    const truth = String(row[same]).trim();
    if (typeof value !== 'number' || !/^(1|0|yes|no|true|false)$/i.test(truth))
      throw new DuctusError(
        'invalid-argument',
        `Row ${index + 1} needs a number for "score" and 1 or 0 for "same".`,
      );
    known[/^[1yt]/i.test(truth) ? 'same' : 'different'].push(value);
  });
  return known;
}
