import type { ItemMethod } from '@ductus/casework';
import { DuctusError, type Warning } from '@ductus/core';
import { penAnalysis } from '../analyses/pen.js';
import type { Analysis } from '../definition/analysis.js';
import { type AnalysisResult, runAnalysis } from '../run/run.js';
import { VERSIONS } from '../run/versions.js';

/** Options of {@link archiveMethod}. */
export interface ArchiveMethodOptions<Value, Data> {
  /** What the archive stores. @defaultValue the result's value, with its warnings */
  stored?(result: AnalysisResult<Value, Data>): unknown;
  /** The package whose version a stored result names. @defaultValue '@ductus/analyses' */
  package?: string;
}

/** Deals an item's files out to the roles that need any, in order. A role of many takes all that are left. */
function filesByRole<File>(
  { inputs, positional }: Analysis,
  files: File[],
): Record<string, File | File[]> {
  const left = [...files];
  const roles = Object.entries(inputs).filter(
    ([role, { required }]) => required || positional.includes(role),
  );
  const dealt = roles.map(
    ([role, { many }]) => [role, left.splice(0, many ? Infinity : 1)] as const,
  );
  if (left.length > 0)
    throw new DuctusError(
      'invalid-argument',
      `This item has ${left.length} more files than the analysis takes.`,
    );
  return Object.fromEntries(dealt.filter(([, given]) => given.length > 0));
}

/**
 * Makes an analysis a method of an archive, whose workers run it on the files of each item. A job's
 * settings are the analysis's settings and reading options.
 *
 * @example
 * const archive = await openArchive('lab', { methods: [archiveMethod(gazeAnalysis)] });
 */
export function archiveMethod<Inputs, Settings, Outputs, Value, Data>(
  analysis: Analysis<Inputs, Settings, Outputs, Value, Data>,
  options: ArchiveMethodOptions<Value, Data> = {},
): ItemMethod {
  const {
    package: name = '@ductus/analyses',
    stored = ({ value, warnings }) => ({ ...value, warnings }),
  } = options;
  return {
    name: analysis.name,
    package: name,
    packageVersion: VERSIONS[name],
    async run({ files, settings }, progress) {
      if (files.length === 0) throw new DuctusError('empty-input', 'This item has no file.');
      const request = {
        ...(settings as object),
        ...filesByRole(analysis as unknown as Analysis, files),
      };
      const result = await runAnalysis(analysis, request as never, { ...progress, report: false });
      const failure = result.failed?.at(0);
      if (failure)
        throw new DuctusError(
          failure.code === 'internal' ? 'damaged-file' : failure.code,
          failure.message,
        );
      return { value: stored(result) };
    },
  };
}

/** The warnings about one file, and those about none. */
function warningsFor(file: string, files: string[], warnings: Warning[]): Warning[] {
  return warnings.flatMap(({ code, message }) => {
    const about = files.find((name) => message.startsWith(`${name}: `));
    if (about === undefined) return { code, message };
    return about === file ? { code, message: message.slice(file.length + 2) } : [];
  });
}

/** The kinematics of each of an item's recordings: a `PenSummary` with its file, and its segments counted. */
export const penMethod: ItemMethod = archiveMethod(penAnalysis, {
  package: '@ductus/kinematics',
  stored({ data, warnings }) {
    const files = data.map(({ file }) => file);
    return data.map(({ file, summary }) => ({
      file,
      ...summary,
      warnings: warningsFor(file, files, warnings),
    }));
  },
});
