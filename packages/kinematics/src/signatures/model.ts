import {
  DuctusError,
  type LengthUnit,
  median,
  type PenTrace,
  requirePenTrace,
  shown,
  type Warning,
} from '@ductus/core';
import { type SignatureCourse, signatureCourse } from './course.js';
import { ADVISED, type Distances, distances, geometricMean } from './distances.js';

type Spread = Record<'dynamics' | 'pace', number>;

/** A writer's references, prepared once for many comparisons. Store the recordings, not this. */
export interface SignatureModel {
  unit: LengthUnit;
  references: SignatureCourse[];
  /** The distances to expect of one more genuine signature from the same sitting. */
  spread: Spread;
  /** The same with pressure among the channels, if every reference has it. */
  spreadWithPressure?: Spread;
  /** The indices of the references that are no copy of an earlier one. Only they are compared. */
  distinct: number[];
  warnings: Warning[];
}

/** The spread of the average development writer. */
const TYPICAL: Spread = { dynamics: 0.58, pace: 0.105 };
/** A few references tell their own spread poorly, so the typical one counts as this many more. */
const TYPICAL_COUNT = 2;
/** A reference disagrees if it lies this many times as far from the others as is usual among them, or this far outright. */
const ODD_RATIO = 1.8;
const ODD_DISTANCE = 1.3;
/** Two references this far apart are as unlike as two names. */
const SPLIT_DISTANCE = 1.8;

/** A copy that was resampled lies closer than this, and closer than this share of what is usual among the references. */
const RESAMPLED_DISTANCE = 0.24;
const RESAMPLED_SHARE = 0.45;

/** How far each signature lies from the rest. */
const eachFromRest = (courses: SignatureCourse[], withPressure: boolean): Distances[] =>
  courses.length > 1
    ? courses.map((own, i) => distances(own, courses.toSpliced(i, 1), withPressure))
    : [];

/** The indices of those that are no copy of an earlier one. */
function distinctAmong(courses: SignatureCourse[]): number[] {
  const toEarlier = courses.map((own, i) =>
    courses.slice(0, i).map((to) => distances(own, [to], false)),
  );
  const usual = median(toEarlier.flat().map(({ dynamics }) => dynamics));
  const limit = Math.min(RESAMPLED_DISTANCE, RESAMPLED_SHARE * usual);
  return toEarlier.flatMap((found, i) =>
    found.some(({ isCopy, dynamics }) => isCopy || dynamics < limit) ? [] : i,
  );
}

function spreadOf(within: Distances[]): Spread {
  if (within.length === 0) return { ...TYPICAL };
  const ownShare = (within.length - 1) / (within.length - 1 + TYPICAL_COUNT);
  const steadied = (key: keyof Spread): number =>
    geometricMean(within.map((found) => found[key])) ** ownShare * TYPICAL[key] ** (1 - ownShare);
  return { dynamics: steadied('dynamics'), pace: steadied('pace') };
}

function warningsOf(count: number, distinct: number[], within: Distances[]): Warning[] {
  const numbers = (indices: number[]): string => indices.map((index) => index + 1).join(', ');
  const copies = Array.from({ length: count }, (_, i) => i).filter((i) => !distinct.includes(i));
  const limit = Math.min(ODD_DISTANCE, ODD_RATIO * median(within.map(({ dynamics }) => dynamics)));
  const odd = distinct.filter((_, i) => within[i]?.dynamics > limit);
  const split = within.some(({ alignments }) =>
    alignments.some(({ path }) => median(path.cost) > SPLIT_DISTANCE),
  );
  const doubts: [boolean, string, string][] = [
    [
      copies.length > 0,
      'copied-references',
      `Left out as a copy of an earlier one, which tells nothing of how the writer varies: reference ${numbers(copies)}.`,
    ],
    [
      distinct.length < ADVISED,
      'few-references',
      `The score was validated with ${ADVISED} different references; with ${distinct.length} it errs more.`,
    ],
    [
      odd.length > 0 || split,
      'references-disagree',
      `${odd.length > 0 ? `Unlike the others: reference ${numbers(odd)}` : 'Some references are unlike each other'}. Another hand or form among them makes forgeries score too high.`,
    ],
  ];
  return doubts.filter(([holds]) => holds).map(([, code, message]) => ({ code, message }));
}

/**
 * Prepares a writer's reference signatures, and measures how much they differ among themselves.
 *
 * @example
 * const model = signatureModel([first, second, third, fourth, fifth]);
 */
export function signatureModel(traces: readonly PenTrace[]): SignatureModel {
  if (!Array.isArray(traces))
    throw new DuctusError(
      'invalid-argument',
      `A model is made of a list of reference signatures, best five, not ${shown(traces)}.`,
    );
  traces.forEach(requirePenTrace);
  if (traces.length === 0)
    throw new DuctusError('empty-input', 'Verification needs at least one reference signature.');
  const [{ unit }] = traces;
  const references = traces.map((trace, i) => {
    try {
      requireUnit(trace, unit);
      return signatureCourse(trace);
    } catch (cause) {
      throw cause instanceof DuctusError ? cause.inFile(`reference ${i + 1}`) : cause;
    }
  });
  const distinct = distinctAmong(references);
  const courses = distinct.map((i) => references[i]);
  const within = eachFromRest(courses, false);
  return {
    unit,
    references,
    distinct,
    spread: spreadOf(within),
    ...(courses.every(({ pressure }) => pressure) && {
      spreadWithPressure: spreadOf(eachFromRest(courses, true)),
    }),
    warnings: warningsOf(references.length, distinct, within),
  };
}

export function requireUnit(trace: PenTrace, unit: LengthUnit): void {
  if (trace.unit === unit) return;
  throw new DuctusError(
    'missing-scale',
    `This signature is in ${trace.unit} but the first reference in ${unit}; give the resolution (\`stepsPerMm\`).`,
  );
}
