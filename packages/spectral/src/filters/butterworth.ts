import { DuctusError, requireChoice, requirePositive } from '@ductus/core';
import { requireWhole } from '../checks.js';
import type { IirFilter, FilterSection } from './iir.js';

/** Options of {@link butterworth}. */
export interface ButterworthOptions {
  /** @defaultValue 'lowpass' */
  type?: 'lowpass' | 'highpass' | 'bandpass' | 'bandstop';
  /** Where one pass is 3 dB down; the two edges for a band. */
  cutoffHz: number | readonly [number, number];
  sampleRateHz: number;
  /** A band filter has twice this many poles. @defaultValue 4 */
  order?: number;
}

/** The weights of s squared, s and 1. */
type Quadratic = [number, number, number];

/** Maps an analogue section to the unit circle by s = (z - 1) / (z + 1). */
function bilinear(top: Quadratic, bottom: Quadratic): FilterSection {
  const firstOrder = bottom[0] === 0;
  const [b, a] = [top, bottom].map(([s2, s1, s0]) =>
    firstOrder ? [s1 + s0, s0 - s1, 0] : [s2 + s1 + s0, 2 * (s0 - s2), s2 - s1 + s0],
  );
  return [b[0] / a[0], b[1] / a[0], b[2] / a[0], 1, a[1] / a[0], a[2] / a[0]];
}

/** The denominators that a prototype pole and its conjugate become in a band filter. */
function bandPoles(angle: number, width: number, centreSquared: number): Quadratic[] {
  if (angle === 0) return [[1, width, centreSquared]];
  const [real, imaginary] = [(-Math.cos(angle) * width) / 2, (Math.sin(angle) * width) / 2];
  const [x, y] = [real ** 2 - imaginary ** 2 - centreSquared, 2 * real * imaginary];
  const [size, turn] = [Math.sqrt(Math.hypot(x, y)), Math.atan2(y, x) / 2];
  return [size, -size].map((root) => {
    const [re, im] = [real + root * Math.cos(turn), imaginary + root * Math.sin(turn)];
    return [1, -2 * re, re * re + im * im];
  });
}

/**
 * Designs a Butterworth filter with the response of SciPy's `butter`.
 *
 * @source As SciPy's `butter`
 * @throws `invalid-argument` for wrong data or an option out of range.
 * @example
 * const filter = butterworth({ cutoffHz: 10, sampleRateHz: 200 });
 * const smooth = zeroPhaseFilter([1, 2, 4, 3, 5], filter);
 */
export function butterworth(options: ButterworthOptions): IirFilter {
  const type = requireChoice(
    options.type ?? 'lowpass',
    ['lowpass', 'highpass', 'bandpass', 'bandstop'],
    'type',
  );
  const order = requireWhole(options.order ?? 4, 'order');
  const rate = requirePositive(options.sampleRateHz, 'sampleRateHz');
  const edges = [options.cutoffHz].flat();
  const isBand = type === 'bandpass' || type === 'bandstop';
  if (edges.length !== (isBand ? 2 : 1) || edges[0] >= edges[1]) {
    throw new DuctusError(
      'invalid-argument',
      `A ${type} filter needs ${isBand ? 'two rising cutoffs' : 'one cutoff'}, not ${edges.join(', ')}.`,
    );
  }
  const [low, high] = edges.map((edge) => {
    if (edge > 0 && edge < rate / 2) return Math.tan((Math.PI * edge) / rate);
    throw new DuctusError(
      'invalid-argument',
      `cutoffHz must lie between 0 and half the sample rate (${rate / 2} Hz), not ${edge}.`,
    );
  });
  const sections: FilterSection[] = [];
  // Each angle, from the negative real axis, stands for a pair of poles; 0 for a single one.
  for (let k = (order + 1) % 2; k < order; k += 2) {
    const angle = (Math.PI * k) / (2 * order);
    if (isBand) {
      const top: Quadratic = type === 'bandpass' ? [0, high - low, 0] : [1, 0, low * high];
      sections.push(
        ...bandPoles(angle, high - low, low * high).map((bottom) => bilinear(top, bottom)),
      );
    } else {
      const bottom: Quadratic = k === 0 ? [0, 1, low] : [1, 2 * low * Math.cos(angle), low * low];
      const highTop: Quadratic = k === 0 ? [0, 1, 0] : [1, 0, 0];
      sections.push(bilinear(type === 'lowpass' ? [0, 0, bottom[2]] : highTop, bottom));
    }
  }
  return { sections };
}
