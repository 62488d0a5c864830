import {
  clamp,
  extent,
  indexOfMax,
  mean,
  type PenTrace,
  requirePenTrace,
  sum,
  type Warning,
} from '@ductus/core';
import { type SignatureCourse, signatureCourse } from './course.js';
import { distances, geometricMean } from './distances.js';
import { requireUnit, type SignatureModel } from './model.js';

/** The parts of the score. Each is the logarithm of a ratio to the references: 0 is like them, and higher is less so. */
export interface SignatureTerms {
  /** How unlike the movement is, once aligned in time. */
  dynamics: number;
  /** How unlike the speed is at the same places of the shape. */
  pace: number;
  /** How much longer the pen is on the page in all. Negative if shorter. */
  duration: number;
  /** The same for each stroke. It has no weight in the score, since a writer's lifts come and go. */
  strokeDuration: number;
  /** How much less lively the movement is. Negative if livelier. */
  sluggishness: number;
}

/** A score with its evidence. It is no verdict. */
export interface SignatureComparison {
  /** Higher is more alike, on one scale for all writers. It is not a likelihood ratio. */
  score: number;
  /** The method and its version. A calibration holds for one scorer only. */
  scorer: string;
  terms: SignatureTerms;
  /** Whether pressure was compared, which needs it in every recording. */
  usedPressure: boolean;
  /** The index of the reference that aligns best. */
  nearestReference: number;
  /** Step `k` pairs sample `questioned[k]` of `course` with sample `reference[k]` of that reference in the model. */
  alignment: { questioned: Uint32Array; reference: Uint32Array };
  /** The questioned signature at 100 Hz. `departure` is its local distance over the references' spread. */
  course: Pick<SignatureCourse, 'timeMs' | 'x' | 'y' | 'down'> & { departure: Float64Array };
  /** Where the departure exceeds 2, worst first, each with its worst point. */
  departures: { startMs: number; endMs: number; x: number; y: number; departure: number }[];
  warnings: Warning[];
}

const SCORER = 'ductus-pen-2';
/** Fitted by logistic regression to the development writers of SVC2004 (Yeung et al. 2004). The offset puts their equal error near 0. */
const WEIGHTS = { dynamics: -11.1, pace: -3.3, duration: -2.8, sluggishness: -4.5 };
const OFFSET = 5.9;
/** A duration counts as at most twice that of the references. */
const SLOW_LIMIT = Math.LN2;
/** Forgers are slow, so haste speaks for the writer; but only this far, so that no scribble can buy a score. */
const HASTE_LIMIT = 0.3;
/** Departure is averaged over this many samples each way, and listed above this level. */
const DEPARTURE = { reach: 3, level: 2 };

function departuresOf({
  timeMs,
  x,
  y,
  departure,
}: SignatureComparison['course']): SignatureComparison['departures'] {
  const found = [];
  for (let first = 0; first < departure.length; first++) {
    if (departure[first] <= DEPARTURE.level) continue;
    let end = first + 1;
    while (departure[end] > DEPARTURE.level) end++;
    const worst = first + indexOfMax(departure.subarray(first, end));
    const [startMs, endMs] = extent(timeMs.subarray(first, end));
    found.push({ startMs, endMs, x: x[worst], y: y[worst], departure: departure[worst] });
    first = end;
  }
  return found.sort((a, b) => b.departure - a.departure);
}

/**
 * Compares a questioned signature with a writer's references, and shows where it departs from them.
 * All must come from tablets of one resolution, or be in mm.
 *
 * @source Ours
 * @measured Pen signatures: 7.4% and 3.9% equal error on unseen writers of two sets
 * @command verify
 * @throws `invalid-argument` for wrong data or an option out of range; `limit-exceeded` past a
 * size limit; `missing-scale` without the scale that it needs; `missing-time` without a usable
 * clock; `no-signal` if there is too little to measure.
 * @example
 * const { score, departures } = compareSignatures(signatureModel(references), questioned);
 */
export function compareSignatures(
  model: SignatureModel,
  questioned: PenTrace,
): SignatureComparison {
  requirePenTrace(questioned);
  requireUnit(questioned, model.unit);
  const references = model.distinct.map((i) => model.references[i]);
  const own = signatureCourse(questioned);
  const pressed = own.pressure && model.spreadWithPressure;
  const spread = pressed ?? model.spread;
  const usedPressure = pressed !== undefined;
  const { local, dynamics, pace, alignments, isCopy } = distances(own, references, usedPressure);
  const logRatio = (key: 'inkMs' | 'strokeMs' | 'agility'): number =>
    Math.log(own[key] / geometricMean(references.map((reference) => reference[key]))) || 0;
  const terms: SignatureTerms = {
    dynamics: Math.log(dynamics / spread.dynamics),
    pace: Math.log(pace / spread.pace),
    duration: clamp(logRatio('inkMs'), -HASTE_LIMIT, SLOW_LIMIT),
    strokeDuration: clamp(logRatio('strokeMs'), -SLOW_LIMIT, SLOW_LIMIT),
    sluggishness: clamp(-logRatio('agility'), -HASTE_LIMIT, Infinity),
  };
  const names = Object.keys(WEIGHTS) as (keyof typeof WEIGHTS)[];
  const nearest = indexOfMax(alignments.map(({ path }) => -mean(path.cost)));
  const { a, b } = alignments[nearest].path;
  const departure = local.map(
    (_, i) =>
      mean(local.subarray(Math.max(0, i - DEPARTURE.reach), i + DEPARTURE.reach + 1)) /
      spread.dynamics,
  );
  const course = { timeMs: own.timeMs, x: own.x, y: own.y, down: own.down, departure };
  const doubts: [boolean, string, string][] = [
    [
      isCopy,
      'copy-of-reference',
      'This matches a reference more closely than a hand can: it is a copy of that recording.',
    ],
    [
      !usedPressure && [own, ...references].some(({ pressure }) => pressure),
      'pressure-unused',
      'Only some of the recordings have pressure, so it was not compared.',
    ],
  ];
  return {
    score: OFFSET + sum(names.map((name) => WEIGHTS[name] * terms[name])),
    scorer: SCORER,
    terms,
    usedPressure,
    nearestReference: model.distinct[nearest],
    alignment: { questioned: a, reference: b },
    course,
    departures: departuresOf(course),
    warnings: doubts.filter(([holds]) => holds).map(([, code, message]) => ({ code, message })),
  };
}
