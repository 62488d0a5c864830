import { DuctusError, type Point, type Table, type Warning } from '@ductus/core';
import type { ReadOptions } from '../content.js';
import {
  findColumns,
  type FoundColumn,
  MM_PER_UNIT,
  parseHeading,
  timesToMs,
} from '../text/headings.js';

/** One row of a Fitts task, as `@ductus/kinematics/tests` takes it. All lengths are in the amplitude's unit. */
export interface FittsRow {
  amplitude: number;
  width: number;
  movementTimeMs: number;
  start?: Point;
  target?: Point;
  end?: Point;
  overshoot?: number;
  missed?: boolean;
  sequence?: string;
  participant?: string;
  condition?: string;
  /** With the session, where there is one. */
  block?: string;
  effectiveAmplitude?: number;
  effectiveWidth?: number;
}

/** Options of {@link fittsTrialsFromTable}. */
export interface FittsTableOptions extends Pick<ReadOptions, 'columns' | 'timeUnit'> {
  /** Called for each doubt about the table. */
  onWarning?: (warning: Warning) => void;
}

const PATTERNS = {
  amplitude: /^(a|d|amplitude|distance|targetdistance)$/,
  width: /^(w|width|targetwidth|size|targetsize)$/,
  time: /^(t|mt|time|movementtime|meanmt|duration)$/,
  startX: /^(start|from)x$/,
  startY: /^(start|from)y$/,
  targetX: /^(target|to)x$/,
  targetY: /^(target|to)y$/,
  endX: /^(end|click|select|hit)x$/,
  endY: /^(end|click|select|hit)y$/,
  overshoot: /^(overshoot|dx)$/,
  missed: /^(missed|miss)$/,
  sequence: /^sequence$/,
  participant: /^(participant|subject)$/,
  condition: /^condition$/,
  session: /^session$/,
  block: /^block$/,
  effectiveAmplitude: /^(ae|effectiveamplitude)$/,
  effectiveWidth: /^(we|effectivewidth)$/,
};

/** These headings mark GoFitts' table of trials. */
const GOFITTS = ['trial', 'ae', 'dx', 'errors'];

/** These headings mark a log of the FittsLawTest program, whose times are in seconds. */
const FITTS_LAW_TEST = ['clickx', 'keypressed', 'errormargin', 'homingtime1'];

/**
 * One version of that program writes a running clock, less sums of its other timings, where the
 * movement time belongs. The second and third rows then differ by just the second's homing time.
 */
function hasRunningClock({ rows }: Table, time: number, homing: number): boolean {
  const cell = (row: number, column: number): number => Number(rows.at(row)?.[column] ?? NaN);
  const repeats = (row: number): boolean =>
    Math.abs(cell(row, time) - cell(row + 1, time) - cell(1, homing)) < 0.002;
  return repeats(1) && repeats(3);
}

function numbersIn(table: Table, { index }: FoundColumn): Float64Array {
  return Float64Array.from(table.rows, (row, i) => {
    if (typeof row[index] === 'number') return row[index];
    throw new DuctusError(
      'damaged-file',
      `Row ${i + 1} has "${row[index] ?? ''}" for ${table.columns[index]}, which is not a number.`,
    );
  });
}

function lengthsIn(table: Table, column: FoundColumn, unit: string | undefined): Float64Array {
  const isSame = !unit || !column.unit || unit === column.unit;
  const scale = isSame ? 1 : (MM_PER_UNIT[column.unit ?? ''] ?? NaN) / (MM_PER_UNIT[unit] ?? NaN);
  if (Number.isNaN(scale))
    throw new DuctusError(
      'missing-scale',
      `Amplitude is in ${unit} but ${table.columns[column.index]} is in ${column.unit}; they must share a unit.`,
    );
  return numbersIn(table, column).map((value) => value * scale);
}

function isMiss(cell: unknown, row: number): boolean {
  const text = String(cell ?? '');
  if (/^(0|1|true|false|yes|no)$/i.test(text)) return /^[1ty]/i.test(text);
  throw new DuctusError(
    'damaged-file',
    `Row ${row + 1} has "${text}" for a miss, which is neither 1 nor 0.`,
  );
}

/**
 * Takes the trials of a Fitts task from a table with columns for amplitude, width and movement
 * time. It may also hold `start`, `target` and `end` (or `click`) in x and y, `overshoot`, `missed`,
 * `participant`, `condition` (or `device`), `session` and `block`, and GoFitts' `Ae` and `We`.
 * Without a start, each movement begins at the target before it.
 *
 * @example
 * const trials = fittsTrialsFromTable(readCsv(bytes).data);
 */
export function fittsTrialsFromTable(table: Table, options: FittsTableOptions = {}): FittsRow[] {
  const found = findColumns(table.columns, PATTERNS, options.columns);
  const { amplitude, width, time } = found;
  if (!amplitude || !width || !time) {
    throw new DuctusError(
      'ambiguous-input',
      `Amplitude, width and time are not all among the columns (${table.columns.join(', ').slice(0, 120)}); name them (\`columns\` amplitude,width,time).`,
    );
  }
  const names = table.columns.map((heading) => parseHeading(heading).name);
  const isGoFitts = GOFITTS.every((name) => names.includes(name));
  const trialAt = names.indexOf('trial');
  const isLog = FITTS_LAW_TEST.every((name) => names.includes(name));
  if (isLog && hasRunningClock(table, time.index, names.indexOf('homingtime1')))
    options.onWarning?.({
      code: 'running-clock',
      message:
        'The logging program wrote a running clock into the time column, not movement times. Effective width and error rate hold; times, slope and throughput do not.',
    });
  // The program judges a hit by a radius rounded down, so its own record is the one to keep.
  const missed =
    found.missed ??
    (isGoFitts ? { index: names.indexOf('errors') } : undefined) ??
    (isLog && names.includes('clicked') ? { index: names.indexOf('clicked') } : undefined);
  const deviceAt = table.columns.findIndex((heading) => /^(device|technique)$/i.test(heading));
  const device = deviceAt < 0 ? undefined : { index: deviceAt };
  const timeUnit = options.timeUnit ?? time.unit ?? (isLog ? 's' : undefined);
  const times = timesToMs(numbersIn(table, time), timeUnit, `"${table.columns[time.index]}"`);
  const lengths = (column: FoundColumn): Float64Array => lengthsIn(table, column, amplitude.unit);
  const [starts, targets, ends] = (['start', 'target', 'end'] as const).map((name) => {
    const [x, y] = [found[`${name}X`], found[`${name}Y`]].map(
      (column) => column && lengths(column),
    );
    return x && Array.from(x, (value, i) => ({ x: value, y: y?.[i] ?? 0 }));
  });
  const [widths, overshoots] = [lengths(width), found.overshoot && lengths(found.overshoot)];
  const labels = table.rows.map((row) => {
    const label = (column?: FoundColumn): string | undefined =>
      column && String(row[column.index] ?? '');
    const all = {
      sequence: label(found.sequence ?? found.participant),
      participant: label(found.participant),
      condition: label(found.condition ?? device),
      block: [label(found.session), label(found.block)].filter(Boolean).join(' ') || undefined,
    };
    return Object.fromEntries(Object.entries(all).filter(([, value]) => value !== undefined));
  });
  const [covered, spreads] = [found.effectiveAmplitude, found.effectiveWidth].map(
    (column) => column && lengths(column),
  );
  const amplitudes = lengths(amplitude);
  return Array.from(amplitudes, (value, i) => {
    const goesOn =
      value === amplitudes[i - 1] &&
      widths[i] === widths[i - 1] &&
      JSON.stringify(labels[i]) === JSON.stringify(labels[i - 1]);
    // GoFitts' Ae starts at the last target's centre; its throughput adds the overshoot from which the movement really began.
    const follows =
      isGoFitts && goesOn && table.rows[i][trialAt] === Number(table.rows[i - 1][trialAt]) + 1;
    const carried = follows ? (overshoots?.[i - 1] ?? 0) : 0;
    const start = starts?.[i] ?? (goesOn ? targets?.[i - 1] : undefined);
    return {
      amplitude: value,
      width: widths[i],
      movementTimeMs: times[i],
      ...(targets && ends && { start, target: targets[i], end: ends[i] }),
      ...(overshoots && { overshoot: overshoots[i] }),
      ...(missed && { missed: isMiss(table.rows[i][missed.index], i) }),
      ...(covered && { effectiveAmplitude: covered[i] + carried }),
      ...(spreads && { effectiveWidth: spreads[i] }),
      ...labels[i],
    };
  });
}
