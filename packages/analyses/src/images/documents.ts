import { documentToPdf } from '#platform';
import { DuctusError } from '@ductus/core';
import type { GraphicDocument } from '@ductus/figures';
import type { InputFile } from '../run/input-file.js';
import { extensionOf } from '../run/storage.js';
import type { Workspace } from '../run/workspace.js';

/** Reads a graphic document. The images that it names are found from its own folder. */
export async function readDocument(file: InputFile): Promise<GraphicDocument> {
  const { parseDocument } = await import('@ductus/figures');
  const loadImage = (name: string) => file.beside(name, file.source.shared).read('image');
  return file.parse((text) => parseDocument(text, { loadImage }));
}

async function contentsOf(
  file: string,
  document: GraphicDocument,
  work: Workspace,
): Promise<(string | Uint8Array)[]> {
  const { documentToJson, documentToSvg } = await import('@ductus/figures');
  const extension = extensionOf(file);
  if (extension === '.pdf')
    return [await documentToPdf(document, { onWarning: (warning) => work.warn([warning], file) })];
  if (extension === '.svg') return documentToSvg(document);
  if (extension === '.json') return [documentToJson(document)];
  throw new DuctusError('unsupported', 'A document must end in .pdf, .svg or .json.', { file });
}

/** Writes PDF, JSON or SVG, and returns the paths. An SVG holds one page, so several are numbered. */
export async function saveDocument(
  file: string,
  document: GraphicDocument,
  work: Workspace,
): Promise<string[]> {
  const contents = await contentsOf(file, document, work);
  const paths = contents.map((_, page) =>
    contents.length === 1 ? file : file.replace(/\.\w+$/, `-${page + 1}$&`),
  );
  await work.requireFree(paths);
  for (const [page, path] of paths.entries()) await work.save(path, contents[page]);
  return paths;
}
