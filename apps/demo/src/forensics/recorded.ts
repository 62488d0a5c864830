import type { Raster } from '@ductus/core';
import { forensicOperations } from '@ductus/image-forensics';
import { type Region, regionFromMask } from '@ductus/image-forensics/compare';
import { applyEdits, type Edit, type EditHistory, maskFromRaster } from '@ductus/imaging';
import type { Context } from '../cli/command.js';
import { requireOtherFile, saveEdited } from '../cli/edited-image.js';
import { load, requireFree, save } from '../cli/files.js';

/** An image, and the steps that led to it. */
export interface Recorded {
  image: Raster;
  history: EditHistory;
}

export const historyFileOf = (output: string): string => `${output}.history.json`;

/** Refuses, before any work is done, outputs that exist or that would replace an input. */
export function requireOutputs(
  inputs: (string | undefined)[],
  outputs: (string | undefined)[],
  context: Context,
): void {
  const paths = outputs.flatMap((path) => path ?? []);
  for (const input of inputs) if (input) requireOtherFile(input, paths);
  requireFree(paths, context);
}

/** The history of one step whose result is already at hand, so that it need not run twice. */
export function recordStep(original: Raster, edit: Edit, result: Raster): Promise<Recorded> {
  const done = { ...forensicOperations()[edit.operation], apply: () => result };
  return applyEdits(original, [edit], { operations: { [edit.operation]: done } });
}

/** Writes an image with its history beside it. */
export async function saveRecorded(
  output: string,
  { image, history }: Recorded,
  context: Context,
): Promise<void> {
  await saveEdited(output, image, context);
  await save(historyFileOf(output), `${JSON.stringify(history, null, 2)}\n`, context);
}

/** The white part of a picture. */
export async function loadRegion(file: string, context: Context, feather = 0): Promise<Region> {
  return { ...regionFromMask(maskFromRaster(await load(file, 'image', {}, context))), feather };
}
