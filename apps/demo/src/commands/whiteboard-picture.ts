import { extname } from 'node:path';
import {
  drawingToFig,
  drawingToRaster,
  drawingToSvg,
  type DrawingView,
} from '@ductus/experiments/whiteboard';
import { Option } from 'commander';
import type { Command } from '../cli/command.js';
import { save, saveContent } from '../cli/files.js';
import { ENCODING_FLAG, type InputFlags, numberFlag } from '../cli/flags.js';
import { loadLog } from '../experiments/whiteboard.js';

const VECTORS = new Map([
  ['.svg', drawingToSvg],
  ['.fig', drawingToFig],
]);

export const command: Command<InputFlags & { who: DrawingView['who']; at?: number }> = {
  arguments: '<log> <picture>',
  options: [
    new Option('--who <subject>', 'whose lines')
      .choices(['local', 'remote', 'both'])
      .default('both'),
    numberFlag('--at <ms>', 'the moment, from the start of the item (default: its end)'),
    ENCODING_FLAG,
  ],
  example: 'whiteboard picture Data/trial-R1-1-0 house.png   (or .svg, .fig, .jpg, .tif, .bmp)',
  async run([file, picture], flags, context) {
    const log = await loadLog(file, flags, context);
    const view = { who: flags.who, timeMs: flags.at };
    const vector = VECTORS.get(extname(picture).toLowerCase());
    if (vector) await save(picture, vector(log, view), context);
    else await saveContent(picture, { kind: 'image', data: drawingToRaster(log, view) }, context);
    const { editorWidth: width, editorHeight: height } = log.options;
    return {
      json: { file: picture, width, height },
      table: { columns: ['file', 'width', 'height'], rows: [[picture, width, height]] },
    };
  },
};
