import { type PenTrace, requirePenTrace } from '@ductus/core';
import { fresh } from './allocate.js';
import type { EvenRun } from './even-runs.js';
import type { Estimator } from './kernel.js';
import { type FilterOptions, prepare } from './smoothing.js';

/** Smoothed position and velocity of one run. */
export interface Velocity extends EvenRun {
  vx: Float64Array;
  /** Positive down the page. */
  vy: Float64Array;
  speed: Float64Array;
}

/**
 * Smoothed position and its derivatives over one unbroken stretch, in the trace's unit and seconds.
 * A derivative is NaN where the stretch has too few samples for it.
 */
export interface Motion extends Velocity {
  ax: Float64Array;
  ay: Float64Array;
  /** Tangential: the rate at which `speed` changes. */
  acceleration: Float64Array;
  jx: Float64Array;
  jy: Float64Array;
  /** Tangential: the part of the jerk that lies along the path. */
  jerk: Float64Array;
}

/** Options of {@link motion}. */
export interface MotionOptions extends FilterOptions {
  /** Also follows the pen above the page, as far as the tablet did. @defaultValue false */
  air?: boolean;
}

export function velocityOf(run: EvenRun, estimate: Estimator): Velocity {
  const { x, y, periodMs } = run;
  const [vx, vy] = [estimate(x, periodMs, 1), estimate(y, periodMs, 1)];
  const speed = new Float64Array(x.length);
  for (let i = 0; i < speed.length; i++) speed[i] = Math.sqrt(vx[i] * vx[i] + vy[i] * vy[i]);
  const { source, down, startMs } = run;
  return {
    source,
    down,
    startMs,
    periodMs,
    x: estimate(x, periodMs, 0),
    y: estimate(y, periodMs, 0),
    vx,
    vy,
    speed,
  };
}

export function motionOf(run: EvenRun, estimate: Estimator): Motion {
  const velocity = velocityOf(run, estimate);
  const { vx, vy, speed } = velocity;
  const alongPath = (dx: Float64Array, dy: Float64Array): Float64Array => {
    const along = new Float64Array(speed.length);
    for (let i = 0; i < along.length; i++)
      along[i] = (dx[i] * vx[i] + dy[i] * vy[i]) / (speed[i] || 1);
    return along;
  };
  const [ax, ay, jx, jy] = ([2, 3] as const).flatMap((order) =>
    [run.x, run.y].map((values) => estimate(values, run.periodMs, order)),
  );
  return { ...velocity, ax, ay, acceleration: alongPath(ax, ay), jx, jy, jerk: alongPath(jx, jy) };
}

/**
 * Position, velocity, acceleration and jerk, by default by kernel estimates of the fourth order
 * (Marquardt and Mai 1994). Pen lifts and gaps in time end a stretch, so nothing is smeared across them.
 *
 * @source Marquardt and Mai 1994
 * @measured Pen kinematics: mean peak velocity within 1.0% on synthetic strokes
 * @command pen
 * @throws `invalid-argument` for wrong data or an option out of range; `missing-time` without a
 * usable clock.
 * @example
 * const [{ speed }] = motion(trace);
 */
export function motion(trace: PenTrace, options: MotionOptions = {}): Motion[] {
  requirePenTrace(trace);
  const { runs, estimate } = prepare(trace, options, fresh);
  return runs
    .filter(({ down, x }) => x.length > 1 && (down || options.air))
    .map((run) => motionOf(run, estimate));
}
