import { DuctusError, requireChoice, requirePositive } from '@ductus/core';
import { requireFinite, requireValues, requireWhole } from '../checks.js';
import { sharedPlan } from '../fft/transforms.js';
import { detrend, type Trend } from '../filters/detrend.js';
import { createWindow, type WindowShape } from './windows.js';

/** A one-sided power spectrum. */
export interface Spectrum {
  /** Evenly spaced from 0. */
  frequencyHz: Float64Array;
  power: Float64Array;
  /** `density` is in squared units per Hz. With `spectrum`, a sine's peak is its mean square. */
  scaling: 'density' | 'spectrum';
  /** The window's equivalent noise bandwidth: a density times this is a `spectrum`. */
  noiseBandwidthHz: number;
}

/** The spectra of successive segments. */
export interface Spectrogram extends Omit<Spectrum, 'power'> {
  /** The centre of each segment, counted from the first sample. */
  timeMs: Float64Array;
  /** One spectrum per segment; all NaN where the segment holds a gap. */
  power: Float64Array[];
}

/** Options of {@link periodogram}. */
export interface PeriodogramOptions {
  sampleRateHz: number;
  /** @defaultValue 'rectangular' for a periodogram, otherwise 'hann' */
  window?: WindowShape;
  /** Taken out of each segment first. @defaultValue 'constant' */
  trend?: Trend;
  /** Pads each segment with zeros to this length. @defaultValue the segment's length */
  fftSize?: number;
  /** @defaultValue 'density' */
  scaling?: Spectrum['scaling'];
}

/** Options of {@link welch} and {@link spectrogram}. */
export interface WelchOptions extends PeriodogramOptions {
  /** In samples. @defaultValue 256, or the whole signal if that is shorter */
  segmentLength?: number;
  /** The samples that neighbouring segments share. @defaultValue half a segment */
  overlap?: number;
}

interface Segmenter {
  axis: Omit<Spectrum, 'power'>;
  length: number;
  step: number;
  powerOf(segment: Float64Array): Float64Array;
}

function segmenter(values: ArrayLike<number>, options: WelchOptions): Segmenter {
  requireValues(values);
  const rate = requirePositive(options.sampleRateHz, 'sampleRateHz');
  const length = requireWhole(
    options.segmentLength ?? Math.min(256, values.length),
    'segmentLength',
  );
  const overlap = requireWhole(options.overlap ?? length >> 1, 'overlap', 0);
  const size = requireWhole(options.fftSize ?? length, 'fftSize', length);
  const scaling = requireChoice(options.scaling ?? 'density', ['density', 'spectrum'], 'scaling');
  if (length > values.length) {
    throw new DuctusError(
      'size-mismatch',
      `segmentLength is ${length} but the signal has only ${values.length} values.`,
    );
  }
  if (overlap >= length) {
    throw new DuctusError(
      'invalid-argument',
      `overlap must be below the segment length of ${length}, not ${overlap}.`,
    );
  }
  const weights = createWindow(options.window ?? 'hann', { length });
  const densityDivisor = rate * weights.reduce((total, weight) => total + weight * weight, 0);
  const spectrumDivisor = weights.reduce((total, weight) => total + weight) ** 2;
  const divisor = scaling === 'density' ? densityDivisor : spectrumDivisor;
  const frequencyHz = new Float64Array((size >> 1) + 1).map((_, k) => (k * rate) / size);
  const plan = sharedPlan(size);
  const [padded, bins] = [new Float64Array(size), new Float64Array(2 * frequencyHz.length)];
  return {
    axis: { frequencyHz, scaling, noiseBandwidthHz: densityDivisor / spectrumDivisor },
    length,
    step: length - overlap,
    powerOf(segment) {
      const level = detrend(segment, { trend: options.trend ?? 'constant' });
      for (let i = 0; i < length; i++) padded[i] = level[i] * weights[i];
      plan.forwardReal(padded, bins);
      const power = new Float64Array(frequencyHz.length);
      for (let k = 0; k < power.length; k++) {
        const sides = k === 0 || 2 * k === size ? 1 : 2;
        power[k] = (sides * (bins[2 * k] ** 2 + bins[2 * k + 1] ** 2)) / divisor;
      }
      return power;
    },
  };
}

/**
 * The power spectrum of the whole signal: SciPy's `periodogram`.
 *
 * @source As SciPy's `periodogram`
 * @throws `empty-input` for empty input; `invalid-argument` for wrong data or an option out of
 * range; `size-mismatch` if sizes differ.
 * @example
 * const { frequencyHz, power } = periodogram([0, 1, 0, -1], { sampleRateHz: 4 });
 */
export function periodogram(values: ArrayLike<number>, options: PeriodogramOptions): Spectrum {
  requireFinite(values, 'use welch, which works around gaps');
  const window = options.window ?? 'rectangular';
  const { axis, powerOf } = segmenter(values, { ...options, window, segmentLength: values.length });
  return { ...axis, power: powerOf(new Float64Array(values)) };
}

/**
 * The mean spectrum of overlapping segments (Welch 1967): SciPy's `welch`. Segments are laid in each
 * stretch between NaNs, and `segments` says how many there were.
 *
 * @source Welch 1967
 * @throws `empty-input` for empty input; `invalid-argument` for wrong data or an option out of
 * range; `no-signal` if there is too little to measure; `size-mismatch` if sizes differ.
 * @example
 * const spectrum = welch(new Float64Array(1000).map((_, i) => Math.sin(i)), { sampleRateHz: 200 });
 */
export function welch(
  values: ArrayLike<number>,
  options: WelchOptions,
): Spectrum & { segments: number } {
  const { axis, length, step, powerOf } = segmenter(values, options);
  const signal = new Float64Array(values);
  const total = new Float64Array(axis.frequencyHz.length);
  let segments = 0;
  for (let start = 0; start + length <= signal.length;) {
    const segment = signal.subarray(start, start + length);
    const gap = segment.findLastIndex(Number.isNaN);
    start += gap < 0 ? step : gap + 1;
    if (gap >= 0) continue;
    powerOf(segment).forEach((power, k) => (total[k] += power));
    segments++;
  }
  if (segments === 0) {
    throw new DuctusError(
      'no-signal',
      `No stretch between NaNs has ${length} samples; lower segmentLength.`,
    );
  }
  return { ...axis, power: total.map((power) => power / segments), segments };
}

/**
 * How the spectrum changes with time: SciPy's `spectrogram`, with the defaults of {@link welch}.
 *
 * @example
 * const { timeMs, power } = spectrogram(new Float64Array(1000), { sampleRateHz: 200 });
 */
export function spectrogram(values: ArrayLike<number>, options: WelchOptions): Spectrogram {
  const { axis, length, step, powerOf } = segmenter(values, options);
  const signal = new Float64Array(values);
  const count = Math.floor((signal.length - length) / step) + 1;
  const timeMs = new Float64Array(count).map(
    (_, i) => (1000 * (i * step + length / 2)) / options.sampleRateHz,
  );
  const power = Array.from(timeMs, (_, i) => {
    const segment = signal.subarray(i * step, i * step + length);
    return segment.some(Number.isNaN) ? axis.frequencyHz.map(() => NaN) : powerOf(segment);
  });
  return { ...axis, timeMs, power };
}
