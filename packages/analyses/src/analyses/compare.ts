import { DuctusError, type Raster } from '@ductus/core';
import { forensicOperations } from '@ductus/image-forensics';
import {
  alignByPoints,
  COMBINE_MODES,
  placeImage,
  type PointAlignment,
  type Region,
} from '@ductus/image-forensics/compare';
import { applyEdits, type Edit, fingerprint, register } from '@ductus/imaging';
import { defineAnalysis } from '../definition/analysis.js';
import { file, optionalFile, output } from '../definition/files.js';
import {
  choice,
  numbers,
  point,
  positive,
  repeated,
  signed,
  toggle,
  type ValuesOf,
} from '../definition/settings.js';
import { historyFileOf, readRegion, saveRecorded } from '../images/history.js';
import type { Workspace } from '../run/workspace.js';

const BY_HAND = ['anchor', 'shift', 'angleDeg', 'scale'];

const PLACEMENT = {
  anchor: point('what is brought together: 0,0 is top left', { blank: '0.5,0.5' }),
  shift: point("move the back image, in the front one's pixels"),
  angleDeg: signed('turn the back image counter-clockwise'),
  scale: positive('resize the back image', { form: 'times' }),
  points: repeated(
    numbers('x,y,x,y')('one place on the front and back image; two or more align them', {
      flag: '--point',
      conflicts: BY_HAND,
    }),
  ),
  register: toggle('align the images by their content', { conflicts: [...BY_HAND, 'points'] }),
};

/** Each is passed on to the mode's operation, which refuses those of other modes. */
const JOINING = {
  at: positive('split: where the line lies', { unit: 'px', blank: 'the middle' }),
  direction: choice(['vertical', 'horizontal'], 'split: of the line'),
  bandPx: positive('split: the width of a band in which both show'),
  opacity: positive("the front image's share", { form: 'share', only: { mode: ['average'] } }),
  frontGain: positive("multiply the front image's levels first", { form: 'times' }),
  backGain: positive("multiply the back image's levels first", { form: 'times' }),
  gain: positive('multiply the result', { form: 'times' }),
  offset: signed('add to the result; 0.5 shows both signs', { form: 'level' }),
};

async function placement(
  front: Raster,
  back: Raster,
  settings: ValuesOf<typeof PLACEMENT>,
  work: Workspace,
): Promise<Pick<PointAlignment, 'transform'> & Partial<PointAlignment>> {
  const { points, anchor, shift, angleDeg, scale } = settings;
  if (points)
    return alignByPoints(
      points.map(([x, y]) => ({ x, y })),
      points.map(([, , x, y]) => ({ x, y })),
    );
  if (settings.register) {
    const found = await register(front, back, { model: 'similarity' });
    work.warn(found.warnings);
    return { transform: found.transform, rotationDeg: found.rotationDeg, scale: found.scale };
  }
  if (!front.dpi !== !back.dpi)
    work.warn([
      {
        code: 'assumed-scale',
        message: 'Only one image states its resolution, so they are laid pixel for pixel.',
      },
    ]);
  return { transform: placeImage(front, back, { anchor, ...shift, angleDeg, scale }) };
}

function stepOf(
  mode: string,
  settings: ValuesOf<typeof JOINING>,
  region: Region | undefined,
): Edit {
  const given = Object.fromEntries(Object.entries(settings).filter(([name]) => name in JOINING));
  if (mode === 'split') return { operation: 'compare.split', options: { ...given, band: region } };
  if (mode !== 'splice')
    return { operation: 'compare.combine', options: { mode, ...given, region } };
  if (!region) throw new DuctusError('invalid-argument', '`mode` splice needs `mask`.');
  return { operation: 'compare.splice', options: { ...given, region } };
}

/** Two images overlaid, subtracted, spliced or shown in a split view. */
export const compareAnalysis = defineAnalysis({
  name: 'compare',
  example: 'compare note.png genuine.png difference.png --register --mode difference',
  positional: ['front', 'back', 'output'],
  offers: ['report'],
  inputs: {
    front: file('image', 'the image in front'),
    back: file('image', 'the image behind it'),
    mask: optionalFile('image', 'splice, split: a picture that is white where the back one shows'),
  },
  settings: {
    mode: choice(['split', 'splice', ...COMBINE_MODES], 'how the images are joined', {
      default: 'split',
    }),
    ...PLACEMENT,
    matchColors: toggle("first give the front image the back one's tones"),
    featherPx: positive("the width of the mask's edge", { only: { mask: true } }),
    ...JOINING,
  },
  outputs: {
    output: output('the joined image, with its edit history beside it', { mayExist: true }),
  },
  columns: ['output', 'historyFile', 'rotationDeg', 'scale'],
  async run({ front: frontFile, back: backFile, mask, output: path, ...settings }, work) {
    const historyFile = historyFileOf(path);
    await work.requireOutputs([frontFile, backFile], [path, historyFile]);
    const front = await frontFile.read('image');
    const back = await backFile.read('image');
    const step = stepOf(settings.mode, settings, await readRegion(mask, settings.featherPx));
    const placed = await placement(front, back, settings, work);
    const other = (await fingerprint(back)).sha256;
    const edits = [
      ...(settings.matchColors ? [{ operation: 'compare.match', options: { other } }] : []),
      { ...step, options: { other, transform: placed.transform, ...step.options } },
    ];
    const joined = await applyEdits(front, edits, { operations: forensicOperations([back]) });
    await saveRecorded(path, joined, work);
    const value = { output: path, historyFile, ...placed };
    return {
      value,
      data: joined.image,
      table: [value],
      notes: placed.scale
        ? ['That turn and scale, in pixels, were taken out of the back image.']
        : [],
      figures: async () =>
        (await import('@ductus/image-forensics/report')).overlayFigures(front, back, joined.image),
    };
  },
});
