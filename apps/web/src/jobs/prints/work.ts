import { chartAnalysis } from '@ductus/analyses/chart';
import { filterAnalysis } from '@ductus/analyses/filter';
import { printsAnalysis } from '@ductus/analyses/prints';
import { separateAnalysis } from '@ductus/analyses/separate';
import { type Raster, standardDeviation, sum } from '@ductus/core';
import { type FrequencyMask, spectrumImage } from '@ductus/image-forensics/fourier';
import type { Affine } from '@ductus/imaging';
import { BACKGROUNDS, onBackground } from '@ductus/samples/backgrounds';
import { overlappedPrints, printSample } from '@ductus/samples/prints';
import type { PointPair } from '@ductus/widgets';
import { png } from '../../worker/png.js';
import type { Job } from '../../worker/work.js';

export type View =
  | { task: 'filter'; image: Raster; spectrum: Raster; filtered: Raster }
  | { task: 'separate' | 'pair'; a: Raster; b: Raster; transform?: Affine; pairs?: PointPair[] };

export interface Edits {
  masks: FrequencyMask[];
  pairs: PointPair[];
}

const filter: Job<View, Edits> = async (work) => {
  const image = await work.file('print', [
    'mark-on-cloth.png',
    () => onBackground(printSample().image, BACKGROUNDS.weave),
  ]);
  const { masks = [] } = work.edits;
  const ran = await work.run(filterAnalysis, { image, masks });
  const { original, filtered } = ran.data;
  return {
    view: {
      task: 'filter',
      image: original,
      filtered,
      spectrum: await work.keep('spectrum', [original], () => spectrumImage(original)),
    },
    headline: [
      ['Contrast left', standardDeviation(filtered.data), 'levels, SD'],
      ['Contrast before', standardDeviation(original.data), 'levels, SD'],
      ['Spots found', ran.value.peaks.length],
      ['Masks painted', masks.length],
    ],
    table: ran.rows,
    extras: { 'filtered.png': () => png(filtered) },
    figures: ran.figures,
    code: ran.printing('standardDeviation(data.filtered.data)', {
      '@ductus/core': 'standardDeviation',
    }),
  };
};

const separate: Job<View, Edits> = async (work) => {
  const image = await work.file('print', ['overlapped.png', () => overlappedPrints().image]);
  const ran = await work.run(separateAnalysis, {
    image,
    maskA: (await work.given('maskA'))[0],
    maskB: (await work.given('maskB'))[0],
  });
  const { a, b, maskA, maskB } = ran.data;
  const [inA = new Uint8Array(), inB = inA] = [maskA?.data, maskB?.data];
  const areas = {
    'Print A': sum(inA),
    'Print B': sum(inB),
    Overlap: sum(inA.map((inside, i) => inside & inB[i])),
  };
  return {
    view: { task: 'separate', a, b },
    headline: Object.entries(areas).map(([part, pixels]) => [part, pixels, 'px']),
    table: { columns: ['part', 'pixels'], rows: Object.entries(areas) },
    extras: { 'a.png': () => png(a), 'b.png': () => png(b) },
    figures: ran.figures,
    code: ran.printing('sum(data.maskA.data)', { '@ductus/core': 'sum' }),
  };
};

/** Proposes pairs of minutiae, which the examiner then corrects for the chart. */
const pair: Job<View, Edits> = async (work) => {
  const mark = await work.file('print', [
    'mark.png',
    () => printSample({ rotationDeg: -35 }).image,
  ]);
  const known = await work.file('known', ['known.png', () => printSample().image]);
  const ran = await work.run(printsAnalysis, { mark, known });
  const [found] = ran.value.results;
  const a = await work.read(printsAnalysis, 'mark', mark, 'image');
  const b = await work.read(printsAnalysis, 'known', known, 'image');
  const proposed = await work.keep('proposed', [a, b], () => ({
    transform: ran.data.ranked[0].pairing.transform,
    pairs: found.pairs.map((one): PointPair => ({ a: one.mark, b: one.known })),
  }));
  const { pairs = proposed.pairs } = work.edits;
  const points = pairs.map((one) => [one.a.x, one.a.y, one.b.x, one.b.y]);
  const chart = async () =>
    (
      await work.run(chartAnalysis, {
        print: mark,
        other: known,
        points,
        out: 'chart.svg',
        ...(pairs === proposed.pairs && ran.data.cautions),
      })
    ).files
      .values()
      .next().value ?? '';
  return {
    view: { task: 'pair', a, b, ...proposed },
    headline: [
      ['Score', found.score],
      ['Pairs proposed', found.pairs.length],
      ['Pairs marked', pairs.length],
      ['Rotation', found.rotationDeg ?? null, '°'],
    ],
    notes: [
      ran.data.cautions.note,
      'The score is of the proposed pairs; the table and the chart follow yours, and the chart numbers them anew around its frame. Prints of different fingers also give some pairs.',
    ],
    table: {
      columns: ['number', 'markX', 'markY', 'knownX', 'knownY'],
      rows: points.map((place, i) => [i + 1, ...place]),
    },
    extras: { 'chart.svg': chart },
    figures: ran.figures,
    code: ran.printing('value.results[0].score'),
  };
};

export const job: Job<View, Edits> = (work) =>
  ({ filter, separate, pair })[work.text<View['task']>('task')](work);
