import { DuctusError, type Warning } from '@ductus/core';
import type { Block, Report } from '@ductus/figures';
import type { Analysis, Findings, Request } from '../definition/analysis.js';
import type { Filing, ReportRecord } from '../report/record.js';
import type { Failure } from './plan.js';
import type { HashedInput } from './ledger.js';
import { reportOf } from './report.js';
import { isGiven, parametersOf, resolveRequest, warnOfUnusedReading } from './request.js';
import { laidOut, type TableWithUnits } from './tables.js';
import { inCallersTerms } from './terms.js';
import { VERSIONS } from './versions.js';
import { Workspace, type WorkspaceOptions } from './workspace.js';

/** Options of {@link runAnalysis}, which belong to the host and not to the analysis. */
export interface HostOptions extends Omit<WorkspaceOptions, 'onWarning'> {
  /** The caller's word for each name, such as its flag. Messages then use these. */
  terms?: Readonly<Record<string, string>>;
  /** False if no report will be asked for, so that settings which only shape one are warned of. */
  report?: boolean;
}

/** What a result came from. */
export interface Provenance {
  analysis: string;
  /** Each file that was read. Data that was given ready has no bytes, and so is not listed. */
  inputs: HashedInput[];
  /** Every setting, defaults included, and the reading options that were given for all files. */
  settings: Record<string, unknown>;
  /** By package. */
  versions: Readonly<Record<string, string>>;
}

/** What {@link runAnalysis} gives. */
export interface AnalysisResult<Value = object, Data = unknown> {
  /** Plain data: what the command prints as JSON. */
  value: Value;
  /** The traces, pictures and full results behind the figures. */
  data: Data;
  /** What a person reads. */
  table: TableWithUnits;
  /** Every row and column, for a file. */
  rows: TableWithUnits;
  notes: string[];
  warnings: Warning[];
  /** Of an analysis that takes files one by one: those that it could not analyse. */
  failed?: Failure[];
  /** False if a file or a check failed. */
  passed: boolean;
  /** The outputs by name, with their bytes unless they went to a `storage`. */
  files: Map<string, Uint8Array | undefined>;
  provenance: Provenance;
  figures(): Promise<Block[]>;
  /** A report that has a layout of its own, such as a template's, before warnings are added. */
  ownReport?(): Promise<Report>;
  /** The whole report, which can be filed and repeated. */
  report(title?: string, filing?: Filing): Promise<Report>;
  /** Adds the case, inputs, method, settings and record of this run to a report of your own layout. */
  file(report: Report, filing?: Filing): Promise<Report>;
  /** What a report embeds, to save beside a table. */
  record(filing?: Filing): Promise<ReportRecord>;
}

function resultOf(
  analysis: Analysis,
  found: Findings,
  work: Workspace,
  phrase: (text: string) => string,
): Omit<AnalysisResult, 'provenance' | 'report' | 'file' | 'record'> {
  const phrased = <One extends { message: string }>(one: One): One => ({
    ...one,
    message: phrase(one.message),
  });
  const failed = work.failed?.map(phrased);
  const notes = (found.notes ?? []).map(phrase);
  if (failed?.length)
    notes.push(`These files failed: ${failed.map(({ file }) => file).join(', ')}`);
  const table = laidOut(found.table, analysis);
  const warnings = work.warnings.map(phrased);
  return {
    value: found.value,
    data: found.data,
    table,
    rows: found.rows ? laidOut(found.rows, analysis) : table,
    notes,
    warnings,
    failed,
    passed: found.passed !== false && !failed?.length,
    files: work.saved,
    figures: async () => (await found.figures?.()) ?? [],
    ownReport: found.report,
  };
}

/**
 * Runs an analysis on bytes or on data at hand. For paths, folders, masks and threads, use the
 * function of the same name in `@ductus/analyses/node`.
 *
 * @throws `invalid-argument` for a request that the definition refuses, and whatever its readers and methods throw.
 * @example
 * const { table, warnings } = await runAnalysis(penAnalysis, { files: [{ name: 'P01.tab', bytes }] });
 */
export async function runAnalysis<Inputs, Settings, Outputs, Value, Data>(
  definition: Analysis<Inputs, Settings, Outputs, Value, Data>,
  request: NoInfer<Request<Inputs, Settings, Outputs>>,
  options: HostOptions = {},
): Promise<AnalysisResult<Value, Data>> {
  const analysis = definition as unknown as Analysis;
  if (typeof analysis?.run !== 'function')
    throw new DuctusError(
      'invalid-argument',
      "Give an analysis, such as the export of '@ductus/analyses/pen'.",
    );
  const asked: Record<string, unknown> = { ...request };
  const parameters = parametersOf(analysis);
  const names = Object.keys(asked).filter((name) => isGiven(asked[name], parameters[name]));
  const work = new Workspace(
    options,
    new Set(options.report === false ? names : [...names, 'report']),
  );
  const phrase = (text: string): string => inCallersTerms(text, options.terms ?? {});
  try {
    const { given, settings } = await resolveRequest(analysis, asked, work);
    const found = await analysis.run(given as never, work);
    warnOfUnusedReading(analysis, given, work);
    const reading = names.filter((name) => name in parameters && !(name in given));
    const provenance = {
      analysis: analysis.name,
      inputs: work.ledger.entries.inputs,
      settings: { ...settings, ...Object.fromEntries(reading.map((name) => [name, asked[name]])) },
      versions: VERSIONS,
    };
    const result = { ...resultOf(analysis, found, work, phrase), provenance };
    const run = { analysis, given, work, result };
    const file: AnalysisResult['file'] = async (report, filing = {}) =>
      (await import('../report/filed.js')).filed(report, run, filing);
    const whole: AnalysisResult = {
      ...result,
      file,
      record: async (filing) => (await import('../report/record.js')).recordOf(run, filing),
      report: (title = analysis.name, filing) =>
        reportOf(title, { ...result, report: found.report, file }, filing),
    };
    return whole as AnalysisResult<Value, Data>;
  } catch (thrown) {
    if (!(thrown instanceof DuctusError)) throw thrown;
    throw new DuctusError(thrown.code, phrase(thrown.reason), thrown);
  }
}
