import { extent } from '@ductus/core';
import { bestFit, type Fit } from '../bullets/arrangement.js';
import { bestAlignment } from '../bullets/compare.js';
import { createArealMatcher } from '../cases/areal.js';
import type { Square } from '../cases/grids.js';
import { INDEXED_UM, type IndexEntry, type MarkKind, unpack } from './exhibit-index.js';
import { createLagPeaks } from './lag-peaks.js';

/** Scores entries against one kind of a query's marks; NaN if they have none to compare. A score depends on its two entries alone. */
export interface Scorer {
  kind: MarkKind;
  fast(entry: IndexEntry): number;
  /** As `fast`, without its coarse first look. */
  fine(entry: IndexEntry): number;
  exact(entry: IndexEntry): number;
  /** The plain correlation behind the exact score. */
  correlation(entry: IndexEntry): number;
  dispose(): void;
}

/** The coarse pass adds up this many indexed points. */
const POOLED = 3;
/** A bullet whose facing lands stand out by more standard errors than this in the coarse pass is looked at again in full detail. */
const PROMISING = 2.6;
/** Stretching would only reorder the chance candidates, so it is tried for those that stand out this far without it. */
const WORTH_STRETCHING = 5;

const highest = (scores: ArrayLike<number>): number => extent(scores)[1];

/** Fills in the scores of one mark against each of the query's, and then against each of those reversed. */
type Compare = (mark: Int8Array, into: Float64Array) => void;

function striaeScorer(query: IndexEntry, kind: MarkKind): Scorer {
  const own = query.marks.filter((mark) => mark.kind === kind);
  const bothWays = [
    ...own.map(({ values }) => values),
    ...own.map(({ values }) => values.slice().reverse()),
  ];
  const heightsOf = (values: Int8Array): Float64Array =>
    unpack(values, new Float64Array(values.length));
  const heights = bothWays.map(heightsOf);
  const [coarse, fine] = [POOLED, 1].map((pooled) => createLagPeaks(bothWays, pooled));
  const exact =
    (maxStretch?: number): Compare =>
    (mark, into) => {
      const other = heightsOf(mark);
      heights.forEach(
        (first, i) => (into[i] = bestAlignment(first, other, INDEXED_UM, { maxStretch }).score),
      );
    };
  const found = new Float64Array(bothWays.length);
  const rows = query.landCount;
  const matrices = new Map<number, Float64Array>();

  function fitOf(
    entry: IndexEntry,
    compare: Compare,
  ): Pick<Fit, 'score' | 'correlation' | 'excess'> | undefined {
    const columns = entry.landCount;
    const values = matrices.get(columns) ?? new Float64Array(2 * rows * columns);
    matrices.set(columns, values.fill(NaN));
    for (const { kind: itsKind, land: column = 0, values: mark } of entry.marks) {
      if (kind !== 'undefined' && itsKind !== kind) continue;
      compare(mark, found);
      for (let i = 0; i < found.length; i++) {
        const at =
          ((i < own.length ? 0 : rows) + (own[i % own.length].land ?? 0)) * columns + column;
        if (!(values[at] >= found[i]) && !Number.isNaN(found[i])) values[at] = found[i];
      }
    }
    if (kind !== 'undefined') return bestFit({ rows, columns, values });
    // A mark of undefined kind may match anywhere.
    const score = highest(values);
    return { score, correlation: score, excess: Infinity };
  }

  let last: { entry: IndexEntry; fit: ReturnType<typeof fitOf> } | undefined;
  function exactFit(entry: IndexEntry): ReturnType<typeof fitOf> {
    if (last?.entry === entry) return last.fit;
    const plain = fitOf(entry, exact(0));
    last = { entry, fit: plain && plain.excess > WORTH_STRETCHING ? fitOf(entry, exact()) : plain };
    return last.fit;
  }
  return {
    kind,
    fine: (entry) => fitOf(entry, fine)?.score ?? NaN,
    fast(entry) {
      const fit = fitOf(entry, coarse);
      if (!fit) return NaN;
      // A coarse score ranks below every fine one.
      return fit.excess > PROMISING ? (fitOf(entry, fine)?.score ?? NaN) : fit.score - 1;
    },
    exact: (entry) => exactFit(entry)?.score ?? NaN,
    correlation: (entry) => exactFit(entry)?.correlation ?? NaN,
    dispose: () => undefined,
  };
}

async function arealScorer(query: IndexEntry, kind: MarkKind): Promise<Scorer> {
  const squaresOf = ({ marks }: IndexEntry): Square[] =>
    marks
      .filter((mark) => mark.kind === kind)
      .map(({ values }) => ({
        size: Math.sqrt(values.length),
        values: unpack(values, new Float32Array(values.length)),
      }));
  const matchers = await Promise.all(squaresOf(query).map(createArealMatcher));
  // A coarser first pass saves little and reorders the weaker candidates, so both passes are exact.
  const scores = new Map<IndexEntry, number>();
  const exact = (entry: IndexEntry): number => {
    const score =
      scores.get(entry) ??
      highest(
        squaresOf(entry).flatMap((other) =>
          matchers.map((matcher) => matcher.compare(other).score),
        ),
      );
    scores.set(entry, score);
    return score;
  };
  return {
    kind,
    fast: exact,
    fine: exact,
    correlation: exact,
    exact,
    dispose: () => matchers.forEach((matcher) => matcher.dispose()),
  };
}

/** Runs work with a scorer for each kind of mark that the query has. */
export async function withScorers<Result>(
  query: IndexEntry,
  work: (scorers: Scorer[]) => Result | Promise<Result>,
): Promise<Result> {
  const kinds = [...new Set(query.marks.map(({ kind }) => kind))];
  const scorers = await Promise.all(
    kinds.map((kind) => (query.type === 'bullet' ? striaeScorer : arealScorer)(query, kind)),
  );
  try {
    return await work(scorers);
  } finally {
    scorers.forEach((scorer) => scorer.dispose());
  }
}
