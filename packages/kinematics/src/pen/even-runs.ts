import {
  DuctusError,
  type PenTrace,
  requirePenTrace,
  requirePositive,
  type Span,
} from '@ductus/core';
import { type Allocate, fresh } from './allocate.js';
import { type Stretch, stretchesOf } from './clock.js';

/** An unbroken stretch of movement on an even clock. */
export interface EvenRun {
  /** The samples of the trace that it was made from. */
  source: Span;
  /** Whether the pen is on the page. */
  down: boolean;
  startMs: number;
  periodMs: number;
  x: Float64Array;
  y: Float64Array;
}

/** A slope is trusted only between steps that differ by less than this factor. */
const EVEN_ENOUGH = 2.5;
const MAX_SAMPLES = 2 ** 27;

/**
 * A column's values at even times. Straight lines would flatten fast strokes between samples, so
 * the curve is a cubic Hermite spline unless `linear` is set.
 */
export function evenValues(
  column: ArrayLike<number>,
  stretch: Stretch,
  grid: { startMs: number; periodMs: number; count: number },
  linear = false,
  allocate = fresh,
): Float64Array {
  const { indices, timeMs } = stretch;
  const values = allocate(grid.count);
  const last = indices.length - 1;
  if (last === 0) return values.fill(column[indices[0]]);
  for (let k = 0, i = 0; k < grid.count; k++) {
    const time = grid.startMs + k * grid.periodMs;
    while (i < last - 1 && timeMs[i + 1] <= time) i++;
    const step = timeMs[i + 1] - timeMs[i];
    const share = (time - timeMs[i]) / step;
    const from = column[indices[i]];
    const rise = column[indices[i + 1]] - from;
    values[k] = share === 0 ? from : from + share * rise;
    if (linear || share === 0 || i === 0 || i === last - 1) continue;
    const before = timeMs[i] - timeMs[i - 1];
    const after = timeMs[i + 2] - timeMs[i + 1];
    if (Math.max(before, step, after) > EVEN_ENOUGH * Math.min(before, step, after)) continue;
    const entering = (step * (from + rise - column[indices[i - 1]])) / (before + step) - rise;
    const leaving = (step * (column[indices[i + 2]] - from)) / (step + after) - rise;
    values[k] += share * (1 - share) * ((1 - share) * entering - share * leaving);
  }
  return values;
}

/** Resamples a stretch at about `nominalMs`, adjusted so that both of its ends are kept. */
export function evenRun(
  trace: PenTrace,
  stretch: Stretch,
  nominalMs: number,
  allocate: Allocate,
): EvenRun {
  const { down, indices, timeMs } = stretch;
  const startMs = timeMs[0];
  const spanMs = timeMs[timeMs.length - 1] - startMs;
  const steps = spanMs > 0 ? Math.max(1, Math.round(spanMs / nominalMs)) : 0;
  const grid = { startMs, periodMs: spanMs / steps || nominalMs, count: steps + 1 };
  return {
    source: { start: indices[0], end: indices[indices.length - 1] + 1 },
    down,
    startMs,
    periodMs: grid.periodMs,
    x: evenValues(trace.x, stretch, grid, false, allocate),
    y: evenValues(trace.y, stretch, grid, false, allocate),
  };
}

/** Options of {@link resampleTrace}. */
export interface ResampleTraceOptions {
  /** @defaultValue the trace's own rate */
  sampleRateHz?: number;
}

/**
 * Puts position, pressure and altitude on an exactly even clock, which starts afresh after each pen lift and
 * gap. Nothing is filtered, so a much lower rate will alias fast movement.
 *
 * @example
 * const even = resample(trace, { sampleRateHz: 125 });
 */
export function resampleTrace(trace: PenTrace, options: ResampleTraceOptions = {}): PenTrace {
  requirePenTrace(trace);
  const { stretches, periodMs: ownMs } = stretchesOf(trace);
  const periodMs = 1000 / requirePositive(options.sampleRateHz ?? 1000 / ownMs, 'sampleRateHz');
  const grids = stretches.map(({ timeMs }) => ({
    startMs: timeMs[0],
    periodMs,
    count: Math.floor((timeMs[timeMs.length - 1] - timeMs[0]) / periodMs + 1e-9) + 1,
  }));
  const total = grids.reduce((sum, { count }) => sum + count, 0);
  if (total > MAX_SAMPLES)
    throw new DuctusError(
      'limit-exceeded',
      `That rate gives ${total} samples; choose a lower one.`,
    );
  const join = (part: (i: number) => ArrayLike<number>): Float64Array => {
    const joined = new Float64Array(total);
    for (let i = 0, at = 0; i < grids.length; at += grids[i++].count) joined.set(part(i), at);
    return joined;
  };
  const between = (column: Float64Array, linear = false): Float64Array =>
    join((i) => evenValues(column, stretches[i], grids[i], linear));
  const { unit, pressure, altitudeDeg, pressureMax, stepsPerMm, page, metadata } = trace;
  const held = (i: number): Float64Array =>
    new Float64Array(grids[i].count).fill(trace.stroke[stretches[i].indices[0]]);
  return {
    unit,
    x: between(trace.x),
    y: between(trace.y),
    stroke: Uint32Array.from(join(held)),
    timeMs: join((i) => held(i).map((_, k) => grids[i].startMs + k * periodMs)),
    ...(pressure && { pressure: between(pressure, true) }),
    ...(altitudeDeg && { altitudeDeg: between(altitudeDeg, true) }),
    ...(pressureMax && { pressureMax }),
    ...(stepsPerMm && { stepsPerMm }),
    ...(page && { page: { ...page } }),
    metadata: { ...metadata },
  };
}
