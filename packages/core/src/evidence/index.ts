export {
  calibrateScores,
  type LikelihoodRatio,
  likelihoodRatio,
  type ScoreCalibration,
} from './calibration.js';
export { likelihoodRatioCost, minimumCost, type TippettCurves, tippettCurves } from './cost.js';
export * from './evaluation.js';
export { type KnownScores, knownScoresFromTable, type PairSources } from './known-scores.js';
export { areaUnderRoc, type ErrorCurve, errorCurve, normalDeviate } from './roc.js';
export { equalErrorInterval, type IntervalOptions } from './uncertainty.js';
