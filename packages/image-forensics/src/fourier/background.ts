import {
  colorPlanes,
  type Plane,
  planeOf,
  widelyBlurred,
  withPlanes,
} from '@ductus/imaging/planes';
import {
  checkpoint,
  distance,
  type Point,
  type ProgressOptions,
  type Raster,
  requireChoice,
  requireData,
  sum,
  type Warning,
} from '@ductus/core';
import type { Fft2dPlan } from '@ductus/spectral';
import { requireNumber } from '../checks.js';
import { roughQuantile } from '../prints/density.js';
import { type Region, regionWeights } from '../region.js';
import { boundsOf, cutOut, putBack } from '../selection.js';
import { withTransform } from './padded.js';
import { type Candidate, peaksOf, type BackgroundWave } from './peaks.js';
import { type Envelope, WaveFitter } from './waves.js';

/** Options of {@link removePeriodicBackground}. */
export interface BackgroundOptions extends ProgressOptions {
  /** Where the pattern lies, if it fills less than two thirds of the image. Only this part changes. */
  region?: Region;
  /** How far a wave must stand above the spectrum around it. @defaultValue 14 */
  prominenceDb?: number;
  /** Print and weave multiply with a mark; interference adds to it. @defaultValue whichever fits */
  blend?: 'multiply' | 'add';
}

/** An image without its periodic background. */
export interface BackgroundRemoval {
  image: Raster;
  /** The waves that were removed, strongest first. */
  peaks: BackgroundWave[];
  warnings: Warning[];
}

/** Weak waves show only once the strong ones are gone, so the search is repeated. */
const SEARCH = { rounds: 6, peaks: 50, waves: 120 };
/** This share of the image counts in full; busier places count by the inverse of their power. */
const QUIET = { share: 0.4, reachPx: 8 };
/** How far a drifting wave spreads in the spectrum, in half cycles across the image. */
const DRIFT = 12;
/** Beside a wave of this share of its strength, a wave drifts over no less than this many of their beats. */
const RIVAL = { strength: 0.5, beats: 1 };
/** Keeps the logarithm of black finite. */
const BLACK = 0.02;
/** Once a pattern is certain, its lesser waves may be this much less prominent. */
const LESSER_DB = 2;

function lessTone(plane: Plane, sigma: number): Plane {
  const { data } = widelyBlurred(plane, sigma);
  return planeOf(plane, (i) => plane.data[i] - data[i]);
}

/** Dividing by a pattern that was added leaves the mark with less contrast on its crests than in its troughs. */
function wasAdded({ data }: Plane, divided: Plane, weights: Plane): boolean {
  const level = roughQuantile(divided, 0.5);
  let [found, expected] = [0, 0];
  divided.data.forEach((value, i) => {
    const wave = Math.log((Math.max(0, data[i]) + BLACK) / (value + BLACK));
    const power = weights.data[i] * (value - level) ** 2;
    found += power * wave;
    expected -= 2 * power * wave ** 2;
  });
  return found < expected / 2;
}

/** Weights that favour the places where little else is going on. */
function quietWeights(detail: Plane, weights: Plane): Plane {
  const power = widelyBlurred(
    planeOf(detail, (i) => detail.data[i] ** 2),
    QUIET.reachPx,
  );
  const usual = roughQuantile(power, QUIET.share) + 1e-6;
  return planeOf(detail, (i) => weights.data[i] * Math.min(1, usual / (power.data[i] + 1e-9)));
}

const gapBetween = (a: Point, b: Point): number =>
  Math.min(distance(a, b), distance(a, { x: -b.x, y: -b.y }));
const sameWave = (a: Point, b: Point, apart: number): boolean => gapBetween(a, b) < apart;

/** Close waves that each drifted freely would between them take up the mark's ridges. */
function narrowestWindow(peak: Candidate, all: Candidate[]): number {
  const rivals = all.filter(
    (other) => other !== peak && other.amplitude > RIVAL.strength * peak.amplitude,
  );
  return RIVAL.beats / Math.min(...rivals.map((other) => gapBetween(peak, other)));
}

/** Each round adds the peaks that have come to light, and fits all waves again to what is left. */
function removeWaves(
  detail: Plane,
  region: Plane,
  plan: Fft2dPlan<Float32Array>,
  leastDb: number,
  { signal }: ProgressOptions,
): Candidate[] {
  const waves: { peak: Candidate; envelope: Envelope }[] = [];
  const apart = 0.5 / Math.max(detail.width, detail.height);
  for (let round = 0; round < SEARCH.rounds; round++) {
    const weights = quietWeights(detail, region);
    const fitter = new WaveFitter(weights);
    for (const { peak, envelope } of waves) {
      checkpoint({ signal }, 0);
      const change = fitter.correction(
        fitter.demodulate(detail, peak),
        envelope,
        narrowestWindow(
          peak,
          waves.map((wave) => wave.peak),
        ),
      );
      fitter.subtract(detail, peak, change);
      envelope.forEach(({ data }, k) => change[k].data.forEach((value, i) => (data[i] += value)));
    }
    if (round === SEARCH.rounds - 1) break;
    const fresh = peaksOf(detail, weights, plan, leastDb)
      .filter((peak) => !waves.some((wave) => sameWave(wave.peak, peak, apart)))
      .slice(0, Math.min(SEARCH.peaks, SEARCH.waves - waves.length));
    const count = waves.length;
    for (const peak of fresh) {
      // A peak close to a stronger one may be only its drift, which the next round takes out.
      if (round === 0 && waves.some((wave) => sameWave(wave.peak, peak, DRIFT * apart))) continue;
      const raw = fitter.demodulate(detail, peak);
      if (!fitter.isWidespread(raw)) continue;
      const envelope = fitter.steady(raw);
      fitter.subtract(detail, peak, envelope);
      waves.push({ peak, envelope });
    }
    if (round > 2 && waves.length === count) break;
  }
  return waves.map(({ peak }) => peak);
}

interface Cleaned {
  cleaned: Plane;
  removed: Candidate[];
}

/** Removes the waves from one channel. */
function clean(
  plane: Plane,
  weights: Plane,
  plan: Fft2dPlan<Float32Array>,
  options: BackgroundOptions,
): Cleaned {
  const leastDb = requireNumber(options.prominenceDb ?? 14, 'prominenceDb', 6, 100);
  const fitter = new WaveFitter(weights);
  const toneSigma = Math.max(4, Math.min(plane.width, plane.height) / 12);
  const rough = lessTone(plane, toneSigma);
  const patterned = peaksOf(rough, weights, plan, leastDb)
    .slice(0, SEARCH.peaks)
    .some((peak) => fitter.isWidespread(fitter.demodulate(rough, peak)));
  if (!patterned) return { cleaned: plane, removed: [] };
  const without = (levels: Plane): Cleaned => {
    const detail = lessTone(levels, toneSigma);
    const before = detail.data.slice();
    const removed = removeWaves(detail, weights, plan, leastDb - LESSER_DB, options);
    return {
      cleaned: planeOf(levels, (i) => levels.data[i] + detail.data[i] - before[i]),
      removed,
    };
  };
  if (options.blend === 'add') return without(plane);
  const { cleaned, removed } = without(
    planeOf(plane, (i) => Math.log(Math.max(0, plane.data[i]) + BLACK)),
  );
  const divided = planeOf(plane, (i) => Math.exp(cleaned.data[i]) - BLACK);
  return !options.blend && wasAdded(plane, divided, weights)
    ? without(plane)
    : { cleaned: divided, removed };
}

/**
 * Finds and removes a regular background, such as a weave, a screen or a banknote's lines. A wave
 * is taken out only if it stands out of the spectrum and runs through the whole image, which a
 * fingerprint's curved ridges do not. Its strength and phase may drift.
 *
 * @source Ours
 * @measured Periodic backgrounds: 20.0 to 29.6 dB on synthetic grounds
 * @command filter
 * @throws `aborted` when it is cancelled; `invalid-argument` for wrong data or an option out of
 * range; `limit-exceeded` past a size limit; `size-mismatch` if sizes differ.
 * @example
 * const { image, peaks } = await removePeriodicBackground(markOnCloth);
 */
export async function removePeriodicBackground(
  image: Raster,
  options: BackgroundOptions = {},
): Promise<BackgroundRemoval> {
  requireData(image, 'an image or mask');
  if (options.blend !== undefined) requireChoice(options.blend, ['multiply', 'add'], 'blend');
  const planes = colorPlanes(image);
  const weights = regionWeights(image, options.region);
  const box = boundsOf(weights);
  const found = await withTransform(box, 0, (plan) =>
    planes.flatMap((plane, channel) => {
      checkpoint(options, channel / planes.length);
      const { cleaned, removed } = clean(cutOut(plane, box), cutOut(weights, box), plan, options);
      putBack(plane, cleaned, box);
      return removed;
    }),
  );
  const peaks: BackgroundWave[] = [];
  const apart = 2 / Math.sqrt(sum(weights.data));
  for (const { x, y, periodPx, angleDeg, prominenceDb } of found.sort(
    (a, b) => b.amplitude - a.amplitude,
  )) {
    const known = peaks.some((peak) => sameWave(peak, { x, y }, apart));
    if (!known) peaks.push({ x, y, periodPx, angleDeg, prominenceDb });
  }
  const message =
    'No regular pattern runs through the image, so it is unchanged. Select a region, or mask the spectrum by hand.';
  return {
    image: withPlanes(image, planes, weights),
    peaks,
    warnings: peaks.length > 0 ? [] : [{ code: 'no-pattern', message }],
  };
}
