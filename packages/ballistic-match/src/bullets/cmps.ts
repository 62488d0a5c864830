import { DuctusError, indexOfMax, type Profile, requireData } from '@ductus/core';
import { maskedCorrelation } from '@ductus/spectral';
import { requireScale, respaced } from '../profiles/prepare.js';

/** Options of {@link cmps}. The defaults are cmpsR's 50 and 25 samples of 1.5625 µm. */
export interface CmpsOptions {
  /** @defaultValue 78.125 */
  segmentUm?: number;
  /** How far congruent positions may differ. @defaultValue 39.0625 */
  toleranceUm?: number;
  /** How many peaks count for the segment, and for it at twice, four times... its length. @defaultValue [5, 3, 1] */
  peaks?: readonly number[];
}

/** Congruent matching profile segments. */
export interface Cmps {
  cmps: number;
  /** How many segments the first signature was cut into. */
  segments: number;
  /** The indices of the congruent ones. */
  congruent: number[];
}

/** The shifts, in samples, of the highest peaks of a piece's correlation along a whole signature. */
function peakShifts(
  first: Float64Array,
  second: Float64Array,
  centre: number,
  length: number,
  count: number,
): number[] {
  const start = Math.max(0, Math.min(first.length - length, Math.round(centre - length / 2)));
  const piece = first.subarray(start, start + length);
  const measured = piece.filter((value) => !Number.isNaN(value)).length;
  if (measured < piece.length / 2) return [];
  // Dropouts in the other signature must not hide a true position, so a tenth may be missing.
  const scores = maskedCorrelation(second, piece, {
    minOverlap: second.some(Number.isNaN) ? 0.9 * measured : measured,
  });
  return Array.from(scores.keys())
    .filter(
      (i) =>
        !Number.isNaN(scores[i]) && !(scores[i] <= scores[i - 1]) && !(scores[i] < scores[i + 1]),
    )
    .sort((a, b) => scores[b] - scores[a])
    .slice(0, count)
    .map((i) => i + 1 - piece.length - start);
}

/**
 * Counts the segments of one signature that find the same shift along another (Chen et al. 2019, as
 * Ju and Hofmann's cmpsR applies it).
 *
 * @source Chen et al. 2019
 * @measured Bullets: within 2 of all 36 published scores
 * @command bullets
 * @throws `invalid-argument` for wrong data or an option out of range; `missing-scale` without the
 * scale that it needs.
 * @example
 * const { cmps: count, segments } = cmps(signatureA, signatureB);
 */
export function cmps(a: Profile, b: Profile, options: CmpsOptions = {}): Cmps {
  requireData(a, 'a surface or profile');
  requireData(b, 'a surface or profile');
  const { segmentUm = 78.125, toleranceUm = 39.0625, peaks = [5, 3, 1] } = options;
  requireScale(a, b);
  const spacingUm = Math.max(a.spacingUm, b.spacingUm);
  const [first, second] = [respaced(a, spacingUm), respaced(b, spacingUm)];
  const [length, tolerance] = [
    Math.round(segmentUm / spacingUm),
    Math.round(toleranceUm / spacingUm),
  ];
  if (!(length >= 4) || peaks.length === 0)
    throw new DuctusError(
      'invalid-argument',
      'A segment needs at least four samples, and one count of peaks.',
    );
  const positions = Array.from({ length: Math.floor(first.length / length) }, (_, segment) => {
    const levels = peaks.map((count, level) =>
      peakShifts(first, second, (segment + 0.5) * length, length * 2 ** level, count),
    );
    // A peak of the longest piece is consistent if every shorter piece has one near it.
    return levels[levels.length - 1].filter((shift) =>
      levels.every((shifts) => shifts.some((other) => Math.abs(other - shift) <= tolerance)),
    );
  });
  const groups = positions
    .flat()
    .map((lowest) =>
      positions.flatMap((shifts, segment) =>
        shifts.some((shift) => shift >= lowest && shift <= lowest + 2 * tolerance) ? [segment] : [],
      ),
    );
  const congruent = groups[indexOfMax(groups.map((group) => group.length))] ?? [];
  return { cmps: congruent.length, segments: positions.length, congruent };
}
