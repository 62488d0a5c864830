import { DuctusError, indexOfMax, type Point, sum, type Warning } from '@ductus/core';
import { USUAL_TURN_DEG } from './elastic.js';
import {
  bestLocal,
  type ColumnPair,
  differenceOf,
  distancesOf,
  type ScanTerms,
} from './scan-distances.js';
import { COPY_DISTANCE, posedLike, scanReferences } from './scan-references.js';
import type { SignatureShape } from './signature-shape.js';

/** How a questioned scan compares with the references. */
export interface ScanComparison {
  /** Higher is more alike, and about 0 for a signature as near to the references as they are to each other. */
  score: number;
  /** The method and its version. A calibration holds for one scorer only. */
  scorer: string;
  /** Each distance over the references' own: 1 is usual for this writer. */
  terms: ScanTerms;
  /** An index into the references. */
  nearestReference: number;
  /** How far the questioned scan and its nearest reference were turned to lie like the references, counter-clockwise. */
  turnDeg: number;
  referenceTurnDeg: number;
  /** Pairs of columns, the questioned one's and the nearest reference's, with how much they differ. */
  alignment: ColumnPair[];
  /** Places on the questioned scan, in pixels, each with its patch's distance over the references' own. */
  landmarks: (Point & { departure: number })[];
  warnings: Warning[];
}

const SCORER = 'ductus-scan-2';
/** Round shares, in the order of each term's own error on the development writers. Fitting them gained nothing. */
const WEIGHTS: ScanTerms = {
  bestPatches: 0.45,
  patches: 0.25,
  layout: 0.15,
  curvature: 0.12,
  size: 0.03,
};
const TERMS = Object.keys(WEIGHTS) as (keyof ScanTerms)[];
/** Smaller ratios tell nothing more, and a copy would send the logarithm to infinity. */
const LEAST_RATIO = 0.6;

/**
 * Scores a scanned signature against one writer's references, best five, however it is turned. It sees
 * only the middle line of the strokes, so a tracing or a copy of a genuine signature scores high.
 *
 * @source Ours
 * @measured Scanned signatures: 9.9% and 13.3% equal error on unseen writers of two sets
 * @command verify
 * @throws `empty-input` for empty input.
 * @example
 * const { score } = compareSignatureScans(await Promise.all(known.map((one) => signatureShape(one))), await signatureShape(scan));
 */
export function compareSignatureScans(
  references: readonly SignatureShape[],
  questioned: SignatureShape,
): ScanComparison {
  if (references.length === 0)
    throw new DuctusError('empty-input', 'There are no reference signatures.');
  const known = scanReferences(references);
  const own = posedLike(questioned, known);
  const differences = known.distinct.map((reference) => differenceOf(own, reference));
  const terms = distancesOf(differences);
  for (const term of TERMS) terms[term] /= known.spread[term];
  const nearest = indexOfMax(differences.map(({ patches }) => -patches));
  const { centre, line } = questioned;
  const doubts: [boolean, string, string][] = [
    [
      [questioned, ...references].some(({ unit }) => unit === 'px'),
      'missing-scale',
      'A scan has no resolution, so proportions are compared but size is not (`dpi`).',
    ],
    [
      differences[nearest].patches < COPY_DISTANCE,
      'near-copy',
      'It matches a reference more closely than a hand repeats itself: it may be the same signature, a copy or a tracing.',
    ],
    [
      Math.abs(own.turnDeg) > USUAL_TURN_DEG,
      'far-turned',
      `It was turned by ${Math.round(own.turnDeg)}° to lie like the references; check that the page lay so.`,
    ],
  ];
  return {
    score: -sum(TERMS.map((term) => WEIGHTS[term] * Math.log(Math.max(LEAST_RATIO, terms[term])))),
    scorer: SCORER,
    terms,
    nearestReference: known.distinct[nearest].index,
    turnDeg: own.turnDeg,
    referenceTurnDeg: known.distinct[nearest].turnDeg,
    alignment: differences[nearest].alignment,
    landmarks: Array.from(bestLocal(differences), (distance, i) => ({
      x: centre.x + line.radiusPx * line.stretches[i].x,
      y: centre.y + line.radiusPx * line.stretches[i].y,
      departure: distance / known.spread.bestPatches,
    })),
    warnings: [
      ...doubts.filter(([holds]) => holds).map(([, code, message]) => ({ code, message })),
      ...known.warnings,
    ],
  };
}
