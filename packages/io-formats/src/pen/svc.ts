import { DuctusError, penTrace, type PenTrace, requireTime } from '@ductus/core';
import { cutOff } from '../binary/records.js';
import type { ReadOptions, ReadResult, WriteOptions } from '../content.js';
import { extrasOf, reportLosses } from '../losses.js';
import { encodeText } from '../text/decode.js';
import { findColumns, timesToMs } from '../text/headings.js';
import { findLayout } from '../text/layout.js';
import { readNumericColumns } from '../text/numeric-columns.js';
import { readText } from '../text/read-text.js';
import { RECORDING_COLUMNS } from '../text/recording.js';
import { flipped, otherAzimuth } from './axes.js';
import { rowsWithLifts } from './rows.js';
import { penResult } from './settings.js';

const COUNT_LINE = /^\s*(\d+)[ \t,;]*\n/;
const TENTHS = 10;

/** A count, then x, y, time and a one-digit state, perhaps with three more values. */
export const isSvc = (head: string): boolean =>
  /^\s*\d+[ \t,;]*\n\s*(-?[\d.,]+[ \t;,]+){3}\d([.,]0+)?(([ \t;,]+-?[\d.,]+){3})?[ \t]*(\n|$)/.test(
    head,
  );

const USUAL_ORDER = ['x', 'y', 'time', 'down', 'azimuth', 'altitude', 'pressure'] as const;

/** The column of each meaning in the usual order. One that `columns` does not mention stays where it is. */
function placesOf(width: number, columns: readonly string[] = []): (number | undefined)[] {
  const found = findColumns([], RECORDING_COLUMNS, columns);
  const taken = Object.values(found).map(({ index }) => index);
  const listed = columns.some((entry) => entry.includes('=')) ? 0 : columns.length;
  const places = USUAL_ORDER.map(
    (role, i) =>
      found[role]?.index ?? (i < width && i >= listed && !taken.includes(i) ? i : undefined),
  );
  if (
    places.slice(0, 4).includes(undefined) ||
    taken.some((index) => index >= width || !places.includes(index))
  )
    throw new DuctusError(
      'invalid-argument',
      `\`columns\` must place x, y, time and down among this SVC file's ${width}, as in ${['y', 'x', ...USUAL_ORDER.slice(2, width)].join()}.`,
    );
  return places;
}

/**
 * Reads both SVC layouts, whose y runs up: the four columns of SVC2004 (x, y, time, state), and
 * seven with azimuth, altitude and pressure. `columns` gives another order.
 *
 * @example
 * const { data: signature } = readSvc(bytes);
 */
export function readSvc(bytes: Uint8Array, options: ReadOptions = {}): ReadResult<'pen'> {
  return readText('SVC', bytes, options, (text) => {
    const declared = COUNT_LINE.exec(text)?.[1];
    // Blanking the count keeps the line numbers of any error true.
    const body = text.replace(/\d+/, '');
    const layout = findLayout(body, options.decimal);
    if (!declared || (layout.width !== 4 && layout.width !== 7)) {
      throw new DuctusError(
        'unknown-format',
        'An SVC file has a count, then rows of four or seven numbers.',
      );
    }
    const places = placesOf(layout.width, options.columns);
    const { columns, warnings } = readNumericColumns(
      body,
      layout,
      Array.from({ length: layout.width }, (_, i) => i),
    );
    const inOrder = places.map((index) => (index === undefined ? undefined : columns[index]));
    const [x, y, time, buttons] = inOrder as Float64Array[];
    // The lowest bit is the tip; the others are the pen's side buttons.
    const state = buttons.map((bits) => bits % 2);
    const [azimuth, altitude, pressure] = inOrder.slice(4);
    if (x.length < Number(declared) && warnings.length === 0)
      warnings.push(cutOff(`after ${x.length} of ${declared} samples`));

    // Tablets give whole numbers. Fractions mark a file converted to mm and seconds.
    const hasFractions = (values: Float64Array): boolean => values.some((value) => value % 1 !== 0);
    const isConverted =
      layout.width === 7 &&
      /^\s*\S+[.,]\d+\s+\S+[.,]\d+\s+\S+[.,]\d{3}/.test(body) &&
      hasFractions(time);
    if (isConverted)
      warnings.push({
        code: 'assumed-scale',
        message: 'SVC states no units; its decimals were read as mm and seconds.',
      });
    const timeMs = timesToMs(time, options.timeUnit ?? (isConverted ? 's' : 'ms'), 'time');
    // In the contest's files nothing is sampled in the air, and state 0 marks a stroke's first point.
    const zerosAlone = state.every((value, i) => value !== 0 || state[i + 1] !== 0);
    const marksStarts = pressure
      ? state[0] === 0 && (zerosAlone ? pressure[0] > 0 : pressure.every((level) => level > 0))
      : layout.width === 4 || (state[0] === 0 && zerosAlone);
    let starts = 0;
    const contact = marksStarts
      ? {
          down: state.map(() => 1),
          group: state.map((value) => (starts += Number(value === 0))),
        }
      : { down: state };
    const trace = penTrace({
      unit: isConverted ? 'mm' : 'device',
      x,
      y: flipped(y),
      timeMs,
      pressure,
      ...contact,
    });
    if (azimuth && altitude?.some((value) => value > 0)) {
      const perDegree = altitude.some((value) => value > 90) ? TENTHS : 1;
      trace.azimuthDeg = azimuth.map((value) => otherAzimuth(value / perDegree));
      trace.altitudeDeg = altitude.map((value) => value / perDegree);
    }
    return penResult(layout.width === 7 ? 'svc' : 'svc2004', trace, options, { warnings });
  });
}

/** Options of {@link writeSvc}. */
export interface SvcOptions extends WriteOptions {
  /** 4 is the layout of SVC2004, which holds only ink. @defaultValue 7 */
  columns?: 4 | 7;
}

/** Writes a timed trace as SVC. In seven columns, a trace in mm is written in mm and seconds. */
export function writeSvc(trace: PenTrace, options: SvcOptions = {}): Uint8Array {
  const timeMs = requireTime(trace);
  const isFull = options.columns !== 4;
  const all = rowsWithLifts(trace);
  const rows = all
    .map((row, i) => ({ ...row, starts: !all[i - 1]?.down }))
    .filter(({ down }) => isFull || down);
  const y = flipped(rows.map(({ index }) => trace.y[index]));
  const lines = rows.map(({ index, down, starts }, i) => {
    if (!isFull) return [trace.x[index], y[i], timeMs[index], Number(!starts)].join(' ');
    const place =
      trace.unit === 'mm'
        ? [trace.x[index], y[i], timeMs[index] / 1000].map((value) => value.toFixed(6))
        : [trace.x[index], y[i], timeMs[index]];
    const angles = [
      otherAzimuth(trace.azimuthDeg?.[index] ?? NaN),
      trace.altitudeDeg?.[index] ?? NaN,
    ].map((angle) => Math.round(TENTHS * angle) || 0);
    return [...place, Number(down), ...angles, (down && trace.pressure?.[index]) || 0].join(' ');
  });
  const dropped = isFull
    ? { 'pen angles': false }
    : {
        pressure: trace.pressure,
        'the scale': trace.unit === 'mm',
        'movement in the air': trace.stroke.includes(0),
      };
  reportLosses('SVC', { ...extrasOf(trace), ...dropped }, options);
  return encodeText(`${[lines.length, ...lines].join('\n')}\n`);
}
