import { compareToolmarks } from '@ductus/ballistic-match';
import { pairsOf } from '@ductus/core';
import { DRAWN_PAIRS } from '../ballistics/exhibits.js';
import { defineAnalysis } from '../definition/analysis.js';
import { files } from '../definition/files.js';
import { positive } from '../definition/settings.js';

/** Striated toolmarks compared, allowing for a change of scale. */
export const toolmarksAnalysis = defineAnalysis({
  name: 'toolmarks',
  example: 'toolmarks door.csv screwdriver-30.csv screwdriver-45.csv',
  positional: ['files'],
  inputs: { files: files('profile', 'profiles across the marks', { fewest: 2 }) },
  settings: {
    maxScale: positive('the largest ratio of widths to try', { form: 'ratio', default: 1.15 }),
  },
  columns: ['a', 'b', 'score', 'scale', 'shift'],
  async run({ files: inputs, maxScale }, work) {
    const marks = await Promise.all(
      inputs.map(async (input) => ({ name: input.name, profile: await input.read('profile') })),
    );
    const compared = await Promise.all(
      pairsOf(marks).map(([a, b]) =>
        work.about(`${a.name} and ${b.name}`, () => ({
          a: a.name,
          b: b.name,
          ...compareToolmarks(a.profile, b.profile, { maxScale }),
        })),
      ),
    );
    compared.sort((first, second) => second.score - first.score);
    const pairs = compared.map(({ a, b, score, scale, shift }) => ({ a, b, score, scale, shift }));
    return {
      value: { pairs },
      data: compared,
      table: pairs,
      async figures() {
        const { toolmarkPlot } = await import('@ductus/ballistic-match/report');
        const plots = compared
          .slice(0, DRAWN_PAIRS)
          .map((pair) => toolmarkPlot(pair, [pair.a, pair.b]));
        return [
          { type: 'figure', plots, caption: 'The best pairs, at their best shift and scale.' },
        ];
      },
    };
  },
});
