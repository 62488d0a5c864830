import {
  distance,
  distanceToSegment,
  extent,
  indexOfMax,
  type LengthUnit,
  type PenTrace,
  type Point,
  requireChoice,
  requirePenTrace,
  requirePositive,
  sum,
  type Warning,
} from '@ductus/core';
import { inTraceUnit, requireInk, scaleWarnings } from '../../pen/scale.js';
import type { FilterOptions } from '../../pen/smoothing.js';
import { stepLength, timeline } from '../../pen/timeline.js';
import { type Pattern, requireLine } from './pattern.js';

/** Options of {@link patternDraw}. */
export interface PatternDrawOptions extends FilterOptions {
  /** How far each band reaches to either side, in the trace's unit. @defaultValue 2, 5 and 10 mm */
  bands?: readonly number[];
  /**
   * `global` measures to the nearest point of the whole pattern. `local` keeps to the part being
   * traced, so that straying onto a neighbouring loop counts. @defaultValue 'global'
   */
  search?: 'global' | 'local';
  /** Also judges the pen's course above the page. @defaultValue false */
  air?: boolean;
}

/** The drawing that lay beyond one tolerance. */
export interface ToleranceBand {
  tolerance: number;
  exits: number;
  timeMs: number;
  timePercent: number;
  length: number;
  lengthPercent: number;
}

/** How far a drawing strays from its pattern, in the trace's unit. Means are over time. */
export interface PatternDraw {
  unit: LengthUnit;
  durationMs: number;
  length: number;
  meanError: number;
  errorDeviation: number;
  rmsError: number;
  maxError: number;
  /** The share of the pattern's length that the pen passed within the widest band. */
  coveragePercent: number;
  /** As seen, by the area that the drawing encloses. It means little for a straight line. */
  direction: 'clockwise' | 'counter-clockwise';
  bands: ToleranceBand[];
  /** The smoothed drawing, with NaN for the error of what is not judged. */
  course: { timeMs: number[]; x: number[]; y: number[]; error: number[] };
  warnings: Warning[];
}

/** Below this coverage, the pattern may have been misplaced. */
const LOW_COVERAGE_PERCENT = 50;
/** However fine the bands are, a pattern is cut into about this many pieces at most. */
const MOST_PIECES = 5000;

/** The line without repeated points, in pieces no longer than `wanted`, and the length up to each. */
function inPieces(points: readonly Point[], wanted: number): { line: Point[]; along: number[] } {
  const steps = points.slice(1).map((point, i) => distance(point, points[i]));
  const longest = Math.max(wanted, sum(steps) / MOST_PIECES);
  const [line, along] = [[points[0]], [0]];
  steps.forEach((step, i) => {
    const [from, to, count] = [points[i], points[i + 1], Math.ceil(step / longest)];
    for (let k = 1; k <= count; k++) {
      line.push({
        x: from.x + ((to.x - from.x) * k) / count,
        y: from.y + ((to.y - from.y) * k) / count,
      });
      along.push(along[along.length - 1] + step / count);
    }
  });
  return { line, along };
}

/** Returns a function that measures each next point of the drawing to the pattern. */
function errorGauge(
  line: Point[],
  along: number[],
  reach: number,
): (point: Point, step: number) => number {
  const pieces = line.length - 1;
  const isClosed = distance(line[0], line[pieces]) <= reach;
  let nearest = -1;
  return (point, step) => {
    const from = nearest;
    let error = Infinity;
    for (let k = 0; k < pieces; k++) {
      const apart = Math.abs(along[k] - along[from]);
      if (
        Math.abs(k - from) > 1 &&
        Math.min(apart, isClosed ? along[pieces] - apart : apart) > reach + step
      )
        continue;
      const bound = error + along[k + 1] - along[k];
      if (Math.abs(line[k].x - point.x) > bound || Math.abs(line[k].y - point.y) > bound) continue;
      const off = distanceToSegment(point, line[k], line[k + 1]);
      if (off < error) [error, nearest] = [off, k];
    }
    return error;
  };
}

/**
 * HAND's Pattern Draw: measures a tracing against a pattern that lies in the trace's coordinates.
 *
 * @source HAND's Pattern Draw
 * @command test
 * @throws `invalid-argument` for wrong data or an option out of range; `missing-scale` without the
 * scale that it needs; `missing-time` without a usable clock; `no-signal` if there is too little
 * to measure.
 * @example
 * const { bands, meanError } = patternDraw(trace, placePattern(pattern, touchedMarks));
 */
export function patternDraw(
  trace: PenTrace,
  pattern: Pattern,
  options: PatternDrawOptions = {},
): PatternDraw {
  requirePenTrace(trace);
  requireInk(trace);
  requireLine(pattern.points);
  const tolerances = inTraceUnit(trace, options.bands, [2, 5, 10], 'the bands (`bands`)');
  const [narrowest, widest] = extent(tolerances).map((value) =>
    requirePositive(value, 'A tolerance'),
  );
  const isLocal =
    requireChoice(options.search ?? 'global', ['global', 'local'], 'search') === 'local';
  const drawn = timeline(trace, options);
  const { timeMs, x, y, down } = drawn;
  const { line, along } = inPieces(pattern.points, narrowest / 2);
  const gauge = errorGauge(line, along, isLocal ? narrowest : Infinity);
  const counts = down.map((isDown, i) => i > 0 && (isDown || options.air === true));
  // After a lift the pen may land anywhere, so the whole pattern is searched again.
  const error = x.map((value, i) =>
    counts[i] || counts[i + 1]
      ? gauge({ x: value, y: y[i] }, counts[i] ? stepLength(drawn, i) : Infinity)
      : NaN,
  );
  const times = counts.map((count, i) => (count ? timeMs[i] - timeMs[i - 1] : 0));
  const lengths = counts.map((count, i) => (count ? stepLength(drawn, i) : 0));
  const [durationMs, length] = [sum(times), sum(lengths)];
  const overTime = (of: (value: number) => number): number =>
    sum(error.map((value, i) => of(value) * times[i])) / durationMs;
  const meanError = overTime((value) => value);
  const bands = tolerances.map((tolerance) => {
    const [outMs, outLength] = [times, lengths].map((steps) =>
      sum(steps.filter((_, i) => error[i] > tolerance)),
    );
    return {
      tolerance,
      exits: error.filter((value, i) => value > tolerance && !(error[i - 1] > tolerance)).length,
      timeMs: outMs,
      timePercent: (100 * outMs) / durationMs,
      length: outLength,
      lengthPercent: (100 * outLength) / length,
    };
  });
  const isPassed = (point: Point): boolean =>
    x.some(
      (value, i) =>
        counts[i] &&
        Math.abs(value - point.x) <= widest &&
        Math.hypot(value - point.x, y[i] - point.y) <= widest,
    );
  const covered = sum(
    line.map((point, k) => (k > 0 && isPassed(point) ? along[k] - along[k - 1] : 0)),
  );
  const coveragePercent = (100 * covered) / along[along.length - 1];
  const warnings = [...scaleWarnings(trace), ...drawn.warnings];
  if (coveragePercent < LOW_COVERAGE_PERCENT)
    warnings.push({
      code: 'pattern-missed',
      message: `The pen passed only ${Math.round(coveragePercent)}% of the pattern; check where its marks were touched (\`placePattern\`).`,
    });
  const start = counts.indexOf(true) - 1;
  const area = sum(
    counts.map((count, i) =>
      count
        ? (x[i - 1] - x[start]) * (y[i] - y[start]) - (x[i] - x[start]) * (y[i - 1] - y[start])
        : 0,
    ),
  );
  return {
    unit: trace.unit,
    durationMs,
    length,
    meanError,
    errorDeviation: Math.sqrt(overTime((value) => (value - meanError) ** 2)),
    rmsError: Math.sqrt(overTime((value) => value * value)),
    maxError: error[indexOfMax(error)] ?? NaN,
    coveragePercent,
    direction: area > 0 ? 'clockwise' : 'counter-clockwise',
    bands,
    course: { timeMs, x, y, error },
    warnings,
  };
}
