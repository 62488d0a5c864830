import { DuctusError, tableOf } from '@ductus/core';
import {
  featureStatistics,
  type FeatureStatistics,
  pairedTest,
  seriesTest,
} from '@ductus/graphometry';
import { Option } from 'commander';
import type { Command } from '../cli/command.js';
import { about } from '../cli/files.js';
import { loadExamination } from '../handwriting/examinations.js';

export const command: Command<{ paired?: boolean }> = {
  arguments: '<examinations...>',
  options: [
    new Option(
      '--paired',
      'two examinations mark the same letters in the same order: add the paired test',
    ),
  ],
  outputs: ['report', 'out'],
  example: 'reliability run1.json run2.json run3.json',
  async run(files, { paired }, context) {
    if (files.length < 2 || (paired && files.length > 2))
      throw new DuctusError(
        'invalid-argument',
        `Give ${paired ? 'two' : 'two or more'} examinations.`,
      );
    const runs: FeatureStatistics[][] = [];
    for (const file of files) {
      const examination = await loadExamination(file, context);
      runs.push(await about(file, () => featureStatistics(examination)));
    }
    const features = [...new Set(runs.flat().map(({ feature }) => feature))].flatMap((feature) => {
      const found = runs.flat().filter((row) => row.feature === feature && row.count > 1);
      if (found.length < runs.length) {
        context.warn([
          {
            code: 'too-few-marks',
            message: `"${feature}" was left out: it needs two marks in every examination.`,
          },
        ]);
        return [];
      }
      const { unit } = found[0];
      if (found.some((row) => row.unit !== unit))
        throw new DuctusError(
          'invalid-argument',
          `"${feature}" is in different units; give every examination a scale.`,
        );
      const series = found.map(({ values }) => values);
      const pair = paired ? pairedTest(series[0], series[1]) : undefined;
      return {
        feature,
        unit,
        ...seriesTest(series),
        meanDifference: pair?.meanDifference,
        pairedP: pair?.p,
      };
    });
    if (features.length === 0)
      throw new DuctusError('empty-input', 'No feature has two marks in every examination.');
    return {
      json: { features },
      table: tableOf(features, [
        'feature',
        'unit',
        'spreadOfMeans',
        'f',
        'p',
        ...(paired ? (['meanDifference', 'pairedP'] as const) : []),
      ]),
      notes: ['A low p shows that the series differ. A high p does not prove that they agree.'],
    };
  },
};
