import { DuctusError, type Point, tableOf } from '@ductus/core';
import { plotToSvg } from '@ductus/figures';
import { scaleOf } from '@ductus/graphometry';
import { gridPlot } from '@ductus/graphometry/report';
import { Option } from 'commander';
import type { Command } from '../cli/command.js';
import { about, load, save } from '../cli/files.js';
import { IMAGE_FLAGS, type InputFlags, numberFlag } from '../cli/flags.js';
import { pointFlag } from '../cli/place-flags.js';

export const command: Command<
  InputFlags & { step: number; stepY?: number; origin?: Point; color?: string }
> = {
  arguments: '<image> <svg>',
  options: [
    numberFlag('--step <px>', "the grid's module").makeOptionMandatory(),
    numberFlag('--step-y <px>', 'its height, for a rectangular grid'),
    pointFlag('--origin', 'a crossing of the grid'),
    new Option('--color <color>', "the lines' colour"),
    ...IMAGE_FLAGS,
  ],
  example: 'grid folio.tif grid.svg --step 14.5 --origin 120,310',
  async run([file, output], flags, context) {
    if (!/\.svg$/i.test(output))
      throw new DuctusError('unsupported', 'The picture must end in .svg.', { file: output });
    const image = await load(file, 'image', flags, context);
    const { unit, pixelSize } = await about(file, () => scaleOf(image));
    await save(output, plotToSvg(gridPlot(image, flags)), context);
    const result = {
      output,
      unit,
      step: flags.step * pixelSize,
      stepY: (flags.stepY ?? flags.step) * pixelSize,
    };
    return { json: result, table: tableOf([result], ['output', 'unit', 'step', 'stepY']) };
  },
};
