import { DuctusError, type Warning } from '@ductus/core';
import { decodeText } from '@ductus/io-formats';
import { parseScript, type Script } from '../language/parse.js';
import type { StudyFiles } from './files.js';
import { type ScriptSettings, type Settings, settingsFor } from './settings.js';

/** A script among its files. */
export interface Study {
  files: StudyFiles;
  /** The script's path among them. */
  script: string;
  /** Each replaces the entry of the same name in `study.json`. */
  settings?: ScriptSettings;
  /** Of the script and its text files. @defaultValue detected */
  encoding?: string;
}

export interface OpenStudy {
  script: Script;
  settings: Settings;
  warnings: Warning[];
}

export async function openStudy(study: Study): Promise<OpenStudy> {
  const decoded = decodeText(await study.files.read(study.script), study);
  if (decoded.text.includes('\0'))
    throw new DuctusError('wrong-kind', 'A script is a text file, and this is not one.');
  const script = parseScript(decoded.text);
  const { settings, warnings } = await settingsFor(script, study.files, study.settings);
  return { script, settings, warnings: [...decoded.warnings, ...warnings] };
}
