import { indexOfMax } from '@ductus/core';
import { nextFastSize32 } from '@ductus/spectral';
import { energyOf, framed, halved, type Square } from './grids.js';
import { MARK_UM } from './marks.js';
import { createNearShiftSums } from './near-shifts.js';

/** How well two impressed marks agree as wholes. */
export interface ArealComparison {
  /** The best correlation over rotation and shift, taken over the whole of both marks, so that a small overlap scores low. */
  score: number;
  /** The first mark, turned counter-clockwise by this about its centre and then shifted, lies on the second. */
  rotationDeg: number;
  shiftXUm: number;
  shiftYUm: number;
}

/** Compares one mark with many, turning it only once. Dispose of it when done. */
export interface ArealMatcher {
  compare(other: Square): ArealComparison;
  dispose(): void;
}

/** At half resolution, a step of this many degrees moves a primer's rim by about one grain. */
const ROUGH_STEP_DEG = 3;
/** How many of the best rough rotations are refined, in steps of a degree. */
const REFINED = 3;
/** The centre of a mark lies within about this of its place on another case. */
const MAX_SHIFT_UM = 480;

/** Correlates a square, at any whole rotation, with others of the same spacing. */
async function rotatingCorrelator(
  query: Square,
  spacingUm: number,
): Promise<{
  spectrumOf: (other: Square) => Float32Array;
  at: (spectrum: Float32Array, angleDeg: number) => ArealComparison;
  dispose: () => void;
}> {
  const reach = Math.min(Math.round(MAX_SHIFT_UM / spacingUm), query.size >> 2);
  // Wrapping the rim onto the far rim adds only noise, so a narrow margin does.
  const frame = nextFastSize32(query.size + (reach >> 2));
  const span = 2 * reach + 1;
  const [plan, sums] = [await createNearShiftSums(frame, reach), new Float32Array(span * span)];
  const spectrumOf = (square: Square, angleDeg = 0): Float32Array => {
    const values = framed(square, frame, angleDeg);
    const norm = Math.sqrt(energyOf(values)) || 1;
    for (let i = 0; i < values.length; i++) values[i] /= norm;
    return plan.spectrumOf(values);
  };
  const turned = new Map<number, Float32Array>();
  const at = (spectrum: Float32Array, angleDeg: number): ArealComparison => {
    if (!turned.has(angleDeg)) turned.set(angleDeg, spectrumOf(query, angleDeg));
    const best = indexOfMax(plan.sums(spectrum, turned.get(angleDeg) ?? spectrum, sums));
    const [score, shiftX, shiftY] = [
      sums[best],
      (best % span) - reach,
      Math.floor(best / span) - reach,
    ];
    return {
      score,
      rotationDeg: ((angleDeg + 540) % 360) - 180,
      shiftXUm: shiftX * spacingUm,
      shiftYUm: shiftY * spacingUm,
    };
  };
  return { spectrumOf, at, dispose: plan.dispose };
}

/** Prepares one mark for comparison with many. */
export async function createArealMatcher(query: Square): Promise<ArealMatcher> {
  const [coarse, fine] = [
    await rotatingCorrelator(halved(query), 2 * MARK_UM),
    await rotatingCorrelator(query, MARK_UM),
  ];
  const bestFirst = (trials: ArealComparison[]): ArealComparison[] =>
    trials.sort((a, b) => b.score - a.score);
  const sweep = (other: Square): ArealComparison[] => {
    const spectrum = coarse.spectrumOf(halved(other));
    return bestFirst(
      Array.from({ length: 360 / ROUGH_STEP_DEG }, (_, i) =>
        coarse.at(spectrum, i * ROUGH_STEP_DEG),
      ),
    );
  };
  return {
    compare(other) {
      const spectrum = fine.spectrumOf(other);
      const angles = sweep(other)
        .slice(0, REFINED)
        .flatMap(({ rotationDeg }) => [-1, 0, 1].map((step) => (rotationDeg + step + 360) % 360));
      return bestFirst(angles.map((angleDeg) => fine.at(spectrum, angleDeg)))[0];
    },
    dispose() {
      coarse.dispose();
      fine.dispose();
    },
  };
}

/**
 * Compares two impressed marks at every rotation and shift.
 *
 * @source Ours
 * @measured Cartridge cases: true pairs from 0.41, others at most 0.14
 * @command cases
 * @throws Nothing of its own.
 * @example
 * const { score, rotationDeg } = await compareCaseMarks(a.marks[0], b.marks[0]);
 */
export async function compareCaseMarks(a: Square, b: Square): Promise<ArealComparison> {
  const matcher = await createArealMatcher(a);
  try {
    return matcher.compare(b);
  } finally {
    matcher.dispose();
  }
}
