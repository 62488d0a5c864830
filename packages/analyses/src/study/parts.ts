import { DuctusError, type PenTrace, sliceTrace, type Span, type Warning } from '@ductus/core';
import { reorientTrace } from '@ductus/kinematics/pen';
import type { InputFile } from '../run/input-file.js';
import type { PartSettings } from './settings.js';

/** Where a result came from within its file, and the codes of the warnings about it. */
export interface Part<Found> {
  labels: Record<string, string>;
  codes: string[];
  /** Absent if this part could not be measured while others could. */
  found?: Found;
}

interface PartTrace {
  labels: Record<string, string>;
  trace: PenTrace;
}

/** More values than this mean a column of measurements, not of tests. */
const MAX_PARTS = 1000;

/** Each run of one value is a part, so a value that comes back is a repeat and is never joined up. */
async function split(
  file: InputFile,
  trace: PenTrace,
  splitBy: string,
  kept?: string[],
): Promise<PartTrace[]> {
  const [given, wanted = given] = splitBy.split(/=(.*)/s).map((word) => word.trim());
  const { columns, rows } = await file.read('table');
  const named = columns.findIndex((heading) => heading.toLowerCase() === wanted.toLowerCase());
  const index = named < 0 ? Number(wanted) - 1 : named;
  if (!(index in columns))
    throw new DuctusError(
      'invalid-argument',
      `There is no column "${wanted}" (\`splitBy\`); the columns are ${columns.join(', ')}.`,
    );
  if (rows.length !== trace.x.length)
    throw new DuctusError(
      'size-mismatch',
      `\`splitBy\` needs one row for each sample, but there are ${rows.length} rows and ${trace.x.length} samples.`,
    );
  const name = /^\d+$/.test(given) ? 'task' : given;
  const runs: (Span & { value: string })[] = [];
  rows.forEach((row, i) => {
    const value = String(row[index] ?? '');
    const last = runs.at(-1);
    if (last?.value === value) last.end++;
    else runs.push({ value, start: i, end: i + 1 });
  });
  if (runs.length > MAX_PARTS)
    throw new DuctusError(
      'limit-exceeded',
      `Column "${wanted}" changes ${runs.length - 1} times; choose one that names the test (\`splitBy\`).`,
    );
  const chosen = runs.filter(({ value }) => !kept || kept.includes(value));
  if (chosen.length === 0)
    file.warn([
      {
        code: 'no-such-part',
        message: `It has no row with ${name} ${kept?.join(' or ')}, and is left out.`,
      },
    ]);
  return chosen.map((run) => ({ labels: { [name]: run.value }, trace: sliceTrace(trace, run) }));
}

/** The recordings in a pen file, upright, and the warnings of its reader. */
export async function readParts(
  file: InputFile,
  settings: PartSettings,
): Promise<{ parts: PartTrace[]; warnings: Warning[] }> {
  const { splitBy, parts, swapAxes, flip } = settings;
  const { data, warnings } = await file.open('pen');
  const trace = swapAxes || flip ? reorientTrace(data, settings) : data;
  return {
    parts: splitBy
      ? await file.about(() => split(file, trace, splitBy, parts))
      : [{ labels: {}, trace }],
    warnings,
  };
}

/** Measures each recording in a file. One that fails keeps an empty row, unless all of them fail. */
export async function measureParts<Found extends { warnings: readonly Warning[] }>(
  file: InputFile,
  settings: PartSettings,
  measure: (trace: PenTrace) => Found | Promise<Found>,
): Promise<Part<Found>[]> {
  const read = await readParts(file, settings);
  const parts: Part<Found>[] = [];
  const errors: DuctusError[] = [];
  for (const { labels, trace } of read.parts) {
    let found: Found | undefined;
    let warnings: readonly Warning[];
    try {
      found = await measure(trace);
      warnings = found.warnings;
    } catch (thrown) {
      if (!(thrown instanceof DuctusError)) throw thrown;
      if (errors.push(thrown) === read.parts.length) throw errors[0];
      warnings = [{ code: 'not-measured', message: thrown.reason }];
    }
    const place = Object.entries(labels)
      .map((entry) => `${entry.join(' ')}: `)
      .join('');
    file.warn(warnings.map(({ code, message }) => ({ code, message: place + message })));
    parts.push({ labels, found, codes: [...read.warnings, ...warnings].map(({ code }) => code) });
  }
  return parts;
}
