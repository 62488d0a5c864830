import { checkpoint, DuctusError, mean, type ProgressOptions, seededRandom } from '@ductus/core';
import type { ExhibitIndex, IndexEntry, MarkKind } from './exhibit-index.js';
import { type Scorer, withScorers } from './scorers.js';

/** @inline */
type Scores = Partial<Record<MarkKind, number>>;

/** How far each class figure may differ. A figure that either side lacks excludes nothing. */
export type ClassTolerances = Record<keyof IndexEntry['class'], number>;

/** Wide, since a lost match costs more than a longer list. A calibre from the curve of a land is only good to about a quarter. */
export const CLASS_TOLERANCES: Readonly<ClassTolerances> = {
  calibreMm: 3,
  lands: 0,
  landWidthUm: 250,
  twistDeg: 1.5,
  ejectorExtractorDeg: 20,
  firingPinMm: 0.4,
};

/** A shard of up to this many entries needs no coarse pass. */
const MOST_IN_DETAIL = 3000;

/** Options of {@link search}. */
export interface ExhibitSearchOptions extends ProgressOptions {
  /** How many candidates each list holds. @defaultValue 10 */
  top?: number;
  /** How many of the fast pass's best, per kind of mark, are scored exactly. `Infinity` is the exact search. @defaultValue three times `top`, and at least 50 */
  shortlist?: number;
  /** @defaultValue {@link CLASS_TOLERANCES} */
  tolerances?: Partial<ClassTolerances>;
}

/** An entry that resembles the query. */
export interface ExhibitCandidate {
  id: string;
  source?: string;
  score: number;
  /** How many known non-matches score at least as high, and of how many. Absent until the index is calibrated. */
  nonMatches?: { atLeast: number; of: number };
}

/** Candidate lists, best first. They rank; the examiner decides. */
export interface SearchResult {
  /** By the mean score over the kinds of mark that both have. */
  combined: ExhibitCandidate[];
  byKind: Partial<Record<MarkKind, ExhibitCandidate[]>>;
  /** How many entries passed the class filter, and how many of the query's type did not. */
  searched: number;
  excluded: number;
}

/** One shard's shortlist, as plain data that can pass between threads and machines. */
export interface ShardResult extends Pick<SearchResult, 'searched' | 'excluded'> {
  rows: { id: string; source?: string; fast: Scores; exact: Scores; correlation?: Scores }[];
}

/** Only an unrolled scan, which also shows the twist, is sure to hold every land. Land scans may lack some. */
function mayLackLands(a: IndexEntry, b: IndexEntry): boolean {
  return (a.landCount < b.landCount ? a : b).class.twistDeg === undefined;
}

function sameClass(a: IndexEntry, b: IndexEntry, tolerances: ClassTolerances): boolean {
  for (const name of Object.keys(tolerances) as (keyof ClassTolerances)[]) {
    const apart = Math.abs((a.class[name] ?? NaN) - (b.class[name] ?? NaN));
    const differs =
      (name === 'ejectorExtractorDeg' ? Math.min(apart, 360 - apart) : apart) > tolerances[name];
    if (differs && !(name === 'lands' && mayLackLands(a, b))) return false;
  }
  return true;
}

function scoresOf(
  scorers: Scorer[],
  entry: IndexEntry,
  pass: 'fast' | 'fine' | 'exact' | 'correlation',
): Scores {
  const scores: Scores = {};
  for (const scorer of scorers) {
    const score = scorer[pass](entry);
    if (!Number.isNaN(score)) scores[scorer.kind] = score;
  }
  return scores;
}

/** The best by a score. Ties go by id, so that the order does not depend on how the index is split. */
function best<Row extends { id: string }>(
  rows: readonly Row[],
  scoreOf: (row: Row) => number | undefined,
  count: number,
): Row[] {
  const scores = Float64Array.from(rows, (row) => scoreOf(row) ?? NaN)
    .filter(Number.isFinite)
    .sort();
  const lowest = scores[Math.max(0, scores.length - count)];
  return rows
    .filter((row) => Number(scoreOf(row)) >= lowest)
    .sort((a, b) => Number(scoreOf(b)) - Number(scoreOf(a)) || (a.id < b.id ? -1 : 1))
    .slice(0, count);
}

const kindsIn = (rows: readonly { fast: Scores }[]): MarkKind[] =>
  [...new Set(rows.flatMap(({ fast }) => Object.keys(fast) as MarkKind[]))].sort();

/** An entry after the fast pass. */
export interface FastRow {
  id: string;
  fast: Scores;
}

export function shortlisted<Row extends FastRow>(
  rows: readonly Row[],
  { top = 10, shortlist = Math.max(50, 3 * top) }: ExhibitSearchOptions,
): Row[] {
  return [
    ...new Set(kindsIn(rows).flatMap((kind) => best(rows, ({ fast }) => fast[kind], shortlist))),
  ];
}

/** Searches one shard: the class filter, the fast pass, and exact scores for its shortlist. An entry with the query's own id is passed over. */
export function searchShard(
  shard: ExhibitIndex,
  query: IndexEntry,
  options: ExhibitSearchOptions = {},
): Promise<ShardResult> {
  return searchAmongShards(shard, query, options, (rows) => rows.map(({ id }) => id));
}

/** As `searchShard`, but only those of its shortlist whose ids `choose` gives are scored exactly. */
export async function searchAmongShards(
  shard: ExhibitIndex,
  query: IndexEntry,
  options: ExhibitSearchOptions,
  choose: (shortlist: FastRow[]) => string[] | Promise<string[]>,
): Promise<ShardResult> {
  const tolerances = { ...CLASS_TOLERANCES, ...options.tolerances };
  const ofType = shard.entries.filter(({ id, type }) => type === query.type && id !== query.id);
  const entries = ofType.filter((entry) => sameClass(query, entry, tolerances));
  return withScorers(query, async (scorers) => {
    const passed = entries.map((entry, i) => {
      if (i % 100 === 0) checkpoint(options, i / entries.length);
      return {
        id: entry.id,
        entry,
        fast: scoresOf(scorers, entry, entries.length > MOST_IN_DETAIL ? 'fast' : 'fine'),
      };
    });
    const own = shortlisted(passed, options);
    const chosen = new Set(await choose(own.map(({ id, fast }) => ({ id, fast }))));
    const rows = own
      .filter(({ id }) => chosen.has(id))
      .map(({ id, entry, fast }) => ({
        id,
        source: entry.source,
        fast,
        exact: scoresOf(scorers, entry, 'exact'),
        correlation: scoresOf(scorers, entry, 'correlation'),
      }));
    return { rows, searched: entries.length, excluded: ofType.length - entries.length };
  });
}

/** Merges the results of shards into the lists of the whole index. Use the same options for both steps. */
export function mergeShards(
  shards: readonly ShardResult[],
  options: ExhibitSearchOptions & Pick<ExhibitIndex, 'nonMatches' | 'calibratedOn'> = {},
): SearchResult {
  const rows = shortlisted(
    shards.flatMap((shard) => shard.rows),
    options,
  );
  const list = (kind: MarkKind | 'combined'): ExhibitCandidate[] => {
    type Row = ShardResult['rows'][number];
    const ofKind = (scores: Scores): number =>
      kind === 'combined' ? mean(Object.values(scores)) : (scores[kind] ?? NaN);
    const scoreOf = ({ exact }: Row): number => ofKind(exact);
    const placed = ({ exact, correlation = exact }: Row): number =>
      ofKind(options.calibratedOn === 'score' ? exact : correlation);
    const known = options.nonMatches?.[kind];
    return best(rows, scoreOf, options.top ?? 10).map((row) => ({
      id: row.id,
      source: row.source,
      score: scoreOf(row),
      ...(known && {
        nonMatches: {
          atLeast: known.filter((score) => score >= placed(row)).length,
          of: known.length,
        },
      }),
    }));
  };
  const total = (name: 'searched' | 'excluded'): number =>
    shards.reduce((sum, shard) => sum + shard[name], 0);
  return {
    combined: list('combined'),
    byKind: Object.fromEntries(kindsIn(rows).map((kind) => [kind, list(kind)])),
    searched: total('searched'),
    excluded: total('excluded'),
  };
}

/**
 * Ranks an index's entries by their likeness to a query.
 *
 * @source Ours
 * @measured Cartridge cases: the right slide first 40 times in 40
 * @command index search
 * @throws `aborted` when it is cancelled.
 * @example
 * const { combined } = await search(index, indexEntry(bullet, { id: 'evidence' }));
 */
export async function search(
  index: ExhibitIndex,
  query: IndexEntry,
  options: ExhibitSearchOptions = {},
): Promise<SearchResult> {
  return mergeShards([await searchShard(index, query, options)], {
    ...options,
    nonMatches: index.nonMatches,
    calibratedOn: index.calibratedOn,
  });
}

/**
 * Scores a seeded sample of pairs from different known sources and of the same class, so that each
 * later score can be placed among them. An index to calibrate holds bullets or cases, not both.
 */
export async function calibrateIndex(
  index: ExhibitIndex,
  options: ProgressOptions & { pairs?: number; seed?: number } = {},
): Promise<ExhibitIndex> {
  const { pairs = 1000, seed = 1 } = options;
  const random = seededRandom(seed);
  const known = index.entries
    .filter(({ source }) => source !== undefined)
    .map((entry) => ({ entry, key: random.uniform() }))
    .sort((a, b) => a.key - b.key)
    .map(({ entry }) => entry);
  if (known.some(({ type }) => type !== known[0].type))
    throw new DuctusError(
      'invalid-argument',
      'Bullets and cases score differently, so calibrate an index of each.',
    );
  const sample = known.slice(0, Math.ceil(Math.sqrt(2 * pairs)) + 1);
  const nonMatches: NonNullable<ExhibitIndex['nonMatches']> = {};
  for (const [i, query] of sample.entries()) {
    checkpoint(options, i / sample.length);
    const others = sample
      .slice(i + 1)
      .filter(
        (entry) => entry.source !== query.source && sameClass(query, entry, CLASS_TOLERANCES),
      );
    for (const scores of await withScorers(query, (scorers) =>
      others.map((entry) => scoresOf(scorers, entry, 'exact')),
    )) {
      for (const [kind, score] of Object.entries({
        ...scores,
        combined: mean(Object.values(scores)),
      }))
        if (!Number.isNaN(score)) (nonMatches[kind as MarkKind] ??= []).push(score);
    }
  }
  if (!nonMatches.combined)
    throw new DuctusError(
      'no-signal',
      'Calibration needs entries of one class from at least two known sources.',
    );
  return { ...index, nonMatches, calibratedOn: 'score' };
}
