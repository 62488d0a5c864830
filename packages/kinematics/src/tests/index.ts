export * from './autokinetic/autokinetic.js';
export * from './autokinetic/calibration.js';
export type { Hold, HoldCriterion, Holds } from './autokinetic/holds.js';
export * from './autokinetic/light-script.js';
export * from './fitts/aimed-movement.js';
export * from './fitts/outliers.js';
export * from './fitts/path-accuracy.js';
export * from './fitts/plan.js';
export * from './fitts/study.js';
export * from './fitts/regression.js';
export * from './fitts/throughput.js';
export {
  type FittsForm,
  type FittsTarget,
  type FittsTrial,
  indexOfDifficulty,
} from './fitts/trial.js';
export * from './tracing/pattern-draw.js';
export * from './tracing/pattern-from-mask.js';
export { type Pattern, placePattern } from './tracing/pattern.js';
export type { SpiralIndices } from './tracing/spiral-indices.js';
export * from './tracing/spiral.js';
export { type CalibrationOptions, lightCourse } from '../deprecated.js';
