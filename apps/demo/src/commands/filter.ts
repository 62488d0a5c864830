import { DuctusError, type Raster, tableOf } from '@ductus/core';
import {
  filterSpectrum,
  type FrequencyMask,
  type FrequencyShape,
  type Region,
  regionFromMask,
  removePeriodicBackground,
  type SpectralPeak,
  spectrumImage,
} from '@ductus/image-forensics/fourier';
import { maskFromRaster } from '@ductus/imaging';
import { Option } from 'commander';
import type { Command, Context } from '../cli/command.js';
import { about, load, saveContent } from '../cli/files.js';
import { IMAGE_FLAGS, type InputFlags, numberFlag } from '../cli/flags.js';
import { listsFlag } from '../forensics/flags.js';
import {
  historyFileOf,
  loadRegion,
  type Recorded,
  recordStep,
  requireOutputs,
  saveRecorded,
} from '../forensics/recorded.js';

interface Options extends InputFlags, Pick<FrequencyMask, 'action' | 'level' | 'softness'> {
  notch?: number[][];
  wedge?: number[][];
  ring?: number[][];
  painted?: string;
  region?: string;
  feather?: number;
  prominence?: number;
  spectrum?: string;
}

const PAINTED_SOFTNESS = 0.01;

async function masksOf(options: Options, context: Context): Promise<FrequencyMask[]> {
  const { notch = [], wedge = [], ring = [], painted, action, level, softness } = options;
  const shapes: FrequencyShape[] = [
    ...notch.map(([x, y, radius]) => ({ shape: 'notch' as const, x, y, radius })),
    ...wedge.map(([angleDeg, widthDeg, from, to]) => ({
      shape: 'wedge' as const,
      ...{ angleDeg, widthDeg, from, to },
    })),
    ...ring.map(([from, to]) => ({ shape: 'ring' as const, from, to })),
  ];
  const masks: FrequencyMask[] = shapes.map((shape) => ({ ...shape, action, level, softness }));
  if (painted) {
    const mask = maskFromRaster(await load(painted, 'image', {}, context));
    if (mask.width !== mask.height)
      throw new DuctusError('size-mismatch', 'A painted mask must be square, as the spectrum is.', {
        file: painted,
      });
    const feather = (softness ?? PAINTED_SOFTNESS) * mask.width;
    const region = { ...regionFromMask(mask), feather };
    masks.push({ shape: 'painted', region, size: mask.width, action, level });
  }
  if (masks.length === 0 && (action ?? level ?? softness) !== undefined)
    throw new DuctusError('invalid-argument', '--action, --level and --softness need a mask.');
  return masks;
}

async function filtered(
  original: Raster,
  masks: FrequencyMask[],
  settings: { region?: Region; prominenceDb?: number },
  warn: Context['warn'],
): Promise<Recorded & { peaks: SpectralPeak[] }> {
  if (masks.length > 0) {
    const options = { masks, region: settings.region };
    const image = await filterSpectrum(original, options);
    const edit = { operation: 'fourier.filter', options };
    return { ...(await recordStep(original, edit, image)), peaks: [] };
  }
  const { image, peaks, warnings } = await removePeriodicBackground(original, settings);
  warn(warnings);
  const edit = { operation: 'fourier.background', options: settings };
  return { ...(await recordStep(original, edit, image)), peaks };
}

export const command: Command<Options> = {
  arguments: '<in> <out>',
  options: [
    listsFlag(
      '--notch <x,y,radius>',
      'a spot of the spectrum, in cycles per pixel; without any mask, a periodic background is found and removed',
      3,
    ),
    listsFlag('--wedge <deg,width[,from,to]>', 'a sector, at right angles to the lines', 2, 4),
    listsFlag('--ring <from[,to]>', 'a band, in cycles per pixel', 1, 2),
    new Option('--painted <file>', "a picture of the spectrum's size that is white over a part"),
    new Option('--action <what>', 'what the masks do (default: suppress)').choices([
      'suppress',
      'keep',
      'boost',
    ]),
    numberFlag('--level <share>', 'how much is taken away or added (default: 1)'),
    numberFlag('--softness <cycles>', "the width of the masks' edges"),
    new Option('--region <file>', 'a picture that is white where the image may change'),
    numberFlag('--feather <px>', "the width of the region's edge"),
    numberFlag('--prominence <dB>', 'how far a found wave must stand out (default: 14)').conflicts([
      'notch',
      'wedge',
      'ring',
      'painted',
    ]),
    new Option('--spectrum <file>', "write the original's spectrum, to paint a mask on"),
    ...IMAGE_FLAGS,
  ],
  outputs: ['report', 'out'],
  example: 'filter mark-on-cloth.png clean.png --report filter.html',
  async run([input, output], options, context) {
    const historyFile = historyFileOf(output);
    requireOutputs([input], [output, historyFile, options.spectrum], context);
    const original = await load(input, 'image', options, context);
    const masks = await masksOf(options, context);
    const region = options.region
      ? await loadRegion(options.region, context, options.feather)
      : undefined;
    const result = await about(input, () =>
      filtered(original, masks, { region, prominenceDb: options.prominence }, (warnings) =>
        context.warn(warnings, input),
      ),
    );
    await saveRecorded(output, result, context);
    if (options.spectrum) {
      const data = await spectrumImage(original, { region });
      await saveContent(options.spectrum, { kind: 'image', data }, context);
    }
    const { image, peaks } = result;
    const waves = tableOf(peaks, ['periodPx', 'angleDeg', 'prominenceDb', 'x', 'y']);
    return {
      json: { output, historyFile, peaks },
      table: tableOf(
        [{ output, historyFile, masks: masks.length, wavesFound: peaks.length }],
        ['output', 'historyFile', 'masks', 'wavesFound'],
      ),
      rows: waves,
      figures: async () =>
        (await import('@ductus/image-forensics/report')).filterFigures(original, image, peaks),
    };
  },
};
