import { calibrateIndex, writeIndex } from '@ductus/ballistic-match';
import { extent, median } from '@ductus/core';
import { readIndexFile } from '../ballistics/exhibits.js';
import { defineAnalysis } from '../definition/analysis.js';
import { file } from '../definition/files.js';
import { positive } from '../definition/settings.js';

/** The scores of an index's known non-matches, stored so that searches can place their own. */
export const indexCalibrateAnalysis = defineAnalysis({
  name: 'index calibrate',
  example: 'index calibrate cases.dbx',
  positional: ['index'],
  offers: [],
  inputs: { index: file('text', 'the index') },
  settings: { pairs: positive('about how many pairs to score', { default: 1000 }) },
  columns: ['kind', 'pairs', 'median', 'highest'],
  async run({ index: indexFile, pairs }, work) {
    const index = await calibrateIndex(await readIndexFile(indexFile), { pairs, ...work.progress });
    await work.save(indexFile.name, writeIndex(index), { replace: true });
    const kinds = Object.entries(index.nonMatches ?? {}).map(([kind, scores]) => ({
      kind,
      pairs: scores.length,
      median: median(scores),
      highest: extent(scores)[1],
    }));
    return { value: { kinds }, table: kinds };
  },
});
