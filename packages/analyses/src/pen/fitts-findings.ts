import { cellsOf, DuctusError, formatCell, type Table, tableOf } from '@ductus/core';
import {
  type FittsCondition,
  type FittsOptions,
  type FittsRegression,
  fittsRegression,
  fittsThroughput,
  type FittsTrial,
} from '@ductus/kinematics/tests';
import type { Findings } from '../definition/analysis.js';
import { choice } from '../definition/settings.js';
import { tableOfRows } from '../run/tables.js';
import type { Workspace } from '../run/workspace.js';

export const FORM = choice(['fitts', 'shannon', 'welford'], 'the index of difficulty', {
  default: 'fitts',
});

/** Fitts's law and the throughput. With one level of difficulty the line's figures are NaN. */
export interface FittsValue extends Partial<FittsRegression> {
  trials: number;
  throughputBitsPerS: number;
  errorPercent: number;
  conditions: FittsCondition[];
}

/** The line, and what ISO 9241-411 adds where end points are known. With them, one level of difficulty is worth a result too. */
export function fittsFindings(
  trials: FittsTrial[],
  options: FittsOptions,
  work: Workspace,
): Findings<FittsValue, undefined> & { table: Table } {
  const { conditions, throughputBitsPerS, errorPercent } = fittsThroughput(trials);
  let fit: FittsRegression | undefined;
  try {
    fit = fittsRegression(trials, options);
  } catch (thrown) {
    if (!(thrown instanceof DuctusError && thrown.code === 'no-signal' && throughputBitsPerS > 0))
      throw thrown;
    work.warn([
      { code: 'one-difficulty', message: `${thrown.reason} Give several files for a line.` },
    ]);
  }
  const { form, interceptMs = NaN, slopeMsPerBit = NaN, r = NaN } = { ...options, ...fit };
  const line = { form, interceptMs, slopeMsPerBit, r, trials: trials.length };
  const shown = errorPercent >= 0 ? { ...line, throughputBitsPerS, errorPercent } : line;
  const range = (interval: number[]): string => interval.map(formatCell).join(' to ');
  return {
    value: { ...line, throughputBitsPerS, errorPercent, ...fit, conditions },
    table: tableOf<string>([shown], Object.keys(shown)),
    rows: tableOfRows(
      conditions.map((condition) => cellsOf(condition)),
      [],
    ),
    notes:
      fit && fit.points.length > 2
        ? [
            `95% intervals: intercept ${range(fit.interceptIntervalMs)} ms, slope ${range(fit.slopeIntervalMsPerBit)} ms/bit.`,
          ]
        : [],
    figures: async () => (fit ? (await import('@ductus/kinematics/report')).fittsFigures(fit) : []),
  };
}
