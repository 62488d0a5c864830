import type { Cell, Table } from '../data/table.js';
import { DuctusError, shown } from '../errors.js';

/** The writer, finger or barrel behind a score, or the two behind it. */
export type PairSources = string | readonly [string, string];

/** Scores of pairs whose truth is known, from a population like that of the case. */
export interface KnownScores {
  same: readonly number[];
  different: readonly number[];
  /** One entry for each score. Without them, scores count as independent, which they seldom are. */
  sources?: { same: readonly PairSources[]; different: readonly PairSources[] };
  /** The method and version that gave the scores, as a comparison names it. */
  scorer?: string;
}

/** One known score. Its sources are numbered from 0, and are equal where it has only one. */
export interface Trial {
  score: number;
  same: boolean;
  first: number;
  second: number;
}

export function requireScores(known: KnownScores, fewest: number, purpose: string): void {
  const usable = (scores: readonly number[]): boolean =>
    scores?.length >= fewest && scores.every(Number.isFinite);
  if (!usable(known?.same) || !usable(known.different))
    throw new DuctusError(
      'invalid-argument',
      `${purpose} needs at least ${fewest} same-source and ${fewest} different-source scores, all numbers.`,
    );
  const { same, different, sources = known } = known;
  if (sources.same.length !== same.length || sources.different.length !== different.length)
    throw new DuctusError('size-mismatch', '`sources` needs one entry for each score.');
}

/** The scores in rising order, so that no result depends on the order of a table's rows. */
export function trialsOf(known: KnownScores): { trials: Trial[]; sourceCount: number } {
  const { sources } = known;
  const names = [...new Set([sources?.same ?? [], sources?.different ?? []].flat(2))].sort();
  const numbers = new Map(names.map((name, i) => [name, i]));
  const trials = (['same', 'different'] as const)
    .flatMap((kind) =>
      Array.from(known[kind], (score, i) => {
        const [first = 0, second = first] = [sources?.[kind][i] ?? []]
          .flat()
          .map((name) => numbers.get(name));
        return { score, same: kind === 'same', first, second };
      }),
    )
    .sort((a, b) => a.score - b.score);
  if (sources) return { trials, sourceCount: names.length };
  trials.forEach((trial, i) => Object.assign(trial, { first: i, second: i }));
  return { trials, sourceCount: trials.length };
}

const SAME = /^(1|y|yes|t|true|same|genuine)$/i;
const DIFFERENT = /^(0|n|no|f|false|different|forgery|forged|impostor)$/i;
const textOf = (cell: Cell | undefined): string => String(cell ?? '').trim();

/**
 * The known scores in a table's columns `score` and `same` (1 or 0, yes or no, true or false). It
 * also reads `scorer`, and either `source` (or `writer`) or the pair `sourceA` and `sourceB`.
 *
 * @throws `invalid-argument`, naming the row that is wrong.
 * @example
 * const calibration = calibrateScores(knownScoresFromTable(table));
 */
export function knownScoresFromTable({ columns, rows }: Table): KnownScores {
  const headings = columns.map((column) => column.toLowerCase().replace(/[\s_-]/g, ''));
  const find = (...names: string[]): number[] =>
    names.map((name) => headings.indexOf(name)).filter((at) => at >= 0);
  const [scoreAt] = find('score');
  const [sameAt] = find('same');
  const [scorerAt] = find('scorer');
  const pairAt = find('sourcea', 'sourceb');
  const sourcesAt = pairAt.length > 0 ? pairAt : find('source', 'writer').slice(0, 1);
  if (scoreAt === undefined || sameAt === undefined)
    throw new DuctusError('invalid-argument', 'The table needs the columns "score" and "same".');
  const scores = { same: [] as number[], different: [] as number[] };
  const sources = { same: [] as PairSources[], different: [] as PairSources[] };
  const scorers = new Set<string>();
  rows.forEach((row, index) => {
    if (row.every((cell) => textOf(cell) === '')) return;
    const score = row[scoreAt];
    const truth = textOf(row[sameAt]);
    if (typeof score !== 'number' || !(SAME.test(truth) || DIFFERENT.test(truth)))
      throw new DuctusError(
        'invalid-argument',
        `Row ${index + 1} needs a number for "score" and 1 or 0 for "same", not ${shown(score)} and ${shown(row[sameAt])}.`,
      );
    const names = sourcesAt.map((at) => textOf(row[at]));
    if (names.includes(''))
      throw new DuctusError('invalid-argument', `Row ${index + 1} does not name its source.`);
    const kind = SAME.test(truth) ? 'same' : 'different';
    scores[kind].push(score);
    sources[kind].push(names.length > 1 ? [names[0], names[1]] : names[0]);
    scorers.add(textOf(row[scorerAt]));
  });
  if (scorers.size > 1)
    throw new DuctusError(
      'invalid-argument',
      `The column "scorer" holds ${[...scorers].map(shown).join(' and ')}, whose scores are on different scales; keep the rows of one.`,
    );
  const [scorer] = scorers;
  return { ...scores, ...(sourcesAt.length > 0 && { sources }), ...(scorer && { scorer }) };
}
