import {
  drawingToFig,
  drawingToRaster,
  drawingToSvg,
  parsePigeonLog,
} from '@ductus/experiments/whiteboard';
import { defineAnalysis } from '../definition/analysis.js';
import { file, output } from '../definition/files.js';
import { choice, positive } from '../definition/settings.js';
import { extensionOf } from '../run/storage.js';

const VECTORS = new Map([
  ['.svg', drawingToSvg],
  ['.fig', drawingToFig],
]);

/** A whiteboard log drawn as PNG, SVG or FIG. */
export const whiteboardPictureAnalysis = defineAnalysis({
  name: 'whiteboard picture',
  example: 'whiteboard picture Data/trial-R1-1-0 house.png   (or .svg, .fig, .jpg, .tif, .bmp)',
  positional: ['log', 'picture'],
  offers: [],
  inputs: { log: file('text', 'a whiteboard log', { reading: ['encoding'] }) },
  settings: {
    who: choice(['local', 'remote', 'both'], 'whose lines', { default: 'both' }),
    atMs: positive('the moment, from the start of the item', { blank: 'its end' }),
  },
  outputs: { picture: output('the drawing') },
  columns: ['file', 'width', 'height'],
  units: { width: 'px', height: 'px' },
  async run({ log: logFile, picture, who, atMs }, work) {
    const log = await logFile.analyse(() => logFile.parse(parsePigeonLog));
    const view = { who, timeMs: atMs };
    const vector = VECTORS.get(extensionOf(picture));
    await (vector
      ? work.save(picture, vector(log, view))
      : work.saveImage(picture, drawingToRaster(log, view)));
    const value = {
      file: picture,
      width: log.options.editorWidth,
      height: log.options.editorHeight,
    };
    return { value, table: [value] };
  },
});
