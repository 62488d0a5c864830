import { columnOf } from './columns.js';
import { requirePositive, requireSameLength } from '../errors.js';
import type { Box } from '../geometry.js';
import type { LabelledSpan, Metadata, Span } from './metadata.js';

/** `device` and `px` mean that the true scale is unknown. */
export type LengthUnit = 'mm' | 'px' | 'device';

/** A pen recording, one column per channel, with y down. A missing value is NaN. */
export interface PenTrace {
  unit: LengthUnit;
  x: Float64Array;
  y: Float64Array;
  /**
   * 0 while the pen is lifted; otherwise the number of the stroke, from 1. A stroke runs from pen
   * down to pen up. Numbers keep two strokes apart even when nothing was sampled between them.
   */
  stroke: Uint32Array;
  /** Absent when the device keeps no clock. */
  timeMs?: Float64Array;
  /** In the device's own levels. */
  pressure?: Float64Array;
  /** The highest level that the device can report. */
  pressureMax?: number;
  /** Where the pen's top end points, counter-clockwise from the right as seen, from 0 to 360. */
  azimuthDeg?: Float64Array;
  /** The pen's angle above the page: 90 when upright. */
  altitudeDeg?: Float64Array;
  /** Trials, characters or other parts that the file names. */
  labels?: LabelledSpan[];
  /** The pen's colour, as 0xRRGGBB. */
  color?: Uint32Array;
  /** Device steps per mm, when `unit` is `mm` and the source says. */
  stepsPerMm?: number;
  /** The page or tablet, whose top left corner is (0, 0). */
  page?: { width: number; height: number };
  metadata: Metadata;
}

/** Plain columns from which {@link penTrace} builds a trace. */
export interface PenColumns {
  /** @defaultValue 'device' */
  unit?: LengthUnit;
  x: ArrayLike<number | null>;
  y: ArrayLike<number | null>;
  timeMs?: ArrayLike<number | null>;
  pressure?: ArrayLike<number | null>;
  /** Non-zero while the pen touches. @defaultValue pressure above 0, or always without pressure */
  down?: ArrayLike<number>;
  /** Any label per sample; a change of label starts a new stroke. */
  group?: ArrayLike<number>;
  metadata?: Metadata;
}

/**
 * Builds a trace from plain arrays, which it copies. A `null` is a missing sample.
 *
 * @example
 * const trace = penTrace({ unit: 'mm', x: [0, 1, 2], y: [0, 2, 1], timeMs: [0, 5, 10] });
 */
export function penTrace(columns: PenColumns): PenTrace {
  const { unit = 'device', x, y, timeMs, pressure, down = pressure, group, metadata } = columns;
  requireSameLength({ x, y, timeMs, pressure, down, group });
  const stroke = new Uint32Array(x.length);
  let count = 0;
  for (let i = 0; i < x.length; i++) {
    if (down && !(Number(down[i]) > 0)) continue;
    if (i === 0 || stroke[i - 1] === 0 || (group && !Object.is(group[i], group[i - 1]))) count++;
    stroke[i] = count;
  }
  return {
    unit,
    x: columnOf(x),
    y: columnOf(y),
    stroke,
    ...(timeMs && { timeMs: columnOf(timeMs) }),
    ...(pressure && { pressure: columnOf(pressure) }),
    metadata: { ...metadata },
  };
}

/** The runs of ink. A pen lift or a missing position ends a run. */
export function inkSpans(trace: PenTrace): Span[] {
  const { x, y, stroke } = trace;
  const spans: Span[] = [];
  let open: Span | undefined;
  for (let i = 0; i < x.length; i++) {
    if (stroke[i] === 0 || Number.isNaN(x[i] + y[i])) open = undefined;
    else if (open && stroke[i] === stroke[i - 1]) open.end = i + 1;
    else spans.push((open = { start: i, end: i + 1 }));
  }
  return spans;
}

/** The box around the ink, or `undefined` if the pen never touches. */
export function inkBox(trace: PenTrace): Box | undefined {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { start, end } of inkSpans(trace)) {
    for (let i = start; i < end; i++) {
      left = Math.min(left, trace.x[i]);
      right = Math.max(right, trace.x[i]);
      top = Math.min(top, trace.y[i]);
      bottom = Math.max(bottom, trace.y[i]);
    }
  }
  return left > right ? undefined : { x: left, y: top, width: right - left, height: bottom - top };
}

/** Converts a trace in device steps or pixels to mm. A trace in mm is returned as it is. */
export function toMillimetres(trace: PenTrace, stepsPerMm: number): PenTrace {
  requirePositive(stepsPerMm, 'The resolution');
  if (trace.unit === 'mm') return trace;
  const toMm = (value: number): number => value / stepsPerMm;
  const { x, y, page } = trace;
  return {
    ...trace,
    unit: 'mm',
    x: x.map(toMm),
    y: y.map(toMm),
    stepsPerMm,
    ...(page && { page: { width: toMm(page.width), height: toMm(page.height) } }),
  };
}
