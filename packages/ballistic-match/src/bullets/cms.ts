import { type Profile, requireData, standardDeviation } from '@ductus/core';
import { findPeaks, gaussianFilter } from '@ductus/spectral';
import { respaced } from '../profiles/prepare.js';
import { type BulletComparisonOptions, compareLands } from './compare.js';

/** Consecutive matching striae, counted on signatures. */
export interface Cms {
  /** The longest run of ridges and furrows that match with none unmatched between them. */
  cms: number;
  matches: number;
  /** Ridges and furrows of either signature without a partner, where both are measured. */
  mismatches: number;
  /** Where the matching ones lie, from the start of the first signature. */
  positionsUm: number[];
}

/** An examiner sees no stria finer than this, or fainter than this share of the signature's spread. */
const STRIA = { smoothingUm: 4, prominence: 0.3, toleranceUm: 8 };

function extremaOf(
  signature: Profile,
  shiftUm: number,
  stretch: number,
): { atUm: number; sign: number }[] {
  const spacingUm = Math.max(2, signature.spacingUm);
  const smooth = gaussianFilter(respaced(signature, spacingUm), {
    sigma: STRIA.smoothingUm / spacingUm,
  });
  const minProminence = STRIA.prominence * standardDeviation(smooth);
  return [1, -1].flatMap((sign) =>
    findPeaks(
      smooth.map((value) => sign * value),
      { minProminence },
    ).map(({ position }) => ({ atUm: shiftUm + position * spacingUm * stretch, sign })),
  );
}

/**
 * Aligns two signatures and counts their matching ridges and furrows. Both kinds count, so the
 * figure is about twice an examiner's count of lines.
 *
 * @source Ours, after examiners' count of consecutive matching striae
 * @command bullets
 * @throws `invalid-argument` for wrong data or an option out of range; `missing-scale` without the
 * scale that it needs; `no-signal` if there is too little to measure.
 * @example
 * const { cms: run } = cms(signatureA, signatureB);
 */
export function cms(a: Profile, b: Profile, options: BulletComparisonOptions = {}): Cms {
  requireData(a, 'a surface or profile');
  requireData(b, 'a surface or profile');
  const { shiftUm, stretch } = compareLands(a, b, options);
  const [fromUm, toUm] = [
    Math.max(0, shiftUm),
    Math.min(
      a.heightsUm.length * a.spacingUm,
      shiftUm + b.heightsUm.length * b.spacingUm * stretch,
    ),
  ];
  const [first, second] = [extremaOf(a, 0, 1), extremaOf(b, shiftUm, stretch)].map((list) =>
    list.filter(({ atUm }) => atUm >= fromUm && atUm <= toUm),
  );
  const unpaired = new Set(second);
  const marks = first.map(({ atUm, sign }) => {
    const partner = [...unpaired].find(
      (other) => other.sign === sign && Math.abs(other.atUm - atUm) <= STRIA.toleranceUm,
    );
    return { atUm, matched: partner !== undefined && unpaired.delete(partner) };
  });
  const all = [...marks, ...[...unpaired].map(({ atUm }) => ({ atUm, matched: false }))].sort(
    (left, right) => left.atUm - right.atUm,
  );
  let [run, longest] = [0, 0];
  for (const { matched } of all) longest = Math.max(longest, (run = matched ? run + 1 : 0));
  const positionsUm = all.filter(({ matched }) => matched).map(({ atUm }) => atUm);
  return {
    cms: longest,
    matches: positionsUm.length,
    mismatches: all.length - positionsUm.length,
    positionsUm,
  };
}
