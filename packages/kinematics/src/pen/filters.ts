import { DuctusError } from '@ductus/core';
import { butterworth as designButterworth, zeroPhaseFilter } from '@ductus/spectral';
import type { Derivative, Estimator } from './kernel.js';

type Smoother = (values: Float64Array, periodMs: number) => Float64Array;

/** A Hamming window this many periods of the cutoff long, each way, falls off within two thirds of the cutoff. */
const TRANSVERSAL_PERIODS = 2.5;

/** Beyond each end the values are mirrored through the end point, which keeps position and slope. */
function convolve(values: Float64Array, weights: readonly number[]): Float64Array {
  const [half, last] = [weights.length >> 1, values.length - 1];
  const at = (i: number): number => {
    if (i < 0) return 2 * values[0] - at(-i);
    return i > last ? 2 * values[last] - at(2 * last - i) : values[i];
  };
  if (last === 0) return values.slice();
  return values.map((value, i) =>
    weights.reduce((sum, weight, k) => sum + weight * (at(i + k - half) - value), value),
  );
}

function cutoffPerSample(cutoffHz: number, periodMs: number): number {
  if (cutoffHz * periodMs < 500) return (cutoffHz * periodMs) / 1000;
  throw new DuctusError(
    'invalid-argument',
    `A cutoff of ${cutoffHz} Hz needs more than ${2 * cutoffHz} samples a second; lower it (\`cutoffHz\`).`,
  );
}

export const movingAverage =
  (size: number): Smoother =>
  (values) =>
    convolve(values, Array<number>(size).fill(1 / size));

/** A windowed sinc, which halves the amplitude at the cutoff. */
export const transversal =
  (cutoffHz: number): Smoother =>
  (values, periodMs) => {
    const cutoff = cutoffPerSample(cutoffHz, periodMs);
    const half = Math.ceil(TRANSVERSAL_PERIODS / cutoff);
    const weights = Array.from({ length: 2 * half + 1 }, (_, i) => {
      const angle = 2 * Math.PI * cutoff * (i - half);
      return (
        (angle === 0 ? 1 : Math.sin(angle) / angle) * (0.54 - 0.46 * Math.cos((Math.PI * i) / half))
      );
    });
    const total = weights.reduce((sum, weight) => sum + weight);
    return convolve(
      values,
      weights.map((weight) => weight / total),
    );
  };

/** Fourth order, run both ways. */
export const butterworth =
  (cutoffHz: number): Smoother =>
  (values, periodMs) => {
    // Three periods of the cutoff let the filter settle before the stretch begins.
    const padLength = Math.ceil(3 / cutoffPerSample(cutoffHz, periodMs));
    const filter = designButterworth({ cutoffHz, sampleRateHz: 1000 / periodMs });
    // The filter starts as if at rest, so the line between the ends goes around it.
    const slope = (values[values.length - 1] - values[0]) / (values.length - 1 || 1);
    const level = values.map((value, i) => value - values[0] - slope * i);
    return zeroPhaseFilter(level, filter, { padLength }).map(
      (value, i) => value + values[0] + slope * i,
    );
  };

/** Central differences, one-sided at the ends. */
function differentiate(values: Float64Array, periodMs: number): Float64Array {
  return values.map((_, i) => {
    const [before, after] = [Math.max(0, i - 1), Math.min(values.length - 1, i + 1)];
    return (1000 * (values[after] - values[before])) / ((after - before) * periodMs);
  });
}

/** Smooths the position once, then takes differences. */
export function differenceEstimator(smooth: Smoother): Estimator {
  const known = new WeakMap<Float64Array, Float64Array[]>();
  return (values, periodMs, derivative: Derivative) => {
    const orders = known.get(values) ?? [smooth(values, periodMs)];
    known.set(values, orders);
    while (orders.length <= derivative)
      orders.push(differentiate(orders[orders.length - 1], periodMs));
    return orders[derivative];
  };
}
