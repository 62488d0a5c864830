import { type PenTrace, solveLinear, sum } from '@ductus/core';
import { signatureModel, compareSignatures } from '@ductus/kinematics/signatures';
import { list, load } from '../data.js';
import { markdownTable } from '../document.js';
import { errorRateOf } from '../uncertainty.js';

interface Trial {
  writer: number;
  genuine: boolean;
  score: number;
  /** A 1 for the offset, then the terms. */
  terms: number[];
}

const RIDGE = 0.03;
const range = (first: number, last: number): number[] =>
  Array.from({ length: last - first + 1 }, (_, i) => first + i);
const dot = (a: number[], b: number[]): number => sum(a.map((value, i) => value * b[i]));

/** Logistic regression by Newton's method. */
function fitWeights(trials: Trial[]): number[] {
  let weights = trials[0].terms.map(() => 0);
  for (let round = 0; round < 15; round++) {
    const chances = trials.map(({ terms }) => 1 / (1 + Math.exp(-dot(terms, weights))));
    const gradient = weights.map(
      (weight, i) =>
        sum(trials.map(({ terms, genuine }, k) => terms[i] * (Number(genuine) - chances[k]))) -
        (i ? RIDGE * weight : 0),
    );
    const curvature = weights.map((_, i) =>
      weights.map(
        (__, j) =>
          sum(trials.map(({ terms }, k) => terms[i] * terms[j] * chances[k] * (1 - chances[k]))) +
          (i === j ? RIDGE : 0),
      ),
    );
    const step = solveLinear(curvature, gradient);
    weights = weights.map((weight, i) => weight + step[i]);
  }
  return weights;
}

function trialsOf(
  writers: Map<number, PenTrace>[],
  references: number[],
  genuine: number[],
  others = false,
): Trial[] {
  return writers.flatMap((own, writer) => {
    const pick = (numbers: number[]): PenTrace[] =>
      numbers.flatMap((number) => own.get(number) ?? []);
    const model = signatureModel(pick(references));
    const impostors = others
      ? writers.flatMap((other) => (other === own ? [] : (other.get(11) ?? [])))
      : pick(range(21, 40));
    return [...pick(genuine), ...impostors].map((trace, i) => {
      const { score, terms } = compareSignatures(model, trace);
      return {
        writer,
        genuine: i < genuine.length,
        score,
        terms: [1, ...(Object.values(terms) as number[])],
      };
    });
  });
}

function rate(trials: Trial[], scoreOf: (trial: Trial) => number): string {
  return errorRateOf(
    trials.map((trial) => ({ ...trial, group: trial.writer, score: scoreOf(trial) })),
  );
}

export async function measure(): Promise<string> {
  const byWriter = new Map<string, Map<number, PenTrace>>();
  for (const path of list('pen/svc2004', /^U\d+S\d+/i)) {
    const [, writer, number] = /U(\d+)S(\d+)/i.exec(path) ?? [];
    byWriter.set(
      writer,
      (byWriter.get(writer) ?? new Map<number, PenTrace>()).set(
        Number(number),
        await load(path, 'pen'),
      ),
    );
  }
  const writers = [...byWriter.values()];
  const main = trialsOf(writers, range(1, 5), range(11, 20));
  const heldOut = writers.map((_, writer) =>
    fitWeights(main.filter((trial) => trial.writer !== writer)),
  );
  const protocols: [string, Trial[]][] = [
    ['references 1-5; genuine 11-20; skilled forgeries', main],
    [
      'references 6-10; genuine 11-20; skilled forgeries',
      trialsOf(writers, range(6, 10), range(11, 20)),
    ],
    [
      'references 11-15; genuine 1-10; skilled forgeries',
      trialsOf(writers, range(11, 15), range(1, 10)),
    ],
    ['reference 1 alone; genuine 11-20; skilled forgeries', trialsOf(writers, [1], range(11, 20))],
    [
      "references 1-5; genuine 11-20; other writers' signatures",
      trialsOf(writers, range(1, 5), range(11, 20), true),
    ],
  ];
  const rows = protocols.map(([name, trials]) => [
    name,
    trials.length,
    rate(trials, ({ terms, writer }) => dot(terms, heldOut[writer])),
    rate(trials, ({ score }) => score),
  ]);
  return `## Pen signatures

${writers.length} writers of SVC2004 task 1 (Yeung et al. 2004), in \`pen/svc2004\`. References and genuine signatures come from different sittings. The figure is the equal error rate at one threshold for all writers; on the first row, textbook DTW on velocity has 16.5%.

${markdownTable(['protocol', 'comparisons', 'weights fitted without the writer', 'weights as shipped'], rows)}

The shipped weights were fitted to the first row; refitted now, they are ${fitWeights(main)
    .slice(1)
    .map((weight) => weight.toFixed(1))
    .join(
      ', ',
    )}. The cross-validation refits only those. The four terms were chosen from over a hundred candidates by their results on that row, with all writers in view, so expect a higher error on new writers. The other rows played no part in the choice, but share its writers and forgeries.`;
}
