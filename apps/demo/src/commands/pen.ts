import { DuctusError, tableOf } from '@ductus/core';
import type { Report, ReportTemplate } from '@ductus/figures';
import { CURVE_NAMES, penSummary, type SegmentOptions } from '@ductus/kinematics/pen';
import { Option } from 'commander';
import { type Job, runBatch, withFailures } from '../batch/batch.js';
import { saveTables } from '../cli/append-table.js';
import type { Command, Context } from '../cli/command.js';
import { about, loadText } from '../cli/files.js';
import { numberFlag, pairsFlag } from '../cli/flags.js';
import { type DetailFlags, DETAILS } from '../pen/details.js';
import { loadSelection, MOVEMENT_FLAGS, movementOptions } from '../pen/flags.js';
import { cellsOf, figuresOfFiles, quietly, type Row, tableOfRows } from '../pen/results.js';

interface Flags extends DetailFlags {
  minHeight?: number;
  rows?: string;
  append?: string;
  template?: string;
  field?: Record<string, string>;
}

interface Measured {
  summary: Row;
  rows?: Row[];
}

const SHOWN = [
  'file',
  'unit',
  'pathLength',
  'segments',
  'frequencyHz',
  'meanPeakVelocity',
  'meanVelocityInversions',
  'automationPercent',
];

const settingsOf = (flags: Flags): SegmentOptions => ({
  ...movementOptions(flags),
  minHeight: flags.minHeight,
});

export const job: Job<Flags, Measured> = async (file, flags, context) => {
  const trace = await loadSelection(file, flags, context);
  const summary = penSummary(trace, settingsOf(flags));
  context.warn(summary.warnings);
  const detail = flags.rows ? DETAILS[flags.rows](trace, flags, summary) : undefined;
  const pauses = flags.speedThreshold ? DETAILS.phases(trace, flags, summary).totals : {};
  const cells = {
    ...cellsOf(summary),
    segments: summary.segments.length,
    ...cellsOf(summary.smoothing),
  };
  return { summary: { file, ...cells, ...pauses, ...detail?.totals }, rows: detail?.rows };
};

async function loadTemplate(path: string, flags: Flags, context: Context): Promise<ReportTemplate> {
  if (!flags.report)
    throw new DuctusError(
      'invalid-argument',
      'A template needs --report, to name the file that it makes.',
    );
  const { parseReportTemplate } = await import('@ductus/figures');
  return about(path, async () => parseReportTemplate(await loadText(path, {}, context)));
}

/** One report, in which each file after the first starts a page. */
async function fillTemplate(
  template: ReportTemplate,
  files: string[],
  flags: Flags,
  context: Context,
): Promise<Report> {
  const { penReport } = await import('@ductus/kinematics/report');
  const whole: Report = { title: 'Ductus report', sections: [] };
  for (const file of files) {
    const trace = await loadSelection(file, flags, quietly(context));
    const options = { ...settingsOf(flags), fields: { file, ...flags.field } };
    const report = await about(file, () => penReport(trace, template, options));
    if (files.length === 1) return report;
    whole.sections.at(-1)?.blocks.push({ type: 'pageBreak' });
    const blocks = [file, report.intro ?? '']
      .filter(Boolean)
      .map((text) => ({ type: 'text' as const, text }));
    whole.sections.push({ title: report.title, blocks }, ...report.sections);
  }
  return whole;
}

export const command: Command<Flags> = {
  arguments: '<files...>',
  options: [
    new Option('--rows <what>', 'list these, in place of one row a file').choices(
      Object.keys(DETAILS),
    ),
    new Option('--curve <name>', 'the curve that --rows is about').choices(CURVE_NAMES),
    numberFlag('--link <ms>', 'of peaks closer than this, list only the largest (default: 50)'),
    numberFlag('--max-hz <hz>', 'where the spectrum ends (default: 15)'),
    numberFlag(
      '--min-height <length>',
      'the smallest up or down stroke (default: a tenth of the typical one)',
    ),
    new Option('--append <file>', 'add the rows to the end of this CSV file, or start it'),
    new Option('--template <file>', 'lay out --report by this JSON template'),
    pairsFlag('--field <name=value>', 'a value for the template; may be repeated'),
    ...MOVEMENT_FLAGS,
  ],
  outputs: ['report', 'out'],
  example: 'pen P01.tab study/ "more/**/*.svc" --out kinematics.csv',
  async run(inputs, flags, context) {
    const template = flags.template
      ? await loadTemplate(flags.template, flags, context)
      : undefined;
    const batch = await runBatch<Measured>(import.meta.url, inputs, flags, context);
    const files = batch.done.map(({ file }) => file);
    const summaries = batch.done.map(({ result }) => result.summary);
    const details = batch.done.flatMap(
      ({ file, result }) => result.rows?.map((row) => ({ file, ...row })) ?? [],
    );
    const rows = flags.rows ? tableOfRows(details) : tableOfRows(summaries, SHOWN);
    if (flags.append && files.length > 0)
      await saveTables(flags.append, [rows], { append: true, header: 'once' }, context);
    return withFailures(batch, {
      json: { results: batch.done.map(({ result }) => ({ ...result.summary, rows: result.rows })) },
      table: flags.rows && !flags.out ? rows : tableOf(summaries, SHOWN),
      rows,
      report: template && (() => fillTemplate(template, files, flags, context)),
      figures: () =>
        figuresOfFiles(files, async (file) => {
          const { penFigures } = await import('@ductus/kinematics/report');
          const trace = await loadSelection(file, flags, quietly(context));
          return penFigures(trace, penSummary(trace, settingsOf(flags)), settingsOf(flags));
        }),
    });
  },
};
