import {
  DuctusError,
  indexOfMax,
  mean,
  sum,
  type Profile,
  requireData,
  shown,
  type Warning,
} from '@ductus/core';
import { levelled, requireScale, respaced, stepped } from '../profiles/prepare.js';
import { bestFit, type Fit, phaseTest } from './arrangement.js';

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
  /**
   * How far `correlation` stands above that of the lands which do not face each other, as a share of
   * the way to 1. Unrelated bullets score near 0, and the luck of few lands is taken off.
   */
  score: number;
  /** Names the kind of score, so that a calibration made for another is refused. */
  scorer: string;
  /** The mean correlation of the lands that face each other. */
  correlation: number;
  /** How often unrelated bullets stand out this far at their best arrangement; NaN with too few lands to tell. */
  pValue: number;
  /** Why there is too little to compare. With it, a low score excludes nothing. */
  inconclusive?: string;
  /** The land of the second bullet that each land of the first faces, counted from 0; -1 for none. */
  facing: number[];
  /** The second bullet's signatures were reversed: one bullet was scanned the other way up, or mirrored. */
  reversed: boolean;
  /** The two bullets' lands are numbered in opposite directions. */
  orderReversed: boolean;
  /** Land `i` of the first bullet faces land `(i + phase) % lands` of the second, unless the order is reversed or has gaps. */
  phase: number;
  /** The mean correlation at every rotation, in the order given. */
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
  /** Tries only rotations: no reversed signatures, reversed order or gaps. @defaultValue false */
  asGiven?: boolean;
}

/** A bullet's signatures in order, with `undefined` for a land that is missing or damaged. */
export type Lands = readonly (Profile | undefined)[];

/** The Gaussian sigma over which amplitude is evened out. */
export const LEVELLING_UM = 60;
export const MAX_OVERHANG_UM = 75;
/** A comparison is inconclusive on fewer lands than this, or on less measured width. */
const ENOUGH = { lands: 2, widthUm: 1500 };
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
    Math.round((options.maxOverhangUm ?? MAX_OVERHANG_UM) / spacingUm),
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

function warningsOf(fit: Fit, counts: number[], inconclusive?: string): Warning[] {
  const count = Math.max(...counts);
  const unlike =
    counts[0] === counts[1]
      ? ''
      : ` The bullets have ${counts.join(' and ')} lands: if both are whole, they cannot be from one barrel.`;
  const ways = [
    fit.reversed && 'one of them the other way up or mirrored',
    fit.orderReversed && 'their lands in opposite order',
    fit.hasGaps && 'a gap among the lands of one',
  ].filter(Boolean);
  const messages = {
    fragment:
      fit.comparedLands < count &&
      `Only ${fit.comparedLands} of ${count} lands could be compared; the score allows for that.${unlike}`,
    rearranged: ways.length > 0 && `The bullets agree best with ${ways.join(', and ')}.`,
    inconclusive: inconclusive && `The comparison is inconclusive: ${inconclusive}.`,
  };
  return Object.entries(messages).flatMap(([code, message]) => (message ? { code, message } : []));
}

/** Slides one land signature along another, with slight stretch, and returns their best correlation. */
export function compareLands(
  a: Profile,
  b: Profile,
  options: BulletComparisonOptions = {},
): LandComparison {
  requireData(a, 'a surface or profile');
  requireData(b, 'a surface or profile');
  return compareBullets([a], [b], { ...options, asGiven: true }).lands[0][0];
}

/**
 * Compares two bullets at every rotation, either way up and in either order of lands. A shorter list
 * is taken as a fragment, whose missing lands may lie anywhere.
 *
 * @source Hare, Hofmann and Carriquiry 2017; in-phase against out-of-phase lands after Ju and Hofmann 2022
 * @measured Bullets: true pairs 0.43 and 0.13, others at most 0.07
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
  const matrixOf = (others: typeof second): LandComparison[][] =>
    first.map((one) =>
      others.map((other) =>
        one && other ? bestAlignment(one, other, spacingUm, options) : { ...MISSING },
      ),
    );
  const matrices = [
    matrixOf(second),
    ...(options.asGiven ? [] : [matrixOf(second.map((land) => land?.slice().reverse()))]),
  ];
  const values = matrices.flatMap((matrix) =>
    matrix.slice(0, a.length).flatMap((row) => row.slice(0, b.length).map(({ score }) => score)),
  );
  const scores = { rows: a.length, columns: b.length, values: Float64Array.from(values) };
  const fit = present.length > 0 && bestFit(scores, options.asGiven);
  if (!fit)
    throw new DuctusError('no-signal', 'No two lands share enough measured width to be compared.');

  const { score, correlation, facing, reversed, orderReversed, comparedLands } = fit;
  const lands = matrices[Number(reversed)];
  const widthOf = (land?: Float64Array): number =>
    (land?.filter(Number.isFinite).length ?? 0) * spacingUm;
  const widthUm = sum(facing.map((j, i) => Math.min(widthOf(first[i]), widthOf(second[j]))));
  const isLittle = comparedLands < ENOUGH.lands || widthUm < ENOUGH.widthUm;
  const inconclusive = isLittle
    ? `only ${Math.round(widthUm)} µm on ${comparedLands} of ${count} lands could be compared`
    : undefined;
  const row = facing.findIndex((j) => j >= 0);
  return {
    score,
    scorer: 'bullets-2',
    correlation,
    pValue: phaseTest(scores, fit),
    inconclusive,
    facing,
    reversed,
    orderReversed,
    phase: (facing[row] - row + count) % count,
    phaseScores: lands.map((_, phase) =>
      mean(lands.map((scored, i) => scored[(i + phase) % count].score)),
    ),
    comparedLands,
    lands,
    warnings: warningsOf(fit, [a.length, b.length], inconclusive),
  };
}
