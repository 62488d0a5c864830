import {
  DuctusError,
  indexOfMax,
  type Profile,
  requireData,
  shown,
  type Warning,
} from '@ductus/core';
import { levelled, requireScale, respaced, stepped } from '../profiles/prepare.js';

/** How well two land signatures agree, and where. */
export interface LandComparison {
  /** The best correlation, from -1 to 1; NaN where a land is missing. */
  score: number;
  /** Where the start of the second signature then lies, from the start of the first. */
  shiftUm: number;
  /** What the second signature's width was multiplied by. */
  stretch: number;
}

/** How well two bullets agree, with the evidence. The examiner decides what it means. */
export interface BulletComparison {
  /** The mean land correlation at the best rotation. */
  score: number;
  /** Land `i` of the first bullet then faces land `(i + phase) % lands` of the second, counted from 0. */
  phase: number;
  /** The score of every rotation. */
  phaseScores: number[];
  /** How many pairs of lands the score rests on. */
  comparedLands: number;
  /** Every land of the first bullet (rows) against every land of the second. */
  lands: LandComparison[][];
  warnings: Warning[];
}

/** Options of {@link compareLands} and {@link compareBullets}. */
export interface BulletComparisonOptions {
  /** How far the shorter signature may stick out past the longer. Both end at shoulders, so true shifts are small. @defaultValue 75 */
  maxOverhangUm?: number;
  /** How far a deformed land may be wider or narrower, as a share. More also raises the scores of non-matches. @defaultValue 0.01 */
  maxStretch?: number;
}

/** A bullet's signatures in order, with `undefined` for a land that is missing or damaged. */
export type Lands = readonly (Profile | undefined)[];

/** The Gaussian sigma over which amplitude is evened out. */
export const LEVELLING_UM = 60;
/** Signatures hold nothing finer, so finer scans are compared at this spacing. */
const FINEST_UM = 2;
const STRETCH_STEP = 0.01;
/** Trying more widths raises a chance score by up to this, so a stretch must gain more to be believed. */
const STRETCH_GAIN = 0.1;
const MISSING = { score: NaN, shiftUm: NaN, stretch: 1 };

/** The correlation of two band-passed signals, which have no mean, where `b[i]` lies on `a[i + lag]`. */
function correlationAt(a: Float64Array, b: Float64Array, lag: number): number {
  let products = 0;
  let powerA = 0;
  let powerB = 0;
  let count = 0;
  for (let i = Math.max(0, -lag), end = Math.min(b.length, a.length - lag); i < end; i++) {
    const product = a[i + lag] * b[i];
    if (Number.isNaN(product)) continue;
    products += product;
    powerA += a[i + lag] * a[i + lag];
    powerB += b[i] * b[i];
    count++;
  }
  return 3 * count < Math.min(a.length, b.length) ? NaN : products / Math.sqrt(powerA * powerB);
}

/** The best alignment of two levelled signals of one spacing. The few lags allowed make direct sums quicker than an FFT. */
export function bestAlignment(
  a: Float64Array,
  b: Float64Array,
  spacingUm: number,
  options: BulletComparisonOptions,
): LandComparison {
  const [overhang, reach] = [
    Math.round((options.maxOverhangUm ?? 75) / spacingUm),
    Math.round((options.maxStretch ?? 0.01) / STRETCH_STEP),
  ];
  const fits = Array.from({ length: 2 * reach + 1 }, (_, step) => {
    const stretch = 1 + (step - reach) * STRETCH_STEP;
    const second = step === reach ? b : stepped(b, 1 / stretch);
    const slack = a.length - second.length;
    let best = { ...MISSING };
    for (let lag = Math.min(0, slack) - overhang; lag <= Math.max(0, slack) + overhang; lag++) {
      const score = correlationAt(a, second, lag);
      if (!Number.isNaN(score) && !(score <= best.score))
        best = { score, shiftUm: lag * spacingUm, stretch };
    }
    return best;
  });
  return (
    fits[
      indexOfMax(fits.map(({ score }, step) => score - (step === reach ? 0 : STRETCH_GAIN)))
    ] ?? { ...MISSING }
  );
}

/** The best rotation of a square matrix of land scores, passing over NaN. */
export function bestPhase(scores: readonly ArrayLike<number>[]): {
  score: number;
  phase: number;
  phaseScores: number[];
  comparedLands: number;
} {
  const size = scores.length;
  const [phaseScores, counts]: number[][] = [[], []];
  for (let phase = 0; phase < size; phase++) {
    let total = 0;
    let count = 0;
    for (let i = 0; i < size; i++) {
      const score = scores[i][(i + phase) % size];
      if (Number.isNaN(score)) continue;
      total += score;
      count++;
    }
    phaseScores.push(total / count);
    counts.push(count);
  }
  // With lands missing on both sides, a rotation that rests on few pairs must not win by luck.
  const most = Math.max(...counts);
  for (let phase = 0; phase < size; phase++)
    if (2 * counts[phase] <= most) phaseScores[phase] = NaN;
  const phase = indexOfMax(phaseScores);
  return {
    score: phaseScores[phase] ?? NaN,
    phase,
    phaseScores,
    comparedLands: counts[phase] ?? 0,
  };
}

/** Slides one land signature along another, with slight stretch, and returns their best correlation. */
export function compareLands(
  a: Profile,
  b: Profile,
  options: BulletComparisonOptions = {},
): LandComparison {
  requireData(a, 'a surface or profile');
  requireData(b, 'a surface or profile');
  return compareBullets([a], [b], options).lands[0][0];
}

/**
 * Compares two bullets at every rotation. A shorter list is taken as a fragment with that many
 * neighbouring lands.
 *
 * @source Ours
 * @measured Bullets: true pairs 0.55 and 0.34, others at most 0.25
 * @command bullets
 * @throws `missing-scale` without the scale that it needs; `no-signal` if there is too little to
 * measure.
 * @example
 * const { score, phase } = compareBullets(signaturesA, signaturesB);
 */
export function compareBullets(
  a: Lands,
  b: Lands,
  options: BulletComparisonOptions = {},
): BulletComparison {
  const notLands = [a, b].find((lands) => !Array.isArray(lands));
  if (!Array.isArray(a) || !Array.isArray(b))
    throw new DuctusError(
      'invalid-argument',
      `Each bullet is a list of land signatures, as landsOf(bullet) gives, not ${shown(notLands)}.`,
    );
  const present = [...a, ...b].filter((land) => land !== undefined);
  requireScale(...present);
  const spacingUm = Math.max(FINEST_UM, ...present.map((land) => land.spacingUm));
  const count = Math.max(a.length, b.length);
  const [first, second] = [a, b].map((bullet) =>
    Array.from(
      { length: count },
      (_, i) => bullet[i] && levelled(respaced(bullet[i], spacingUm), LEVELLING_UM / spacingUm),
    ),
  );
  const lands = first.map((one) =>
    second.map((other) =>
      one && other ? bestAlignment(one, other, spacingUm, options) : { ...MISSING },
    ),
  );
  const best = bestPhase(lands.map((row) => row.map(({ score }) => score)));
  if (best.phase < 0)
    throw new DuctusError('no-signal', 'No two lands share enough measured width to be compared.');
  const message = `Only ${best.comparedLands} of ${count} lands could be compared, and fewer lands score higher by chance${a.length === b.length ? '' : `. The bullets have ${a.length} and ${b.length} lands: if both are whole, they cannot be from one barrel`}.`;
  return {
    ...best,
    lands,
    warnings: best.comparedLands < count ? [{ code: 'fragment', message }] : [],
  };
}
