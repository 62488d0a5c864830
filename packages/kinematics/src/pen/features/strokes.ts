import { extent, type PenTrace, sum } from '@ductus/core';
import type { Velocity } from '../motion.js';
import type { Cut } from '../segments.js';
import { lengthOf } from '../whole-trace.js';

/** From pen down to pen up, or the flight between two such, in the trace's unit and seconds. */
export interface PenStroke {
  place: 'surface' | 'air';
  startMs: number;
  durationMs: number;
  /** In straight lines where the tablet did not follow the pen. */
  length: number;
  width: number;
  height: number;
  meanSpeed: number;
}

/** An up or down stroke, cut where it first speeds up again after its peak of vertical velocity, as in MovAlyzeR. */
export interface Submovements {
  startMs: number;
  primaryMs: number;
  /** The share of the height that the primary submovement covers. */
  primaryPercent: number;
  /** 0 without a secondary submovement. */
  secondaryMs: number;
}

/** A renewed rise below this share of the peak is taken for noise. */
const RENEWED_SHARE = 0.02;

export const endMsOf = (run: Velocity): number => run.startMs + (run.x.length - 1) * run.periodMs;

function strokeOf(place: PenStroke['place'], runs: Velocity[]): PenStroke {
  const last = (values: Float64Array): number => values[values.length - 1];
  const bridges = runs.slice(1).map((run, i) => ({
    durationMs: Math.max(0, run.startMs - endMsOf(runs[i])),
    length: Math.hypot(run.x[0] - last(runs[i].x), run.y[0] - last(runs[i].y)),
  }));
  const durationMs =
    sum(runs.map((run) => endMsOf(run) - run.startMs)) + sum(bridges.map((one) => one.durationMs));
  const length =
    sum(runs.map(({ x, y }) => lengthOf(x, y))) + sum(bridges.map((one) => one.length));
  const [width, height] = (['x', 'y'] as const).map((axis) => {
    const [low, high] = extent(runs.flatMap((run) => extent(run[axis])));
    return high - low;
  });
  return {
    place,
    startMs: runs[0].startMs,
    durationMs,
    length,
    width,
    height,
    meanSpeed: (1000 * length) / (durationMs || NaN),
  };
}

/** Strokes and flights in turn, from runs that begin and end on the page. */
export function strokesOf(trace: PenTrace, runs: Velocity[]): PenStroke[] {
  const pointOf = (run: Velocity, i: number): Velocity => ({
    ...run,
    startMs: run.startMs + i * run.periodMs,
    x: run.x.subarray(i, i + 1),
    y: run.y.subarray(i, i + 1),
  });
  const strokes: PenStroke[] = [];
  let ink: Velocity[] = [];
  let flight: Velocity[] = [];
  for (const run of runs) {
    const before = ink.at(-1);
    if (
      run.down &&
      before &&
      (flight.length > 0 || trace.stroke[run.source.start] !== trace.stroke[before.source.start])
    ) {
      strokes.push(
        strokeOf('surface', ink),
        strokeOf('air', [pointOf(before, before.x.length - 1), ...flight, pointOf(run, 0)]),
      );
      ink = [];
      flight = [];
    }
    (run.down ? ink : flight).push(run);
  }
  return [...strokes, strokeOf('surface', ink)];
}

export function submovementsOf({ segment, run, first, last }: Cut): Submovements {
  const sign = segment.direction === 'down' ? 1 : -1;
  const speed = (i: number): number => sign * run.vy[i];
  let peak = first;
  for (let i = first; i <= last; i++) if (speed(i) > speed(peak)) peak = i;
  const { startMs, durationMs } = segment;
  for (let low = peak, i = peak; i <= last; i++) {
    if (speed(i) < speed(low)) low = i;
    if (speed(i) - speed(low) <= RENEWED_SHARE * speed(peak)) continue;
    const primaryMs = run.startMs + low * run.periodMs - startMs;
    const primaryPercent = (100 * (run.y[low] - run.y[first])) / (run.y[last] - run.y[first]);
    return { startMs, primaryMs, primaryPercent, secondaryMs: durationMs - primaryMs };
  }
  return { startMs, primaryMs: durationMs, primaryPercent: 100, secondaryMs: 0 };
}
