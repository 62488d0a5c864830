import { type Raster, tableOf } from '@ductus/core';
import {
  dpiFromRuler,
  type Examination,
  featureStatistics,
  measurePage,
  type PageMeasurement,
  parseExamination,
  requireSameImage,
  startExamination,
} from '@ductus/graphometry';
import { drawnPage } from '@ductus/samples/page';
import type { Guide } from '@ductus/widgets';
import type { Result } from '../../job.js';
import { type Job, literal } from '../../worker/work.js';

export interface View {
  image: Raster;
  examination: Examination;
  guides: Guide[];
}

export interface Edits {
  examination: Examination;
}

const guidesOf = ({ lines, words }: PageMeasurement): Guide[] => [
  ...lines.map(({ baseline }) => ({ points: baseline })),
  ...words.map(({ box: { x, y, width, height } }) => ({
    closed: true,
    points: [
      { x, y },
      { x: x + width, y },
      { x: x + width, y: y + height },
      { x, y: y + height },
    ],
  })),
];

function pageHeadline({ features, unit, lines, words }: PageMeasurement): Result['headline'] {
  return [
    ['Middle zone', features.middleZone, unit],
    ['Slant', features.slantDeg, '°'],
    ['Word spacing', features.wordSpacing, unit],
    ['Lines', lines.length],
    ['Words', words.length],
  ];
}

export const job: Job<View, Edits> = async (work) => {
  const {
    data: image,
    code,
    name,
  } = await work.load('scan', 'image', ['page.png', async () => drawnPage({ skewDeg: 2 })]);
  const [saved] = work.given('examination');
  const stored = saved && (await work.parse(saved, parseExamination));
  const first = await work.keep('examination', [image, stored], async () => {
    if (stored) await requireSameImage(stored, image);
    return stored
      ? { ...stored, image: { ...stored.image, ...(work.number('dpi') && { dpi: image.dpi }) } }
      : startExamination(image);
  });
  // Marks outlive a change of the resolution, which `first` has.
  const examination = { ...first, ...work.edits.examination, image: first.image };
  const dpi = examination.ruler ? dpiFromRuler(examination.ruler) : first.image.dpi;
  const rows = work.text<'marks' | 'lines' | 'words'>('rows');
  const page =
    rows === 'marks'
      ? undefined
      : await work.keep('page', [image, dpi?.x], () => measurePage({ ...image, dpi }));
  work.warn(page?.warnings ?? [], name);

  const statistics = featureStatistics(examination);
  const parts =
    page && rows !== 'marks'
      ? page[rows].map(({ features }, i) => ({ number: i + 1, unit: page.unit, ...features }))
      : [];
  const scale = dpi?.x !== image.dpi?.x ? `{ ...scan, dpi: ${literal(dpi)} }` : 'scan';
  return {
    view: {
      image,
      examination: first,
      guides: await work.keep('guides', [page], () => (page ? guidesOf(page) : [])),
    },
    headline: page
      ? pageHeadline(page)
      : [
          ...statistics.map(({ feature, mean, unit }): [string, number, string] => [
            `Mean ${feature}`,
            mean,
            unit,
          ]),
          ['Marks', examination.marks.length],
        ],
    table: page
      ? tableOf<string>(parts, ['number', 'unit', ...Object.keys(page.features)])
      : tableOf(statistics, [
          'feature',
          'unit',
          'count',
          'mean',
          'standardDeviation',
          'min',
          'max',
        ]),
    extras: { 'examination.json': () => JSON.stringify(examination, null, 1) },
    async figures() {
      const { examinationPlot, pagePlot } = await import('@ductus/graphometry/report');
      const plots = [
        ...(page ? [pagePlot({ ...image, dpi }, page)] : []),
        ...(!page || statistics.length > 0 ? [examinationPlot(image, examination)] : []),
      ];
      const marks = tableOf(statistics, ['feature', 'unit', 'count', 'mean', 'standardDeviation']);
      return [
        { type: 'figure', plots },
        ...(page && statistics.length > 0 ? [{ type: 'table' as const, table: marks }] : []),
      ];
    },
    code: page
      ? {
          imports: { '@ductus/graphometry': 'measurePage' },
          lines: [
            `const scan = ${code};`,
            `const page = await measurePage(${scale});`,
            'console.log(page.features.middleZone);',
          ],
        }
      : {
          imports: {
            'node:fs': 'readFileSync',
            '@ductus/graphometry': 'featureStatistics, parseExamination',
          },
          lines: [
            'const examination = parseExamination(readFileSync("handwriting-examination.json", "utf8"));',
            'console.log(featureStatistics(examination)[0]?.mean ?? 0);',
          ],
        },
  };
};
