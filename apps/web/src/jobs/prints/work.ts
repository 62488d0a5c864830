import { type Raster, standardDeviation, sum, tableOf } from '@ductus/core';
import {
  filterSpectrum,
  type FrequencyMask,
  removePeriodicBackground,
  spectrumImage,
} from '@ductus/image-forensics/fourier';
import { separatePrints } from '@ductus/image-forensics/prints';
import { type Affine, maskFromRaster } from '@ductus/imaging';
import { BACKGROUNDS, onBackground } from '@ductus/samples/backgrounds';
import { overlappedPrints, printSample } from '@ductus/samples/prints';
import type { PointPair } from '@ductus/widgets';
import { type Job, literal } from '../../worker/work.js';
import { pair } from './pairing.js';
import { png } from '../../worker/png.js';

export type View =
  | { task: 'filter'; image: Raster; spectrum: Raster; filtered: Raster }
  | { task: 'separate' | 'pair'; a: Raster; b: Raster; transform?: Affine; pairs?: PointPair[] };

export interface Edits {
  masks: FrequencyMask[];
  pairs: PointPair[];
}

const filter: Job<View, Edits> = async (work) => {
  const {
    data: image,
    code,
    name,
  } = await work.load('print', 'image', [
    'mark-on-cloth.png',
    async () => onBackground(printSample().image, BACKGROUNDS.weave),
  ]);
  const isAutomatic = work.state.settings.automatic === true;
  const removal = isAutomatic
    ? await work.keep('removal', [image], () => removePeriodicBackground(image, work.progress))
    : undefined;
  work.warn(removal?.warnings ?? [], name);
  const { masks = [] } = work.edits;
  const cleaned = removal?.image ?? image;
  const filtered =
    masks.length > 0 ? await filterSpectrum(cleaned, { masks, ...work.progress }) : cleaned;
  const peaks = removal?.peaks ?? [];
  return {
    view: {
      task: 'filter',
      image,
      filtered,
      spectrum: await work.keep('spectrum', [image], () => spectrumImage(image)),
    },
    headline: [
      ['Contrast left', standardDeviation(filtered.data), 'levels, SD'],
      ['Contrast before', standardDeviation(image.data), 'levels, SD'],
      ['Spots found', peaks.length],
      ['Masks painted', masks.length],
    ],
    table: tableOf(peaks, ['periodPx', 'angleDeg', 'prominenceDb', 'x', 'y']),
    extras: { 'filtered.png': () => png(filtered) },
    figures: async () =>
      (await import('@ductus/image-forensics/report')).filterFigures(image, filtered, peaks),
    code: {
      imports: {
        '@ductus/core': 'standardDeviation',
        '@ductus/image-forensics/fourier': 'filterSpectrum, removePeriodicBackground',
      },
      lines: [
        `let image = ${code};`,
        ...(removal ? ['image = (await removePeriodicBackground(image)).image;'] : []),
        ...(masks.length > 0
          ? [`image = await filterSpectrum(image, ${literal({ masks })});`]
          : []),
        'console.log(standardDeviation(image.data));',
      ],
    },
  };
};

const separate: Job<View, Edits> = async (work) => {
  const {
    data: image,
    code,
    name,
  } = await work.load('print', 'image', ['overlapped.png', async () => overlappedPrints().image]);
  const files = ['maskA', 'maskB'].flatMap((input) =>
    work.given(input).map((given) => [input, given] as const),
  );
  const masks = await Promise.all(
    files.map(async ([input, given]) => ({ input, ...(await work.read(given, 'image')) })),
  );
  const options = Object.fromEntries(masks.map(({ input, data }) => [input, maskFromRaster(data)]));
  const found = await separatePrints(image, { ...options, ...work.progress });
  work.warn(found.warnings, name);
  const areas = {
    a: sum(found.maskA.data),
    b: sum(found.maskB.data),
    overlap: sum(found.maskA.data.map((inside, i) => inside & found.maskB.data[i])),
  };
  return {
    view: { task: 'separate', a: found.a, b: found.b },
    headline: [
      ['Print A', areas.a, 'px'],
      ['Print B', areas.b, 'px'],
      ['Overlap', areas.overlap, 'px'],
    ],
    table: tableOf(
      Object.entries(areas).map(([part, pixels]) => ({ part, pixels })),
      ['part', 'pixels'],
    ),
    extras: { 'a.png': () => png(found.a), 'b.png': () => png(found.b) },
    figures: async () =>
      (await import('@ductus/image-forensics/report')).separationFigures(image, found),
    code: {
      imports: {
        '@ductus/core': 'sum',
        ...(masks.length > 0 && { '@ductus/imaging': 'maskFromRaster' }),
        '@ductus/image-forensics/prints': 'separatePrints',
      },
      lines: [
        `const { a, b, maskA } = await separatePrints(${code}, {`,
        ...masks.map((mask) => `  ${mask.input}: maskFromRaster(${mask.code}),`),
        '});',
        'console.log(sum(maskA.data));',
      ],
    },
  };
};

export const job: Job<View, Edits> = (work) =>
  ({ filter, separate, pair })[work.text<View['task']>('task')](work);
