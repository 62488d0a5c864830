import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { stat } from 'node:fs/promises';
import { resolve } from 'node:path';
import { DuctusError } from '@ductus/core';
import { watchFolder } from '@ductus/devices/node';
import { REVIEW_SUFFIX } from '@ductus/ink-forms/node';
import { Option } from 'commander';
import { expandInputs } from '../batch/inputs.js';
import type { Context } from '../cli/command.js';
import { untilStopped } from '../experiments/serving.js';

export const WATCH_FLAG = new Option(
  '--watch',
  'go on with each new file of the folder, until Ctrl+C',
);

/** A file that could not be read as ink. */
export interface Unreadable {
  file: string;
  error: DuctusError;
}

/** The sheet that a review is of. */
const sheetOf = (path: string): string =>
  path.endsWith(REVIEW_SUFFIX)
    ? path.slice(0, -REVIEW_SUFFIX.length).replace(/\.[0-9a-f]{8}$/, '')
    : path;

/**
 * The files to read: once, or with `watch` batch after batch. A changed review brings its sheet up again.
 *
 * @param own The command's templates and outputs, which are no sheets.
 */
export async function* sheetBatches(
  inputs: string[],
  own: (string | undefined)[],
  watch: boolean | undefined,
  context: Context,
): AsyncGenerator<string[]> {
  if (!watch) {
    yield (await expandInputs(inputs, own)).filter((path) => sheetOf(path) === path);
    return;
  }
  const entry = await stat(inputs[0]).catch(() => undefined);
  if (inputs.length > 1 || entry?.isFile())
    throw new DuctusError('invalid-argument', '--watch takes one folder.');
  context.progress(`${entry ? 'Watching' : 'Waiting for'} ${inputs[0]}; stop with Ctrl+C.`);
  const skipped = new Set(own.map((path) => path && resolve(path)));
  const watched = await watchFolder(inputs[0], {
    pattern: /^(?!\.|.*\.partial$)/,
    removable: true,
  });
  const closed = new AbortController();
  void untilStopped(once(closed.signal, 'abort')).then(() => watched.close());
  const wanted = (paths: string[]): string[] =>
    [...new Set(paths.map(sheetOf))].filter(
      (path) => !skipped.has(resolve(path)) && existsSync(path),
    );
  try {
    yield wanted(entry ? await expandInputs(inputs).catch(() => []) : []);
    for await (const { path } of watched) if (wanted([path]).length > 0) yield wanted([path]);
  } finally {
    closed.abort();
  }
}

/** Faults of one file. Any other, such as a template's, would be every file's, and stops the run. */
const OF_THE_FILE =
  /^(ambiguous-input|damaged-file|empty-input|file-unavailable|limit-exceeded|missing-scale|syntax-error|truncated-file|unknown-format|wrong-kind)$/;

export function unreadable(file: string, thrown: unknown): Unreadable {
  if (thrown instanceof DuctusError && (thrown.file || OF_THE_FILE.test(thrown.code)))
    return { file, error: thrown.inFile(file) };
  throw thrown;
}

/** A picture or a note in the folder is no failure; a damaged sheet is. */
export const isDamaged = ({ file, error }: Unreadable): boolean =>
  /\.dnt$/i.test(file) || !['unknown-format', 'wrong-kind'].includes(error.code);
