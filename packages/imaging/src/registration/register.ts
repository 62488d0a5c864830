import {
  checkpoint,
  DuctusError,
  extent,
  mean,
  type ProgressOptions,
  type Raster,
  requireChoice,
  toDegrees,
  type Warning,
} from '@ductus/core';
import { phaseCorrelate } from '@ductus/spectral';
import { toGrey } from '../color/grey.js';
import { gaussianBlur } from '../filters/blur.js';
import {
  type Affine,
  centreOf,
  invertAffine,
  transformPoint,
  similarityTransform,
} from '../geometry/affine.js';
import { warp } from '../geometry/warp.js';
import { requireRange } from '../pixels.js';
import { type Fit, type MotionModel, refine } from './refine.js';

/** Options of {@link register}. */
export interface RegisterOptions extends ProgressOptions {
  /** @defaultValue 'rigid' */
  model?: MotionModel;
  /** The largest turn searched for, each way. @defaultValue 180 */
  maxRotationDeg?: number;
  /** A rough answer to start from, in place of the search. */
  initial?: Affine;
}

/** How a moving image lies on a reference. */
export interface Registration {
  /** The share of the smaller image that the two have in common. */
  overlap: number;
  /** From the moving image to the reference: give it to {@link warp}. */
  transform: Affine;
  /** Of the moving image against the reference, counter-clockwise as seen. */
  rotationDeg: number;
  /** Of the moving image against the reference, in pixels: resolutions are not taken into account. */
  scale: number;
  /** Pearson's correlation of the overlap. */
  score: number;
  warnings: Warning[];
}

/** The search runs on copies no longer than this, where half a step of angle or scale moves an edge by about 2 px. */
const [SEARCH_PX, ANGLE_STEP_DEG, SCALES] = [64, 6, [1, 0.89, 1.12, 0.8, 1.25]];
/** Larger images are fitted on a reduced copy, which has pixels enough to place them. */
const MOST_PIXELS = 2 ** 21;
const [STARTS, LEAST_OVERLAP, WEAK_SCORE, SMALLEST_PX] = [12, 0.3, 0.7, 16];

/** Each level keeps every second pixel of the one before, so their coordinates differ by a factor of 2 and no shift. */
function pyramid(image: Raster, depth: number): Raster[] {
  const levels = [gaussianBlur(toGrey(image), { sigma: 1 }) as Raster];
  const [lowest, highest] = extent(levels[0].data);
  if (highest - lowest <= 1e-6 * Math.abs(highest))
    throw new DuctusError('no-signal', 'A blank image cannot be registered.');
  while (levels.length <= depth) {
    const last = levels[levels.length - 1];
    const size = { width: Math.ceil(last.width / 2), height: Math.ceil(last.height / 2) };
    levels.push(
      gaussianBlur(warp(last, { transform: [0.5, 0, 0, 0, 0.5, 0], ...size }), { sigma: 0.85 }),
    );
  }
  return levels;
}

const zoom = ([a, b, c, d, e, f]: Affine, factor: number): Affine => [
  a,
  b,
  c * factor,
  d,
  e,
  f * factor,
];

/** Tries each turn and scale, lets phase correlation find its shift, and keeps the best. */
function search(
  reference: Raster,
  moving: Raster,
  model: MotionModel,
  maxRotationDeg: number,
): Affine[] {
  const size = {
    width: Math.max(reference.width, moving.width),
    height: Math.max(reference.height, moving.height),
  };
  const placed = (image: Raster, transform: Affine): Raster =>
    warp(image, { transform, ...size, fill: Math.max(0, Math.min(1, mean(image.data))) });
  const centring = similarityTransform(0, 1, centreOf(reference), centreOf(size));
  const fixed = placed(reference, centring);
  const found: { score: number; transform: Affine }[] = [];
  const steps = Math.round(maxRotationDeg / ANGLE_STEP_DEG);
  for (const scale of model === 'rigid' ? [1] : SCALES) {
    for (
      let angle = -steps * ANGLE_STEP_DEG;
      angle <= Math.min(179, steps * ANGLE_STEP_DEG);
      angle += ANGLE_STEP_DEG
    ) {
      const { x, y, score } = phaseCorrelate(
        fixed,
        placed(moving, similarityTransform(angle, scale, centreOf(moving), centreOf(size))),
      );
      const landing = transformPoint(centreOf(reference), [1, 0, x, 0, 1, y]);
      found.push({
        score,
        transform: invertAffine(similarityTransform(angle, scale, centreOf(moving), landing)),
      });
    }
  }
  return found
    .sort((a, b) => b.score - a.score)
    .slice(0, STARTS)
    .map(({ transform }) => transform);
}

/** Refines rival starts from the last level to the first, and gives the best in full-size pixels. */
function descend(
  fixed: Raster[],
  loose: Raster[],
  rivals: Affine[],
  model: MotionModel,
  progress: ProgressOptions,
): Fit | undefined {
  for (let level = fixed.length - 1, starts = rivals; ; level--) {
    checkpoint(progress, 4 ** -level / 2);
    const fits = starts
      .map((start) => refine(fixed[level], loose[level], start, model, 30))
      .filter((fit) => fit.score > 0 && fit.overlap >= LEAST_OVERLAP)
      .sort((a, b) => b.score - a.score);
    if (fits.length === 0) return undefined;
    if (level === 0 || fixed[level - 1].data.length > MOST_PIXELS)
      return { ...fits[0], transform: zoom(fits[0].transform, 2 ** level) };
    // Lines of text look alike upside down until they are large enough, so rivals are dropped by degrees.
    starts = fits.slice(0, Math.ceil(fits.length / 3)).map((fit) => zoom(fit.transform, 2));
  }
}

/**
 * Finds the transform that lays one image on another: a search of every turn on small copies, then
 * least squares on ever larger ones. Scales from about 0.75 to 1.3 are found without `initial`.
 *
 * @source Baker and Matthews 2004; the search before it is ours
 * @measured Image registration: median 0.012 px for a similarity
 * @command compare
 * @throws `aborted` when it is cancelled; `empty-input` for empty input; `invalid-argument` for
 * wrong data or an option out of range; `limit-exceeded` past a size limit; `no-signal` if there
 * is too little to measure; `size-mismatch` if sizes differ.
 * @example
 * const { transform } = await register(reference, moving, { model: 'similarity' });
 * const aligned = warp(moving, { transform, width: reference.width, height: reference.height });
 */
export async function register(
  reference: Raster,
  moving: Raster,
  options: RegisterOptions = {},
): Promise<Registration> {
  const model = requireChoice(options.model ?? 'rigid', ['rigid', 'similarity', 'affine'], 'model');
  const maxRotationDeg = requireRange(options.maxRotationDeg ?? 180, 'maxRotationDeg', 0, 180);
  const sides = [reference.width, reference.height, moving.width, moving.height];
  const shortest = requireRange(Math.min(...sides), 'The shortest side', SMALLEST_PX);
  const depth = Math.max(
    0,
    Math.min(
      Math.ceil(Math.log2(Math.max(...sides) / SEARCH_PX)),
      Math.floor(Math.log2(shortest / SMALLEST_PX)),
    ),
  );
  const [fixed, loose] = [reference, moving].map((image) => pyramid(image, depth));
  const from = (level: number): Fit | undefined => {
    const starts = options.initial
      ? [zoom(invertAffine(options.initial), 2 ** -level)]
      : search(fixed[level], loose[level], model, maxRotationDeg);
    return descend(fixed.slice(0, level + 1), loose, starts, model, options);
  };
  let best = from(depth);
  // A fine pattern, such as a fingerprint's ridges, is lost on the smallest copies.
  if (depth > 0 && !(best && best.score >= WEAK_SCORE)) {
    const second = from(depth - 1);
    if (second && second.score > (best?.score ?? 0)) best = second;
  }
  if (!best)
    throw new DuctusError(
      'no-signal',
      'The images have nothing in common; crop them to the same part, or give initial.',
    );
  const { score, overlap, transform } = best;
  const [a, b, , d, e] = transform;
  const doubt = {
    code: 'weak-match',
    message: `The images correlate at only ${score.toFixed(2)}; check the overlay.`,
  };
  return {
    transform: invertAffine(transform),
    rotationDeg: toDegrees(Math.atan2(b - d, a + e)),
    scale: Math.sqrt(Math.abs(a * e - b * d)),
    score,
    overlap: Math.min(1, overlap),
    warnings: score < WEAK_SCORE ? [doubt] : [],
  };
}
