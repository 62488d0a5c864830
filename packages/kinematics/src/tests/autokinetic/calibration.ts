import {
  DuctusError,
  extent,
  pearson,
  type PenTrace,
  requirePenTrace,
  type Warning,
} from '@ductus/core';
import { inTraceUnit, requireInk } from '../../pen/scale.js';
import type { FilterOptions } from '../../pen/smoothing.js';
import { lengthBetween, timeline, type Timeline } from '../../pen/timeline.js';
import { DEFAULT_CRITERION_MM, findHolds, type HoldCriterion } from './holds.js';
import type { LightCourse } from './light-script.js';

/** Options of {@link autokineticCalibration}. */
export interface AutokineticCalibrationOptions extends FilterOptions {
  /** @defaultValue 5 s within 10 mm */
  hold?: HoldCriterion;
  /** When the light's course began, on the recording's clock. @defaultValue its first sample */
  startMs?: number;
}

/** One column of HAND's table 2. */
export interface CourseFigures {
  length: number;
  maxSpeed: number;
  holdCount: number;
  holdMs: number;
  meanSpeedWithoutHolds: number;
}

/** How the pen followed the light in one part. Times count from the start of the light's course. */
export interface CalibrationPart {
  fromMs: number;
  toMs: number;
  subject: CourseFigures;
  target: CourseFigures;
  /** NaN if either stood still on this axis, where HAND prints 0. */
  correlationX: number;
  correlationY: number;
}

/** A recording that covers less than this share of a part is cut off. */
const COVERED_SHARE = 0.95;

/** The part of a course between two times, on a clock that starts at `zeroMs`. */
function during(line: Timeline, zeroMs: number, fromMs: number, toMs: number): Timeline {
  const timeMs = line.timeMs.map((time) => time - zeroMs);
  // Where the light jumps between two parts, each keeps its own side of the jump.
  const before = timeMs.findLastIndex((time) => time <= fromMs + 1e-6);
  const after = timeMs.findIndex((time) => time >= toMs - 1e-6);
  const part = <T>(column: T[]): T[] =>
    column.slice(Math.max(0, before), after < 0 ? undefined : after + 1);
  return {
    ...line,
    timeMs: part(timeMs),
    x: part(line.x),
    y: part(line.y),
    speed: part(line.speed),
    down: part(line.down),
  };
}

function correlate(subject: Timeline, target: Timeline, axis: 'x' | 'y'): number {
  const [times, values] = [target.timeMs, target[axis]];
  let i = 0;
  const shown = subject.timeMs.map((time) => {
    while (i < times.length - 2 && times[i + 1] <= time) i++;
    return (
      values[i] + ((values[i + 1] - values[i]) * (time - times[i])) / (times[i + 1] - times[i])
    );
  });
  const stands = [values, subject[axis]]
    .map(extent)
    .some(([lowest, highest]) => highest - lowest < 1e-9);
  return stands ? NaN : pearson(subject[axis], shown);
}

function figuresOf(line: Timeline, hold: HoldCriterion): CourseFigures {
  const { holdCount, holdMs, meanSpeedWithoutHolds } = findHolds(line, hold);
  const length = lengthBetween(line, 0, line.x.length - 1);
  return { length, maxSpeed: extent(line.speed)[1], holdCount, holdMs, meanSpeedWithoutHolds };
}

/**
 * How well the pen follows a light that really moves, part by part. The recording must run on
 * between the parts.
 *
 * @example
 * const { parts } = autokineticCalibration(trace, lightCourse(script, { width: 300, height: 200 }));
 */
export function autokineticCalibration(
  trace: PenTrace,
  course: Pick<LightCourse, 'target'> & Partial<LightCourse>,
  options: AutokineticCalibrationOptions = {},
): { parts: CalibrationPart[]; warnings: Warning[] } {
  requirePenTrace(trace);
  requireInk(trace);
  if (trace.unit !== course.target.unit)
    throw new DuctusError(
      'missing-scale',
      `The recording is in ${trace.unit} but the light's course in ${course.target.unit}; give the resolution (\`stepsPerMm\`).`,
    );
  const hold = inTraceUnit(trace, options.hold, DEFAULT_CRITERION_MM, 'the criterion (`hold`)');
  const [pen, light] = [timeline(trace, options), timeline(course.target, { filter: 'none' })];
  const [warnings, [lightStartMs, lightEndMs]] = [pen.warnings, extent(light.timeMs)];
  const zeroMs = course.parts ? 0 : lightStartMs;
  const parts = (course.parts ?? [{ fromMs: 0, toMs: lightEndMs - zeroMs }]).map(
    ({ fromMs, toMs }, i) => {
      const subject = during(pen, options.startMs ?? pen.timeMs[0], fromMs, toMs);
      const target = during(light, zeroMs, fromMs, toMs);
      const [firstMs, lastMs] = extent(subject.timeMs);
      if (!(lastMs - firstMs >= COVERED_SHARE * (toMs - fromMs)))
        throw new DuctusError(
          'size-mismatch',
          `The recording does not cover part ${i + 1}, from ${fromMs} to ${toMs} ms.`,
        );
      const [correlationX, correlationY] = [
        correlate(subject, target, 'x'),
        correlate(subject, target, 'y'),
      ];
      if (Number.isNaN(correlationX + correlationY))
        warnings.push({
          code: 'no-correlation',
          message: `In part ${i + 1} the light or the pen stands still on an axis, which then has no correlation.`,
        });
      return {
        fromMs,
        toMs,
        subject: figuresOf(subject, hold),
        target: figuresOf(target, hold),
        correlationX,
        correlationY,
      };
    },
  );
  return { parts, warnings };
}
