import {
  DuctusError,
  type LengthUnit,
  type PenTrace,
  requirePenTrace,
  shown,
  type Warning,
} from '@ductus/core';
import { type SignatureCourse, signatureCourse } from './course.js';
import { distances, geometricMean } from './distances.js';

/** A writer's references, prepared once for many comparisons. Store the recordings, not this. */
export interface SignatureModel {
  unit: LengthUnit;
  references: SignatureCourse[];
  /** The distances to expect of one more genuine signature from the same sitting. */
  spread: Record<'dynamics' | 'pace', number>;
  warnings: Warning[];
}

/** The spread of the average writer in SVC2004, with five references. */
const TYPICAL = { dynamics: 0.71, pace: 0.27 };
/** A few references tell their own spread poorly, so it counts for this share against the typical one. */
const OWN_SHARE = 0.75;
/** The number of references that the score was fitted for. */
const ADVISED = 5;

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
  const within = references
    .map((own, i) =>
      references.length > 1
        ? distances(own, references.toSpliced(i, 1))
        : { ...TYPICAL, isCopy: false },
    )
    .filter(({ isCopy }) => !isCopy);
  const spreadOf = (key: keyof typeof TYPICAL): number =>
    (geometricMean(within.map((found) => found[key])) || TYPICAL[key]) ** OWN_SHARE *
    TYPICAL[key] ** (1 - OWN_SHARE);
  const warnings: Warning[] = [];
  if (within.length < references.length)
    warnings.push({
      code: 'copied-references',
      message:
        'Some references are copies of each other, and tell nothing of how the writer varies.',
    });
  if (references.length < ADVISED)
    warnings.push({
      code: 'few-references',
      message: `The score was fitted for ${ADVISED} references; with ${references.length} it errs more, and its scale shifts.`,
    });
  return {
    unit,
    references,
    spread: { dynamics: spreadOf('dynamics'), pace: spreadOf('pace') },
    warnings,
  };
}

export function requireUnit(trace: PenTrace, unit: LengthUnit): void {
  if (trace.unit === unit) return;
  throw new DuctusError(
    'missing-scale',
    `This signature is in ${trace.unit} but the first reference in ${unit}; give the resolution (\`stepsPerMm\`).`,
  );
}
