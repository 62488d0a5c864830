// Released names that keep working. Each has a newer form, which the docs use.
import type { PenTrace } from '@ductus/core';
import type { SignatureModel } from './signatures/model.js';
import { compareSignatures, type SignatureComparison } from './signatures/verify.js';
import { parseAreas } from './gaze/areas-json.js';
import type { MeasuredTarget, GazeCorrection } from './gaze/calibration.js';
import type { ViewingGeometry } from './gaze/visual-angle.js';
import type { CurveSearchOptions } from './pen/curve-points.js';
import { resampleTrace, type ResampleTraceOptions } from './pen/even-runs.js';
import type { AutokineticCalibrationOptions } from './tests/autokinetic/calibration.js';
import { parseLightCourse } from './tests/autokinetic/light-script.js';
import { type StepHistory, parseAnalysis } from './writing/analysis.js';

/** @deprecated Use `StepHistory`. @hidden */
export type Analysis = StepHistory;
/** @deprecated Use `CurveSearchOptions`. @hidden */
export type SearchOptions = CurveSearchOptions;
/** @deprecated Use `AutokineticCalibrationOptions`. @hidden */
export type CalibrationOptions = AutokineticCalibrationOptions;
/** @deprecated Use `MeasuredTarget`. @hidden */
export type CalibrationPoint = MeasuredTarget;
/** @deprecated Use `ViewingGeometry`. @hidden */
export type Viewing = ViewingGeometry;
/** @deprecated Use `GazeCorrection`. @hidden */
export type Calibration = GazeCorrection;
/** @deprecated Use `resampleTrace`. @hidden */
export const resample: typeof resampleTrace = resampleTrace;
/** @deprecated Use `ResampleTraceOptions`. @hidden */
export type ResampleOptions = ResampleTraceOptions;
/** @deprecated Use `parseAnalysis`. @hidden */
export const analysisFromJson: typeof parseAnalysis = parseAnalysis;
/** @deprecated Use `parseAreas`. @hidden */
export const areasFromJson: typeof parseAreas = parseAreas;
/** @deprecated Use `parseLightCourse`. @hidden */
export const lightCourse: typeof parseLightCourse = parseLightCourse;
/** @deprecated Use `compareSignatures`, which takes the references first. @hidden */
export const verifySignature = (questioned: PenTrace, model: SignatureModel): SignatureComparison =>
  compareSignatures(model, questioned);
