import { DuctusError } from '@ductus/core';
import { requireWhole } from '../checks.js';
import { mapRuns } from './runs.js';

/** A second-order section as SciPy writes it. */
export type FilterSection = [b0: number, b1: number, b2: number, a0: 1, a1: number, a2: number];

/** A recursive filter, as a cascade of sections. */
export interface IirFilter {
  sections: FilterSection[];
}

/** Options of {@link zeroPhaseFilter}. */
export interface ZeroPhaseOptions {
  /** Samples added at each end by point reflection; fewer if the stretch is shorter. @defaultValue 3 * (poles + 1) */
  padLength?: number;
}

function requireSections({ sections }: IirFilter): FilterSection[] {
  const sound = (section: FilterSection): boolean =>
    section.length === 6 && section[3] === 1 && section.every(Number.isFinite);
  if (sections?.length > 0 && sections.every(sound)) return sections;
  throw new DuctusError(
    'invalid-argument',
    'A filter needs sections of six numbers, the fourth being 1.',
  );
}

/** Filters in place, starting as if the first value had always been there. */
function cascade(values: Float64Array, sections: FilterSection[]): Float64Array {
  for (const [b0, b1, b2, , a1, a2] of sections) {
    const settled = (values[0] * (b0 + b1 + b2)) / (1 + a1 + a2);
    let first = settled - b0 * values[0];
    let second = b2 * values[0] - a2 * settled;
    for (let i = 0; i < values.length; i++) {
      const x = values[i];
      const y = b0 * x + first;
      first = b1 * x - a1 * y + second;
      second = b2 * x - a2 * y;
      values[i] = y;
    }
  }
  return values;
}

/**
 * Filters forwards only, which delays the signal: SciPy's `sosfilt`, started from `sosfilt_zi` times
 * the first value. Each stretch between NaNs starts afresh.
 */
export function causalFilter(values: ArrayLike<number>, filter: IirFilter): Float64Array {
  const sections = requireSections(filter);
  return mapRuns(values, (run) => cascade(run, sections));
}

/**
 * Filters forwards and backwards, so that nothing is delayed and the gain is squared: SciPy's
 * `sosfiltfilt`, on each stretch between NaNs.
 *
 * @source As SciPy's `sosfiltfilt`
 * @throws `empty-input` for empty input; `invalid-argument` for wrong data or an option out of
 * range.
 * @example
 * zeroPhaseFilter([1, 2, 4, 3, 5], butterworth({ cutoffHz: 10, sampleRateHz: 200 }));
 */
export function zeroPhaseFilter(
  values: ArrayLike<number>,
  filter: IirFilter,
  options: ZeroPhaseOptions = {},
): Float64Array {
  const sections = requireSections(filter);
  const poles =
    2 * sections.length - sections.filter((section) => section[2] === 0 && section[5] === 0).length;
  const wanted = requireWhole(options.padLength ?? 3 * (poles + 1), 'padLength', 0);
  return mapRuns(values, (run) => {
    const last = run.length - 1;
    const pad = Math.min(wanted, last);
    const padded = new Float64Array(run.length + 2 * pad);
    padded.set(run, pad);
    for (let i = 1; i <= pad; i++) {
      padded[pad - i] = 2 * run[0] - run[i];
      padded[pad + last + i] = 2 * run[last] - run[last - i];
    }
    return cascade(cascade(padded, sections).reverse(), sections)
      .reverse()
      .subarray(pad, pad + run.length);
  });
}
