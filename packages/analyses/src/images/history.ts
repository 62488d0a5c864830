import { type Raster, tableOf } from '@ductus/core';
import { forensicOperations } from '@ductus/image-forensics';
import { type Region, regionFromMask } from '@ductus/image-forensics/compare';
import { applyEdits, type Edit, type EditHistory, fingerprint } from '@ductus/imaging';
import type { Findings } from '../definition/analysis.js';
import { files } from '../definition/files.js';
import type { InputFile } from '../run/input-file.js';
import type { Workspace } from '../run/workspace.js';
import { beforeAndAfter, readMask } from './pictures.js';

/** An image, and the steps that led to it. */
export interface Recorded {
  image: Raster;
  history: EditHistory;
}

export const FURTHER_IMAGES = files(
  'image',
  'the further images of steps on several; a new step names them by number, as other=1',
  {
    fewest: 0,
    flag: '--with',
    reading: ['dpi'],
  },
);

export const historyFileOf = (output: string): string => `${output}.history.json`;

export async function readRegion(
  file: InputFile | undefined,
  feather = 0,
): Promise<Region | undefined> {
  const mask = await readMask(file);
  return mask && { ...regionFromMask(mask), feather };
}

/** The history of steps whose results are already at hand, so that they need not run twice. */
export function recordSteps(
  original: Raster,
  steps: (Edit & { result: Raster })[],
): Promise<Recorded> {
  const done = steps.map(({ operation, result }) => [
    operation,
    { ...forensicOperations()[operation], apply: () => result },
  ]);
  return applyEdits(
    original,
    steps.map(({ operation, options }) => ({ operation, options })),
    { operations: Object.fromEntries(done) },
  );
}

/** Saves an image, and warns if the file's format did not keep the pixels that the history records. */
export async function saveEdited(path: string, image: Raster, work: Workspace): Promise<void> {
  await work.saveImage(path, image);
  const { readImage } = await import('@ductus/io-formats');
  const { data: saved } = await readImage(await work.storage.read(path), { name: path });
  if ((await fingerprint(saved)).sha256 === (await fingerprint(image)).sha256) return;
  const message =
    'This format did not keep the recorded pixels exactly; write 8 or 16 bits to PNG.';
  work.warn([{ code: 'pixels-changed', message }], path);
}

/** Writes an image with its history, by default beside it. */
export async function saveRecorded(
  output: string,
  { image, history }: Recorded,
  work: Workspace,
  historyFile = historyFileOf(output),
): Promise<void> {
  await saveEdited(output, image, work);
  await work.save(historyFile, `${JSON.stringify(history, null, 2)}\n`);
}

/** A painted region is too long for a table. */
const settingText = (value: unknown): string =>
  [value].flat().some((part) => typeof part === 'object') ? '{...}' : String(value);

/** Each step of a history, with the picture before and after. */
export function historyFindings<Names extends object>(
  original: Raster,
  { image, history }: Recorded,
  names: Names,
): Findings<Names & EditHistory['original'] & { history: EditHistory }, Raster> {
  const steps = [
    { operation: 'original', options: {}, result: history.original },
    ...history.steps,
  ];
  const rows = steps.map(({ operation, options = {}, result: { width, height, sha256 } }) => ({
    operation,
    options: Object.entries(options)
      .map(([name, value]) => `${name}=${settingText(value)}`)
      .join(' '),
    width,
    height,
    sha256: `${sha256.slice(0, 16)}...`,
  }));
  return {
    value: { ...names, ...steps[steps.length - 1].result, history },
    data: image,
    table: tableOf(rows, ['operation', 'options', 'width', 'height', 'sha256']),
    figures: () => beforeAndAfter(original, image),
  };
}
