import { parametersOf, type Analysis } from '@ductus/analyses';
import {
  formsAnalysis,
  readRecognizer,
  readStationery,
  type Stationery,
} from '@ductus/analyses/forms';
import { memoTemplate } from '@ductus/ink-forms';
import type { SheetOptions } from '@ductus/ink-forms/node';
import type { Option } from 'commander';
import type { Context } from '../cli/command.js';
import { type InputFlags, PEN_FLAGS, readOptions } from '../cli/flags.js';
import { optionOf } from '../host/options.js';

export interface ReadingFlags extends InputFlags {
  templates?: string[];
  samples?: string;
  minConfidence?: number;
  pageId?: string;
}

/** Flags of `ductus forms`, for the commands that read or export sheets in the same way. */
export function formFlags(...names: string[]): Option[] {
  const parameters = parametersOf(formsAnalysis as unknown as Analysis);
  return names.map((name) => optionOf(name, parameters[name], { out: '--out' }));
}

export const READING_FLAGS = [
  ...formFlags('templates', 'samples', 'minConfidence', 'pageId'),
  ...PEN_FLAGS,
];

export function loadTemplates(paths: string[] = [], { files }: Context): Promise<Stationery> {
  return readStationery(paths.map((path) => files.file(path)));
}

export async function sheetOptions(flags: ReadingFlags, { files }: Context): Promise<SheetOptions> {
  return {
    recognizer: await readRecognizer(flags.samples ? files.file(flags.samples) : undefined),
    minConfidence: flags.minConfidence,
    pageId: flags.pageId ?? (flags.templates ? undefined : memoTemplate().pages[0].id),
    file: readOptions(flags),
  };
}
