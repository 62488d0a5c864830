import { DuctusError, tableOf } from '@ductus/core';
import {
  type BackgroundRemoval,
  filterSpectrum,
  type FrequencyMask,
  type FrequencyShape,
  regionFromMask,
  removePeriodicBackground,
  spectrumImage,
} from '@ductus/image-forensics/fourier';
import { defineAnalysis } from '../definition/analysis.js';
import { file, optionalFile, optionalOutput } from '../definition/files.js';
import {
  choice,
  handed,
  numbers,
  onlyFor,
  positive,
  repeated,
  toggle,
  type ValuesOf,
} from '../definition/settings.js';
import { historyFileOf, readRegion, recordSteps, saveRecorded } from '../images/history.js';
import { readMask } from '../images/pictures.js';
import type { InputFile } from '../run/input-file.js';

/** The edge of a painted mask, in cycles per pixel. */
const PAINTED_SOFTNESS = 0.01;

const MASKS = {
  notch: repeated(
    numbers('x,y,radius')(
      'a spot of the spectrum, in cycles per pixel; without any mask, a periodic background is found and removed',
    ),
  ),
  wedge: repeated(numbers('deg,width[,from,to]')('a sector, at right angles to the lines')),
  ring: repeated(numbers('from[,to]')('a band, in cycles per pixel')),
  ...onlyFor(
    { notch: true, wedge: true, ring: true, painted: true },
    {
      action: choice(['suppress', 'keep', 'boost'], 'what the masks do', { blank: 'suppress' }),
      level: positive('how much is taken away or added', { form: 'share', blank: '1' }),
      softness: positive("the width of the masks' edges", { form: 'cycles' }),
    },
  ),
};

async function masksOf(
  settings: ValuesOf<typeof MASKS>,
  painted: InputFile | undefined,
): Promise<FrequencyMask[]> {
  const { notch = [], wedge = [], ring = [], action, level, softness } = settings;
  const shapes: FrequencyShape[] = [
    ...notch.map(([x, y, radius]) => ({ shape: 'notch' as const, x, y, radius })),
    ...wedge.map(([angleDeg, widthDeg, from, to]) => ({
      shape: 'wedge' as const,
      angleDeg,
      widthDeg,
      from,
      to,
    })),
    ...ring.map(([from, to]) => ({ shape: 'ring' as const, from, to })),
  ];
  const masks: FrequencyMask[] = shapes.map((shape) => ({ ...shape, action, level, softness }));
  const mask = await readMask(painted);
  if (!mask) return masks;
  if (mask.width !== mask.height)
    throw new DuctusError('size-mismatch', 'A painted mask must be square, as the spectrum is.', {
      file: painted?.name,
    });
  const region = { ...regionFromMask(mask), feather: (softness ?? PAINTED_SOFTNESS) * mask.width };
  return [...masks, { shape: 'painted', region, size: mask.width, action, level }];
}

/** An image without its periodic background, or with its spectrum masked by hand. */
export const filterAnalysis = defineAnalysis({
  name: 'filter',
  example: 'filter mark-on-cloth.png clean.png --report filter.html',
  positional: ['image', 'output'],
  inputs: {
    image: file('image', 'a mark on a patterned ground'),
    painted: optionalFile('image', "a picture of the spectrum's size that is white over a part"),
    region: optionalFile('image', 'a picture that is white where the image may change'),
  },
  settings: {
    ...MASKS,
    masks: handed<FrequencyMask[]>('further masks, each with its own action'),
    automatic: toggle('find and remove a periodic background first', {
      flag: false,
      blank: 'where there is no mask',
    }),
    featherPx: positive("the width of the region's edge", { only: { region: true } }),
    prominenceDb: positive('how far a found wave must stand out', {
      blank: '14',
      conflicts: ['notch', 'wedge', 'ring', 'painted'],
    }),
  },
  outputs: {
    output: optionalOutput('the filtered image, with its edit history beside it', {
      required: 'command',
      mayExist: true,
    }),
    spectrum: optionalOutput("write the original's spectrum, to paint a mask on", {
      mayExist: true,
    }),
  },
  columns: ['output', 'historyFile', 'masks', 'wavesFound'],
  async run(
    { image: input, painted, region: regionFile, output, spectrum, prominenceDb, ...settings },
    work,
  ) {
    const historyFile = output && historyFileOf(output);
    await work.requireOutputs([input], [output, historyFile, spectrum]);
    const original = await input.read('image');
    const masks = [...(await masksOf(settings, painted)), ...(settings.masks ?? [])];
    const region = await readRegion(regionFile, settings.featherPx);

    const steps: Parameters<typeof recordSteps>[1] = [];
    let removal: BackgroundRemoval | undefined;
    if (settings.automatic ?? masks.length === 0) {
      const options = { region, prominenceDb };
      const remove = (): Promise<BackgroundRemoval> =>
        removePeriodicBackground(original, { ...options, ...work.progress });
      removal = await input.analyse(() =>
        work.keep('removal', [original, JSON.stringify(options)], remove),
      );
      steps.push({ operation: 'fourier.background', options, result: removal.image });
    }
    if (masks.length > 0) {
      const result = await input.about(() =>
        filterSpectrum(removal?.image ?? original, { masks, region, ...work.progress }),
      );
      steps.push({ operation: 'fourier.filter', options: { masks, region }, result });
    }
    const filtered = steps.at(-1)?.result ?? original;
    const peaks = removal?.peaks ?? [];
    if (output) await saveRecorded(output, await recordSteps(original, steps), work);
    if (spectrum) await work.saveImage(spectrum, await spectrumImage(original, { region }));
    return {
      value: { output, historyFile, peaks },
      data: { original, filtered },
      table: [{ output, historyFile, masks: masks.length, wavesFound: peaks.length }],
      rows: tableOf(peaks, ['periodPx', 'angleDeg', 'prominenceDb', 'x', 'y']),
      figures: async () =>
        (await import('@ductus/image-forensics/report')).filterFigures(original, filtered, peaks),
    };
  },
});
