// The files that a command writes beside what it prints: rows, their record, and the report.
import { type Filing, reportOf, type Workspace } from '@ductus/analyses';
import { DuctusError, type Warning } from '@ductus/core';
import { Option } from 'commander';
import type { Command, Outcome } from './command.js';

export interface FilingFlags extends Filing {
  report?: string;
  out?: string;
  provenance?: boolean;
  font?: string[];
}

/** The flags that go with a command's outputs, less any that it uses itself. */
export function filingOptions({ outputs = [], options = [], isAnalysis }: Command): Option[] {
  const [hasReport, hasRows] = [outputs.includes('report'), outputs.includes('out')];
  const filing = [
    new Option('--case <id>', 'the case, for the report'),
    new Option('--exhibit <id>', 'the exhibit, for the report'),
    new Option('--examiner <name>', 'the examiner, for the report'),
  ];
  const font = new Option(
    '--font <file>',
    'a font for characters that the PDF lacks; may be repeated',
  ).argParser((file, files: string[] = []) => [...files, file]);
  return [
    ...(hasReport
      ? [new Option('--report <file>', 'write a report with pictures (.html or .pdf)'), font]
      : []),
    ...(hasRows ? [new Option('--out <file>', 'write the rows as a table (.csv or .dbf)')] : []),
    ...(isAnalysis
      ? [
          new Option(
            '--provenance',
            'write how each output came about beside it, as FILE.provenance.json',
          ),
        ]
      : []),
    ...(hasReport || isAnalysis ? filing : []),
  ].filter((option) => !options.some(({ long }) => long === option.long));
}

/** The values of those flags alone. */
export function filingFlags(command: Command, flags: object): FilingFlags {
  const own = filingOptions(command).map((option) => option.attributeName());
  return Object.fromEntries(Object.entries(flags).filter(([name]) => own.includes(name)));
}

const provenanceOf = (path: string): string => `${path}.provenance.json`;

/** Refuses, before any work is done, what could not be written. */
export async function requireFileable(flags: FilingFlags, files: Workspace): Promise<void> {
  const { report, out, provenance } = flags;
  if (report && !/\.(html?|pdf)$/i.test(report))
    throw new DuctusError('unsupported', 'A report must end in .html or .pdf.', { file: report });
  await files.requireFree([report, out, provenance && out ? provenanceOf(out) : undefined]);
  const idle = [
    ...(report || provenance ? [] : (['case', 'exhibit', 'examiner'] as const)),
    ...(/\.pdf$/i.test(report ?? '') ? [] : (['font'] as const)),
  ].filter((name) => flags[name] !== undefined);
  files.warn(
    idle.map((name) => ({
      code: 'option-unused',
      message: `--${name} was not used: it applies only to a ${name === 'font' ? 'PDF ' : ''}report.`,
    })),
  );
}

async function saveProvenance(
  { result }: Outcome,
  flags: FilingFlags,
  files: Workspace,
): Promise<void> {
  if (!result) return;
  const record = await result.record(flags);
  // A table that is appended to gets a record for each run.
  const named = (path: string): string =>
    record.written.some(({ name }) => name === path)
      ? path
      : `${path}.${record.createdAt.replace(/\D/g, '')}-${process.pid}`;
  const beside = flags.out ? [flags.out] : [...result.files.keys()].slice(0, 1).map(named);
  const table = flags.out && files.written.get(flags.out);
  if (beside.length === 0)
    files.warn([
      { code: 'option-unused', message: '--provenance was not used: no file was written.' },
    ]);
  for (const path of beside)
    await files.save(provenanceOf(path), `${JSON.stringify({ ...record, table }, null, 2)}\n`);
}

export async function fileOutcome(
  title: string,
  outcome: Outcome,
  flags: FilingFlags,
  files: Workspace,
  warnings: () => Warning[],
): Promise<void> {
  const { out, report: path } = flags;
  if (out) await files.saveContent(out, { kind: 'table', data: outcome.rows ?? outcome.table });
  if (flags.provenance) await saveProvenance(outcome, flags, files);
  if (!path) return;
  const report = await reportOf(
    title,
    { ...outcome, warnings: warnings(), inputs: files.inputs, file: outcome.result?.file },
    { ...outcome.filing, ...flags },
  );
  const content = /\.pdf$/i.test(path)
    ? await (
        await import('@ductus/figures/node')
      ).reportToPdf(report, {
        fonts: flags.font,
        onWarning: (warning) => files.warn([warning], path),
      })
    : (await import('@ductus/figures')).reportToHtml(report);
  await files.save(path, content);
}
