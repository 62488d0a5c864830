import { sha256Of } from '#platform';
import { type Difference, differences, DuctusError, type Json, type Warning } from '@ductus/core';
import { ANALYSES } from '../catalogue.js';
import type { Analysis } from '../definition/analysis.js';
import type { DescribedFile, GivenFile } from '../run/given-file.js';
import type { InputFile } from '../run/input-file.js';
import type { HashedInput } from '../run/ledger.js';
import { memoryStorage } from '../run/memory-storage.js';
import { type AnalysisResult, runAnalysis } from '../run/run.js';
import { baseName, extensionOf, type Storage } from '../run/storage.js';
import { Workspace, type WorkspaceOptions } from '../run/workspace.js';
import { packed, unpacked } from './plain.js';
import { readReportRecord, type RecordedFile, type ReportRecord } from './record.js';

/** Options of {@link rerunReport}. */
export interface RerunOptions extends Pick<
  WorkspaceOptions,
  'storage' | 'signal' | 'onProgress' | 'decodeVideo'
> {
  /** Numbers that differ by less than this share are equal. @defaultValue 1e-9 */
  tolerance?: number;
  /** Your own analyses, for reports that they made. */
  analyses?: readonly Analysis[];
}

/** A report beside the same work done again. */
export interface ReportRerun {
  same: boolean;
  /** Under `inputs`, `value`, `rows` or `written`. */
  differences: Difference[];
  /** Each input of the report, and the file that stood for it. */
  inputs: { name: string; file?: string; state: 'same' | 'changed' | 'missing' }[];
  record: ReportRecord;
  /** Absent if an input is missing, or a changed one cannot be analysed. */
  result?: AnalysisResult;
  warnings: Warning[];
}

interface Offered {
  file: InputFile;
  sha256?: string;
}

const TOLERANCE = 1e-9;
const DEEPEST_FOLDER = 8;
/** Outputs whose bytes depend on the result alone. Others hold dates. */
const CHECKED_OUTPUTS = ['.png', '.bmp', '.jpg', '.jpeg', '.tif', '.tiff', '.svg', '.csv', '.tsv'];

async function offeredAt(file: InputFile, depth = 0): Promise<Offered[]> {
  if ((await file.stat()) !== 'folder')
    return [{ file, sha256: await sha256Of(await file.bytes()) }];
  const found: Offered[] = [];
  for (const entry of depth < DEEPEST_FOLDER ? await file.entries() : [])
    found.push(...(await offeredAt(entry, depth + 1)));
  return found;
}

/** How many parts two paths share at their ends. */
function sharedEnd(a: string, b: string): number {
  const [first, second] = [a, b].map((path) => path.split(/[\\/]/).reverse());
  const at = first.findIndex((part, i) => part !== second[i]);
  return at < 0 ? first.length : at;
}

/** Finds each input by its hash, or else by its name, or else by its place among those that are left. */
function matched(inputs: HashedInput[], offered: Offered[]): (Offered | undefined)[] {
  const nearest = (name: string, among: Offered[]): Offered | undefined =>
    [...among].sort((a, b) => sharedEnd(name, b.file.name) - sharedEnd(name, a.file.name)).at(0);
  const found = inputs.map(({ name, sha256 }) =>
    nearest(
      name,
      offered.filter((one) => sha256 && one.sha256 === sha256),
    ),
  );
  const unused = (): Offered[] => offered.filter((one) => !found.includes(one));
  for (const [i, { name }] of inputs.entries())
    found[i] ??= nearest(
      name,
      unused().filter(({ file }) => file.baseName === baseName(name)),
    );
  const left = unused();
  return left.length === found.filter((one) => !one).length
    ? found.map((one) => one ?? left.shift())
    : found;
}

/** The offered files under the names that they had. What the analysis writes stays in memory. */
function storageOf(files: Map<string, InputFile>, real?: Storage): Storage {
  const memory = memoryStorage(
    Object.fromEntries([...files.keys()].map((name) => [name, new Uint8Array()])),
  );
  const names = new Map([...files.keys()].map((name) => [memory.identity(name), name]));
  const fileAt = (path: string): InputFile | undefined =>
    files.get(names.get(memory.identity(path)) ?? '');
  return {
    ...memory,
    join: (...parts) => names.get(memory.join(...parts)) ?? memory.join(...parts),
    includes: (path) => real?.includes?.(fileAt(path)?.name ?? ''),
    async read(path, most) {
      const written = await memory.read(path, most);
      return written.length > 0
        ? written
        : ((await fileAt(path)?.bytes()) ?? written).subarray(0, most);
    },
  };
}

function asGiven({ data, files, ...rest }: RecordedFile): DescribedFile {
  if (data === null)
    throw new DuctusError(
      'unsupported',
      `${rest.name} was given as data, and was too long for the report to keep. Save it as a file, and analyse that.`,
    );
  return {
    ...rest,
    ...(files && { files: files.map(asGiven) }),
    ...(data !== undefined && { data: unpacked(data) }),
  };
}

/** A default is passed on only if it has changed since, so that it is not warned of as unused. */
function requestOf(record: ReportRecord, analysis: Analysis): Record<string, unknown> {
  const settings = Object.entries(record.settings).filter(
    ([name, value]) =>
      value !== null &&
      (record.given.includes(name) ||
        differences(value, packed(analysis.settings?.[name]?.default)).length > 0),
  );
  return {
    ...Object.fromEntries(settings.map(([name, value]) => [name, unpacked(value)])),
    ...Object.fromEntries(
      Object.entries(record.files).map(([role, files]) => [role, files.map(asGiven)]),
    ),
    ...record.outputs,
  };
}

function findingsOf({ result, written }: ReportRecord): Json {
  const checked = written.filter(
    ({ name, sha256 }) => sha256 && CHECKED_OUTPUTS.includes(extensionOf(name)),
  );
  return {
    ...result,
    written: Object.fromEntries(checked.map(({ name, sha256 = '' }) => [baseName(name), sha256])),
  };
}

async function analysisOf(
  { analysis: name }: ReportRecord,
  own: readonly Analysis[] = [],
): Promise<Analysis> {
  const found =
    own.find((one) => one.name === name) ??
    (Object.hasOwn(ANALYSES, name) ? await ANALYSES[name].load() : undefined);
  if (found) return found;
  throw new DuctusError(
    'unsupported',
    `This report was made by "${name}", which is no analysis of this release.`,
  );
}

/**
 * Repeats a report from its embedded record: checks the inputs against their hashes, runs the
 * analysis with the recorded settings and lists what differs. Inputs may have been moved or renamed.
 * Nothing is written, and no file is read but those given.
 *
 * @throws as {@link readReportRecord}, and `unsupported` for an analysis that is unknown.
 * @example
 * const { same, differences } = await rerunReport('P01.pdf', ['P01.tab'], { storage: diskStorage });
 */
export async function rerunReport(
  report: GivenFile,
  given: readonly GivenFile[],
  options: RerunOptions = {},
): Promise<ReportRerun> {
  const { storage, tolerance = TOLERANCE, analyses, ...progress } = options;
  const work = new Workspace({ storage });
  const reportFile = work.file(report);
  const record = await reportFile.about(async () => readReportRecord(await reportFile.bytes()));
  const analysis = await analysisOf(record, analyses);
  const offered: Offered[] = [];
  for (const one of given) offered.push(...(await offeredAt(work.file(one))));

  const wanted = [...new Map(record.inputs.map((input) => [input.name, input])).values()];
  const found = matched(wanted, offered);
  const inputs = wanted.map(({ name, sha256 }, i): ReportRerun['inputs'][number] => {
    const one = found[i];
    if (!one) return { name, state: 'missing' };
    if (!sha256 || !one.sha256)
      work.warn([{ code: 'no-hash', message: 'There is no hash to check this file by.' }], name);
    return {
      name,
      file: one.file.name,
      state: sha256 && one.sha256 && sha256 !== one.sha256 ? 'changed' : 'same',
    };
  });
  const ofInputs = inputs.flatMap(({ name, state }, i): Difference[] =>
    state === 'same'
      ? []
      : [{ path: `inputs.${name}`, before: wanted[i].sha256, after: found[i]?.sha256 ?? null }],
  );
  const unused = offered.filter((one) => !found.includes(one)).map(({ file }) => file.name);
  if (unused.length > 0)
    work.warn([
      {
        code: 'input-unused',
        message: `The report does not name these files: ${unused.join(', ')}`,
      },
    ]);

  const outcome = { same: false, differences: ofInputs, inputs, record, warnings: work.warnings };
  if (found.includes(undefined)) return outcome;
  const files = new Map(wanted.map(({ name }, i) => [name, (found[i] as Offered).file]));
  const host = {
    ...progress,
    storage: storageOf(files, storage),
    overwrite: true,
    savesRows: record.savesRows,
  };
  const result = await runAnalysis(analysis, requestOf(record, analysis), host).catch(
    (thrown: unknown) => {
      if (ofInputs.length === 0 || !(thrown instanceof DuctusError) || thrown.code === 'aborted')
        throw thrown;
      work.warn([{ code: thrown.code, message: thrown.message }]);
    },
  );
  if (!result) return outcome;

  const now = await result.record();
  for (const [name, version] of Object.entries(now.versions))
    if (record.versions[name] !== version)
      work.warn([
        {
          code: 'version-differs',
          message: `The report was made with ${name} ${record.versions[name]}; this is ${version}.`,
        },
      ]);
  const all = [...ofInputs, ...differences(findingsOf(record), findingsOf(now), { tolerance })];
  return { ...outcome, same: all.length === 0, differences: all, result };
}
