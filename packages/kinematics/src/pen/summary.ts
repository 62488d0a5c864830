import {
  type LengthUnit,
  mean,
  type PenTrace,
  requirePenTrace,
  standardDeviation,
  type Warning,
} from '@ductus/core';
import { repeatability } from './repeatability.js';
import { requireInk, scaleWarnings } from './scale.js';
import { cutSegments, type Segment, type SegmentOptions } from './segments.js';
import { type FilterOptions, prepare } from './smoothing.js';
import { type TraceFigures, traceFigures } from './whole-trace.js';

/** The figures of a whole recording. The means are over its segments, and NaN when it has none. */
export interface PenSummary extends TraceFigures {
  unit: LengthUnit;
  segments: Segment[];
  /** Cycles of one up and one down stroke per second. */
  frequencyHz: number;
  /** In `unit` per second. */
  meanPeakVelocity: number;
  meanVelocityInversions: number;
  meanAccelerationInversions: number;
  /** The share of segments with a single peak of velocity. */
  automationPercent: number;
  /** The mean correlation between the velocity profiles of strokes of one direction; 1 if all have one shape. */
  repeatability: number;
  /** Coefficients of variation between segments. */
  durationCvPercent: number;
  heightCvPercent: number;
  peakVelocityCvPercent: number;
  meanSegmentLength: number;
  meanSegmentHeight: number;
  meanSegmentDurationMs: number;
  meanTimeToPeakMs: number;
  meanPeakAcceleration: number;
  meanPeakDeceleration: number;
  meanNormalizedJerk: number;
  meanSpectralArcLength: number;
  /** As found in the timestamps. */
  sampleRateHz: number;
  /** The filter that was used. Pass it as options to treat other recordings alike. */
  smoothing: FilterOptions;
  warnings: Warning[];
}

/**
 * Measures how much, how fast and how fluently the pen wrote.
 *
 * @source CSWin's figures; jerk after Teulings et al. 1997
 * @measured Pen kinematics: mean peak velocity within 1.0% on synthetic strokes
 * @command pen
 * @throws `invalid-argument` for wrong data or an option out of range; `missing-time` without a
 * usable clock; `no-signal` if there is too little to measure.
 * @example
 * const { frequencyHz, meanVelocityInversions } = penSummary(trace);
 */
export function penSummary(trace: PenTrace, options: SegmentOptions = {}): PenSummary {
  requirePenTrace(trace);
  requireInk(trace);
  const prepared = prepare(trace, options);
  const { ink, cuts, warnings: doubts } = cutSegments(prepared, options);
  const found = cuts.map(({ segment }) => segment);
  type Measure = Exclude<keyof Segment, 'direction'>;
  const all = (key: Measure): number[] => found.map((segment) => segment[key]);
  const average = (key: Measure): number => mean(all(key));
  const variation = (key: Measure): number => (100 * standardDeviation(all(key))) / average(key);
  const warnings = [...scaleWarnings(trace), ...prepared.warnings, ...doubts];
  return {
    unit: trace.unit,
    segments: found,
    frequencyHz: 1000 / (2 * average('durationMs')),
    meanPeakVelocity: average('peakVelocity'),
    meanVelocityInversions: average('velocityInversions'),
    meanAccelerationInversions: average('accelerationInversions'),
    automationPercent: 100 * mean(all('velocityInversions').map((count) => Number(count === 1))),
    repeatability: repeatability(cuts),
    durationCvPercent: variation('durationMs'),
    heightCvPercent: variation('height'),
    peakVelocityCvPercent: variation('peakVelocity'),
    meanSegmentLength: average('length'),
    meanSegmentHeight: average('height'),
    meanSegmentDurationMs: average('durationMs'),
    meanTimeToPeakMs: average('timeToPeakMs'),
    meanPeakAcceleration: average('peakAcceleration'),
    meanPeakDeceleration: average('peakDeceleration'),
    meanNormalizedJerk: average('normalizedJerk'),
    meanSpectralArcLength: average('spectralArcLength'),
    ...traceFigures(trace, prepared, ink),
    sampleRateHz: 1000 / prepared.periodMs,
    smoothing: prepared.smoothing,
    warnings,
  };
}
