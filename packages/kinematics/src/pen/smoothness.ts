import { requirePositive } from '@ductus/core';
import { createFft64 } from '@ductus/spectral';

/** Options of {@link spectralArcLength}. */
export interface ArcLengthOptions {
  sampleRateHz: number;
  /** @defaultValue 10 */
  cutoffHz?: number;
  /** The arc ends where the spectrum last reaches this share of its top. @defaultValue 0.05 */
  threshold?: number;
}

/** The profile is padded to this many times the next power of two, as the method's authors advise. */
const PADDING = 16;
/** Up to this many samples, summing the few wanted frequencies is quicker than a padded FFT. */
const DIRECT_SAMPLES = 128;

/** Twice the cosine of each bin's angle, by transform size. */
const COEFFICIENTS = new Map<number, Float64Array>();

function lowMagnitudes(values: Float64Array, size: number, bins: number): number[] {
  const magnitudes: number[] = [];
  if (values.length > DIRECT_SAMPLES) {
    const plan = createFft64(size);
    const [padded, spectrum] = [new Float64Array(size), plan.allocate(size + 2)];
    padded.set(values);
    plan.forwardReal(padded, spectrum);
    for (let k = 0; k < bins; k++)
      magnitudes.push(Math.hypot(spectrum[2 * k], spectrum[2 * k + 1]));
    return magnitudes;
  }
  const coefficients =
    COEFFICIENTS.get(size) ??
    new Float64Array(size).map((_, k) => 2 * Math.cos((2 * Math.PI * k) / size));
  COEFFICIENTS.set(size, coefficients);
  for (let k = 0; k < bins; k++) {
    // Goertzel's recurrence.
    const c = coefficients[k];
    let a = 0;
    let b = 0;
    for (let i = 0; i < values.length; i++) {
      const next = values[i] - b + c * a;
      b = a;
      a = next;
    }
    magnitudes.push(Math.sqrt(Math.max(0, a * a + b * b - c * a * b)));
  }
  return magnitudes;
}

/**
 * The smoothness of one movement's speed profile (SPARC, Balasubramanian et al. 2015). It is
 * negative, and nearer to zero is smoother. NaN if nothing moves.
 *
 * @source Balasubramanian et al. 2015
 * @command pen
 * @throws `invalid-argument` for wrong data or an option out of range.
 * @example
 * const sparc = spectralArcLength(run.speed, { sampleRateHz: 1000 / run.periodMs });
 */
export function spectralArcLength(speed: Float64Array, options: ArcLengthOptions): number {
  const { sampleRateHz, cutoffHz = 10, threshold = 0.05 } = options;
  const size = PADDING * 2 ** Math.ceil(Math.log2(Math.max(1, speed.length)));
  const share =
    requirePositive(cutoffHz, 'cutoffHz') / requirePositive(sampleRateHz, 'sampleRateHz');
  const magnitudes = lowMagnitudes(speed, size, Math.floor(Math.min(0.5, share) * size) + 1);
  const top = magnitudes.reduce((highest, value) => Math.max(highest, value));
  const last = magnitudes.findLastIndex((value) => value >= threshold * top);
  if (!(top > 0) || last < 1) return NaN;
  let arc = 0;
  for (let k = 0; k < last; k++) {
    const rise = (magnitudes[k + 1] - magnitudes[k]) / top;
    arc += Math.sqrt(1 / (last * last) + rise * rise);
  }
  return -arc;
}
