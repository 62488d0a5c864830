import { cellsOf, type PenTrace } from '@ductus/core';
import {
  CURVE_NAMES,
  type Curve,
  type CurveName,
  curvePeaks,
  curveStatistics,
  movementPhases,
  penCurves,
  penSpectrum,
  type PenSpectrumOptions,
  type PenSummary,
  penSummary,
} from '@ductus/kinematics/pen';
import type { Row } from '../definition/analysis.js';
import type { FileWork } from '../run/batch.js';
import { type Movement, readSelection } from './movement.js';

/** What can be listed for each file. */
export const DETAIL_NAMES = [
  'segments',
  'phases',
  'statistics',
  'curves',
  'peaks',
  'spectrum',
] as const;

export interface KinematicsTask extends Movement {
  rows?: (typeof DETAIL_NAMES)[number];
  curve?: CurveName;
  linkMs?: number;
  maxHz?: number;
  minHeight?: number;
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
) => { rows: Row[]; totals?: Row };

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

export const measureKinematics: FileWork<KinematicsTask, Kinematics> = {
  module: import.meta.url,
  name: 'measureKinematics',
  async run(file, task) {
    const trace = await readSelection(file, task);
    const found = await file.analyse(() => penSummary(trace, task));
    const detail = task.rows && DETAILS[task.rows](trace, task, found);
    const pauses = task.speedThreshold ? DETAILS.phases(trace, task, found).totals : {};
    const summary = { ...found, segments: found.segments.length };
    const cells = { ...cellsOf(found), segments: summary.segments, ...cellsOf(found.smoothing) };
    return {
      summary,
      cells: { file: file.name, ...cells, ...pauses, ...detail?.totals } as Kinematics['cells'],
      rows: detail?.rows,
    };
  },
};
