import {
  DuctusError,
  type GazeUnit,
  type LabelledSpan,
  penTrace,
  type Warning,
} from '@ductus/core';
import type { ReadOptions, ReadResult } from '../content.js';
import { gazeFromColumns } from '../gaze/table.js';
import { penResult } from '../pen/settings.js';
import { blankStartRow } from '../pen/tab.js';
import { type Found, readFound } from './columns.js';
import { MM_PER_UNIT, parseHeading, timesToMs } from './headings.js';
import type { Layout } from './layout.js';
import type { NumericColumns } from './numeric-columns.js';

const position = (axis: string): RegExp =>
  new RegExp(
    `^((pen|gaze|eye|pos|position|coord)?${axis}|${axis}(pos|position|coord|coordinate|gaze))$`,
  );
const ofEye = (eye: string, name: string): RegExp =>
  new RegExp(`^(gaze)?((${eye}|${eye[0]})(eye|gaze)?${name}|${name}(${eye}|${eye[0]}))$`);

/** The headings of a recording's columns, by their meaning. */
export const RECORDING_COLUMNS = {
  time: /^(t|time|times|timestamp|utctimestamp|elapsed|elapsedtime|zeit|temps|\((s|ms|us)\))$/,
  x: position('x'),
  y: position('y'),
  pressure: /^(p|pressure|penpressure|force|druck|pression)$/,
  down: /^(down|pendown|isdown|contact|touch|(pen|button)?(state|status))$/,
  stroke: /^(stroke|strokeid|strokenumber|linenumber)$/,
  azimuth: /^azimuth$/,
  altitude: /^altitude$/,
  pupil: /^pupil(size|diameter|area)?$/,
  leftX: ofEye('left', 'x'),
  leftY: ofEye('left', 'y'),
  leftPupil: ofEye('left', 'pupil'),
  rightX: ofEye('right', 'x'),
  rightY: ofEye('right', 'y'),
  rightPupil: ofEye('right', 'pupil'),
  trial: /^trial$/,
  validity: /^validity$/,
  leftValidity: /^leftvalidity$/,
  rightValidity: /^rightvalidity$/,
};

/** Columns of gaze that are read as text. Under these further names the first that fits is taken. */
const LABEL_COLUMNS = {
  trial: /^trial(id|index|number|num|nr|no)$/,
  validity: /^(gaze|is)?valid(ity)?(code|flag)?$/,
  leftValidity: ofEye('left', 'valid(ity)?'),
  rightValidity: ofEye('right', 'valid(ity)?'),
};
type Role = keyof typeof RECORDING_COLUMNS;
const POSITIONS = ['x', 'y', 'leftX', 'leftY', 'rightX', 'rightY'] as const;

export const hasPositions = (found: Found<Role>): boolean =>
  Boolean((found.x && found.y) || (found.leftX && found.leftY) || (found.rightX && found.rightY));

/** Eye and Pen's exports and TXYP, whose T is in ms: `T X Y P` for a tablet and `T X Y` for an eye. */
function isTxyp(layout: Layout): boolean {
  if (['T', 'X', 'Y', 'P'].every((name) => layout.header?.includes(name))) return true;
  return (
    /^(p,)?t,x,y$/.test(
      layout.header
        ?.map((name) => name.toLowerCase())
        .sort()
        .join() ?? '',
    ) &&
    (layout.width === 4 || layout.header?.includes('T') === true)
  );
}

/** GazeBase's tables count `n` in ms and positions in degrees, and call validity `val` and the pupil `dP`. */
function gazeBaseColumns(
  { header = [] }: Layout,
  found: Found<Role>,
  warnings: Warning[],
): Found<Role> | undefined {
  const at = (name: string): { index: number } => ({
    index: header.findIndex((heading) => heading.toLowerCase() === name),
  });
  if (['n', 'x', 'y', 'val', 'dp'].some((name) => at(name).index < 0)) return undefined;
  warnings.push({
    code: 'assumed-scale',
    message:
      "The headings are GazeBase's, so n was read as ms, and x and y as degrees with their signs as stored.",
  });
  return {
    time: { ...at('n'), unit: 'ms' },
    validity: at('val'),
    pupil: at('dp'),
    ...found,
    x: { ...at('x'), ...found.x, unit: 'deg' },
    y: { ...at('y'), ...found.y, unit: 'deg' },
  };
}

/** Takes the columns of text out of those found, and gives the index of each that the file has. */
function takeLabelColumns({ header = [] }: Layout, found: Found<Role>): Map<string, number> {
  const indices = new Map<string, number>();
  for (const [role, pattern] of Object.entries(LABEL_COLUMNS) as [Role, RegExp][]) {
    const index =
      found[role]?.index ?? header.findIndex((heading) => pattern.test(parseHeading(heading).name));
    if (index >= 0) indices.set(role, index);
    Reflect.deleteProperty(found, role);
  }
  return indices;
}

/** Converts positions with a unit of length to mm, in place, and returns their common unit. */
function settleUnit(
  values: Partial<Record<Role, Float64Array>>,
  found: Found<Role>,
  options: ReadOptions,
): GazeUnit {
  const stated = POSITIONS.flatMap((role) => found[role]?.unit ?? []);
  const units = new Set<GazeUnit>();
  for (const role of POSITIONS.filter((name) => values[name])) {
    const unit = options.lengthUnit ?? found[role]?.unit ?? stated.at(0);
    const mm = MM_PER_UNIT[unit ?? ''];
    if (mm && mm !== 1) values[role] = values[role]?.map((value) => value * mm);
    units.add(mm ? 'mm' : unit === 'px' || unit === 'deg' ? unit : 'device');
  }
  if (units.size > 1)
    throw new DuctusError(
      'ambiguous-input',
      `The positions are in ${stated.join(' and ')}; they must share a unit.`,
    );
  return [...units][0];
}

/** Pen or gaze? The columns often say; otherwise the unit hints, and a warning says so. */
function kindOf(
  layout: Layout,
  found: Found<Role>,
  options: ReadOptions,
  warnings: Warning[],
): 'pen' | 'gaze' {
  if (!found.x || !found.y) return 'gaze';
  if (found.pressure || found.stroke) return 'pen';
  if (options.kind === 'pen' || options.kind === 'gaze') return options.kind;
  if (/gaze|eye|pupil/i.test(layout.header?.join() ?? '') || found.x.unit === 'deg') return 'gaze';
  if (found.leftX || found.rightX) return 'gaze';
  if (found.down || !found.time) return 'pen';
  const kind = found.x.unit === 'px' || isTxyp(layout) ? 'gaze' : 'pen';
  warnings.push({
    code: 'assumed-kind',
    message: `Time, x and y could be pen or gaze, and were read as ${kind} (\`kind\`).`,
  });
  return kind;
}

/** TXYP names its trial fields once, and gives their values on a line after each trial's samples. */
function trialLabels(remarks: NumericColumns['remarks']): LabelledSpan[] {
  const wordsAfter = (tag: string): { row: number; words: string[] }[] =>
    remarks
      .filter(({ text }) => text.startsWith(tag))
      .map(({ row, text }) => ({
        row,
        words: text
          .replace(/[,;]+$/, '')
          .split(/\s+/)
          .slice(1),
      }));
  const names = wordsAfter('!TRIAL_CV_LABELS').at(0)?.words ?? [];
  return wordsAfter('!TRIAL_CV_VALUES').map(({ row, words }, i, all) => ({
    start: i > 0 ? all[i - 1].row : 0,
    end: row,
    label: words.filter((_, k) => !names[k]?.startsWith('DV_')).join(' '),
    fields: Object.fromEntries(words.map((word, k) => [names[k] ?? `field ${k + 1}`, word])),
  }));
}

/** Reads a pen or gaze recording from delimited text whose columns have been found. */
export function recordingFromText(
  text: string,
  layout: Layout,
  named: Found<Role>,
  options: ReadOptions,
): ReadResult<'pen' | 'gaze'> {
  const doubts: Warning[] = [];
  const found = gazeBaseColumns(layout, named, doubts) ?? named;
  const labelColumns = takeLabelColumns(layout, found);
  const kind = kindOf(layout, found, options, doubts);
  if (kind === 'gaze') delete found.down;
  // Devices count angles in their own steps; only columns that say "degrees" can be trusted.
  if (found.azimuth?.unit !== 'deg') delete found.azimuth;
  if (found.altitude?.unit !== 'deg') delete found.altitude;
  const { values, remarks, runs, warnings } = readFound(
    text,
    layout,
    found,
    kind === 'gaze' ? [...labelColumns.values()] : [],
  );
  warnings.push(...doubts);
  const unit = settleUnit(values, found, options);
  const timeUnit = options.timeUnit ?? found.time?.unit ?? (isTxyp(layout) ? 'ms' : undefined);
  const timeMs =
    values.time &&
    timesToMs(values.time, timeUnit, `"${layout.header?.[found.time?.index ?? 0] ?? 'time'}"`);
  const plainFormat = layout.delimiter === '\t' ? 'tsv' : 'csv';

  if (kind === 'gaze' || !values.x || !values.y) {
    const runsByRole = Object.fromEntries(
      [...labelColumns.keys()].map((role, i) => [role, runs[i]]),
    );
    const data = gazeFromColumns({ unit, timeMs, values, runs: runsByRole }, options, warnings);
    return {
      format: isTxyp(layout) ? 'eye-and-pen-text' : plainFormat,
      kind: 'gaze',
      data,
      warnings,
    };
  }
  if (unit === 'deg')
    throw new DuctusError('wrong-kind', 'Positions in degrees are gaze, not pen.');
  const trace = penTrace({
    unit,
    x: values.x,
    y: values.y,
    timeMs,
    pressure: values.pressure,
    down: values.down,
    group: values.stroke,
  });
  if (values.azimuth) trace.azimuthDeg = values.azimuth;
  if (values.altitude) trace.altitudeDeg = values.altitude;
  const labels = trialLabels(remarks);
  if (labels.length > 0) trace.labels = labels;
  blankStartRow(trace);
  if (timeMs && Math.abs(timeMs[timeMs.length - 1] - timeMs[0]) < (timeMs.length - 1) / 20) {
    warnings.push({
      code: 'unexpected-rate',
      message: 'These times imply over 20,000 samples a second; check their unit (`timeUnit`).',
    });
  }
  const txypFormat = Number.isNaN(trace.x[0]) ? 'eye-and-pen-text' : 'txyp';
  return penResult(isTxyp(layout) ? txypFormat : plainFormat, trace, options, { warnings });
}
