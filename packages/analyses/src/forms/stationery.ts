import { DuctusError, type Raster } from '@ductus/core';
import {
  parseCharacterSamples,
  combineRecognizers,
  type FormTemplate,
  parseFormTemplate,
  latinRecognizer,
  memoTemplate,
  type Recognizer,
  withSamples,
} from '@ductus/ink-forms';
import type { FormPageOptions } from '@ductus/ink-forms/report';
import { files, optionalFile } from '../definition/files.js';
import type { InputFile } from '../run/input-file.js';
import { baseName } from '../run/storage.js';

export const TEMPLATES = files(
  'text',
  'template files, or folders of them; without any, a memo on A4',
  { fewest: 0, folders: 'kept', form: 'paths' },
);
export const OWN_SAMPLES = optionalFile('text', 'your own character samples');

/** Templates, and what printing them needs. */
export interface Stationery {
  templates: FormTemplate[];
  files: string[];
  printing(): Promise<FormPageOptions>;
}

interface FoundTemplate {
  file: InputFile;
  template: FormTemplate;
}

/** A folder may hold other JSON too, which is passed over. */
async function templatesAt(input: InputFile): Promise<FoundTemplate[]> {
  if ((await input.stat()) !== 'folder')
    return [{ file: input, template: await input.parse(parseFormTemplate) }];
  const found: FoundTemplate[] = [];
  for (const file of await input.entries(/\.json$/i))
    if ((await file.text()).includes('ductus-form-template'))
      found.push(...(await templatesAt(file)));
  if (found.length > 0) return found;
  throw new DuctusError('empty-input', 'This folder holds no form template.', { file: input.name });
}

/** The templates' background images: among those that were given, or else beside each template. */
async function backgroundsOf(
  found: FoundTemplate[],
  given: InputFile[],
): Promise<Record<string, Raster>> {
  const images = new Map<string, Raster>();
  const sources = new Map<string, string>();
  for (const { file, template } of found) {
    for (const item of template.pages.flatMap(({ background = [] }) => background)) {
      if (item.type !== 'image') continue;
      const source =
        given.find((image) => image.baseName === baseName(item.file)) ?? file.beside(item.file);
      if ((sources.get(item.file) ?? source.name) !== source.name)
        throw new DuctusError(
          'conflict',
          `Two templates have different backgrounds named ${item.file}; rename one.`,
          { file: file.name },
        );
      sources.set(item.file, source.name);
      images.set(item.file, await source.read('image'));
    }
  }
  return Object.fromEntries(images);
}

/** Reads templates from files and folders. Images among the files are their backgrounds. */
export async function readStationery(inputs: readonly InputFile[]): Promise<Stationery> {
  const found: FoundTemplate[] = [];
  const images: InputFile[] = [];
  for (const input of inputs) {
    if (inputs.length > 1 && (await input.stat()) === 'file' && (await input.isImage()))
      images.push(input);
    else found.push(...(await templatesAt(input)));
  }
  return {
    templates: found.length > 0 ? found.map(({ template }) => template) : [memoTemplate()],
    files: found.map(({ file }) => file.name),
    printing: async () => ({
      images: await backgroundsOf(found, images),
      glyphs: (await import('@ductus/ink-forms/japanese')).japaneseStrokes,
    }),
  };
}

/** Latin and Japanese characters, with a hand's own samples. Japanese shapes are prepared only when a field allows them. */
export async function readRecognizer(samples: InputFile | undefined): Promise<Recognizer> {
  const { japaneseRecognizer } = await import('@ductus/ink-forms/japanese');
  const both = combineRecognizers([latinRecognizer(), japaneseRecognizer()]);
  return samples ? withSamples(both, await samples.parse(parseCharacterSamples)) : both;
}
