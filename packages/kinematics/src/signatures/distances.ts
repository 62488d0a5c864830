import { mean } from '@ductus/core';
import { dtw, type Warping } from '@ductus/spectral';
import type { SignatureCourse } from './course.js';

/** How far one signature lies from some others. */
export interface Distances {
  /** At each sample, the cost of the best match that any of the others offers there. */
  local: Float64Array;
  /** The geometric mean of `local`, which one odd stroke moves little. */
  dynamics: number;
  /** The same for the difference in log speed at the same places of the shape. */
  pace: number;
  alignments: Warping[];
  /** Whether it matches more closely than any hand repeats itself. */
  isCopy: boolean;
}

/** An alignment may stray from an even pace by this share of the signature. */
const BAND_SHARE = 0.25;
const COPY_DISTANCE = 0.03;
/** Added to each local distance: smaller ones tell nothing more, and would send the logarithms to infinity. */
const LEAST = 0.05;
/** The number of references that the score was fitted for. */
export const ADVISED = 5;
/** More references offer nearer matches: the distances fall as their count to these powers. */
const COUNT_POWERS = { dynamics: 0.3, pace: 0.45 };

const align = (a: Float64Array[], b: Float64Array[]): Warping =>
  dtw(a, b, { band: Math.ceil(BAND_SHARE * Math.min(a[0].length, b[0].length)) + 2 });

export const geometricMean = (values: ArrayLike<number>): number =>
  Math.exp(mean(Array.from(values, Math.log)));

/** For each of the first series' samples, the least over the alignments of its mean cost. */
function leastCosts(
  length: number,
  alignments: Warping[],
  costsOf: (which: number) => Float64Array,
): Float64Array {
  const least = new Float64Array(length).fill(Infinity);
  alignments.forEach(({ path }, which) => {
    const totals = new Float64Array(length);
    const counts = new Float64Array(length);
    costsOf(which).forEach((cost, step) => {
      totals[path.a[step]] += cost;
      counts[path.a[step]]++;
    });
    totals.forEach((total, i) => (least[i] = Math.min(least[i], total / counts[i])));
  });
  return least;
}

/** The distances are given as if there were five others, and no pressure among the channels. */
export function distances(
  own: SignatureCourse,
  others: readonly SignatureCourse[],
  withPressure: boolean,
): Distances {
  const channelsOf = ({ dynamics, pressure }: SignatureCourse): Float64Array[] =>
    withPressure && pressure ? [...dynamics, pressure] : dynamics;
  const share = others.length / ADVISED;
  const scale =
    Math.sqrt(own.dynamics.length / channelsOf(own).length) * share ** COUNT_POWERS.dynamics;
  const alignments = others.map((other) => align(channelsOf(own), channelsOf(other)));
  const costs = leastCosts(own.x.length, alignments, (which) => alignments[which].path.cost);
  const local = costs.map((cost) => scale * cost + LEAST);
  const byShape = others.map((other) => align(own.shape, other.shape));
  const paces = leastCosts(own.pace.length, byShape, (which) => {
    const { a, b, cost } = byShape[which].path;
    return cost.map((_, step) => Math.abs(own.pace[a[step]] - others[which].pace[b[step]]));
  });
  return {
    local,
    dynamics: geometricMean(local),
    pace: geometricMean(paces.map((pace) => pace + LEAST)) * share ** COUNT_POWERS.pace,
    alignments,
    isCopy: mean(costs) < COPY_DISTANCE,
  };
}
