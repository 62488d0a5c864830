import { DuctusError, type Point, type Raster, tableOf } from '@ductus/core';
import { forensicOperations } from '@ductus/image-forensics';
import {
  alignByPoints,
  COMBINE_MODES,
  placeImage,
  type PointAlignment,
} from '@ductus/image-forensics/compare';
import { applyEdits, type Edit, fingerprint, register } from '@ductus/imaging';
import { Option } from 'commander';
import type { Command, Context } from '../cli/command.js';
import { load } from '../cli/files.js';
import { IMAGE_FLAGS, type InputFlags, numberFlag } from '../cli/flags.js';
import { pointFlag } from '../cli/place-flags.js';
import { listsFlag } from '../forensics/flags.js';
import { historyFileOf, loadRegion, requireOutputs, saveRecorded } from '../forensics/recorded.js';

interface Options extends InputFlags {
  mode: string;
  anchor?: Point;
  shift?: Point;
  angle?: number;
  scale?: number;
  point?: number[][];
  register?: boolean;
  matchColors?: boolean;
  mask?: string;
  feather?: number;
  at?: number;
  direction?: string;
  band?: number;
  opacity?: number;
  frontGain?: number;
  backGain?: number;
  gain?: number;
  offset?: number;
}

const BY_HAND = ['anchor', 'shift', 'angle', 'scale'];

async function placement(
  front: Raster,
  back: Raster,
  options: Options,
  context: Context,
): Promise<Pick<PointAlignment, 'transform'> & Partial<PointAlignment>> {
  if (options.point)
    return alignByPoints(
      options.point.map(([x, y]) => ({ x, y })),
      options.point.map(([, , x, y]) => ({ x, y })),
    );
  if (options.register) {
    const found = await register(front, back, { model: 'similarity' });
    context.warn(found.warnings);
    return { transform: found.transform, rotationDeg: found.rotationDeg, scale: found.scale };
  }
  if (!front.dpi !== !back.dpi) {
    const message = 'Only one image states its resolution, so they are laid pixel for pixel.';
    context.warn([{ code: 'assumed-scale', message }]);
  }
  const { anchor, shift, angle: angleDeg, scale } = options;
  return { transform: placeImage(front, back, { anchor, ...shift, angleDeg, scale }) };
}

/** The step of a mode. Each flag that was given is passed on, so that one of another mode is refused. */
async function stepOf(options: Options, context: Context): Promise<Edit> {
  const { mode, at, direction, band: bandPx, opacity, frontGain, backGain, gain, offset } = options;
  const given = { at, direction, bandPx, opacity, frontGain, backGain, gain, offset };
  const region = options.mask
    ? await loadRegion(options.mask, context, options.feather)
    : undefined;
  if (mode === 'split') return { operation: 'compare.split', options: { ...given, band: region } };
  if (mode !== 'splice')
    return { operation: 'compare.combine', options: { mode, ...given, region } };
  if (!region) throw new DuctusError('invalid-argument', '--mode splice needs --mask.');
  return { operation: 'compare.splice', options: { ...given, region } };
}

export const command: Command<Options> = {
  arguments: '<front> <back> <out>',
  options: [
    new Option('--mode <mode>', 'how the images are joined')
      .choices(['split', 'splice', ...COMBINE_MODES])
      .default('split'),
    pointFlag('--anchor', 'what is brought together: 0,0 is top left (default: 0.5,0.5)'),
    pointFlag('--shift', "move the back image, in the front one's pixels"),
    new Option('--angle <deg>', 'turn the back image counter-clockwise').argParser(Number),
    numberFlag('--scale <times>', 'resize the back image'),
    listsFlag(
      '--point <x,y,x,y>',
      'one place on the front and back image; two or more align them',
      4,
    ).conflicts(BY_HAND),
    new Option('--register', 'align the images by their content').conflicts([...BY_HAND, 'point']),
    new Option('--match-colors', "first give the front image the back one's tones"),
    new Option('--mask <file>', 'splice, split: a picture that is white where the back one shows'),
    numberFlag('--feather <px>', "the width of the mask's edge"),
    numberFlag('--at <px>', 'split: where the line lies (default: the middle)'),
    new Option('--direction <way>', 'split: of the line').choices(['vertical', 'horizontal']),
    numberFlag('--band <px>', 'split: the width of a band in which both show'),
    numberFlag('--opacity <share>', "average: the front image's share"),
    numberFlag('--front-gain <times>', "multiply the front image's levels first"),
    numberFlag('--back-gain <times>', "multiply the back image's levels first"),
    numberFlag('--gain <times>', 'multiply the result'),
    new Option('--offset <level>', 'add to the result; 0.5 shows both signs').argParser(Number),
    ...IMAGE_FLAGS,
  ],
  outputs: ['report'],
  example: 'compare note.png genuine.png difference.png --register --mode difference',
  async run([first, second, output], options, context) {
    const historyFile = historyFileOf(output);
    requireOutputs([first, second], [output, historyFile], context);
    const front = await load(first, 'image', options, context);
    const back = await load(second, 'image', options, context);
    const step = await stepOf(options, context);
    const placed = await placement(front, back, options, context);
    const other = (await fingerprint(back)).sha256;
    const edits = [
      ...(options.matchColors ? [{ operation: 'compare.match', options: { other } }] : []),
      { ...step, options: { other, transform: placed.transform, ...step.options } },
    ];
    const result = await applyEdits(front, edits, { operations: forensicOperations([back]) });
    await saveRecorded(output, result, context);
    const { rotationDeg = NaN, scale = NaN } = placed;
    return {
      json: { output, historyFile, ...placed },
      table: tableOf(
        [{ output, historyFile, rotationDeg, scale }],
        ['output', 'historyFile', ...(placed.scale ? (['rotationDeg', 'scale'] as const) : [])],
      ),
      notes: placed.scale
        ? ['That turn and scale, in pixels, were taken out of the back image.']
        : [],
      figures: async () =>
        (await import('@ductus/image-forensics/report')).overlayFigures(front, back, result.image),
    };
  },
};
