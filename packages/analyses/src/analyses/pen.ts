import type { Report, ReportTemplate } from '@ductus/figures';
import { CURVE_NAMES, penSummary } from '@ductus/kinematics/pen';
import { defineAnalysis } from '../definition/analysis.js';
import { files, optionalFile, optionalOutput } from '../definition/files.js';
import { choice, pairs, positive, toggle } from '../definition/settings.js';
import { DETAIL_NAMES, type KinematicsTask, measureKinematics } from '../pen/kinematics.js';
import { readSelection, SELECTION, SMOOTHING } from '../pen/movement.js';
import { saveTables } from '../run/append-table.js';
import { runBatch } from '../run/batch.js';
import type { InputFile } from '../run/input-file.js';
import { figuresOfFiles, textBlock } from '../run/report.js';
import { tableOfRows } from '../run/tables.js';

const COLUMNS = [
  'file',
  'unit',
  'pathLength',
  'segments',
  'frequencyHz',
  'meanPeakVelocity',
  'meanVelocityInversions',
  'automationPercent',
];
const ROWS_OF_CURVES = ['statistics', 'curves', 'peaks', 'spectrum'];

/** One report, in which each file after the first starts a page. */
async function fillTemplate(
  template: ReportTemplate,
  recordings: InputFile[],
  task: KinematicsTask,
  fields?: Record<string, string>,
): Promise<Report> {
  const { penReport } = await import('@ductus/kinematics/report');
  const whole: Report = { title: 'Ductus report', sections: [] };
  for (const file of recordings) {
    const trace = await readSelection(file, task);
    const report = await file.about(() =>
      penReport(trace, template, { ...task, fields: { file: file.name, ...fields } }),
    );
    if (recordings.length === 1) return report;
    whole.sections.at(-1)?.blocks.push({ type: 'pageBreak' });
    const blocks = [file.name, report.intro ?? ''].filter(Boolean).map(textBlock);
    whole.sections.push({ title: report.title, blocks }, ...report.sections);
  }
  return whole;
}

/** The length, speed and fluency of pen recordings. */
export const penAnalysis = defineAnalysis({
  name: 'pen',
  example: 'pen P01.tab study/ "more/**/*.svc" --out kinematics.csv',
  positional: ['files'],
  inputs: {
    files: files('pen', 'pen recordings', { folders: 'distinct' }),
    template: optionalFile('text', 'lay out the report by this JSON template', {
      only: { report: true },
    }),
  },
  settings: {
    rows: choice(DETAIL_NAMES, 'list these, in place of one row a file'),
    curve: choice(CURVE_NAMES, 'the curve that the rows are about', {
      only: { rows: ROWS_OF_CURVES },
    }),
    linkMs: positive('of peaks closer than this, list only the largest', {
      default: 50,
      only: { rows: ['peaks'] },
    }),
    maxHz: positive('where the spectrum ends', {
      flag: '--max-hz',
      default: 15,
      only: { rows: ['spectrum'] },
    }),
    minHeight: positive('the smallest up or down stroke', {
      unit: '{unit}',
      blank: 'a tenth of the typical one',
    }),
    speedThreshold: positive('the speed that parts rest from movement', { unit: '{unit}/s' }),
    air: toggle('follow the lifted pen too, in curves and spectra', {
      only: { rows: ROWS_OF_CURVES, report: true },
    }),
    fields: pairs('a value for the template', { flag: '--field', only: { template: true } }),
    ...SMOOTHING,
    ...SELECTION,
  },
  outputs: {
    append: optionalOutput('add the rows to the end of this CSV file, or start it', {
      mayExist: true,
    }),
  },
  columns: COLUMNS,
  units: {
    pathLength: '{unit}',
    meanPeakVelocity: '{unit}/s',
    meanVelocityInversions: 'per stroke',
    length: '{unit}',
    height: '{unit}',
    peakVelocity: '{unit}/s',
  },
  async run({ files: recordings, template: templateFile, fields, append, ...task }, work) {
    const template = await templateFile?.parse(async (text) =>
      (await import('@ductus/figures')).parseReportTemplate(text),
    );
    const batch = await runBatch(recordings, measureKinematics, task, work);
    const summaries = batch.map(({ result }) => result.cells);
    const details = batch.flatMap(
      ({ file, result }) => result.rows?.map((row) => ({ file: file.name, ...row })) ?? [],
    );
    const rows = task.rows ? tableOfRows(details) : tableOfRows(summaries, COLUMNS);
    if (append && batch.length > 0)
      await saveTables(append, [rows], { append: true, header: 'once' }, work);
    return {
      value: { results: batch.map(({ result }) => ({ ...result.cells, rows: result.rows })) },
      data: batch.map(({ file, result }) => ({ file: file.name, ...result })),
      table: task.rows && !work.options.savesRows ? rows : summaries,
      rows,
      report:
        template &&
        (() =>
          fillTemplate(
            template,
            batch.map(({ file }) => file),
            task,
            fields,
          )),
      figures: () =>
        figuresOfFiles(batch, async ({ file }) => {
          const trace = await readSelection(file, task);
          return (await import('@ductus/kinematics/report')).penFigures(
            trace,
            penSummary(trace, task),
            task,
          );
        }),
    };
  },
});
