import { type Cell, evaluateScores, extent, solveLinear, sum } from '@ductus/core';
import { percent } from './data.js';
import { markdownTable } from './document.js';
import { DEVELOPING, type Part, type SignatureSet } from './splits.js';
import { knownOf, rateOf, rateWithInterval, type ScoredTrial } from './uncertainty.js';

/** One questioned signature against one choice of references. */
export interface Trial extends ScoredTrial {
  set: SignatureSet;
  part: Part;
  /** Which choice of references, from 0. */
  choice: number;
  /** The parts of the score, for fitting other weights. */
  terms: number[];
}

/** The writers whose figures a run shows. */
export const SHOWN: Part = DEVELOPING ? 'development' : 'held out';
const RIDGE = 0.3;
const NEWTON_ROUNDS = 12;

export const range = (first: number, last: number): number[] =>
  Array.from({ length: last - first + 1 }, (_, i) => first + i);

const dot = (a: number[], b: number[]): number => sum(a.map((value, i) => value * b[i]));

/** Logistic regression with both kinds weighted alike: an offset, then a weight for each term. */
export function fitWeights(trials: Trial[]): number[] {
  const rows = trials.map(({ terms }) => [1, ...terms]);
  const genuineShare = trials.filter(({ genuine }) => genuine).length / trials.length;
  const counts = trials.map(({ genuine }) => 0.5 / (genuine ? genuineShare : 1 - genuineShare));
  let weights = rows[0].map(() => 0);
  for (let round = 0; round < NEWTON_ROUNDS; round++) {
    const chances = rows.map((row) => 1 / (1 + Math.exp(-dot(row, weights))));
    const errors = chances.map((chance, k) => counts[k] * (Number(trials[k].genuine) - chance));
    const curves = chances.map((chance, k) => counts[k] * chance * (1 - chance));
    const gradient = weights.map(
      (weight, i) => sum(rows.map((row, k) => row[i] * errors[k])) - (i ? RIDGE * weight : 0),
    );
    const curvature = weights.map((_, i) =>
      weights.map(
        (__, j) => sum(rows.map((row, k) => row[i] * row[j] * curves[k])) + (i === j ? RIDGE : 0),
      ),
    );
    const step = solveLinear(curvature, gradient);
    weights = weights.map((weight, i) => weight + step[i]);
  }
  return weights;
}

/** One row for each set: the published figures, and beside them those of the development writers. */
export function verifierTable(all: Trial[]): string {
  const development = all.filter(({ part }) => part === 'development');
  const rows = [...new Set(all.map(({ set }) => set))].map((set): Cell[] => {
    const trials = all.filter((trial) => trial.set === set && trial.part === SHOWN);
    const byChoice = [...new Set(trials.map(({ choice }) => choice))].map((choice) =>
      trials.filter((trial) => trial.choice === choice),
    );
    const foreign = fitWeights(development.filter((trial) => trial.set !== set));
    return [
      set,
      new Set(trials.map(({ sources }) => sources)).size,
      byChoice[0].length,
      rateWithInterval(byChoice[0]),
      rateWithInterval(trials),
      extent(byChoice.map(rateOf)).map(percent).join(' to '),
      rateWithInterval(
        trials.map((trial) => ({ ...trial, score: dot([1, ...trial.terms], foreign) })),
      ),
      evaluateScores(knownOf(trials)).cllr?.toFixed(2) ?? null,
      percent(rateOf(development.filter((trial) => trial.set === set))),
    ];
  });
  return markdownTable(
    [
      SHOWN,
      'writers',
      'comparisons per choice',
      'references 1-5',
      'all choices',
      'best and worst choice',
      'fitted on the other set',
      'Cllr',
      'development writers',
    ],
    rows,
  );
}
