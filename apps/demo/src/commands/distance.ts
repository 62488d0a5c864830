import { DuctusError, type Point, tableOf } from '@ductus/core';
import { type Calibration, calibrateImage, measureDistance } from '@ductus/image-forensics/compare';
import { Option } from 'commander';
import type { Command, Context } from '../cli/command.js';
import { load } from '../cli/files.js';
import { IMAGE_FLAGS, type InputFlags, numberFlag } from '../cli/flags.js';
import { listsFlag, numbers } from '../forensics/flags.js';

interface Options extends InputFlags {
  line: number[][];
  ruler?: number[];
  comb?: number[][];
  ridgePeriod?: number;
  like?: string;
}

const lineOf = ([x, y, toX, toY]: number[]): { from: Point; to: Point } => ({
  from: { x, y },
  to: { x: toX, y: toY },
});

async function calibrationOf(options: Options, context: Context): Promise<Calibration | undefined> {
  const { ruler, comb, ridgePeriod, like } = options;
  if (ruler) return { ruler: { ...lineOf(ruler), lengthMm: ruler[4] } };
  if (like) return { like: await load(like, 'image', {}, context) };
  if (!comb !== !ridgePeriod)
    throw new DuctusError('invalid-argument', '--comb and --ridge-period go together.');
  return comb && ridgePeriod ? { combs: comb.map(lineOf), ridgePeriodMm: ridgePeriod } : undefined;
}

export const command: Command<Options> = {
  arguments: '<image>',
  options: [
    listsFlag(
      '--line <x,y,x,y...>',
      'points to measure along, in pixels; repeat it',
      4,
      Infinity,
    ).makeOptionMandatory(),
    new Option('--ruler <x,y,x,y,mm>', 'calibrate by a known length')
      .argParser(numbers(5))
      .conflicts(['comb', 'like', 'dpi']),
    listsFlag(
      '--comb <x,y,x,y>',
      'calibrate from a first ridge to a sixth; repeat it',
      4,
    ).conflicts(['like', 'dpi']),
    numberFlag('--ridge-period <mm>', "the ridges' assumed spacing; adults' is near 0.45"),
    new Option('--like <file>', "take another image's resolution").conflicts('dpi'),
    ...IMAGE_FLAGS,
  ],
  outputs: ['out'],
  example: 'distance photo.jpg --ruler 40,900,1040,905,50 --line 300,200,520,410',
  async run([file], options, context) {
    if (options.line.some(({ length }) => length % 2))
      throw new DuctusError('invalid-argument', 'Each point of a line needs an x and a y.');
    const scan = await load(file, 'image', options, context);
    const calibration = await calibrationOf(options, context);
    const image = calibration ? calibrateImage(scan, calibration) : scan;
    const results = options.line.map((values) => {
      const points = values.flatMap((x, k) => (k % 2 ? [] : [{ x, y: values[k + 1] }]));
      return { line: values.join(', '), ...measureDistance(image, points) };
    });
    const source =
      calibration || options.dpi ? '' : ", the file's own; a camera's is no true scale";
    return {
      json: { dpi: image.dpi, results },
      table: tableOf(results, ['line', 'length', 'unit', 'lengthPx']),
      notes: image.dpi ? [`At ${image.dpi.x.toFixed(1)} dpi${source}.`] : [],
    };
  },
};
