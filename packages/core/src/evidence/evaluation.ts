import { equalErrorRate } from '../error-rates.js';
import type { Warning } from '../errors.js';
import { crossCalibrate, LEAST_SCORES, type ScoreCalibration } from './calibration.js';
import { likelihoodRatioCost, minimumCost, type TippettCurves, tippettCurves } from './cost.js';
import { type KnownScores, trialsOf } from './known-scores.js';
import { areaUnderRoc, type ErrorCurve, errorCurve } from './roc.js';
import { equalErrorInterval, type IntervalOptions } from './uncertainty.js';

/** Options of {@link evaluateScores}. */
export interface ScoreEvaluationOptions extends IntervalOptions {
  /** The scores are log10 likelihood ratios already, and their cost is taken as they are. @defaultValue false */
  calibrated?: boolean;
}

/** How well scores tell one source from two. A figure that the data cannot support is absent, with a warning. */
export interface ScoreEvaluation {
  counts: { same: number; different: number; sources?: number };
  equalErrorPercent: number;
  /** Its 95% interval. */
  equalErrorLowPercent?: number;
  equalErrorHighPercent?: number;
  /** The area under the ROC curve. */
  auc: number;
  /** The cost of the ratios, each from a fit that did not see it. */
  cllr?: number;
  /** The cost that the best rising map reaches on these very scores. */
  cllrMin: number;
  /** The share of each kind whose ratio points the wrong way. */
  misleadingPercent?: { same: number; different: number };
  curve: ErrorCurve;
  tippett?: TippettCurves;
  calibration?: ScoreCalibration;
  warnings: Warning[];
}

/** A bootstrap of fewer sources than this covers the truth far less often than it claims. */
const ADVISED_SOURCES = 10;

const percentOf = (values: readonly number[], holds: (value: number) => boolean): number =>
  (100 * values.filter(holds).length) / values.length;

/**
 * Validates any comparison on pairs whose truth is known: error rates with their interval, and the
 * cost of its likelihood ratios. A higher score must mean more alike.
 *
 * @source The textbook definitions, checked against scikit-learn and a closed form
 * @command evaluate
 * @throws `invalid-argument` without scores of both kinds; `size-mismatch` if sources and scores
 * differ in number.
 * @example
 * const { equalErrorPercent, auc, cllr } = evaluateScores(knownScoresFromTable(table));
 */
export function evaluateScores(
  known: KnownScores,
  options: ScoreEvaluationOptions = {},
): ScoreEvaluation {
  const curve = errorCurve(known);
  const { same, different, sources } = known;
  const { sourceCount } = trialsOf(known);
  const auc = areaUnderRoc(curve);
  const equalError = equalErrorRate(same, different);
  const enough = Math.min(same.length, different.length) >= LEAST_SCORES;
  const varies = curve.thresholds.length > 2;
  const fitted = !options.calibrated && enough && varies ? crossCalibrate(known) : undefined;
  const ratios = options.calibrated ? known : fitted?.ratios;
  const interval =
    equalError > 0 && sourceCount > 1 ? equalErrorInterval(known, options) : undefined;
  const doubts: [boolean, string, string][] = [
    [
      auc < 0.5,
      'reversed-scores',
      'Same-source pairs score lower than the others. If the scores are distances, negate them.',
    ],
    [
      equalError === 0,
      'no-errors-seen',
      'The two kinds do not overlap, so there is no interval. That bounds the error by the size of the test, and does not make it zero.',
    ],
    [
      !sources,
      'no-sources',
      'No sources are named (a column "source"), so the scores count as independent. If some share a source, the interval is too narrow.',
    ],
    [
      !!sources && sourceCount < ADVISED_SOURCES,
      'few-sources',
      `With under ${ADVISED_SOURCES} sources, an interval understates the doubt; one source gives none.`,
    ],
    [
      !ratios,
      'no-calibration',
      `Cllr needs scores that vary, and at least ${LEAST_SCORES} of each kind.`,
    ],
  ];
  return {
    counts: {
      same: same.length,
      different: different.length,
      ...(sources && { sources: sourceCount }),
    },
    equalErrorPercent: 100 * equalError,
    ...(interval && {
      equalErrorLowPercent: 100 * interval.low,
      equalErrorHighPercent: 100 * interval.high,
    }),
    auc,
    cllrMin: minimumCost(known),
    ...(ratios && {
      cllr: likelihoodRatioCost(ratios),
      misleadingPercent: {
        same: percentOf(ratios.same, (ratio) => ratio < 0),
        different: percentOf(ratios.different, (ratio) => ratio > 0),
      },
      tippett: tippettCurves(ratios),
    }),
    curve,
    ...(fitted && { calibration: fitted.calibration }),
    warnings: [
      ...doubts.filter(([holds]) => holds).map(([, code, message]) => ({ code, message })),
      ...(fitted?.calibration.warnings ?? []),
    ],
  };
}
