// What a report says beside its findings, so that it can be filed.
import { type Json, type Table, tableOf } from '@ductus/core';
import type { Block, Section } from '@ductus/figures';
import type { HashedInput } from '../run/ledger.js';
import { VERSIONS } from '../run/versions.js';
import type { Filing, ReportRecord } from './record.js';

/** Longer values are whole only in the embedded record. */
const SHOWN_CHARS = 400;
const NO_HASH = 'none: the page was not served by HTTPS';

const text = (words: string): Block => ({ type: 'text', text: words });
const tableBlocks = (table: Table): Block[] =>
  table.rows.length > 0 ? [{ type: 'table', table }] : [];

export function inWords(value: Json | undefined): string {
  const whole = typeof value === 'string' ? value : JSON.stringify(value);
  return whole.length > SHOWN_CHARS
    ? `${whole.slice(0, SHOWN_CHARS)}… (whole in the embedded record)`
    : whole;
}

function filesTable(heading: string, files: readonly HashedInput[]): Block[] {
  const rows = files.map(({ role, name, size, sha256 = NO_HASH }) => ({
    [heading]: name,
    role,
    bytes: String(size),
    'SHA-256': sha256,
  }));
  const roles = files.some(({ role }) => role) ? ['role'] : [];
  return tableBlocks(tableOf(rows, [heading, ...roles, 'bytes', 'SHA-256']));
}

/** The case, the date, and every file that was read or written. */
export function filingSection(
  filing: Filing,
  record: Pick<ReportRecord, 'createdAt' | 'inputs'> & Partial<ReportRecord>,
): Section {
  const facts = {
    Case: filing.case,
    Exhibit: filing.exhibit,
    Examiner: filing.examiner,
    Date: `${record.createdAt.slice(0, 19).replace('T', ' ')} UTC`,
    Software: `Ductus ${(record.versions ?? VERSIONS)['@ductus/analyses']}`,
  };
  const lines = Object.entries(facts).flatMap(([name, value]) =>
    value ? `${name}: ${value}` : [],
  );
  const ready = Object.values(record.files ?? {})
    .flat()
    .filter(({ data }) => data !== undefined);
  return {
    title: 'Case and inputs',
    blocks: [
      ...lines.map(text),
      ...filesTable('input', record.inputs),
      ...(ready.length > 0
        ? [
            text(
              `Given as data, and so without a hash: ${ready.map(({ name }) => name).join(', ')}.`,
            ),
          ]
        : []),
      ...filesTable('output', record.written ?? []),
    ],
  };
}

/**
 * The method of a record in words: what it does, its sources, its measured error and its limits.
 *
 * @example
 * const section = { title: 'Method', blocks: methodBlocks(result.record()) };
 */
export function methodBlocks({ method }: Pick<ReportRecord, 'method'>): Block[] {
  const parts = method.parts.map(({ name, source, error = 'not measured on real data' }) =>
    text(`${name}. Source: ${source}. Measured error: ${error}.`),
  );
  const isMeasured = method.parts.some(({ error }) => error);
  const conditions =
    'These figures hold for the data and conditions in the Ductus manual, under Validation. Other material may do worse.';
  return [
    text(method.text),
    ...parts,
    text(
      isMeasured ? conditions : 'No error rate has been measured for this analysis on real data.',
    ),
    text(`Limits: ${method.limits}`),
  ];
}

/**
 * Every setting of a record, and the reading options of single files. `blanks` says what a setting without a value does.
 *
 * @example
 * const section = { title: 'Settings', blocks: settingBlocks(result.record()) };
 */
export function settingBlocks(
  record: Pick<ReportRecord, 'settings' | 'given' | 'files'>,
  blanks: Partial<Record<string, string>> = {},
): Block[] {
  const settings = Object.entries(record.settings).map(([name, value]) => [
    name,
    value === null ? (blanks[name] ?? 'not set') : inWords(value),
    record.given.includes(name) ? 'given' : 'default',
  ]);
  const ofFiles = Object.values(record.files)
    .flat()
    .flatMap(({ name, data, files, ...reading }) =>
      Object.entries(reading).flatMap(([option, value]) =>
        value === undefined ? [] : [[option, inWords(value as Json), `given for ${name}`]],
      ),
    );
  const rows = [...settings, ...ofFiles];
  return rows.length > 0
    ? tableBlocks({ columns: ['setting', 'value', 'from'], rows })
    : [text('This analysis has none.')];
}

export function repeatingSection({ versions, runtime }: ReportRecord): Section {
  const packages = Object.entries(versions).map((entry) => entry.join(' '));
  return {
    title: 'Repeating this result',
    blocks: [
      text(
        'This file holds the facts above as JSON. "ductus rerun REPORT INPUT..." checks the inputs against their hashes, runs the analysis again and lists any differences.',
      ),
      text(`Run on ${runtime}, with ${packages.join(', ')}.`),
    ],
  };
}
