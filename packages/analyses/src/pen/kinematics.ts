import { cellsOf, median, type PenTrace, type Warning } from '@ductus/core';
import {
  CURVE_NAMES,
  type Curve,
  type CurveName,
  curvePeaks,
  curveStatistics,
  movementPhases,
  penCurves,
  penFeatures,
  penSpectrum,
  type PenSpectrumOptions,
  type PenSummary,
  penSummary,
  sigmaLognormal,
  type SigmaLognormal,
} from '@ductus/kinematics/pen';
import type { Row } from '../definition/analysis.js';
import type { FileWork } from '../run/batch.js';
import { measureParts, type Part } from '../study/parts.js';
import { type Movement, selected } from './movement.js';

/** What can be listed for each file. */
export const DETAIL_NAMES = [
  'segments',
  'phases',
  'statistics',
  'curves',
  'peaks',
  'spectrum',
  'strokes',
  'submovements',
  'lognormals',
] as const;

export interface KinematicsTask extends Movement {
  rows?: (typeof DETAIL_NAMES)[number];
  curve?: CurveName;
  linkMs?: number;
  maxHz?: number;
  minHeight?: number;
  features?: boolean;
  stopSpeed?: number;
  lognormal?: boolean;
  targetSnrDb?: number;
}

/** The kinematics of one file. */
export interface Kinematics {
  /** With its segments counted. */
  summary: Omit<PenSummary, 'segments'> & { segments: number };
  /** The summary's plain cells, with the totals of the listed rows. */
  cells: Row & Omit<Kinematics['summary'], 'smoothing' | 'warnings'> & { file: string };
  rows?: Row[];
}

type Detail = (
  trace: PenTrace,
  task: KinematicsTask,
  summary: PenSummary,
) => { rows: Row[]; totals?: Row; warnings?: Warning[] };

function curvesOf(trace: PenTrace, task: KinematicsTask): Curve[] {
  const isRecorded = (name: CurveName): boolean =>
    !/pressure/i.test(name) ||
    Boolean(trace.pressure && (name === 'pressure' || trace.altitudeDeg));
  return penCurves(trace, task.curve ? [task.curve] : CURVE_NAMES.filter(isRecorded), task);
}

const DETAILS: Record<(typeof DETAIL_NAMES)[number], Detail> = {
  segments: (trace, _task, { segments }) => ({
    rows: segments.map((segment) => ({ unit: trace.unit, ...segment })),
  }),
  strokes: (trace, task) => ({
    rows: penFeatures(trace, task).strokes.map((one) => ({ unit: trace.unit, ...one })),
  }),
  submovements: (trace, task) => ({
    rows: penFeatures(trace, task).submovements.map((one) => ({ ...one })),
  }),
  lognormals(trace, task) {
    const model = sigmaLognormal(trace, task);
    return {
      rows: model.strokes.map((one) => ({ unit: trace.unit, ...one })),
      totals: lognormalCells(model),
      warnings: model.warnings,
    };
  },
  phases(trace, task) {
    const found = movementPhases(trace, task);
    return { rows: found.phases.map((phase) => ({ ...phase })), totals: cellsOf(found) };
  },
  statistics: (trace, task) => ({
    rows: curvesOf(trace, task).map(({ name, unit, values }) => ({
      curve: name,
      unit,
      ...curveStatistics(values),
    })),
  }),
  curves(trace, task) {
    const curves = curvesOf(trace, task);
    const valuesAt = (i: number): Row =>
      Object.fromEntries(curves.map(({ name, values }) => [name, values[i]]));
    return {
      rows: Array.from(curves[0].timeMs, (timeMs, i) => ({
        unit: trace.unit,
        timeMs,
        ...valuesAt(i),
      })),
    };
  },
  peaks(trace, task) {
    const [curve] = curvesOf(trace, { ...task, curve: task.curve ?? 'speed' });
    return {
      rows: curvePeaks(curve, task).map((peak) => ({
        curve: curve.name,
        unit: curve.unit,
        ...peak,
      })),
    };
  },
  spectrum(trace, task) {
    const { curve, unit, maxima, peakAreaRatio, resolutionHz } = penSpectrum(
      trace,
      task as PenSpectrumOptions,
    );
    const totals = { peakAreaRatio, resolutionHz };
    return {
      rows: maxima.map((peak, i) => ({ curve, unit, rank: i + 1, ...peak, ...totals })),
      totals,
    };
  },
};

function lognormalCells({ strokes, snrDb, durationMs, pathError }: SigmaLognormal): Row {
  const intervals = strokes
    .slice(1)
    .map((stroke, i) =>
      stroke.stretch === strokes[i].stretch ? stroke.peakMs - strokes[i].peakMs : NaN,
    );
  return {
    lognormals: strokes.length,
    lognormalsPerSecond: (1000 * strokes.length) / durationMs,
    lognormalSnrDb: snrDb,
    lognormalSnrPerStrokeDb: snrDb / strokes.length,
    lognormalPathError: pathError,
    lognormalMedianAmplitude: median(strokes.map(({ amplitude }) => amplitude)),
    lognormalMedianMu: median(strokes.map(({ mu }) => mu)),
    lognormalMedianSigma: median(strokes.map(({ sigma }) => sigma)),
    lognormalMedianIntervalMs: median(intervals),
  };
}

function kinematicsOf(
  file: string,
  trace: PenTrace,
  task: KinematicsTask,
): Kinematics & { warnings: Warning[] } {
  const found = penSummary(trace, task);
  const listed = task.rows && DETAILS[task.rows](trace, task, found);
  const pauses = task.speedThreshold ? DETAILS.phases(trace, task, found) : undefined;
  const features = task.features ? penFeatures(trace, task) : undefined;
  const model =
    task.lognormal && task.rows !== 'lognormals'
      ? DETAILS.lognormals(trace, task, found)
      : undefined;
  const summary = { ...found, segments: found.segments.length };
  const cells = {
    file,
    ...cellsOf(found),
    segments: summary.segments,
    ...cellsOf(found.smoothing),
    ...pauses?.totals,
    ...listed?.totals,
    ...model?.totals,
    ...features?.features,
  };
  return {
    summary,
    cells: cells as Kinematics['cells'],
    rows: listed?.rows,
    warnings: [found, listed, features, model].flatMap((one) => one?.warnings ?? []),
  };
}

export const measureKinematics: FileWork<KinematicsTask, Part<Kinematics>[]> = {
  module: import.meta.url,
  name: 'measureKinematics',
  run: (file, task) =>
    measureParts(file, task, (trace) => kinematicsOf(file.name, selected(trace, task), task)),
};
