import { DuctusError, mean, standardDeviation, sum } from '@ductus/core';
import { VALIDITY } from '../measurements.js';
import type { Calligram, Fragment } from './calligram.js';

/** How far something lies from the writer's own norm. */
export interface Departure {
  name: string;
  /** The weighted mean departure of its features, in standard deviations. */
  score: number;
  /** From 1 (usual) to 4 (far from the norm). */
  level: 1 | 2 | 3 | 4;
}

/** A fragment's departure, with the features behind it, largest first. */
export interface FragmentDeparture extends Departure {
  /** An index into the calligram's fragments. */
  index: number;
  topic?: string;
  evidence: { feature: string; value: number; norm: number; z: number; counted: number }[];
}

/** Fragments and topics, each from the largest departure down. */
export interface NormRanking {
  fragments: FragmentDeparture[];
  topics: Departure[];
  validity: string;
}

/** A spread needs at least this many other fragments. */
const LEAST_OTHERS = 3;
/** The scores at which levels 2, 3 and 4 begin. Noise alone scores about 0.8 when both directions count. */
const LEVELS = [1, 1.5, 2.5];
/** With few fragments a spread can be tiny by chance, so one feature counts for no more than this. */
const LARGEST_Z = 6;

const levelOf = (score: number): Departure['level'] =>
  (1 + LEVELS.filter((start) => score >= start).length) as Departure['level'];

function featuresOf(fragment: Fragment, calligram: Calligram): Map<string, number> {
  const words = fragment.words?.filter(({ masked }) => !masked) ?? [];
  const marks = words.flatMap((word) => word.marks);
  const unknown = marks.find((mark) => !calligram.expertFeatures.some(({ code }) => code === mark));
  if (unknown)
    throw new DuctusError(
      'invalid-argument',
      `Fragment ${fragment.name} is marked with "${unknown}", which is not in the list of expert features.`,
    );
  const expert = calligram.expertFeatures.map(({ code }): [string, number] => [
    code,
    marks.filter((mark) => mark === code).length / words.length,
  ]);
  return new Map([
    ...Object.entries(fragment.features).map(([code, value]): [string, number] => [
      code,
      value ?? NaN,
    ]),
    ...expert,
  ]);
}

/**
 * Ranks one writer's fragments and topics by how far they depart from that writer's other fragments.
 * A departure has many causes, such as a new pen or a tired hand; it shows no emotion and no lie.
 *
 * @source Kaligraf's idea; the score is ours
 * @command norm
 * @throws `invalid-argument` for wrong data or an option out of range; `no-signal` if there is too
 * little to measure.
 * @example
 * const { fragments, topics } = rankDepartures(calligram);
 */
export function rankDepartures(calligram: Calligram): NormRanking {
  const used = calligram.fragments.flatMap((fragment, index) =>
    fragment.masked ? [] : [{ fragment, index, values: featuresOf(fragment, calligram) }],
  );
  if (used.length <= LEAST_OTHERS)
    throw new DuctusError(
      'no-signal',
      `A norm needs at least ${LEAST_OTHERS + 1} unmasked fragments, and there are ${used.length}.`,
    );
  const features = [...new Set(used.flatMap(({ values }) => [...values.keys()]))];
  const weights = calligram.weights && new Map(Object.entries(calligram.weights));
  const stray = [...(weights?.keys() ?? [])].find((feature) => !features.includes(feature));
  if (stray)
    throw new DuctusError(
      'invalid-argument',
      `There is a weight for "${stray}", but the features are ${features.join(', ')}.`,
    );
  const weightOf = (feature: string): number => (weights ? (weights.get(feature) ?? 0) : 1);

  const fragments = used.map(({ fragment, index, values }): FragmentDeparture => {
    const evidence = features.flatMap((feature) => {
      const value = values.get(feature) ?? NaN;
      const others = used
        .filter((other) => other.index !== index)
        .map((other) => other.values.get(feature) ?? NaN)
        .filter(Number.isFinite);
      const spread = standardDeviation(others) || standardDeviation([...others, value]);
      if (weightOf(feature) === 0 || others.length < LEAST_OTHERS || !Number.isFinite(value))
        return [];
      const z = (value - mean(others)) / spread || 0;
      return [
        {
          feature,
          value,
          norm: mean(others),
          z,
          counted: Math.min(
            LARGEST_Z,
            weights ? Math.max(0, Math.sign(weightOf(feature)) * z) : Math.abs(z),
          ),
        },
      ];
    });
    if (evidence.length === 0)
      throw new DuctusError(
        'no-signal',
        `Fragment ${fragment.name} has no weighted feature to compare; mask it.`,
      );
    const size = ({ feature }: { feature: string }): number => Math.abs(weightOf(feature));
    const score = sum(evidence.map((item) => size(item) * item.counted)) / sum(evidence.map(size));
    return {
      name: fragment.name,
      index,
      topic: fragment.topic,
      score,
      level: levelOf(score),
      evidence: evidence.sort((a, b) => size(b) * b.counted - size(a) * a.counted),
    };
  });
  const topics = [...new Set(fragments.flatMap(({ topic }) => topic ?? []))].map((name) => {
    const score = mean(
      fragments.filter(({ topic }) => topic === name).map((fragment) => fragment.score),
    );
    return { name, score, level: levelOf(score) };
  });
  const byScore = (a: Departure, b: Departure): number => b.score - a.score;
  return { fragments: fragments.sort(byScore), topics: topics.sort(byScore), validity: VALIDITY };
}
