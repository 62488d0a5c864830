export {
  type Area,
  type AreaAnalysis,
  areaAnalysis,
  areaAt,
  type Stop,
  type Visit,
} from './areas.js';
export {
  applyCalibration,
  type GazeCorrection,
  type MeasuredTarget,
  fitCalibration,
} from './calibration.js';
export {
  correctDrift,
  type DriftCheck,
  type OutOfFieldOptions,
  reframeGaze,
  repairOutOfField,
  shiftGaze,
} from './corrections.js';
export { GAZE_METHODS, type GazeEvent, type GazeEventOptions, gazeEvents } from './events.js';
export { selectEye } from './eyes.js';
export { GAZE_EVENT_TYPES, type GazeEventType } from './labels.js';
export { type GazeQuality, gazeQuality } from './quality.js';
export {
  convertLength,
  degreesToUnits,
  unitsPerDegree,
  unitsToDegrees,
  type ViewingGeometry,
  type VisualAngleOptions,
} from './visual-angle.js';
export { parseAreas } from './areas-json.js';
export { fixations, saccades } from '../stops.js';
export {
  type CalibrationPoint,
  type Viewing,
  type Calibration,
  areasFromJson,
} from '../deprecated.js';
