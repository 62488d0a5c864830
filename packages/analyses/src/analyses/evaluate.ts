import { evaluateScores, formatCell, knownScoresFromTable, type Table } from '@ductus/core';
import { defineAnalysis } from '../definition/analysis.js';
import { file, optionalOutput } from '../definition/files.js';
import { toggle } from '../definition/settings.js';

/** The error rates and likelihood ratios of any comparison, from scores whose truth is known. */
export const evaluateAnalysis = defineAnalysis({
  name: 'evaluate',
  example: 'evaluate population.csv --report validation.pdf',
  positional: ['table'],
  inputs: {
    table: file(
      'table',
      'the columns "score" and "same" (1 or 0), and best "source", or "sourceA" and "sourceB"',
    ),
  },
  settings: {
    calibrated: toggle('the scores are log10 likelihood ratios: take their cost as they are'),
  },
  outputs: {
    save: optionalOutput("write the calibration as JSON, for the library's likelihoodRatio"),
  },
  columns: [
    'equalErrorPercent',
    'equalErrorLowPercent',
    'equalErrorHighPercent',
    'auc',
    'cllr',
    'cllrMin',
  ],
  async run({ table, calibrated, save }, work) {
    const known = await table.about(async () => knownScoresFromTable(await table.read('table')));
    const evaluation = await table.analyse(() => evaluateScores(known, { calibrated }));
    const { curve, counts, calibration, misleadingPercent } = evaluation;
    if (save && calibration) await work.save(save, `${JSON.stringify(calibration, null, 2)}\n`);
    else work.warnUnused(['save'], 'needs a calibration, and none was fitted');
    const value = { ...evaluation, curve: undefined, tippett: undefined, warnings: undefined };
    const rows: Table = {
      columns: ['threshold', 'falseAcceptPercent', 'falseRejectPercent'],
      rows: Array.from(curve.thresholds.subarray(0, -1), (threshold, i) => [
        threshold,
        100 * curve.falseAcceptRate[i],
        100 * curve.falseRejectRate[i],
      ]),
    };
    const notes = [
      `${counts.same} same-source and ${counts.different} different-source scores${counts.sources ? `, from ${counts.sources} sources` : ''}. Low and high span a 95% interval.`,
    ];
    if (misleadingPercent)
      notes.push(
        `The ratio points the wrong way for ${formatCell(misleadingPercent.same)}% of same-source and ${formatCell(misleadingPercent.different)}% of different-source pairs.`,
      );
    if (calibration)
      notes.push(
        `Each ratio comes from a fit that did not see it. So many scores support ratios from 1/${counts.same} to ${counts.different}.`,
      );
    return {
      value,
      table: [value],
      rows,
      notes,
      data: evaluation,
      figures: async () => (await import('../evidence/plots.js')).evidenceFigures(evaluation),
    };
  },
});
