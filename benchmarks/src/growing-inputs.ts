import { mkdirSync, writeFileSync } from 'node:fs';
import type { Raster, Surface } from '@ductus/core';
import { formTemplateToJson } from '@ductus/ink-forms';
import { type Content, write } from '@ductus/io-formats';
import { firedBullet } from '@ductus/samples/bullets';
import { firedCase } from '@ductus/samples/cases';
import { filledForm, INSPECTION, INSPECTION_ANSWERS } from '@ductus/samples/forms';
import { scriptedGaze } from '@ductus/samples/gaze';
import { scanOf } from '@ductus/samples/handwriting';
import { aimingTable } from '@ductus/samples/motor';
import { drawnPage } from '@ductus/samples/page';
import { minimumJerkStrokes, scribble } from '@ductus/samples/pen';
import { overlappedPrints, printSample } from '@ductus/samples/prints';
import { sealSample } from '@ductus/samples/seals';

async function saved(name: string, content: Content): Promise<string> {
  writeFileSync(name, await write(content, { name }));
  return name;
}

const repeated = <T>(times: number, make: (i: number) => T): T[] =>
  Array.from({ length: times }, (_, i) => make(i));
const strokes = (times: number): Promise<string> =>
  saved('pen.csv', {
    kind: 'pen',
    data: minimumJerkStrokes({ strokes: 2400 * times, advanceMmPerS: 25, noiseMm: 0.02 }),
  });
const image = (name: string, data: Raster): Promise<string> => saved(name, { kind: 'image', data });

/** The same picture with `times` as many pixels: repeated across a larger sheet. */
function tiled(source: Raster, times: number): Raster {
  const [width, height] = [source.width, source.height].map((side) =>
    Math.round(side * Math.sqrt(times)),
  );
  const data = new Uint8Array(width * height).map(
    (_, i) =>
      source.data[
        (Math.floor(i / width) % source.height) * source.width + ((i % width) % source.width)
      ],
  );
  return { ...source, width, height, data };
}

/** The same scan with `times` as many points. */
function finer(scan: Surface, times: number): Surface {
  const zoom = Math.sqrt(times);
  const [width, height] = [scan.width, scan.height].map((side) => Math.floor(side * zoom));
  const heightsUm = new Float64Array(width * height).map(
    (_, i) =>
      scan.heightsUm[
        Math.floor(Math.floor(i / width) / zoom) * scan.width + Math.floor((i % width) / zoom)
      ],
  );
  return {
    ...scan,
    width,
    height,
    heightsUm,
    spacingXUm: scan.spacingXUm / zoom,
    spacingYUm: scan.spacingYUm / zoom,
  };
}

const page = (times: number): Promise<string> =>
  image(
    'page.png',
    drawnPage({ dpi: 300, widthMm: 210, heightMm: 45 * times, lines: 3 * times, wordsPerLine: 11 }),
  );

/** For each job, a function that writes its input at some multiple of the usual size, and gives the command. */
export const GROWING: Record<string, (times: number) => Promise<string[]>> = {
  'pen, 5 minutes': async (times) => ['pen', await strokes(times)],
  'writing, 5 minutes': async (times) => ['writing', await strokes(times)],
  'convert, 5 minutes': async (times) => ['convert', await strokes(times), 'pen.inkml'],
  async 'gaze, 5 minutes'(times) {
    const pieces = repeated(1000 * times, (i) => [
      { type: 'fixation' as const, durationMs: 260 },
      { type: 'saccade' as const, durationMs: 40, toX: 5 * (i % 3) + 3 },
    ]);
    const data = scriptedGaze(pieces.flat(), { sampleRateHz: 500, noiseDeg: 0.02 });
    return ['gaze', await saved('gaze.json', { kind: 'gaze', data })];
  },
  async 'fitts, 1,600 trials'(times) {
    const { columns, rows } = aimingTable();
    return [
      'fitts',
      await saved('trials.csv', {
        kind: 'table',
        data: { columns, rows: repeated(100 * times, () => rows).flat() },
      }),
    ];
  },
  'measure, 3 lines': async (times) => ['measure', await page(times)],
  'binarize, 3 lines': async (times) => ['binarize', await page(times), 'ink.png'],
  'grafotyp, 300 dpi': async (times) => [
    'grafotyp',
    await image('signature.png', scanOf(scribble(1), { dpi: 300 * Math.sqrt(times) })),
  ],
  'filter, one print': async (times) => [
    'filter',
    await image('print.png', tiled(printSample().image, times)),
    'out.png',
  ],
  'minutiae, one print': async (times) => [
    'minutiae',
    await image('print.png', tiled(printSample().image, times)),
  ],
  'separate, one overlap': async (times) => [
    'separate',
    await image('prints.png', tiled(overlappedPrints().image, times)),
    '--out',
    '.',
  ],
  async 'seal, one questioned'(times) {
    const questioned = await Promise.all(
      repeated(times, (i) => image(`seal-${i}.png`, sealSample({ impression: i + 2 }))),
    );
    return ['seal', await image('known.png', sealSample()), ...questioned];
  },
  async 'bullets, two'(times) {
    for (const shot of [1, 2]) {
      mkdirSync(`b${shot}`, { recursive: true });
      for (const [i, scan] of firedBullet({ barrel: 1, shot }).entries())
        await saved(`b${shot}/${i}.x3p`, { kind: 'surface', data: finer(scan, times) });
    }
    return ['bullets', 'b1', 'b2'];
  },
  'cases, two': async (times) => [
    'cases',
    ...(await Promise.all(
      [1, 2].map((shot) =>
        saved(`${shot}.x3p`, { kind: 'surface', data: finer(firedCase({ gun: 1, shot }), times) }),
      ),
    )),
  ],
  async 'forms, 10 sheets'(times) {
    writeFileSync('form.json', formTemplateToJson(INSPECTION));
    const sheets = repeated(10 * times, (seed) =>
      saved(`${seed}.dnt`, {
        kind: 'pen',
        data: filledForm(INSPECTION.pages[0], INSPECTION_ANSWERS, { seed }),
      }),
    );
    return ['forms', ...(await Promise.all(sheets)), '--templates', 'form.json'];
  },
};
