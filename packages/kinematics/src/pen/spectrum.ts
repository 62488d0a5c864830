import { type PenTrace, requireChoice, requirePenTrace, requirePositive, sum } from '@ductus/core';
import { findPeaks } from '@ductus/spectral';
import { type CurveName, curveUnit } from './curves.js';
import { meanSpectrum, STEP_HZ } from './mean-spectrum.js';
import { motion, type MotionOptions } from './motion.js';

/** The curves whose spectrum HAND shows. */
export const SPECTRUM_CURVES = [
  'vx',
  'vy',
  'speed',
  'ax',
  'ay',
  'acceleration',
] as const satisfies CurveName[];

/** Options of {@link penSpectrum}. Unless set, `bandwidthMs` is 25, which leaves 15 Hz nearly untouched. */
export interface PenSpectrumOptions extends MotionOptions {
  /** @defaultValue 'vy' */
  curve?: (typeof SPECTRUM_CURVES)[number];
  /** @defaultValue 15, as HAND advises */
  maxHz?: number;
}

/** The amplitude spectrum of a velocity or an acceleration. */
export interface PenSpectrum {
  curve: CurveName;
  /** Of the amplitudes. */
  unit: string;
  frequencyHz: Float64Array;
  /** A steady sine shows with its own amplitude. */
  amplitude: Float64Array;
  /** Up to ten, highest first. */
  maxima: { frequencyHz: number; amplitude: number }[];
  /** The area under the curve within 0.6 Hz of its highest peak, over its whole area. */
  peakAreaRatio: number;
  /** One over the typical duration of a stretch. Above 0.3, even a pure sine spills out of the peak's area. */
  resolutionHz: number;
}

const MAXIMA = 10;
const PEAK_REACH_HZ = 0.6;
const SHORTEST_MS = 250;

/**
 * HAND's analysis in the frequency domain. Each stretch of ink loses its mean and gets a Hann
 * window, and their spectra are averaged.
 *
 * @source CSWin's spectrum, by our definition
 * @command pen
 * @throws `invalid-argument` for wrong data or an option out of range; `missing-time` without a
 * usable clock; `no-signal` if there is too little to measure.
 * @example
 * const { maxima, peakAreaRatio } = penSpectrum(trace, { curve: 'vy' });
 */
export function penSpectrum(trace: PenTrace, options: PenSpectrumOptions = {}): PenSpectrum {
  requirePenTrace(trace);
  const curve = requireChoice(options.curve ?? 'vy', SPECTRUM_CURVES, 'curve');
  const stretches = motion(trace, { ...options, bandwidthMs: options.bandwidthMs ?? 25 }).map(
    (run) => ({ values: run[curve], periodMs: run.periodMs }),
  );
  const maxHz = requirePositive(options.maxHz ?? 15, 'maxHz');
  const { frequencyHz, amplitude, resolutionHz } = meanSpectrum(stretches, maxHz, SHORTEST_MS);
  const maxima = findPeaks(amplitude)
    .sort((a, b) => b.height - a.height)
    .slice(0, MAXIMA)
    .map(({ position, height }) => ({ frequencyHz: position * STEP_HZ, amplitude: height }));
  const topHz = maxima.at(0)?.frequencyHz;
  const peakAreaRatio =
    topHz === undefined
      ? NaN
      : sum(amplitude.filter((_, k) => Math.abs(frequencyHz[k] - topHz) <= PEAK_REACH_HZ)) /
        sum(amplitude);
  return {
    curve,
    unit: curveUnit(trace, curve),
    frequencyHz,
    amplitude,
    maxima,
    peakAreaRatio,
    resolutionHz,
  };
}
