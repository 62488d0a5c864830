import {
  type Cell,
  criticalT,
  DuctusError,
  mean,
  pairsOf,
  quantile,
  standardDeviation,
} from '@ductus/core';
import { grouped } from '../grouped.js';
import { groupDifference, retestReliability } from './effects.js';

/** One line of a tidy table. */
export type StudyRow = Record<string, Cell>;

/** Options of {@link summarizeStudy}: which column holds what. */
export interface StudyDesign {
  measures: readonly string[];
  /** @defaultValue 'participant' */
  participant?: string;
  /** @defaultValue 'group' */
  group?: string;
  /** Columns such as the task, whose levels are never pooled. */
  within?: readonly string[];
}

/** A study in three tidy tables. */
export interface StudySummary {
  /** Each participant's mean of each measure, and the number of `recordings`. */
  participants: StudyRow[];
  /** For each measure and group, over participants: n, mean with its 95% interval, quartiles, and the ICC of repeats. */
  groups: StudyRow[];
  /** For each measure and pair of groups: `groupDifference`, and `pHolm`, corrected over this whole table. */
  effects: StudyRow[];
}

const valuesOf = (rows: readonly StudyRow[], name: string): number[] =>
  rows.map((row) => row[name]).filter((cell): cell is number => Number.isFinite(cell));

function describe(values: number[]): StudyRow {
  const n = values.length;
  const centre = mean(values);
  const deviation = standardDeviation(values);
  const reach = n > 1 ? (criticalT(0.95, n - 1) * deviation) / Math.sqrt(n) : NaN;
  return {
    n,
    mean: centre,
    meanLow: centre - reach,
    meanHigh: centre + reach,
    standardDeviation: deviation,
    lowerQuartile: quantile(values, 0.25),
    median: quantile(values, 0.5),
    upperQuartile: quantile(values, 0.75),
  };
}

function withHolm(effects: StudyRow[]): StudyRow[] {
  const tested = effects
    .filter(({ p }) => Number.isFinite(p))
    .sort((a, b) => Number(a.p) - Number(b.p));
  const corrected = new Map<StudyRow, number>();
  let highest = 0;
  tested.forEach((row, rank) => {
    highest = Math.max(highest, Math.min(1, Number(row.p) * (tested.length - rank)));
    corrected.set(row, highest);
  });
  return effects.map((row) => ({ ...row, pHolm: corrected.get(row) ?? NaN }));
}

/**
 * Sums a study up by participant and then by group, so that each person counts once however many
 * recordings they gave. Of two groups, the first by name is the reference. Groups that share a
 * participant are not independent, and get no effect sizes.
 *
 * @source Holm 1979; see `groupDifference` and `retestReliability`
 * @command pen
 * @throws `invalid-argument` if a row names no participant.
 * @example
 * const { effects } = summarizeStudy(rows, { measures: ['meanVelocity'], within: ['task'] });
 */
export function summarizeStudy(rows: readonly StudyRow[], design: StudyDesign): StudySummary {
  const { measures, participant = 'participant', group = 'group', within = [] } = design;
  if (rows.some((row) => (row[participant] ?? '') === ''))
    throw new DuctusError('invalid-argument', `Every row needs a value for "${participant}".`);
  const summary: StudySummary = { participants: [], groups: [], effects: [] };
  for (const stratum of grouped(rows, (row) => within.map((name) => row[name]))) {
    const level = Object.fromEntries(within.map((name) => [name, stratum[0][name] ?? null]));
    const groups = grouped(stratum, (row) => [row[group]])
      .map((own) => {
        const name = own[0][group] ?? null;
        const repeats = grouped(own, (row) => [row[participant]]);
        const people = repeats.map((theirs): StudyRow => ({
          ...level,
          [group]: name,
          [participant]: theirs[0][participant],
          recordings: theirs.length,
          ...Object.fromEntries(
            measures.map((measure) => [measure, mean(valuesOf(theirs, measure))]),
          ),
        }));
        return { name, repeats, people };
      })
      .sort((a, b) => String(a.name).localeCompare(String(b.name), 'en', { numeric: true }));
    summary.participants.push(...groups.flatMap(({ people }) => people));
    const pairs = pairsOf(groups.filter(({ name }) => name !== null)).filter(([a, b]) => {
      const known = new Set(a.people.map((row) => row[participant]));
      return !b.people.some((row) => known.has(row[participant]));
    });
    for (const measure of measures.filter((name) => valuesOf(stratum, name).length > 0)) {
      for (const { name, repeats, people } of groups)
        summary.groups.push({
          ...level,
          measure,
          [group]: name,
          ...describe(valuesOf(people, measure)),
          ...retestReliability(repeats.map((theirs) => valuesOf(theirs, measure))),
        });
      for (const [a, b] of pairs) {
        const reference = valuesOf(a.people, measure);
        const other = valuesOf(b.people, measure);
        summary.effects.push({
          ...level,
          measure,
          reference: a.name,
          [group]: b.name,
          nReference: reference.length,
          n: other.length,
          ...groupDifference(reference, other),
        });
      }
    }
  }
  return { ...summary, effects: withHolm(summary.effects) };
}
