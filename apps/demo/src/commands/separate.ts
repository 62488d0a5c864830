import { join } from 'node:path';
import { DuctusError, type Raster, tableOf } from '@ductus/core';
import { regionFromMask } from '@ductus/image-forensics/compare';
import { separateByWedges, separatePrints, type Separation } from '@ductus/image-forensics/prints';
import { type Edit, maskFromRaster, rasterFromMask, toBytes } from '@ductus/imaging';
import { Option } from 'commander';
import type { Command, Context } from '../cli/command.js';
import { about, load, saveContent } from '../cli/files.js';
import { IMAGE_FLAGS, type InputFlags, numberFlag } from '../cli/flags.js';
import { numbers } from '../forensics/flags.js';
import {
  historyFileOf,
  loadRegion,
  recordStep,
  requireOutputs,
  saveRecorded,
} from '../forensics/recorded.js';

interface Options extends InputFlags {
  maskA?: string;
  maskB?: string;
  out: string;
  confidence?: string;
  history?: boolean;
  wedges?: number[];
  region?: string;
  level?: number;
  boost?: number;
}

interface Separated {
  prints: Pick<Separation, 'a' | 'b'> & Partial<Separation>;
  /** The step that gives either print, less its `print`. */
  edit: Edit;
}

const PRINTS = ['a', 'b'] as const;
const REGION_EDGE_PX = 8;

async function byFlow(image: Raster, options: Options, context: Context): Promise<Separated> {
  if ((options.region ?? options.level ?? options.boost) !== undefined)
    throw new DuctusError('invalid-argument', '--region, --level and --boost need --wedges.');
  const [maskA, maskB] = await Promise.all(
    [options.maskA, options.maskB].map(async (file) =>
      file ? maskFromRaster(await load(file, 'image', {}, context)) : undefined,
    ),
  );
  const regions = maskA && maskB && { maskA: regionFromMask(maskA), maskB: regionFromMask(maskB) };
  return {
    prints: await separatePrints(image, { maskA, maskB }),
    edit: { operation: 'prints.separate', options: regions },
  };
}

async function byWedges(image: Raster, flags: Options, context: Context): Promise<Separated> {
  const [angleA, widthA, angleB, widthB] = flags.wedges ?? [];
  const area = {
    region: flags.region ? await loadRegion(flags.region, context, REGION_EDGE_PX) : undefined,
    a: { angleDeg: angleA, widthDeg: widthA },
    b: { angleDeg: angleB, widthDeg: widthB },
  };
  const options = { areas: [area], level: flags.level, boost: flags.boost };
  return {
    prints: await separateByWedges(image, options),
    edit: { operation: 'prints.wedges', options },
  };
}

export const command: Command<Options> = {
  arguments: '<image>',
  options: [
    new Option(
      '--mask-a <file>',
      'a picture that is white over the first print (default: a guess, written beside the prints)',
    ),
    new Option('--mask-b <file>', 'a picture that is white over the second print'),
    new Option('--out <folder>', 'where a.png and b.png go').makeOptionMandatory(),
    new Option('--confidence <file>', 'write the map of confidence; white is sure'),
    new Option('--history', "write each print's edit history beside it"),
    new Option('--wedges <deg,width,deg,width>', "separate by each print's wedge of the spectrum")
      .argParser(numbers(4))
      .conflicts(['maskA', 'maskB', 'confidence']),
    new Option('--region <file>', 'a picture that is white where the wedges apply'),
    numberFlag('--level <share>', "how much of the other print's wedge goes (default: 1)"),
    numberFlag('--boost <share>', "how much a print's own wedge gains"),
    ...IMAGE_FLAGS,
  ],
  outputs: ['report'],
  example: 'separate latent.png --mask-a a.mask.png --mask-b b.mask.png --out separated',
  async run([file], options, context) {
    const inFolder = (name: string): string => join(options.out, `${name}.png`);
    const paths = { a: inFolder('a'), b: inFolder('b') };
    const guessed = !(options.wedges ?? options.maskA ?? options.maskB);
    const extras = {
      ...(guessed && { maskA: inFolder('a.mask'), maskB: inFolder('b.mask') }),
      ...(options.confidence && { confidence: options.confidence }),
    };
    const histories = options.history ? Object.values(paths).map(historyFileOf) : [];
    requireOutputs([file], [...Object.values({ ...paths, ...extras }), ...histories], context);
    const image = await load(file, 'image', options, context);
    const { prints, edit } = await about(file, () =>
      (options.wedges ? byWedges : byFlow)(image, options, context),
    );
    context.warn(prints.warnings ?? [], file);
    const write = (path?: string, data?: Raster): Promise<void> | undefined =>
      path && data ? saveContent(path, { kind: 'image', data }, context) : undefined;
    for (const print of PRINTS) {
      const step = { ...edit, options: { print, ...edit.options } };
      if (options.history)
        await saveRecorded(paths[print], await recordStep(image, step, prints[print]), context);
      else await write(paths[print], prints[print]);
    }
    await write(extras.confidence, prints.confidence && toBytes(prints.confidence));
    await write(extras.maskA, prints.maskA && rasterFromMask(prints.maskA));
    await write(extras.maskB, prints.maskB && rasterFromMask(prints.maskB));
    return {
      json: { ...paths, ...extras },
      table: tableOf([paths], ['a', 'b']),
      figures: async () =>
        (await import('@ductus/image-forensics/report')).separationFigures(image, prints),
    };
  },
};
