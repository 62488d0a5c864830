import { checkpoint, DuctusError, mean, parabolaTop, type ProgressOptions } from '@ductus/core';
import { requireValues, requireWhole } from '../checks.js';
import { createFft32, nextFastSize32 } from '../fft/plan32.js';
import { crossSpectrum } from './products.js';

/** A signal, transformed once for many comparisons. It is plain data, and can go to a worker. */
export interface StoredSpectrum {
  /** Of the signal, in samples. */
  length: number;
  bins: Float32Array;
}

/** Options of {@link createCorrelator}. */
export interface CorrelatorOptions {
  /** The longest signal, stored or asked for. */
  maxLength: number;
  /** The farthest lag tried each way. A smaller one needs less time and memory. @defaultValue every lag */
  maxLag?: number;
}

/** Compares one signal with many, at the cost of one inverse transform each. */
export interface Correlator {
  /** Centres a signal, counts NaN as its mean, scales it to unit energy and transforms it. */
  prepare(values: ArrayLike<number>): StoredSpectrum;
  /**
   * For each stored signal, the lag at which `stored[n]` best matches `query[n + lag]`, and the
   * correlation there. It is taken over the whole of both, so a small overlap scores low.
   */
  match(
    query: StoredSpectrum,
    stored: readonly StoredSpectrum[],
    options?: ProgressOptions,
  ): { lags: Float64Array; scores: Float64Array };
  dispose(): void;
}

function standardised(values: ArrayLike<number>, padded: Float32Array): Float32Array {
  const centre = mean(values);
  let energy = 0;
  for (let i = 0; i < values.length; i++)
    if (!Number.isNaN(values[i])) energy += (values[i] - centre) ** 2;
  const norm = Math.sqrt(energy);
  // What is left of a constant signal is the rounding error of its mean.
  if (!(norm > 1e-12 * Math.abs(centre) * Math.sqrt(values.length) && norm < Infinity)) {
    throw new DuctusError(
      'no-signal',
      'The signal is flat, missing or infinite, so it has no correlation.',
    );
  }
  for (let i = 0; i < values.length; i++) padded[i] = (values[i] - centre) / norm || 0;
  return padded.fill(0, values.length);
}

/**
 * Sets up the search of many stored signals, in single precision.
 *
 * @example
 * const correlator = await createCorrelator({ maxLength: 4 });
 * const stored = [[0, 1, 5, 2], [3, 1, 0, 4]].map(correlator.prepare);
 * const { scores } = correlator.match(correlator.prepare([1, 5, 2, 0]), stored);
 * correlator.dispose();
 */
export async function createCorrelator(options: CorrelatorOptions): Promise<Correlator> {
  const maxLength = requireWhole(options.maxLength, 'maxLength');
  const maxLag = Math.min(maxLength - 1, requireWhole(options.maxLag ?? maxLength, 'maxLag', 0));
  const plan = await createFft32(nextFastSize32(maxLength + maxLag));
  const { size } = plan;
  const [product, sums] = [plan.allocate(size + 2), plan.allocate(size)];
  const sumAt = (lag: number): number => (Math.abs(lag) > maxLag ? NaN : sums[(lag + size) % size]);
  return {
    prepare(values) {
      requireValues(values);
      if (values.length > maxLength) {
        throw new DuctusError(
          'size-mismatch',
          `The signal has ${values.length} values but maxLength is ${maxLength}.`,
        );
      }
      return { length: values.length, bins: plan.forwardReal(standardised(values, sums)) };
    },
    match(query, stored, progress = {}) {
      const [lags, scores] = [new Float64Array(stored.length), new Float64Array(stored.length)];
      stored.forEach(({ length, bins }, i) => {
        if (i % 256 === 0) checkpoint(progress, i / stored.length);
        if (
          bins.length !== product.length ||
          query.bins.length !== product.length ||
          Math.max(length, query.length) > maxLength
        ) {
          throw new DuctusError(
            'size-mismatch',
            `Spectrum ${i} or the query was prepared with another maxLength or maxLag.`,
          );
        }
        plan.inverseReal(crossSpectrum(query.bins, bins, product), sums);
        const lag = highestLag(
          sums,
          -Math.min(maxLag, length - 1),
          Math.min(maxLag, query.length - 1),
        );
        lags[i] = lag + parabolaTop(sumAt(lag - 1), sumAt(lag), sumAt(lag + 1)).offset;
        scores[i] = Math.min(1, sumAt(lag));
      });
      return { lags, scores };
    },
    dispose: plan.dispose,
  };
}

function highestLag(circular: Float32Array, lowest: number, highest: number): number {
  let best = 0;
  let top = -Infinity;
  for (let lag = lowest; lag <= highest; lag++) {
    const value = circular[lag < 0 ? lag + circular.length : lag];
    if (value <= top) continue;
    top = value;
    best = lag;
  }
  return best;
}
