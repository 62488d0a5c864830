import {
  extent,
  type LengthUnit,
  type PenTrace,
  type Point,
  requirePenTrace,
  sum,
  type Warning,
} from '@ductus/core';
import { inTraceUnit, requireInk, scaleWarnings } from '../../pen/scale.js';
import type { FilterOptions } from '../../pen/smoothing.js';
import { stepLength, timeline } from '../../pen/timeline.js';
import {
  DEFAULT_CRITERION_MM,
  findHolds,
  type Hold,
  type HoldCriterion,
  type Holds,
} from './holds.js';

/** Options of {@link autokineticTest}. */
export interface AutokineticOptions extends FilterOptions {
  /** The mark in the middle of the tablet. @defaultValue the middle of the trace's page, or else its first point */
  centre?: Point;
  /** @defaultValue 5 s within 10 mm */
  hold?: HoldCriterion;
}

/** HAND's numbering: 1 and 2 above, 3 and 4 below, each pair from left to right. */
export type QuadrantNumber = 1 | 2 | 3 | 4;

/** What the pen did in one quadrant. */
export interface Quadrant {
  quadrant: QuadrantNumber;
  timeMs: number;
  timePercent: number;
  length: number;
  lengthPercent: number;
  holdCount: number;
  holdMs: number;
  meanHoldMs: number;
}

/** The figures of HAND's table 1, in the trace's unit and seconds. */
export interface Autokinetic extends Holds {
  unit: LengthUnit;
  centre: Point;
  hold: HoldCriterion;
  durationMs: number;
  length: number;
  width: number;
  height: number;
  /** The diagonal of width and height. */
  span: number;
  /** From the centre. */
  maxDistance: number;
  maxSpeed: number;
  /** Holds included. */
  meanSpeed: number;
  /** See {@link vothIndices}. NaN unless the trace is in mm. */
  vothShort: number;
  vothLong: number;
  holds: (Hold & { quadrant: QuadrantNumber })[];
  quadrants: Quadrant[];
  warnings: Warning[];
}

/**
 * Voth's indices from lengths in mm: k = √(length × span / (holds + 1)) and K = k √(distance).
 * HAND's manual gives no formula; these reproduce both values of its printed example.
 */
export function vothIndices(
  figures: Pick<Autokinetic, 'length' | 'span' | 'maxDistance' | 'holdCount'>,
): Pick<Autokinetic, 'vothShort' | 'vothLong'> {
  const vothShort = Math.sqrt((figures.length * figures.span) / (figures.holdCount + 1));
  return { vothShort, vothLong: vothShort * Math.sqrt(figures.maxDistance) };
}

/**
 * Measures a drawing of the apparent movement of a fixed light in the dark. As in HAND, the pen is
 * followed through lifts.
 *
 * @source HAND's test; Voth's indices are inferred from its printed figures
 * @command test
 * @throws `invalid-argument` for wrong data or an option out of range; `missing-scale` without the
 * scale that it needs; `missing-time` without a usable clock; `no-signal` if there is too little
 * to measure.
 * @example
 * const { holds, quadrants, vothLong } = autokineticTest(trace, { centre: { x: 150, y: 150 } });
 */
export function autokineticTest(trace: PenTrace, options: AutokineticOptions = {}): Autokinetic {
  requirePenTrace(trace);
  requireInk(trace);
  const hold = inTraceUnit(trace, options.hold, DEFAULT_CRITERION_MM, 'the criterion (`hold`)');
  const line = timeline(trace, options);
  const { timeMs, x, y } = line;
  const warnings = [...scaleWarnings(trace), ...line.warnings];
  const given =
    options.centre ?? (trace.page && { x: trace.page.width / 2, y: trace.page.height / 2 });
  if (!given)
    warnings.push({
      code: 'no-centre',
      message:
        "The tablet's middle is unknown, so the first point stands for it; give it (`centre`).",
    });
  const centre = given ?? { x: x[0], y: y[0] };
  const quadrantAt = (atX: number, atY: number): QuadrantNumber =>
    (1 + Number(atX >= centre.x) + 2 * Number(atY >= centre.y)) as QuadrantNumber;
  const [times, lengths] = [new Float64Array(4), new Float64Array(4)];
  for (let i = 1; i < x.length; i++) {
    const index = quadrantAt((x[i - 1] + x[i]) / 2, (y[i - 1] + y[i]) / 2) - 1;
    times[index] += timeMs[i] - timeMs[i - 1];
    lengths[index] += stepLength(line, i);
  }
  const [durationMs, length] = [sum(times), sum(lengths)];
  const found = findHolds(line, hold);
  const holds = found.holds.map((one) => ({ ...one, quadrant: quadrantAt(one.x, one.y) }));
  const quadrants = ([1, 2, 3, 4] as const).map((quadrant, i) => {
    const own = holds.filter((one) => one.quadrant === quadrant).map((one) => one.durationMs);
    return {
      quadrant,
      timeMs: times[i],
      timePercent: (100 * times[i]) / durationMs,
      length: lengths[i],
      lengthPercent: (100 * lengths[i]) / length,
      holdCount: own.length,
      holdMs: sum(own),
      meanHoldMs: sum(own) / own.length,
    };
  });
  const [width, height] = [extent(x), extent(y)].map(([lowest, highest]) => highest - lowest);
  const maxDistance = extent(x.map((value, i) => Math.hypot(value - centre.x, y[i] - centre.y)))[1];
  const figures = { length, width, height, span: Math.hypot(width, height), maxDistance, ...found };
  return {
    unit: trace.unit,
    centre,
    hold,
    durationMs,
    ...figures,
    maxSpeed: extent(line.speed)[1],
    meanSpeed: (1000 * length) / durationMs,
    ...(trace.unit === 'mm' ? vothIndices(figures) : { vothShort: NaN, vothLong: NaN }),
    holds,
    quadrants,
    warnings,
  };
}
