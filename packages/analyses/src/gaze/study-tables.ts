import type { Table } from '@ductus/core';
import type { Row } from '../definition/analysis.js';
import { tableOfRows } from '../run/tables.js';
import type { GazeFindings } from './recording.js';

const TIMES = ['startMs', 'endMs', 'durationMs'];

/** The columns of each table, after those that say whose row it is. */
const COLUMNS = {
  events: ['type', ...TIMES, 'x', 'y', 'amplitudeDeg', 'area'],
  trials: [
    'usable',
    'problem',
    'startMs',
    'endMs',
    'samples',
    'sampleRateHz',
    'lostPercent',
    'rmsDeg',
    'deviationDeg',
    'accuracyDeg',
    'fixations',
    'meanFixationMs',
    'saccades',
    'saccadeLatencyMs',
    'blinks',
    'merged',
    'droppedShort',
    'droppedLong',
    'paddedBlinks',
    'driftDeg',
    'driftCorrected',
  ],
  fixations: [...TIMES, 'latencyMs', 'x', 'y', 'pupil', 'area'],
  saccades: [
    ...TIMES,
    'latencyMs',
    'startX',
    'startY',
    'endX',
    'endY',
    'amplitudeDeg',
    'directionDeg',
    'peakVelocityDegPerS',
    'area',
  ],
  areas: ['areaIndex', 'area', 'fixations', 'visits', 'dwellMs', 'firstEntryMs'],
  visits: ['areaIndex', 'area', 'startMs', 'dwellMs', 'fixations'],
  transitions: ['from', 'to', 'count'],
  samples: ['timeMs', 'trialTimeMs', 'x', 'y', 'pupil', 'type'],
};

export type TableName = keyof typeof COLUMNS;
export const TABLE_NAMES = Object.keys(COLUMNS) as TableName[];

/** One recording of a study. */
export interface StudyFile {
  name: string;
  /** From its path and the table of participants. */
  labels: Row;
  found: GazeFindings;
}

const OWN_NAMES = new Set(['file', 'trial', 'unit', ...Object.values(COLUMNS).flat()]);

/** Gives a prefix to the names that a column has already. */
const apart = (values: Row, prefix: string, taken: Row = {}): Row =>
  Object.fromEntries(
    Object.entries(values).map(([name, value]) => [
      OWN_NAMES.has(name) || Object.hasOwn(taken, name) ? `${prefix}_${name}` : name,
      value,
    ]),
  );

/** One table over all files. Each row ends with its file, trial, unit, labels and trial variables, so that it needs no join. */
export function studyTable(study: readonly StudyFile[], name: TableName): Table {
  const records: Row[] = [];
  const contexts: Row[] = [];
  for (const { name: file, labels, found } of study) {
    const shared = { file, unit: found.unit, ...apart(labels, 'label') };
    const byTrial = new Map<unknown, Row>(
      found.trials.map(({ trial, variables }) => [
        trial,
        { ...shared, trial, ...apart(variables, 'var', shared) },
      ]),
    );
    for (const record of (found[name] ?? []) as Row[]) {
      records.push(record);
      contexts.push(byTrial.get(record.trial) ?? shared);
    }
  }
  const context = tableOfRows([...new Set(contexts)], ['file', 'trial', 'unit']).columns;
  const cell = (value: Row[string] | boolean | undefined): Row[string] =>
    typeof value === 'boolean' ? Number(value) : (value ?? null);
  return {
    columns: [...COLUMNS[name], ...context],
    rows: records.map((record, i) => [
      ...COLUMNS[name].map((column) => cell(record[column])),
      ...context.map((column) => cell(contexts[i][column])),
    ]),
  };
}
