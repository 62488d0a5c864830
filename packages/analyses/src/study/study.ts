import { type Cell, DuctusError, type Table } from '@ductus/core';
import type { Block } from '@ductus/figures';
import { labelsFromPath, type StudySummary, summarizeStudy } from '@ductus/kinematics/study';
import type { Row } from '../definition/analysis.js';
import type { ValuesOf } from '../definition/settings.js';
import type { InputFile } from '../run/input-file.js';
import { textBlock } from '../run/report.js';
import { tableOfRows } from '../run/tables.js';
import type { Workspace } from '../run/workspace.js';
import { dictionaryOf, type Subject } from './dictionary.js';
import type { STUDY, STUDY_OUTPUTS } from './settings.js';

type StudyOptions = ValuesOf<typeof STUDY> &
  Record<keyof typeof STUDY_OUTPUTS, string | undefined> & { participants?: InputFile };

/** What leads and what ends each row of one recording. */
export interface Tag {
  file: string;
  labels: Row;
  /** The codes, between spaces. */
  warnings: string;
}

/** The labels of a run, and the tables that are made from them. */
export interface Study {
  /** The labels of a path alone. */
  labelsOf(file: InputFile): Record<string, string>;
  /** Adds what the table of participants says to some labels. */
  join(file: InputFile, labels: Row, codes?: readonly string[]): Tag;
  /** Labels one part of a file. */
  tag(file: InputFile, part: { labels: Record<string, string>; codes: readonly string[] }): Tag;
  /** The names of all labels so far. */
  names(): string[];
  /** Writes the dictionary of `table`, and the summaries of `rows`, where they were asked for. */
  finish(subject: Subject, rows: Row[], table: Table): Promise<void>;
  /** The effect sizes, for a report. */
  figures(rows: Row[]): Block[];
}

/** Settings, places and directions, whose means would mean nothing. */
const NOT_MEASURES =
  /^(bandwidthMs|cutoffHz|sampleRateHz|criterion|part|aspectAngleDeg|startMs|(centre|start|end)[XY]|azimuth(Mean|Median|P95|\w+Quartile))$/;
/** Rows that differ in these are never averaged. */
const NEVER_POOLED = ['unit', 'criterion', 'part'];
const REPEATS = /^(participant|group|repeat|repetition|trial|block)$/;
const REPORTED_EFFECTS = 30;

/** A spreadsheet drops the zeros of 007, so they do not count. */
const keyOf = (cell: Cell | undefined): string =>
  String(cell ?? '')
    .trim()
    .normalize()
    .replace(/^0+(?=\d+$)/, '');

async function readParticipants(file: InputFile): Promise<{ by: string; rows: Map<string, Row> }> {
  const table = await file.read('table');
  const columns = table.columns.map((name) =>
    /^(participant|file|group)$/i.test(name) ? name.toLowerCase() : name,
  );
  const by = ['participant', 'file'].find((name) => columns.includes(name));
  const place = { file: file.name };
  if (!by)
    throw new DuctusError(
      'ambiguous-input',
      `It needs a column "participant" or "file", but has ${columns.join(', ')}.`,
      place,
    );
  const rows = new Map<string, Row>();
  for (const cells of table.rows) {
    const { [by]: id, ...rest } = Object.fromEntries(
      columns.map((name, i) => [name, cells[i] ?? null]),
    );
    if (rows.has(keyOf(id)))
      throw new DuctusError('ambiguous-input', `The ${by} "${id}" has two rows.`, place);
    if (keyOf(id)) rows.set(keyOf(id), rest);
  }
  return { by, rows };
}

/** One row of the tidy table: the file, its labels, the figures and the warnings. */
export function tidyRow({ file, labels, warnings }: Tag, cells: Row = {}): Row {
  const clash = Object.keys(labels).find(
    (name) => name in cells || name === 'file' || name === 'warnings',
  );
  if (clash)
    throw new DuctusError(
      'invalid-argument',
      `"${clash}" is a column of the results; give that label another name.`,
    );
  return { file, ...labels, ...cells, warnings };
}

/** What a result in JSON says of its labels and warnings; nothing where it has none. */
export function tagged({ labels, warnings }: Tag): { labels?: Row; warningCodes?: string[] } {
  return {
    ...(Object.keys(labels).length > 0 && { labels }),
    ...(warnings && { warningCodes: warnings.split(' ') }),
  };
}

/** A table of tidy rows, with the labels after the file and the warnings last. */
export function tidyTable(
  rows: readonly Row[],
  study: Study,
  first: readonly string[] = [],
): Table {
  const columns = new Set(['file', ...study.names(), ...first, ...rows.flatMap(Object.keys)]);
  columns.delete('warnings');
  return tableOfRows(rows, [...columns, 'warnings']);
}

/** Checks the study's options and reads its table of participants, before any file is measured. */
export async function openStudy(options: Partial<StudyOptions>, work: Workspace): Promise<Study> {
  const {
    labels: pattern,
    groupBy = 'group',
    byParticipant,
    byGroup,
    effects,
    dictionary,
  } = options;
  if (pattern) labelsFromPath('', pattern);
  const people = options.participants && (await readParticipants(options.participants));
  const names = new Set<string>();
  const joinedNames = new Set<string>();

  function labelsOf(file: InputFile): Record<string, string> {
    if (!pattern) return {};
    // A path given from inside the study's folder lacks the folders that hold labels.
    const found =
      labelsFromPath(file.name, pattern) ??
      labelsFromPath(work.storage.identity(file.name), pattern);
    if (!found)
      file.warn([
        { code: 'no-labels', message: `Its path does not end in ${pattern}, so it has no labels.` },
      ]);
    return found ?? {};
  }

  function join(file: InputFile, own: Row, given: readonly string[] = []): Tag {
    const codes = new Set(given);
    const warn = (code: string, message: string): void => {
      codes.add(code);
      file.warn([{ code, message }]);
    };
    const labels = { ...own };
    const ids = people?.by === 'file' ? [file.name, file.baseName] : [own.participant];
    const joined = ids.map((id) => people?.rows.get(keyOf(id))).find(Boolean);
    if (people && !joined)
      warn(
        'not-in-table',
        ids[0]
          ? `The table of participants has no row for "${ids[0]}".`
          : 'It has no participant to look up; name one in `labels`.',
      );
    for (const [name, cell] of Object.entries(joined ?? {})) {
      if (!(name in own)) {
        labels[name] = cell;
        joinedNames.add(name);
      } else if (keyOf(cell) !== keyOf(own[name]))
        warn(
          'label-conflict',
          `Its ${name} is "${own[name]}", but "${cell}" in the table of participants; the first is used.`,
        );
    }
    for (const name of Object.keys(labels)) names.add(name);
    return { file: file.name, labels, warnings: [...codes].join(' ') };
  }

  function summarize(all: Row[]): StudySummary {
    const columns = [...new Set(all.flatMap(Object.keys))];
    const unknown = [options.groupBy ?? [], options.within ?? [], options.measures ?? []]
      .flat()
      .find((name) => !columns.includes(name));
    if (unknown)
      throw new DuctusError(
        'invalid-argument',
        `There is no column "${unknown}" to sum up by or over; the labels are ${[...names].join(', ') || 'none'}.`,
      );
    const isNamed = names.has('participant');
    const rows = isNamed
      ? all.filter(({ participant }) => participant)
      : all.map((row) => ({ ...row, participant: row.file }));
    if (!isNamed)
      work.warn([
        {
          code: 'no-participants',
          message: 'No label names the participant, so each file counts as one person (`labels`).',
        },
      ]);
    else if (rows.length < all.length)
      work.warn([
        {
          code: 'no-participants',
          message: `Rows without a participant, left out of the summaries: ${all.length - rows.length}.`,
        },
      ]);
    const within =
      options.within ?? [...names].filter((name) => !REPEATS.test(name) && !joinedNames.has(name));
    const measures =
      options.measures ??
      columns.filter(
        (name) =>
          !names.has(name) &&
          !NOT_MEASURES.test(name) &&
          all.some((row) => typeof row[name] === 'number'),
      );
    const strata = new Set([...within, ...NEVER_POOLED.filter((name) => columns.includes(name))]);
    strata.delete(groupBy);
    const measured = rows.filter((row: Row) => measures.some((name) => name in row));
    return summarizeStudy(measured, { measures, group: groupBy, within: [...strata] });
  }

  return {
    labelsOf,
    join,
    names: () => [...names],
    tag(file, part) {
      const fromPath = labelsOf(file);
      const twice = Object.keys(part.labels).find((name) => name in fromPath);
      if (twice)
        throw new DuctusError(
          'invalid-argument',
          `Both \`labels\` and \`splitBy\` give "${twice}"; rename one, as in test=7.`,
        );
      const isUnlabelled = pattern && Object.keys(fromPath).length === 0;
      return join(
        file,
        { ...fromPath, ...part.labels },
        isUnlabelled ? [...part.codes, 'no-labels'] : part.codes,
      );
    },
    async finish(subject, rows, table) {
      if (rows.length === 0) return;
      const save = async (path: string | undefined, records: Row[]): Promise<void> => {
        if (path) await work.saveContent(path, { kind: 'table', data: tableOfRows(records, []) });
      };
      if (byParticipant ?? byGroup ?? effects) {
        const summary = summarize(rows);
        if (effects && summary.effects.length === 0)
          throw new DuctusError(
            'invalid-argument',
            `\`effects\` needs two groups of different participants in the label "${groupBy}" (\`labels\`, \`participants\`, \`groupBy\`).`,
          );
        await save(byParticipant, summary.participants);
        await save(byGroup, summary.groups);
        await save(effects, summary.effects);
      }
      if (dictionary) await save(dictionary, dictionaryOf(subject, table, names));
    },
    figures(rows) {
      const found = names.has(groupBy)
        ? summarize(rows).effects.filter(({ p }) => Number.isFinite(p))
        : [];
      if (found.length === 0) return [];
      const shown = found
        .sort((a, b) => Number(a.p) - Number(b.p))
        .slice(0, REPORTED_EFFECTS)
        .map(
          ({ difference, differenceLow, differenceHigh, auc, aucLow, aucHigh, p, ...rest }) => rest,
        );
      return [
        textBlock(
          `The ${shown.length} clearest of ${found.length} differences between groups, with 95% intervals. Picking the clearest overstates them; pHolm allows for that. They describe groups and diagnose no one.`,
        ),
        { type: 'table', table: tableOfRows(shown, []) },
      ];
    },
  };
}
