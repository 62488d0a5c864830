import {
  DuctusError,
  type PenTrace,
  requirePenTrace,
  requirePositive,
  sum,
  type Warning,
} from '@ductus/core';
import { inTraceUnit } from './scale.js';
import type { FilterOptions } from './smoothing.js';
import { crossingMs, timeline } from './timeline.js';

/** A time in which the pen rests or moves, on the page or above it. */
export interface Phase {
  type: 'rest' | 'movement';
  startMs: number;
  durationMs: number;
}

/** Options of {@link movementPhases}. */
export interface PhaseOptions extends FilterOptions {
  /** The pen moves when faster than this, in the trace's unit per second. @defaultValue 20 mm/s, as HAND advises */
  speedThreshold?: number;
  /** A shorter rest between movements, such as a turn, counts as movement. @defaultValue 0 */
  minRestMs?: number;
}

/** Rest and movement in turn, with their totals. */
export interface Phases {
  phases: Phase[];
  rests: number;
  restMs: number;
  movementMs: number;
  restPercent: number;
  warnings: Warning[];
}

/**
 * Divides a recording into rest and movement by the pen's speed.
 *
 * @source Ours
 * @command pen
 * @throws `invalid-argument` for wrong data or an option out of range; `missing-scale` without the
 * scale that it needs; `missing-time` without a usable clock; `no-signal` if there is too little
 * to measure.
 * @example
 * const { rests, restPercent } = movementPhases(trace, { minRestMs: 100 });
 */
export function movementPhases(trace: PenTrace, options: PhaseOptions = {}): Phases {
  requirePenTrace(trace);
  const level = inTraceUnit(trace, options.speedThreshold, 20, 'the threshold (`speedThreshold`)');
  requirePositive(level, 'speedThreshold');
  const line = timeline(trace, options);
  const { timeMs, speed, warnings } = line;
  if (timeMs.length === 0) throw new DuctusError('no-signal', 'The recording has no position.');
  const phases: Phase[] = [];
  let startMs = timeMs[0];
  for (let i = 1; i <= speed.length; i++) {
    const [wasMoving, isLast] = [speed[i - 1] > level, i === speed.length];
    if (!isLast && speed[i] > level === wasMoving) continue;
    const endMs = isLast ? timeMs[i - 1] : crossingMs(line, i, level);
    const previous = phases.at(-1);
    const isBrief = previous && !isLast && endMs - startMs < (options.minRestMs ?? 0);
    const type = wasMoving || isBrief ? 'movement' : 'rest';
    if (previous?.type === type) previous.durationMs = endMs - previous.startMs;
    else phases.push({ type, startMs, durationMs: endMs - startMs });
    startMs = endMs;
  }
  const [rests, movements] = ['rest', 'movement'].map((wanted) =>
    phases.filter(({ type }) => type === wanted).map(({ durationMs }) => durationMs),
  );
  const [restMs, movementMs] = [sum(rests), sum(movements)];
  const restPercent = (100 * restMs) / (restMs + movementMs);
  return { phases, rests: rests.length, restMs, movementMs, restPercent, warnings };
}
