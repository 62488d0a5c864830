import { stat } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { DuctusError, type Raster } from '@ductus/core';
import {
  characterSamplesFromJson,
  combineRecognizers,
  type FormTemplate,
  formTemplateFromJson,
  latinRecognizer,
  memoTemplate,
  type Recognizer,
  withSamples,
} from '@ductus/ink-forms';
import type { SheetOptions } from '@ductus/ink-forms/node';
import type { FormPageOptions } from '@ductus/ink-forms/report';
import { Option } from 'commander';
import type { Context } from '../cli/command.js';
import { about, filesIn, load, loadText } from '../cli/files.js';
import { type InputFlags, numberFlag, PEN_FLAGS, readOptions } from '../cli/flags.js';

export interface ReadingFlags extends InputFlags {
  templates?: string[];
  samples?: string;
  minConfidence?: number;
  pageId?: string;
}

export const TEMPLATES_FLAG = new Option(
  '--templates <paths...>',
  'template files, or folders of them (default: a memo on A4)',
);
export const SAMPLES_FLAG = new Option(
  '--samples <file>',
  'your own character samples, from "form samples"',
);
export const READING_FLAGS = [
  TEMPLATES_FLAG,
  SAMPLES_FLAG,
  numberFlag('--min-confidence <share>', 'flag a field that is less sure (default: 0.9)'),
  new Option('--page-id <id>', "assign this template's page by hand"),
  ...PEN_FLAGS,
];

/** Templates, and what printing them needs. */
export interface Stationery {
  templates: FormTemplate[];
  files: string[];
  printing(): Promise<FormPageOptions>;
}

/** A folder may hold other JSON too, which is passed over. */
export async function loadTemplates(
  paths: string[] | undefined,
  context: Context,
): Promise<Stationery> {
  const found: { file: string; template: FormTemplate }[] = [];
  for (const path of paths ?? []) {
    const isFolder = (await about(path, () => stat(path))).isDirectory();
    const count = found.length;
    for (const file of isFolder ? await filesIn(path, /\.json$/i) : [path]) {
      const text = await loadText(file, {}, context);
      if (isFolder && !text.includes('ductus-form-template')) continue;
      found.push({ file, template: await about(file, () => formTemplateFromJson(text)) });
    }
    if (found.length === count)
      throw new DuctusError('empty-input', 'This folder holds no form template.', { file: path });
  }
  return {
    templates: paths ? found.map(({ template }) => template) : [memoTemplate()],
    files: found.map(({ file }) => file),
    async printing() {
      const images = new Map<string, Raster>();
      const sources = new Map<string, string>();
      for (const { file, template } of found) {
        for (const item of template.pages.flatMap(({ background = [] }) => background)) {
          if (item.type !== 'image') continue;
          const source = resolve(dirname(file), item.file);
          if ((sources.get(item.file) ?? source) !== source)
            throw new DuctusError(
              'conflict',
              `Two templates have different backgrounds named ${item.file}; rename one.`,
              { file },
            );
          sources.set(item.file, source);
          images.set(item.file, await load(source, 'image', {}, context));
        }
      }
      const { japaneseStrokes } = await import('@ductus/ink-forms/japanese');
      return { images: Object.fromEntries(images), glyphs: japaneseStrokes };
    },
  };
}

/** Japanese shapes are prepared only when a field allows them. */
export async function loadRecognizer(
  samples: string | undefined,
  context: Context,
): Promise<Recognizer> {
  const { japaneseRecognizer } = await import('@ductus/ink-forms/japanese');
  const both = combineRecognizers([latinRecognizer(), japaneseRecognizer()]);
  if (!samples) return both;
  const text = await loadText(samples, {}, context);
  return withSamples(both, await about(samples, () => characterSamplesFromJson(text)));
}

export async function sheetOptions(flags: ReadingFlags, context: Context): Promise<SheetOptions> {
  return {
    recognizer: await loadRecognizer(flags.samples, context),
    minConfidence: flags.minConfidence,
    pageId: flags.pageId ?? (flags.templates ? undefined : memoTemplate().pages[0].id),
    file: readOptions(flags),
  };
}
