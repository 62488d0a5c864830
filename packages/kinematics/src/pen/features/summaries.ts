import { mean, median, standardDeviation } from '@ductus/core';

/** Values in order of time. */
export interface Series {
  timeMs: ArrayLike<number>;
  values: ArrayLike<number>;
}

/** The ending that each summary adds to a name, and its meaning. */
export const SUMMARIES = {
  Mean: 'mean',
  Sd: 'standard deviation',
  Median: 'median',
  LowerQuartile: 'lower quartile',
  UpperQuartile: 'upper quartile',
  P95: '95th percentile',
  Slope: 'change per second, from the median of the first third to that of the last',
};

/** The values that are numbers, with their times. */
function present({ timeMs, values }: Series): Record<keyof Series, Float64Array> {
  const kept = { timeMs: new Float64Array(values.length), values: new Float64Array(values.length) };
  let count = 0;
  for (let i = 0; i < values.length; i++) {
    if (!Number.isFinite(values[i])) continue;
    kept.timeMs[count] = timeMs[i];
    kept.values[count++] = values[i];
  }
  return { timeMs: kept.timeMs.subarray(0, count), values: kept.values.subarray(0, count) };
}

/** The medians of the first third and of the last; NaN with under three values. */
export function outerThirds(values: Float64Array): [number, number] {
  const third = Math.floor(values.length / 3);
  return [median(values.subarray(0, third)), median(values.subarray(values.length - third))];
}

/** Adds each summary of a series to `features`. All are NaN for an empty series. */
export function summarize(features: Record<string, number>, name: string, series: Series): void {
  const { timeMs, values } = present(series);
  const [early, late] = outerThirds(values);
  const middle = (Math.floor(values.length / 3) - 1) / 2;
  const between = (ordered: Float64Array, at: number): number =>
    ordered[Math.floor(at)] + (at % 1) * (ordered[Math.ceil(at)] - ordered[Math.floor(at)]);
  const spanMs = between(timeMs, values.length - 1 - middle) - between(timeMs, middle);
  values.sort();
  const quantile = (share: number): number => between(values, share * (values.length - 1));
  const found: Record<keyof typeof SUMMARIES, number> = {
    Mean: mean(values),
    Sd: standardDeviation(values),
    Median: quantile(0.5),
    LowerQuartile: quantile(0.25),
    UpperQuartile: quantile(0.75),
    P95: quantile(0.95),
    Slope: spanMs > 0 ? (1000 * (late - early)) / spanMs : NaN,
  };
  for (const [ending, value] of Object.entries(found)) features[name + ending] = value;
}
