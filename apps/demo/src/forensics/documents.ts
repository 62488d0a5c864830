import { dirname, extname, resolve } from 'node:path';
import { DuctusError } from '@ductus/core';
import {
  documentToSvg,
  type GraphicDocument,
  documentFromJson,
  documentToJson,
} from '@ductus/figures';
import type { Context } from '../cli/command.js';
import { about, load, loadText, requireFree, save } from '../cli/files.js';
import type { InputFlags } from '../cli/flags.js';

/** Reads a graphic document. The images that it names are found from its own folder. */
export async function loadDocument(
  file: string,
  flags: InputFlags,
  context: Context,
): Promise<GraphicDocument> {
  const text = await loadText(file, {}, context);
  return about(file, () =>
    documentFromJson(text, {
      loadImage: (name) => load(resolve(dirname(file), name), 'image', flags, context),
    }),
  );
}

/** Writes PDF, JSON or SVG, and returns the paths. An SVG holds one page, so several are numbered. */
export async function saveDocument(
  file: string,
  document: GraphicDocument,
  context: Context,
): Promise<string[]> {
  const extension = extname(file);
  const writers: Partial<Record<string, () => Promise<(string | Uint8Array)[]> | string[]>> = {
    '.pdf': async () => [await (await import('@ductus/figures/node')).documentToPdf(document)],
    '.svg': () => documentToSvg(document),
    '.json': () => [documentToJson(document)],
  };
  const contents = await writers[extension.toLowerCase()]?.();
  if (!contents)
    throw new DuctusError('unsupported', 'A document must end in .pdf, .svg or .json.', { file });
  const paths = contents.map((_, page) =>
    contents.length === 1 ? file : `${file.slice(0, -extension.length)}-${page + 1}${extension}`,
  );
  requireFree(paths, context);
  for (const [page, path] of paths.entries()) await save(path, contents[page], context);
  return paths;
}
