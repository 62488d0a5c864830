import { DuctusError, type Warning } from '../errors.js';
import { solveLinear } from '../least-squares.js';
import { clamp, mean, standardDeviation } from '../statistics.js';
import { likelihoodRatioCost } from './cost.js';
import { type KnownScores, requireScores, type Trial, trialsOf } from './known-scores.js';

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
  /** What gave the known scores; null if they did not say. Absent from those stored before scores were named. */
  scorer?: string | null;
  warnings: Warning[];
}

/** How much more probable a score is if the source is the same than if not. */
export interface LikelihoodRatio {
  ratio: number;
  log10: number;
  /** The line gave more than so few known scores can support, and the ratio was cut back. */
  bounded: boolean;
  /** Present if the calibration may have been made for other scores. */
  warnings?: Warning[];
}

type Line = Pick<ScoreCalibration, 'intercept' | 'slope' | 'counts'>;

const FOLDS = 10;
export const LEAST_SCORES = 5;
/** With fewer scores of a kind than this, the ratios are rough. */
const ADVISED_SCORES = 30;
const WEAK_COST = 0.9;
const NEWTON_ROUNDS = 100;
/** Keeps Newton's step finite where the kinds do not overlap. */
const RIDGE = 1e-6;

/** Logistic regression with both kinds weighted alike. Platt's softened targets keep it finite when the kinds do not overlap. */
function fit(trials: readonly Trial[]): Line {
  const scores = trials.map(({ score }) => score);
  const centre = mean(scores);
  const spread = standardDeviation(scores) || 1;
  const sameCount = trials.filter(({ same }) => same).length;
  const counts = { same: sameCount, different: trials.length - sameCount };
  const doubt = 1 / (Math.min(counts.same, counts.different) + 2);
  let a = 0;
  let b = 0;
  for (let round = 0; round < NEWTON_ROUNDS; round++) {
    const gradient = [0, 0];
    const moments = [RIDGE, 0, RIDGE];
    for (const { score, same } of trials) {
      const z = (score - centre) / spread;
      const p = 1 / (1 + Math.exp(-a - b * z));
      const weight = 1 / (same ? counts.same : counts.different);
      const error = weight * ((same ? 1 - doubt : doubt) - p);
      const curve = weight * p * (1 - p);
      gradient[0] += error;
      gradient[1] += error * z;
      moments[0] += curve;
      moments[1] += curve * z;
      moments[2] += curve * z * z;
    }
    const [da, db] = solveLinear([moments.slice(0, 2), moments.slice(1)], gradient);
    const step = Math.hypot(da, db);
    a += da / Math.max(1, step);
    b += db / Math.max(1, step);
    if (step < 1e-10) break;
  }
  return {
    intercept: (a - (b * centre) / spread) / Math.LN10,
    slope: b / spread / Math.LN10,
    counts,
  };
}

function scorerDoubt(calibration: Partial<ScoreCalibration>, scorer?: string): string | undefined {
  if (scorer && calibration.scorer && scorer !== calibration.scorer)
    throw new DuctusError(
      'invalid-argument',
      `The calibration is for scores of "${calibration.scorer}", but this score is of "${scorer}"; score the known pairs again.`,
    );
  if (scorer && !calibration.scorer)
    return `The calibration does not say that its scores are of "${scorer}". If an earlier release gave them, the ratio is wrong: score the known pairs again, and keep their "scorer".`;
  if (calibration.format && calibration.scorer === undefined)
    return 'An earlier release made this calibration, and signature scores have changed since. If it is for signatures, the ratio is wrong: score the known pairs again.';
  return undefined;
}

/**
 * The likelihood ratio of a score. It stays between one over the count of same-source scores and the
 * count of different-source scores, since rarer events cannot have been seen. Given a whole
 * comparison, it also checks that the calibration was made for that kind of score.
 *
 * @throws `invalid-argument` if the calibration names another scorer.
 * @example
 * const { ratio } = likelihoodRatio(comparison, calibrateScores({ same, different, scorer }));
 */
export function likelihoodRatio(
  compared: number | { score: number; scorer?: string },
  calibration: Pick<ScoreCalibration, 'intercept' | 'slope' | 'counts'> & Partial<ScoreCalibration>,
): LikelihoodRatio {
  const { score, scorer } = typeof compared === 'number' ? { score: compared } : (compared ?? {});
  const { intercept, slope, counts } = calibration;
  const line = intercept + slope * score;
  if (!Number.isFinite(line))
    throw new DuctusError('invalid-argument', 'The score and the calibration must be numbers.');
  const log10 = clamp(line, -Math.log10(counts.same), Math.log10(counts.different));
  const message = scorerDoubt(calibration, scorer);
  return {
    ratio: 10 ** log10,
    log10,
    bounded: log10 !== line,
    ...(message && { warnings: [{ code: 'unchecked-calibration', message }] }),
  };
}

/** Each score's log10 ratio from a fit that saw none of its fold; undefined if a fit would lack a kind. */
function heldOutRatios(trials: readonly Trial[]): KnownScores | undefined {
  const ratios = { same: [] as number[], different: [] as number[] };
  const foldsOf = ({ first, second }: Trial): number[] => [first % FOLDS, second % FOLDS];
  for (let fold = 0; fold < FOLDS; fold++) {
    const others = trials.filter((trial) => !foldsOf(trial).includes(fold));
    if (new Set(others.map(({ same }) => same)).size < 2) return undefined;
    const line = fit(others);
    for (const { score, same } of trials.filter(({ first }) => first % FOLDS === fold))
      ratios[same ? 'same' : 'different'].push(likelihoodRatio(score, line).log10);
  }
  return ratios;
}

/** A calibration, with the held-out ratios behind its cost. */
export function crossCalibrate(known: KnownScores): {
  calibration: ScoreCalibration;
  ratios: KnownScores;
} {
  requireScores(known, LEAST_SCORES, 'A calibration');
  const { trials } = trialsOf(known);
  if (trials[0].score === trials[trials.length - 1].score)
    throw new DuctusError('no-signal', 'The known scores do not vary, so they calibrate nothing.');
  const bySource = known.sources && heldOutRatios(trials);
  // Dealt out kind by kind, every fold leaves scores of both kinds to fit.
  const dealt = trials
    .toSorted((a, b) => Number(a.same) - Number(b.same))
    .map((trial, i) => ({ ...trial, first: i, second: i }));
  const ratios = bySource ?? (heldOutRatios(dealt) as KnownScores);
  const line = fit(trials);
  const cllr = likelihoodRatioCost(ratios);
  const warnings = [];
  if (cllr > WEAK_COST || line.slope <= 0)
    warnings.push({
      code: 'weak-calibration',
      message:
        'Higher scores barely mean the same source in this population, so the ratios say little.',
    });
  if (Math.min(line.counts.same, line.counts.different) < ADVISED_SCORES)
    warnings.push({
      code: 'small-population',
      message: `With under ${ADVISED_SCORES} scores of a kind, the ratios are rough.`,
    });
  if (known.sources && !bySource)
    warnings.push({
      code: 'sources-not-held-out',
      message: 'There are too few sources to leave any out, so Cllr looks better than it is.',
    });
  const scorer = known.scorer ?? null;
  return {
    calibration: { format: 'ductus-calibration', version: 1, ...line, cllr, scorer, warnings },
    ratios,
  };
}

/**
 * Fits likelihood ratios to any comparison's scores on your own reference population. Give `sources`:
 * without them, scores of one source fall into different folds, and the cost looks better than it is.
 *
 * @source Logistic regression with Platt's targets; the bounds are ours
 * @command evaluate
 * @throws `invalid-argument` for wrong data or an option out of range; `no-signal` if there is too
 * little to measure.
 * @example
 * const calibration = calibrateScores({ same: genuineScores, different: forgeryScores });
 */
export function calibrateScores(known: KnownScores): ScoreCalibration {
  return crossCalibrate(known).calibration;
}
