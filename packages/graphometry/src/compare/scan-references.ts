import { clamp, extent, indexOfMax, mean, median, sum, type Warning } from '@ductus/core';
import { describe } from './descriptors.js';
import { type Cloud, cloudOf, COARSE_LANDMARKS, turnOnto } from './elastic.js';
import {
  ADVISED,
  type Difference,
  differenceOf,
  distancesOf,
  type Posed,
  type ScanTerms,
} from './scan-distances.js';
import type { SignatureShape } from './signature-shape.js';
import { turned } from './stroke-line.js';

/** A writer's scanned references, prepared for many comparisons. */
export interface ScanReferences {
  /** Those that are no copy of an earlier one, each with its place among all. */
  distinct: (Posed & { index: number })[];
  clouds: Cloud[];
  /** The distances to expect of one more genuine signature. */
  spread: ScanTerms;
  warnings: Warning[];
}

/** The usual distances among the signatures of a development writer. */
const USUAL: ScanTerms = {
  patches: 0.37,
  bestPatches: 0.29,
  layout: 0.34,
  curvature: 0.19,
  size: 0.11,
};
/** A few references tell their own spread poorly, so the usual one counts as this many more. */
const USUAL_COUNT = 0.8;
/** No hand repeats its patches this closely. */
export const COPY_DISTANCE = 0.16;
/** Such a reference is left out if it is the same picture, or lies within this share of what is usual among the references. */
const SAME_DISTANCE = 0.03;
const COPY_SHARE = 0.55;
/** The steadiest development writer has this share of the usual distances, and nobody counts as steadier. */
const LEAST_SPREAD = 0.6;
/** A reference disagrees if even its nearest lies this many times as far as is usual among them, or this far outright. */
const ODD_RATIO = 1.55;
const ODD_DISTANCE = 0.62;
/** Two references this far apart are as unlike as two names. */
const SPLIT_DISTANCE = 0.73;

const wrapped = (angleDeg: number): number => angleDeg - 360 * Math.round(angleDeg / 360);

/** The angle that lies closest to all of them, around the circle. */
function middleAngle(anglesDeg: number[]): number {
  const gaps = anglesDeg.map((own) => -sum(anglesDeg.map((to) => Math.abs(wrapped(to - own)))));
  const rough = anglesDeg[indexOfMax(gaps)];
  return rough + median(anglesDeg.map((angle) => wrapped(angle - rough)));
}

const coarseCloud = ({ line }: SignatureShape, turnDeg: number): Cloud =>
  cloudOf(turned(line.stretches.slice(0, COARSE_LANDMARKS), turnDeg), COARSE_LANDMARKS);

/** Turns a signature into line with prepared references. */
export function posedLike(shape: SignatureShape, { clouds }: ScanReferences): Posed {
  return { ...describe(shape.line, wrapped(turnOnto(coarseCloud(shape, 0), clouds))), shape };
}

/** Turns each reference to the way that the middle one lies. */
function posedAlike(shapes: readonly SignatureShape[]): ScanReferences['distinct'] {
  const clouds = shapes.map((shape) => coarseCloud(shape, 0));
  const turns = clouds.map((own) => clouds.map((to) => (to === own ? 0 : turnOnto(own, [to]))));
  const anchor = indexOfMax(turns.map((row) => -sum(row.map((turn) => Math.abs(wrapped(turn))))));
  return shapes.map((shape, index) => {
    // Each other reference offers a way round to the anchor, so one poor match does no harm.
    const turnDeg = middleAngle(turns[index].map((turn, via) => turn + turns[via][anchor]));
    return { ...describe(shape.line, wrapped(turnDeg)), shape, index };
  });
}

function warningsOf(count: number, kept: number[], among: Difference[][]): Warning[] {
  const numbers = (indices: number[]): string => indices.map((index) => index + 1).join(', ');
  const copies = Array.from({ length: count }, (_, i) => i).filter((i) => !kept.includes(i));
  const nearest = among.map((others) => extent(others.map(({ patches }) => patches))[0]);
  const odd = kept.filter(
    (_, i) => nearest[i] > Math.min(ODD_DISTANCE, ODD_RATIO * median(nearest)),
  );
  const widest = extent(among.flat().map(({ patches }) => patches))[1];
  const doubts: [boolean, string, string][] = [
    [
      copies.length > 0,
      'copied-references',
      `Left out as a copy of an earlier one, which tells nothing of how the writer varies: reference ${numbers(copies)}.`,
    ],
    [
      copies.length === 0 && extent(nearest)[0] < COPY_DISTANCE,
      'copied-references',
      'The references are more alike than a hand repeats itself: they may be scans of one signature.',
    ],
    [
      kept.length < ADVISED,
      'few-references',
      `The score was validated with ${ADVISED} different references; with ${kept.length} it errs more.`,
    ],
    [
      odd.length > 0 || widest > SPLIT_DISTANCE,
      'references-disagree',
      `${odd.length > 0 ? `Unlike the others: reference ${numbers(odd)}` : 'Some references are unlike each other'}. Another hand or form among them makes forgeries score too high.`,
    ],
  ];
  return doubts.filter(([holds]) => holds).map(([, code, message]) => ({ code, message }));
}

function prepare(shapes: readonly SignatureShape[]): ScanReferences {
  const posed = posedAlike(shapes);
  const differences = posed.map((own) => posed.map((other) => differenceOf(own, other)));
  const usual = median(
    differences.flatMap((row, i) => row.slice(0, i).map(({ patches }) => patches)),
  );
  const limit = clamp(COPY_SHARE * usual, SAME_DISTANCE, COPY_DISTANCE);
  const kept = posed
    .map(({ index }) => index)
    .filter((i) => differences[i].slice(0, i).every(({ patches }) => patches > limit));
  const among =
    kept.length > 1
      ? kept.map((i) => kept.filter((j) => j !== i).map((j) => differences[i][j]))
      : [];
  const within = among.map(distancesOf);
  const ownShare = (kept.length - 1) / (kept.length - 1 + USUAL_COUNT);
  const spread = { ...USUAL };
  for (const term of Object.keys(USUAL) as (keyof ScanTerms)[])
    if (within.length > 0)
      spread[term] *= Math.max(
        LEAST_SPREAD,
        (mean(within.map((found) => found[term])) / USUAL[term]) ** ownShare,
      );
  const distinct = kept.map((index) => posed[index]);
  return {
    distinct,
    clouds: distinct.map(({ shape, turnDeg }) => coarseCloud(shape, turnDeg)),
    spread,
    warnings: warningsOf(shapes.length, kept, among),
  };
}

/** The last set that each shape led. Preparing costs more than a comparison, and one set serves many. */
const PREPARED = new WeakMap<SignatureShape, { shapes: SignatureShape[]; ready: ScanReferences }>();

export function scanReferences(shapes: readonly SignatureShape[]): ScanReferences {
  const last = PREPARED.get(shapes[0]);
  if (last?.shapes.length === shapes.length && last.shapes.every((one, i) => one === shapes[i]))
    return last.ready;
  const ready = prepare(shapes);
  PREPARED.set(shapes[0], { shapes: [...shapes], ready });
  return ready;
}
