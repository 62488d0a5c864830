import { tableOf } from '@ductus/core';
import type { Report, ReportTemplate } from '@ductus/figures';
import { CURVE_NAMES, penSummary, sigmaLognormal } from '@ductus/kinematics/pen';
import { defineAnalysis } from '../definition/analysis.js';
import { files, optionalFile, optionalOutput } from '../definition/files.js';
import { choice, pairs, positive, toggle } from '../definition/settings.js';
import { DETAIL_NAMES, type KinematicsTask, measureKinematics } from '../pen/kinematics.js';
import {
  readSelection,
  type Recording,
  recordingsOf,
  SELECTION,
  SMOOTHING,
} from '../pen/movement.js';
import { saveTables } from '../run/append-table.js';
import { runBatch } from '../run/batch.js';
import { figuresOfFiles, textBlock } from '../run/report.js';
import { STUDY, STUDY_INPUTS, STUDY_OUTPUTS } from '../study/settings.js';
import { openStudy, tagged, tidyRow, tidyTable } from '../study/study.js';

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
  recordings: Recording<unknown>[],
  task: KinematicsTask,
  fields?: Record<string, string>,
): Promise<Report> {
  const { penReport } = await import('@ductus/kinematics/report');
  const whole: Report = { title: 'Ductus report', sections: [] };
  for (const { file, part } of recordings) {
    const trace = await readSelection(file, task, part);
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
    ...STUDY_INPUTS,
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
    features: toggle('add the features of the clinical literature to each row'),
    stopSpeed: positive('the speed below which the pen has stopped', {
      unit: '{unit}/s',
      blank: '1 in mm',
      only: { features: true },
    }),
    lognormal: toggle('add the figures of the sigma-lognormal model to each row'),
    targetSnrDb: positive('add lognormal strokes until the model fits this well', {
      blank: '25',
      only: { lognormal: true, rows: ['lognormals'] },
    }),
    ...SMOOTHING,
    ...SELECTION,
    ...STUDY,
  },
  outputs: {
    append: optionalOutput('add the rows to the end of this CSV file, or start it', {
      mayExist: true,
    }),
    ...STUDY_OUTPUTS,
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
  async run({ files: given, template: templateFile, fields, append, participants, ...task }, work) {
    const template = await templateFile?.parse(async (text) =>
      (await import('@ductus/figures')).parseReportTemplate(text),
    );
    const study = await openStudy({ ...task, participants }, work);
    const recordings = recordingsOf(await runBatch(given, measureKinematics, task, work), study);
    const measured = recordings.flatMap(({ found, ...rest }) =>
      found ? [{ ...rest, found }] : [],
    );
    const summaries = recordings.map(({ tag, found }) => tidyRow(tag, found?.cells));
    const details = measured.flatMap(
      ({ tag, found }) => found.rows?.map((row) => tidyRow(tag, row)) ?? [],
    );
    const rows = task.rows ? tidyTable(details, study) : tidyTable(summaries, study, COLUMNS);
    if (append && recordings.length > 0)
      await saveTables(append, [rows], { append: true, header: 'once' }, work);
    await study.finish('pen', summaries, rows);
    const shown = [
      'file',
      ...study.names(),
      ...COLUMNS.slice(1),
      ...(task.lognormal ? ['lognormals', 'lognormalSnrDb'] : []),
    ];
    return {
      value: {
        results: measured.map(({ tag, found }) => ({
          ...found.cells,
          ...tagged(tag),
          rows: found.rows,
        })),
      },
      data: measured.map(({ file, found }) => ({ file: file.name, ...found })),
      table: task.rows && !work.options.savesRows ? rows : tableOf(summaries, shown),
      rows,
      report: template && (() => fillTemplate(template, measured, task, fields)),
      figures: async () => [
        ...study.figures(summaries),
        ...(await figuresOfFiles(measured, async ({ file, part }) => {
          const trace = await readSelection(file, task, part);
          const { lognormalFigures, penFigures } = await import('@ductus/kinematics/report');
          const isModelled = task.lognormal || task.rows === 'lognormals';
          return [
            ...penFigures(trace, penSummary(trace, task), task),
            ...(isModelled ? lognormalFigures(trace, sigmaLognormal(trace, task)) : []),
          ];
        })),
      ],
    };
  },
});
