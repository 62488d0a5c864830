import { existsSync, realpathSync } from 'node:fs';
import { DuctusError, type Raster, tableOf } from '@ductus/core';
import { type EditHistory, fingerprint } from '@ductus/imaging';
import { Option } from 'commander';
import type { Context, Outcome } from './command.js';
import { load, saveContent } from './files.js';
import type { InputFlags } from './flags.js';

export const WITH_FLAG = new Option(
  '--with <files...>',
  'the further images of steps on several; a new step names them by number, as other=1',
);

export function loadFurther(
  flags: InputFlags & { with?: string[] },
  context: Context,
): Promise<Raster[]> {
  return Promise.all(
    (flags.with ?? []).map((file) => load(file, 'image', { dpi: flags.dpi }, context)),
  );
}

/** A painted region is too long for a table. */
const settingText = (value: unknown): string =>
  [value].flat().some((part) => typeof part === 'object') ? '{...}' : String(value);

/** A history is worthless without its original, so not even `--force` overwrites that. */
export function requireOtherFile(original: string, outputs: string[]): void {
  const file = outputs.find(
    (path) =>
      [path, original].every((name) => existsSync(name)) &&
      realpathSync(path) === realpathSync(original),
  );
  if (file)
    throw new DuctusError('file-exists', 'This is the original; write to another file.', { file });
}

/** Saves an image, and warns if the file's format did not keep the pixels that the history records. */
export async function saveEdited(path: string, image: Raster, context: Context): Promise<void> {
  await saveContent(path, { kind: 'image', data: image }, context);
  const saved = await load(path, 'image', {}, { ...context, warn: () => undefined });
  if ((await fingerprint(saved)).sha256 === (await fingerprint(image)).sha256) return;
  const message =
    'This format did not keep the recorded pixels exactly; write 8 or 16 bits to PNG.';
  context.warn([{ code: 'pixels-changed', message }], path);
}

/** What `edit` and `replay` show. */
export function editOutcome(
  original: Raster,
  edited: Raster,
  history: EditHistory,
  files: object,
): Outcome {
  const rows = [
    { operation: 'original', options: {}, result: history.original },
    ...history.steps,
  ].map(({ operation, options = {}, result: { width, height, sha256 } }) => ({
    operation,
    options: Object.entries(options)
      .map(([name, value]) => `${name}=${settingText(value)}`)
      .join(' '),
    width,
    height,
    sha256: `${sha256.slice(0, 16)}...`,
  }));
  return {
    json: { ...files, ...(history.steps.at(-1)?.result ?? history.original), history },
    table: tableOf(rows, ['operation', 'options', 'width', 'height', 'sha256']),
    async figures() {
      const { imagePlot } = await import('@ductus/figures');
      return [
        {
          type: 'figure',
          plots: [original, edited].map((image) => ({
            ...imagePlot(image),
            width: 465,
            height: 600,
          })),
        },
      ];
    },
  };
}
