import { extent } from '@ductus/core';
import { createCorrelator, type StoredSpectrum } from '@ductus/spectral';
import { bestAlignment, bestPhase } from '../bullets/compare.js';
import { createArealMatcher } from '../cases/areal.js';
import type { Square } from '../cases/grids.js';
import {
  INDEXED_UM,
  type IndexedMark,
  type IndexEntry,
  type MarkKind,
  unpack,
} from './exhibit-index.js';

/** Scores entries against one kind of a query's marks; NaN if they have none to compare. A score depends on its two entries alone. */
export interface Scorer {
  kind: MarkKind;
  fast(entry: IndexEntry): number;
  exact(entry: IndexEntry): number;
  dispose(): void;
}

/** The fast pass adds up this many indexed points. */
const POOLED = 3;
/** Its frame holds the query's widest mark with this much to spare, and any usual land. */
const FRAME_UM = { spare: 400, least: 2000 };

const highest = (scores: number[]): number => extent(scores)[1];

/** From the scores of the query's marks (rows) against an entry's, to one. Marks of undefined kind may match anywhere. */
function overall(
  query: IndexEntry,
  own: IndexedMark[],
  entry: IndexEntry,
  others: IndexedMark[],
  scores: ArrayLike<number>[],
): number {
  if (own[0].kind === 'undefined') return highest(scores.flatMap((row) => Array.from(row)));
  const count = Math.max(query.landCount, entry.landCount);
  const matrix = Array.from({ length: count }, () => new Array<number>(count).fill(NaN));
  own.forEach(({ land: row = 0 }, i) =>
    others.forEach(({ land: column = 0 }, j) => {
      if (!(matrix[row][column] >= scores[i][j])) matrix[row][column] = scores[i][j];
    }),
  );
  return bestPhase(matrix).score;
}

async function striaeScorer(query: IndexEntry, kind: MarkKind): Promise<Scorer> {
  const own = query.marks.filter((mark) => mark.kind === kind);
  const [shortest, longest] = extent(own.map(({ values }) => values.length / POOLED));
  const frame = Math.ceil(
    Math.max(longest + FRAME_UM.spare / INDEXED_UM / POOLED, FRAME_UM.least / INDEXED_UM / POOLED),
  );
  const correlator = await createCorrelator({
    maxLength: frame,
    maxLag: Math.ceil((frame - shortest) / 2),
  });
  const pooled = new Float64Array(frame);
  const spectrumOf = ({ values }: IndexedMark): StoredSpectrum => {
    const offset = (frame * POOLED - values.length) >> 1;
    pooled.fill(0);
    for (let i = Math.max(0, -offset); i < Math.min(values.length, frame * POOLED - offset); i++)
      if (values[i] > -128) pooled[((i + offset) / POOLED) | 0] += values[i];
    return correlator.prepare(pooled);
  };
  const heightsOf = ({ values }: IndexedMark): Float64Array =>
    unpack(values, new Float64Array(values.length));
  const [spectra, heights] = [own.map(spectrumOf), own.map(heightsOf)];
  const score = (
    entry: IndexEntry,
    compare: (others: IndexedMark[]) => ArrayLike<number>[],
  ): number => {
    const others = entry.marks.filter((mark) => kind === 'undefined' || mark.kind === kind);
    return others.length === 0 ? NaN : overall(query, own, entry, others, compare(others));
  };
  return {
    kind,
    fast: (entry) =>
      score(entry, (others) => {
        const stored = others.map(spectrumOf);
        return spectra.map((spectrum) => correlator.match(spectrum, stored).scores);
      }),
    exact: (entry) =>
      score(entry, (others) =>
        heights.map((first) =>
          others.map((other) => bestAlignment(first, heightsOf(other), INDEXED_UM, {}).score),
        ),
      ),
    dispose: correlator.dispose,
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
    exact,
    dispose: () => matchers.forEach((matcher) => matcher.dispose()),
  };
}

/** Runs work with a scorer for each kind of mark that the query has. */
export async function withScorers<Result>(
  query: IndexEntry,
  work: (scorers: Scorer[]) => Result,
): Promise<Result> {
  const kinds = [...new Set(query.marks.map(({ kind }) => kind))];
  const scorers = await Promise.all(
    kinds.map((kind) => (query.type === 'bullet' ? striaeScorer : arealScorer)(query, kind)),
  );
  try {
    return work(scorers);
  } finally {
    scorers.forEach((scorer) => scorer.dispose());
  }
}
