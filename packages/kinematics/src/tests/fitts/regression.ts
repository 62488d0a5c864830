import { criticalT, DuctusError, extent, mean, pearson, requirePositive, sum } from '@ductus/core';
import { grouped } from '../../grouped.js';
import { type FittsForm, type FittsTrial, indexOfDifficulty } from './trial.js';

/** Options of {@link fittsRegression}. */
export interface FittsOptions {
  /** @defaultValue 'fitts' */
  form?: FittsForm;
  /** Fits the mean time of each amplitude and width, as HAND does, and not every trial. @defaultValue false */
  means?: boolean;
  /** The level of the intervals. @defaultValue 0.95 */
  confidence?: number;
}

/** The line of movement time against difficulty. The intervals take the points as independent, and are NaN with only two. */
export interface FittsRegression {
  form: FittsForm;
  interceptMs: number;
  slopeMsPerBit: number;
  r: number;
  confidence: number;
  interceptIntervalMs: [number, number];
  slopeIntervalMsPerBit: [number, number];
  /** `marginMs` is half the confidence interval of the line at that difficulty. */
  points: { difficultyBits: number; movementTimeMs: number; marginMs: number }[];
}

/**
 * Fits Fitts's law, MT = a + b ID, by least squares.
 *
 * @source Fitts 1954
 * @measured Fitts's law: gives the reference line, 12.8 + 94.7 ID
 * @command fitts
 * @throws `invalid-argument` for wrong data or an option out of range; `no-signal` if there is too
 * little to measure.
 * @example
 * const { slopeMsPerBit, slopeIntervalMsPerBit } = fittsRegression(trials, { form: 'shannon' });
 */
export function fittsRegression(
  trials: readonly FittsTrial[],
  options: FittsOptions = {},
): FittsRegression {
  const { form = 'fitts', confidence = 0.95 } = options;
  if (!(confidence > 0 && confidence < 1))
    throw new DuctusError(
      'invalid-argument',
      `confidence must lie between 0 and 1, not ${confidence}.`,
    );
  const groups = options.means
    ? grouped(trials, ({ amplitude, width }) => [amplitude, width])
    : trials.map((trial) => [trial]);
  const bits = groups.map(([trial]) => indexOfDifficulty(trial, { form }));
  const times = groups.map((group) =>
    mean(group.map(({ movementTimeMs }) => requirePositive(movementTimeMs, 'A movement time'))),
  );
  const [easiest, hardest] = extent(bits);
  if (!(hardest - easiest > 1e-9))
    throw new DuctusError(
      'no-signal',
      'A regression needs at least two different levels of difficulty.',
    );
  const [count, centre] = [bits.length, mean(bits)];
  const spread = sum(bits.map((value) => (value - centre) ** 2));
  const slopeMsPerBit = sum(bits.map((value, i) => (value - centre) * times[i])) / spread;
  const interceptMs = mean(times) - slopeMsPerBit * centre;
  const residual = sum(times.map((time, i) => (time - interceptMs - slopeMsPerBit * bits[i]) ** 2));
  const margin = criticalT(confidence, count - 2) * Math.sqrt(residual / (count - 2));
  const marginAt = (at: number): number =>
    margin * Math.sqrt(1 / count + (at - centre) ** 2 / spread);
  const around = (value: number, reach: number): [number, number] => [value - reach, value + reach];
  return {
    form,
    interceptMs,
    slopeMsPerBit,
    r: pearson(bits, times),
    confidence,
    interceptIntervalMs: around(interceptMs, marginAt(0)),
    slopeIntervalMsPerBit: around(slopeMsPerBit, margin / Math.sqrt(spread)),
    points: bits.map((at, i) => ({
      difficultyBits: at,
      movementTimeMs: times[i],
      marginMs: marginAt(at),
    })),
  };
}
