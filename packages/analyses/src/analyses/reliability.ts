import { DuctusError } from '@ductus/core';
import {
  featureStatistics,
  type FeatureStatistics,
  pairedTest,
  parseExamination,
  seriesTest,
} from '@ductus/graphometry';
import { defineAnalysis } from '../definition/analysis.js';
import { files } from '../definition/files.js';
import { toggle } from '../definition/settings.js';

/** Whether runs or examiners measure alike. */
export const reliabilityAnalysis = defineAnalysis({
  name: 'reliability',
  example: 'reliability run1.json run2.json run3.json',
  positional: ['examinations'],
  inputs: { examinations: files('text', 'two examinations or more') },
  settings: {
    paired: toggle('two examinations mark the same letters in the same order: add the paired test'),
  },
  columns: ['feature', 'unit', 'spreadOfMeans', 'f', 'p', 'meanDifference', 'pairedP'],
  units: { spreadOfMeans: '{unit}', meanDifference: '{unit}' },
  async run({ examinations, paired }, work) {
    if (examinations.length < 2 || (paired && examinations.length > 2))
      throw new DuctusError(
        'invalid-argument',
        `Give ${paired ? 'two' : 'two or more'} examinations.`,
      );
    const measured: FeatureStatistics[] = [];
    for (const file of examinations)
      measured.push(
        ...(await file.about(async () => featureStatistics(await file.parse(parseExamination)))),
      );
    const features = [...new Set(measured.map(({ feature }) => feature))].flatMap((feature) => {
      const found = measured.filter((row) => row.feature === feature && row.count > 1);
      if (found.length < examinations.length) {
        work.warn([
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
        ...(pair && { meanDifference: pair.meanDifference, pairedP: pair.p }),
      };
    });
    if (features.length === 0)
      throw new DuctusError('empty-input', 'No feature has two marks in every examination.');
    return {
      value: { features },
      table: features,
      notes: ['A low p shows that the series differ. A high p does not prove that they agree.'],
    };
  },
});
