import { DuctusError, fitPolynomial, indexOfMax, type Profile, requireData } from '@ductus/core';
import { gaussianFilter, maskedCorrelation } from '@ductus/spectral';
import { levelled, respaced, stepped } from './prepare.js';

/** How well two striated toolmarks agree. Lengths are in the profiles' unit. */
export interface ToolmarkComparison {
  /** The best correlation, from -1 to 1. */
  score: number;
  /** What the second mark's width must be multiplied by to fit the first. */
  scale: number;
  /** Where its start then lies, from the start of the first. */
  shift: number;
  /** Both marks as they were compared, the second stretched. */
  aligned: [Profile, Profile];
}

/** Tool widths vary and their scale is often unknown, so the wider mark is brought to this many samples, in which the sigmas are counted. */
const SAMPLES = 1400;
const SIGMAS = { fine: 1, coarse: 12, levelling: 40 };
/** Short overlaps correlate well by chance. */
const LEAST_OVERLAP = 0.7;
/** A step moves the ends of a mark by about the width of a stria. */
const SCALE_STEP = 0.003;

function striae(profile: Profile, spacing: number): Float64Array {
  const heights = respaced(profile, spacing);
  const form = fitPolynomial(
    heights.map((_, i) => i),
    heights,
    2,
  );
  const flat = heights.map((height, i) => height - form(i));
  const [fine, coarse] = [SIGMAS.fine, SIGMAS.coarse].map((sigma) =>
    gaussianFilter(flat, { sigma }),
  );
  return levelled(
    fine.map((height, i) => height - coarse[i]),
    SIGMAS.levelling,
  );
}

/**
 * Compares two toolmark profiles over shift and scale, since a tool that is turned leaves a narrower mark.
 *
 * @source Ours
 * @measured Toolmarks: one edge from 0.57, others at most 0.42
 * @command toolmarks
 * @throws `invalid-argument` for wrong data or an option out of range; `missing-scale` without the
 * scale that it needs; `no-signal` if there is too little to measure.
 * @param options - `maxScale` is the largest ratio of widths tried each way, by default 1.15.
 * @example
 * const { score, scale } = compareToolmarks(a, b);
 */
export function compareToolmarks(
  a: Profile,
  b: Profile,
  options: { maxScale?: number } = {},
): ToolmarkComparison {
  requireData(a, 'a surface or profile');
  requireData(b, 'a surface or profile');
  if (a.unit !== b.unit)
    throw new DuctusError('missing-scale', 'One profile has a true scale and the other has none.');
  const spacingUm = Math.max(
    ...[a, b].map((profile) =>
      Math.max(profile.spacingUm, (profile.heightsUm.length * profile.spacingUm) / SAMPLES),
    ),
  );
  const [first, second] = [striae(a, spacingUm), striae(b, spacingUm)];
  const reach = Math.round(Math.abs(Math.log(options.maxScale ?? 1.15)) / SCALE_STEP);
  const trials = Array.from({ length: 2 * reach + 1 }, (_, i) => {
    const scale = Math.exp((i - reach) * SCALE_STEP);
    const stretched = stepped(second, 1 / scale);
    const scores = maskedCorrelation(first, stretched, {
      minOverlap: LEAST_OVERLAP * Math.min(first.length, stretched.length),
    });
    const best = indexOfMax(scores);
    return {
      score: scores[best] ?? NaN,
      scale,
      shift: (best + 1 - stretched.length) * spacingUm,
      stretched,
    };
  });
  const best = trials[indexOfMax(trials.map(({ score }) => score))] as
    (typeof trials)[number] | undefined;
  if (!best) throw new DuctusError('no-signal', 'The profiles hold too few striae to compare.');
  const { stretched, ...fit } = best;
  return {
    ...fit,
    aligned: [
      { ...a, startUm: 0, spacingUm, heightsUm: first },
      { ...b, startUm: fit.shift, spacingUm, heightsUm: stretched },
    ],
  };
}
