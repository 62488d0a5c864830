import { DuctusError, parabolaTop, requireSameLength } from '@ductus/core';
import { requireFinite } from '../checks.js';
import { findPeaks } from './peaks.js';
import type { Spectrum } from './power.js';

/** A range of frequencies. */
export interface Band {
  /** @defaultValue 0 */
  lowHz?: number;
  /** @defaultValue the top of the spectrum */
  highHz?: number;
}

/** A maximum of a spectrum, placed between its bins. */
export interface SpectralPeak {
  frequencyHz: number;
  /** In the spectrum's scaling. */
  power: number;
  /** The amplitude of the sine that would give this peak. */
  amplitude: number;
  /** The nearest bin. */
  index: number;
}

/** Options of {@link spectralPeaks}. */
export interface SpectralPeakOptions extends Band {
  /** Keeps this many of the highest. @defaultValue all */
  limit?: number;
}

function checkBand(
  { frequencyHz, power }: Spectrum,
  band: Band,
): Required<Band> & { stepHz: number } {
  requireSameLength({ frequencyHz, power });
  requireFinite(power, 'this spectrum was taken over a gap', 'the spectrum');
  if (power.length < 2) throw new DuctusError('no-signal', 'The spectrum has only one bin.');
  const { lowHz = 0, highHz = Infinity } = band;
  const topHz = frequencyHz[power.length - 1];
  if (!(lowHz >= 0 && lowHz < highHz && lowHz <= topHz)) {
    throw new DuctusError(
      'invalid-argument',
      `${lowHz} to ${highHz} Hz is not a band of this spectrum, which ends at ${topHz} Hz.`,
    );
  }
  return { lowHz, highHz, stepHz: frequencyHz[1] - frequencyHz[0] };
}

/**
 * The mean square of the signal within a band. A bin that the band's edge cuts counts in part, so
 * adjoining bands add up to the whole.
 *
 * @example
 * bandPower(periodogram([0, 1, 0, -1], { sampleRateHz: 4 }), { lowHz: 0.5, highHz: 1.5 }); // 0.5
 */
export function bandPower(spectrum: Spectrum, band: Band = {}): number {
  const { lowHz, highHz, stepHz } = checkBand(spectrum, band);
  const { frequencyHz, power } = spectrum;
  let total = 0;
  for (let k = 0; k < power.length; k++) {
    const from = Math.max(0, frequencyHz[k] - stepHz / 2);
    const to = frequencyHz[k] + (k === power.length - 1 ? 0 : stepHz / 2);
    const inside = Math.max(0, Math.min(to, highHz) - Math.max(from, lowHz));
    total += (power[k] * stepHz * inside) / (to - from);
  }
  return spectrum.scaling === 'density' ? total : total / spectrum.noiseBandwidthHz;
}

/** A neighbour this far below a peak is the rounding error beside a sine that sits on a bin. */
const EMPTY_BIN_SHARE = 1e-12;

/**
 * The maxima of a spectrum, highest first, each refined by a parabola through the logarithms of
 * three bins. Use a tapered window such as `hann`: a rectangular one misleads the parabola.
 *
 * @example
 * const signal = new Float64Array(400).map((_, i) => Math.sin(i / 5));
 * const [top] = spectralPeaks(welch(signal, { sampleRateHz: 200 }), { limit: 1 });
 */
export function spectralPeaks(
  spectrum: Spectrum,
  options: SpectralPeakOptions = {},
): SpectralPeak[] {
  const { lowHz, highHz, stepHz } = checkBand(spectrum, options);
  const toMeanSquare = spectrum.scaling === 'density' ? spectrum.noiseBandwidthHz : 1;
  return findPeaks(spectrum.power)
    .map(({ index }) => {
      const [left, centre, right] = spectrum.power.subarray(index - 1, index + 2);
      const { offset, height } =
        Math.min(left, right) > EMPTY_BIN_SHARE * centre
          ? parabolaTop(Math.log(left), Math.log(centre), Math.log(right))
          : { offset: 0, height: Math.log(centre) };
      const power = Math.exp(height);
      const frequencyHz = spectrum.frequencyHz[index] + offset * stepHz;
      return { frequencyHz, power, amplitude: Math.sqrt(2 * power * toMeanSquare), index };
    })
    .filter(({ frequencyHz }) => frequencyHz >= lowHz && frequencyHz <= highHz)
    .sort((a, b) => b.power - a.power)
    .slice(0, options.limit);
}
