import { mean, requirePositive, standardDeviation } from '@ductus/core';
import { grouped } from '../../grouped.js';
import {
  alongAxis,
  type FittsTarget,
  type FittsTrial,
  missDistance,
  personOf,
  sequenceKey,
} from './trial.js';

/** The trials of one sequence with one amplitude and width. What needs end points is NaN without them. */
export interface FittsCondition
  extends FittsTarget, Pick<FittsTrial, 'participant' | 'condition' | 'block' | 'file'> {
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
  /** The mean of each participant's mean in each condition. */
  throughputBitsPerS: number;
  /** Over all trials. */
  errorPercent: number;
}

/** √(2πe), as the standard rounds it: the width that holds 96% of normally spread hits. */
const WIDTH_DEVIATIONS = 4.133;

function missPercent(trial: FittsTrial): number {
  if (trial.missed !== undefined) return 100 * Number(trial.missed);
  const off = missDistance(trial);
  return Number.isNaN(off) ? NaN : 100 * Number(off > trial.width / 2);
}

function conditionOf(trials: FittsTrial[]): FittsCondition {
  const [{ participant, condition, file, block, sequence, amplitude, width }] = trials;
  const ends = trials.map(alongAxis);
  const movementTimeMs = mean(
    trials.map((trial) => requirePositive(trial.movementTimeMs, 'A movement time')),
  );
  const effectiveAmplitude = mean(ends.map(({ covered }) => covered));
  const effectiveWidth =
    mean(trials.map((trial) => trial.effectiveWidth ?? NaN)) ||
    WIDTH_DEVIATIONS * standardDeviation(ends.map(({ overshoot }) => overshoot));
  const effectiveDifficultyBits = Math.log2(effectiveAmplitude / (effectiveWidth || NaN) + 1);
  return {
    ...(participant !== undefined && { participant }),
    ...(condition !== undefined && { condition }),
    ...(file !== undefined && { file }),
    ...(block !== undefined && { block }),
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
  const conditions = grouped(trials, sequenceKey).map(conditionOf);
  const bySequence = grouped(conditions, (one) => [personOf(one), one.condition]).map((own) =>
    mean(own.map(({ throughputBitsPerS }) => throughputBitsPerS)),
  );
  return {
    conditions,
    throughputBitsPerS: mean(bySequence),
    errorPercent: mean(trials.map(missPercent)),
  };
}
