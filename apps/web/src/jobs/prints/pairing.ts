import { tableOf } from '@ductus/core';
import { analyzePrint, pairMinutiae } from '@ductus/image-forensics/prints';
import { printSample } from '@ductus/samples/prints';
import type { Job } from '../../worker/work.js';
import type { Edits, View } from './work.js';

/** Proposes pairs of minutiae, which the examiner then corrects for the chart. */
export const pair: Job<View, Edits> = async (work) => {
  const a = await work.load('print', 'image', [
    'mark.png',
    async () => printSample({ rotationDeg: -35 }).image,
  ]);
  const b = await work.load('known', 'image', ['known.png', async () => printSample().image]);
  const [first, second] = [
    await work.keep('a', [a.data], () => analyzePrint(a.data)),
    await work.keep('b', [b.data], () => analyzePrint(b.data)),
  ];
  const found = await work.keep('pairing', [first, second], () => pairMinutiae(first, second));
  work.warn(first.warnings, a.name);
  work.warn(second.warnings, b.name);
  work.warn(found.warnings);
  const proposed = await work.keep('proposed', [found], () =>
    found.pairs.map((one) => ({ a: first.minutiae[one.a], b: second.minutiae[one.b] })),
  );
  const { pairs = proposed } = work.edits;
  const rows = pairs.map((one, i) => ({
    number: i + 1,
    markX: one.a.x,
    markY: one.a.y,
    knownX: one.b.x,
    knownY: one.b.y,
  }));
  return {
    view: { task: 'pair', a: a.data, b: b.data, transform: found.transform, pairs: proposed },
    headline: [
      ['Score', found.score],
      ['Pairs proposed', proposed.length],
      ['Pairs marked', pairs.length],
      ['Rotation', found.rotationDeg ?? null, '°'],
    ],
    notes: [
      'The score is of the proposed pairs; the table and the chart follow yours, and the chart numbers them anew around its frame. Prints of different fingers also give some pairs.',
    ],
    table: tableOf(rows, ['number', 'markX', 'markY', 'knownX', 'knownY']),
    extras: {
      async 'chart.svg'() {
        const [{ courtChart }, { documentToSvg }] = await Promise.all([
          import('@ductus/image-forensics/report'),
          import('@ductus/figures'),
        ]);
        const prints = [
          { image: a.data, caption: a.name, points: pairs.map((one) => one.a) },
          { image: b.data, caption: b.name, points: pairs.map((one) => one.b) },
        ];
        return documentToSvg(courtChart(prints).document)[0];
      },
    },
    figures: async () =>
      (await import('@ductus/image-forensics/report')).pairingFigures(first, second, found),
    code: {
      imports: { '@ductus/image-forensics/prints': 'analyzePrint, pairMinutiae' },
      lines: [
        `const mark = await analyzePrint(${a.code});`,
        `const known = await analyzePrint(${b.code});`,
        'console.log(pairMinutiae(mark, known).score);',
      ],
    },
  };
};
