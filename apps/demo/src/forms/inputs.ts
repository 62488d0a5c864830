import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { stat } from 'node:fs/promises';
import { resolve } from 'node:path';
import { expandFiles } from '@ductus/analyses';
import { sheetPathOf } from '@ductus/ink-forms';
import { DuctusError } from '@ductus/core';
import { watchFolder } from '@ductus/devices/node';
import { Option } from 'commander';
import type { Context } from '../cli/command.js';
import { untilStopped } from '../experiments/serving.js';

export const WATCH_FLAG = new Option(
  '--watch',
  'go on with each new file of the folder, until Ctrl+C',
);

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
  const expanded = async (): Promise<string[]> =>
    (
      await expandFiles(
        inputs.map((path) => context.files.file(path)),
        context.files,
        { distinct: true, passOver: own },
      )
    ).map(({ name }) => name);
  if (!watch) {
    yield (await expanded()).filter((path) => sheetPathOf(path) === path);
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
    [...new Set(paths.map(sheetPathOf))].filter(
      (path) => !skipped.has(resolve(path)) && existsSync(path),
    );
  try {
    yield wanted(entry ? await expanded().catch(() => []) : []);
    for await (const { path } of watched) if (wanted([path]).length > 0) yield wanted([path]);
  } finally {
    closed.abort();
  }
}
