import { access } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { ballisticMarks, ballisticSearch } from '@ductus/ballistic-match/casework';
import type { Analysis, Method } from '@ductus/casework';
import { DuctusError, messageOf } from '@ductus/core';
import { read, type ReadOptions } from '@ductus/io-formats';
import { penSummary, type SegmentOptions } from '@ductus/kinematics/pen';
import { Option } from 'commander';
import { about } from '../cli/files.js';

export const METHODS_FLAG = new Option(
  '--methods <file.js>',
  'a module that exports your own as `methods`',
);

const kinematics = createRequire(import.meta.url)('@ductus/kinematics/package.json') as Record<
  string,
  string
>;

/** The kinematics of each of an item's recordings. Its settings are the options of `read` and `penSummary`. */
const pen: Analysis = {
  name: 'pen',
  package: kinematics.name,
  packageVersion: kinematics.version,
  async run({ files, settings }) {
    if (files.length === 0) throw new DuctusError('empty-input', 'This item has no recording.');
    const options = settings as ReadOptions & SegmentOptions;
    const value = [];
    for (const { name, bytes } of files) {
      const { data, warnings } = await read(bytes, { ...options, kind: 'pen', name });
      const summary = await about(name, () => penSummary(data, options));
      value.push({
        file: name,
        ...summary,
        segments: summary.segments.length,
        warnings: [...warnings, ...summary.warnings],
      });
    }
    return { value };
  },
};

/** The built-in methods, after those of the user's module. */
export async function loadMethods(file: string | undefined): Promise<Method[]> {
  const builtIn = [ballisticMarks, ballisticSearch, pen];
  if (file === undefined) return builtIn;
  await about(file, () => access(file));
  const { methods } = (await import(pathToFileURL(file).href).catch((cause: unknown) => {
    throw new DuctusError('damaged-file', `This module does not load: ${messageOf(cause)}`, {
      file,
      cause,
    });
  })) as { methods?: unknown };
  if (!Array.isArray(methods))
    throw new DuctusError('wrong-kind', 'This module exports no array called `methods`.', { file });
  return [...(methods as Method[]), ...builtIn];
}
