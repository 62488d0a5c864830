import { DuctusError, mean, type Table, type Warning } from '@ductus/core';
import { columnNamed, numberIn, textIn } from '../area-files.js';
import type { Stop } from '../areas.js';
import { chooseLines } from './lines.js';
import { measurePasses, type ReadingMeasures } from './passes.js';
import { pageOf, type TextWord } from './text.js';

/** A fixation in reading. */
export interface ReadingFixation extends Stop {
  /** The line that a person gave it, or 0 to set it aside. It replaces the computed one. */
  correctedLine?: number;
}

/** One trial of reading. Lines and words are numbered from 1; 0 is none. */
export interface TextReading {
  fixations: (ReadingFixation & {
    line: number;
    word: number;
    text?: string;
    lineProbability: number;
  })[];
  words: (ReadingMeasures & { word: number; text: string; line: number; region?: string })[];
  regions: (ReadingMeasures & { region: string })[];
  /** The share of fixations that were set aside, or whose line is less than 90% sure. */
  unsurePercent: number;
  /** Over a tenth of the fixations are unsure, so a person should look. */
  doubtful: boolean;
  warnings: Warning[];
}

const SURE = 0.9;
const DOUBTFUL_PERCENT = 10;

/**
 * Fixations from a table with the columns `x`, `y`, `start_ms` and `end_ms` or `duration_ms`, and
 * optionally `trial`, `type` and `corrected_line`. Undefined if it has no such columns of time.
 *
 * @throws `damaged-file` if a position or a time is missing.
 * @example
 * const fixations = fixationsFromTable((await read(bytes, { kind: 'table' })).data);
 */
export function fixationsFromTable(table: Table): ReadingFixation[] | undefined {
  const starts = columnNamed(table, 'startms', 'start', 'onsetms', 'currentfixstart');
  const ends = columnNamed(table, 'endms', 'end', 'currentfixend');
  const durations = columnNamed(table, 'durationms', 'duration', 'currentfixduration');
  if (durations < 0 && (starts < 0 || ends < 0)) return undefined;
  const [xs, ys] = ['x', 'y'].map((axis) => columnNamed(table, axis, `currentfix${axis}`));
  if (xs < 0 || ys < 0)
    throw new DuctusError('damaged-file', 'Fixations need the columns x and y.');
  const trials = columnNamed(table, 'trial', 'trialid', 'trialindex');
  const owners = columnNamed(table, 'file', 'participant', 'subject', 'recordingsessionlabel');
  const types = columnNamed(table, 'type');
  const corrections = columnNamed(table, 'correctedline');
  const hasOwners = table.rows.some(
    (_, row) => textIn(table, row, owners) !== textIn(table, 0, owners),
  );
  if (hasOwners)
    throw new DuctusError(
      'ambiguous-input',
      `The column "${table.columns[owners]}" names several readers; give one file for each.`,
    );
  return table.rows.flatMap((_, row) => {
    if (!/^fix/i.test(textIn(table, row, types) ?? 'fixation')) return [];
    const at = (column: number): number => numberIn(table, row, column);
    const startMs = starts < 0 ? NaN : at(starts);
    const durationMs = durations < 0 ? at(ends) - startMs : at(durations);
    if (durationMs < 0)
      throw new DuctusError('damaged-file', `Row ${row + 1} ends before it starts.`);
    const correctedLine =
      textIn(table, row, corrections) === undefined ? undefined : at(corrections);
    return {
      trial: textIn(table, row, trials),
      startMs,
      durationMs,
      x: at(xs),
      y: at(ys),
      correctedLine,
    };
  });
}

function regionsOf(words: readonly TextWord[]): Map<string, { first: number; last: number }> {
  const regions = new Map<string, { first: number; last: number }>();
  words.forEach(({ region }, i) => {
    if (region === undefined) return;
    if (regions.has(region) && words[i - 1].region !== region)
      throw new DuctusError(
        'invalid-argument',
        `The words of region "${region}" do not follow one another.`,
      );
    regions.set(region, { first: regions.get(region)?.first ?? i, last: i });
  });
  return regions;
}

/**
 * Gives each fixation of one trial its line and word despite drift, and measures how each word and
 * region was read. Fixations that are set aside count nowhere, and end no pass.
 *
 * @source Lines by a hidden Markov model of ours; measures as in Rayner 1998
 * @measured Reading: the right line for 97.9% of fixations in held-out trials
 * @command reading
 * @throws `empty-input` without words; `unsupported` for text in columns; `invalid-argument` for a
 * fixation without a position, a corrected line that the text lacks, or a region in pieces.
 * @example
 * const { words: measures, doubtful } = measureReading(fixations, { words });
 */
export function measureReading(
  events: readonly ReadingFixation[],
  options: { words: readonly TextWord[] },
): TextReading {
  const { words } = options;
  const page = pageOf(words);
  const given = events.filter(({ type = 'fixation' }) => type === 'fixation');
  if (given.some(({ x, y, durationMs }) => !Number.isFinite(x + y + durationMs)))
    throw new DuctusError('invalid-argument', 'Each fixation needs x, y and durationMs.');
  const choices = chooseLines(given, page);
  const fixations = given.map((fixation, i) => {
    const { x, correctedLine } = fixation;
    const own =
      correctedLine === undefined
        ? page.lines[choices[i].index]
        : page.lines.find(({ line }) => line === correctedLine);
    if (correctedLine && !own)
      throw new DuctusError(
        'invalid-argument',
        `Fixation ${i + 1} is corrected to line ${correctedLine}, which the text lacks.`,
      );
    const distanceTo = (word: number): number =>
      Math.max(words[word].box.x - x, x - words[word].box.x - words[word].box.width);
    const word = own?.words.reduce((a, b) => (distanceTo(b) <= distanceTo(a) ? b : a)) ?? -1;
    const lineProbability = correctedLine === undefined ? choices[i].probability : 1;
    return {
      ...fixation,
      line: own?.line ?? 0,
      word: word + 1,
      text: words[word]?.text,
      lineProbability,
    };
  });
  const stops = fixations
    .filter(({ word }) => word > 0)
    .map((one) => ({ ...one, word: one.word - 1, x: page.direction * one.x }));
  const lineOf = new Map(
    page.lines.flatMap(({ line, words: own }) => own.map((word) => [word, line])),
  );
  const measure = (first: number, last: number): ReadingMeasures => {
    const { x, width } = words[first].box;
    return measurePasses(stops, {
      first,
      last,
      edge: page.direction > 0 ? x : -x - width,
      line: lineOf.get(first) ?? 0,
    });
  };
  const unsurePercent =
    100 *
    mean(
      fixations.map((one) =>
        Number(one.correctedLine === undefined && (one.line === 0 || one.lineProbability < SURE)),
      ),
    );
  const doubtful = !(unsurePercent <= DOUBTFUL_PERCENT);
  const message =
    given.length > 0
      ? `The line of ${Math.round(unsurePercent)}% of the fixations is unsure; check them.`
      : 'There are no fixations.';
  return {
    fixations,
    words: words.map(({ text, region }, i) => ({
      word: i + 1,
      text,
      line: lineOf.get(i) ?? 0,
      region,
      ...measure(i, i),
    })),
    regions: [...regionsOf(words)].map(([region, { first, last }]) => ({
      region,
      ...measure(first, last),
    })),
    unsurePercent,
    doubtful,
    warnings: doubtful ? [{ code: 'doubtful-lines', message }] : [],
  };
}
