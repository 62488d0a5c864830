import {
  DuctusError,
  extent,
  type LengthUnit,
  type PenTrace,
  requirePenTrace,
  sum,
  type Warning,
} from '@ductus/core';
import { findPeaks } from '@ductus/spectral';
import { meanSpectrum, STEP_HZ } from './mean-spectrum.js';
import { prepare } from './smoothing.js';

/** Options of {@link tremor}. */
export interface TremorOptions {
  /** Where the peak is sought. @defaultValue [3, 15] */
  bandHz?: readonly [number, number];
  /** Also uses the pen's course above the page. @defaultValue false */
  air?: boolean;
}

/** The strongest oscillation in the tremor band. */
export interface Tremor {
  unit: LengthUnit;
  /** NaN if no peak stands out. */
  frequencyHz: number;
  /** Of displacement, from the middle to a crest: half the peak-to-peak swing. NaN if no peak stands out. */
  amplitude: number;
  /** The root mean square of velocity in the whole band, with or without a peak. */
  bandVelocity: number;
  /** The share of the band's velocity power that lies in the peak. */
  peakPowerShare: number;
  /** The amplitude of velocity, both axes together. */
  spectrum: { frequencyHz: Float64Array; amplitude: Float64Array };
  warnings: Warning[];
}

const SHORTEST_MS = 1000;
/** Tremor wanders in frequency, so power this near to the peak belongs to it. */
const PEAK_REACH_HZ = 1;
/** A peak must hold this many times the power of the band beside it, per Hz, to be more than noise. */
const CONTRAST = 3;
/** A peak this small beside the drawing comes from the rounding of arithmetic. */
const ROUNDING_SHARE = 1e-9;

/**
 * Tremor in slow drawing or in holding still, from the spectrum of unfiltered velocity. It cannot
 * be told from the rhythm of writing, which lies in the same band.
 *
 * @source Ours
 * @command test
 * @throws `invalid-argument` for wrong data or an option out of range; `missing-time` without a
 * usable clock; `no-signal` if there is too little to measure.
 * @example
 * const { frequencyHz, amplitude } = tremor(spiralTrace);
 */
export function tremor(trace: PenTrace, options: TremorOptions = {}): Tremor {
  requirePenTrace(trace);
  const [lowHz, highHz] = options.bandHz ?? [3, 15];
  if (!(lowHz > 0 && highHz > lowHz))
    throw new DuctusError(
      'invalid-argument',
      `bandHz must rise from above 0, not ${lowHz} to ${highHz}.`,
    );
  const { runs, periodMs, warnings } = prepare(trace, { filter: 'none' });
  const [across, along] = (['x', 'y'] as const).map((axis) => {
    const stretches = runs
      .filter(({ down }) => down || options.air)
      .map((run) => ({
        periodMs: run.periodMs,
        values: run[axis]
          .subarray(1)
          .map((value, i) => (1000 * (value - run[axis][i])) / run.periodMs),
      }));
    return meanSpectrum(stretches, highHz + PEAK_REACH_HZ, SHORTEST_MS);
  });
  const hertz = across.frequencyHz;
  const density = across.density.map((value, k) => value + along.density[k]);
  const inBand = (at: number): boolean => at >= lowHz && at <= highHz;
  const top = findPeaks(density)
    .filter(({ index }) => inBand(hertz[index]))
    .sort((a, b) => b.height - a.height)
    .at(0);
  const frequencyHz = (top?.position ?? NaN) * STEP_HZ;
  const reachHz = Math.max(PEAK_REACH_HZ, 2 * across.resolutionHz);
  const inPeak = (at: number): boolean => Math.abs(at - frequencyHz) <= reachHz;
  const where = (test: (at: number) => boolean): Float64Array =>
    density.filter((_, k) => test(hertz[k]));
  const near = where(inPeak);
  const meanHz = sum(hertz.filter(inPeak).map((at, k) => at * near[k])) / sum(near);
  // What a difference of neighbouring samples does to a sine, undone.
  const gain = (2000 / periodMs) * Math.sin((Math.PI * meanHz * periodMs) / 1000);
  const peak = where((at) => inBand(at) && inPeak(at));
  const beside = where(
    (at) => inBand(at) && !inPeak(at) && Math.abs(at - frequencyHz) <= 2 * reachHz,
  );
  const [left, right] = extent(trace.x);
  const [high, low] = extent(trace.y);
  const isMoving = Math.sqrt(sum(peak)) > ROUNDING_SHARE * Math.hypot(right - left, low - high);
  const isClear =
    isMoving && top && sum(peak) * beside.length >= CONTRAST * sum(beside) * peak.length;
  if (!isClear)
    warnings.push({
      code: 'no-clear-tremor',
      message:
        'No peak stands out of the tremor band, so no tremor frequency or amplitude is given.',
    });
  return {
    unit: trace.unit,
    frequencyHz: isClear ? frequencyHz : NaN,
    amplitude: isClear ? Math.sqrt(2 * STEP_HZ * sum(near)) / gain : NaN,
    bandVelocity: Math.sqrt(STEP_HZ * sum(where(inBand))),
    peakPowerShare: top ? sum(peak) / sum(where(inBand)) : NaN,
    spectrum: {
      frequencyHz: hertz,
      amplitude: across.amplitude.map((value, k) => Math.hypot(value, along.amplitude[k])),
    },
    warnings,
  };
}
