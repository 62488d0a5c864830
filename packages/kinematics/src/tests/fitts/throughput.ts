import { distance, mean, requirePositive, standardDeviation } from '@ductus/core';
import { type FittsTarget, type FittsTrial, grouped } from './trial.js';

/** The trials of one sequence with one amplitude and width. What needs end points is NaN without them. */
export interface FittsCondition extends FittsTarget {
  sequence?: string;
  trials: number;
  movementTimeMs: number;
  /** The mean distance covered along the task axis. */
  effectiveAmplitude: number;
  /** 4.133 standard deviations of the end points along the task axis. */
  effectiveWidth: number;
  /** log2(effective amplitude / effective width + 1). */
  effectiveDifficultyBits: number;
  errorPercent: number;
  throughputBitsPerS: number;
}

/** Speed and accuracy together. */
export interface FittsThroughput {
  conditions: FittsCondition[];
  /** The mean over sequences of the mean over their conditions. */
  throughputBitsPerS: number;
  /** Over all trials. */
  errorPercent: number;
}

/** √(2πe), as the standard rounds it: the width that holds 96% of normally spread hits. */
const WIDTH_DEVIATIONS = 4.133;

function alongAxis({
  amplitude,
  start,
  target,
  end,
  overshoot,
}: FittsTrial): Record<'overshoot' | 'covered', number> {
  if (overshoot !== undefined) return { overshoot, covered: amplitude + overshoot };
  if (!start || !target || !end) return { overshoot: NaN, covered: NaN };
  const axis = distance(start, target);
  const beyond =
    ((end.x - target.x) * (target.x - start.x) + (end.y - target.y) * (target.y - start.y)) / axis;
  return { overshoot: beyond, covered: axis + beyond };
}

function missPercent({ missed, target, end, overshoot = NaN, width }: FittsTrial): number {
  if (missed !== undefined) return 100 * Number(missed);
  const off = target && end ? distance(target, end) : Math.abs(overshoot);
  return Number.isNaN(off) ? NaN : 100 * Number(off > width / 2);
}

function conditionOf(trials: FittsTrial[]): FittsCondition {
  const [{ sequence, amplitude, width }] = trials;
  const ends = trials.map(alongAxis);
  const movementTimeMs = mean(
    trials.map((trial) => requirePositive(trial.movementTimeMs, 'A movement time')),
  );
  const effectiveAmplitude = mean(ends.map(({ covered }) => covered));
  const effectiveWidth =
    WIDTH_DEVIATIONS * standardDeviation(ends.map(({ overshoot }) => overshoot));
  const effectiveDifficultyBits = Math.log2(effectiveAmplitude / (effectiveWidth || NaN) + 1);
  return {
    sequence,
    amplitude,
    width,
    trials: trials.length,
    movementTimeMs,
    effectiveAmplitude,
    effectiveWidth,
    effectiveDifficultyBits,
    errorPercent: mean(trials.map(missPercent)),
    throughputBitsPerS: (1000 * effectiveDifficultyBits) / movementTimeMs,
  };
}

/**
 * Effective width, error rate and throughput by ISO 9241-411. Misses count; no outlier is removed.
 *
 * @source ISO 9241-411
 * @command fitts
 * @throws Nothing of its own.
 * @example
 * const { throughputBitsPerS, errorPercent } = fittsThroughput(trials);
 */
export function fittsThroughput(trials: readonly FittsTrial[]): FittsThroughput {
  const conditions = grouped(trials, ({ sequence, amplitude, width }) => [
    sequence,
    amplitude,
    width,
  ]).map(conditionOf);
  const bySequence = grouped(conditions, ({ sequence }) => [sequence]).map((own) =>
    mean(own.map(({ throughputBitsPerS }) => throughputBitsPerS)),
  );
  return {
    conditions,
    throughputBitsPerS: mean(bySequence),
    errorPercent: mean(trials.map(missPercent)),
  };
}
