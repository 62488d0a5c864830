import { tableOf } from '@ductus/core';
import { featureStatistics, requireSameImage, startExamination } from '@ductus/graphometry';
import { Option } from 'commander';
import type { Command } from '../cli/command.js';
import { about, load, save } from '../cli/files.js';
import { IMAGE_FLAGS, type InputFlags } from '../cli/flags.js';
import { loadExamination } from '../handwriting/examinations.js';

export const command: Command<
  InputFlags & { start?: boolean; features?: 'graphlog' | 'globalgraf' }
> = {
  arguments: '<scan> <examination>',
  options: [
    new Option('--start', 'write a new examination, with the usual features and no marks'),
    new Option('--features <set>', 'the features of a new examination').choices([
      'graphlog',
      'globalgraf',
    ]),
    ...IMAGE_FLAGS,
  ],
  outputs: ['report', 'out'],
  example: 'examine letter.tif letter.json --report marks.pdf',
  async run([file, stored], flags, context) {
    const scan = await load(file, 'image', flags, context);
    if (flags.start)
      await save(stored, JSON.stringify(await startExamination(scan, flags), null, 2), context);
    const examination = await loadExamination(stored, context);
    await about(stored, () => requireSameImage(examination, scan));
    if (flags.dpi) examination.image.dpi = scan.dpi;
    const features = await about(stored, () => featureStatistics(examination));
    return {
      json: { features },
      table: tableOf(features, [
        'feature',
        'unit',
        'count',
        'min',
        'max',
        'mean',
        'standardDeviation',
      ]),
      notes:
        features.length > 0
          ? []
          : ['There are no marks yet: add { "feature", "points" } to "marks".'],
      async figures() {
        const { examinationPlot } = await import('@ductus/graphometry/report');
        return [{ type: 'figure', plots: [examinationPlot(scan, examination)] }];
      },
    };
  },
};
