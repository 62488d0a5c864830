// Released names that keep working. Each has a newer form, which the docs use.
import * as core from '@ductus/core';
import type { SignatureShape } from './compare/signature-shape.js';
import { compareSignatureScans, type ScanComparison } from './compare/signatures.js';
import type { ImageArea } from './area.js';
import type { DrawnShape } from './examination/shapes.js';
import type { SignatureContour } from './outline/contour.js';
import type { LineSegment } from './proportions/raygraf.js';

/** @deprecated Use `DrawnShape`. @hidden */
export type Shape = DrawnShape;
/** @deprecated Use `ImageArea`. @hidden */
export type Area = ImageArea;
/** @deprecated Use `SignatureContour`. @hidden */
export type Contour = SignatureContour;
/** @deprecated Use `LineSegment`. @hidden */
export type Segment = LineSegment;
/** @deprecated Use `compareSignatureScans`, which takes the references first. @hidden */
export const verifyScan = (
  questioned: SignatureShape,
  references: readonly SignatureShape[],
): ScanComparison => compareSignatureScans(references, questioned);
/** @deprecated Use `calibrateScores` of `@ductus/core`. @hidden */
export const calibrate: typeof core.calibrateScores = core.calibrateScores;
/** @deprecated Use `ScoreCalibration` of `@ductus/core`. @hidden */
export type Calibration = core.ScoreCalibration;
/** @deprecated Import it from `@ductus/core`. @hidden */
export const likelihoodRatio: typeof core.likelihoodRatio = core.likelihoodRatio;
/** @deprecated Import it from `@ductus/core`. @hidden */
export type LikelihoodRatio = core.LikelihoodRatio;
/** @deprecated Import it from `@ductus/core`. @hidden */
export type KnownScores = core.KnownScores;
