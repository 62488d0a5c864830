import { forensicOperations } from '@ductus/image-forensics';
import { parseHistory, replayHistory } from '@ductus/imaging';
import type { Command } from '../cli/command.js';
import {
  editOutcome,
  loadFurther,
  requireOtherFile,
  saveEdited,
  WITH_FLAG,
} from '../cli/edited-image.js';
import { about, load, loadText, requireFree } from '../cli/files.js';
import { IMAGE_FLAGS, type InputFlags } from '../cli/flags.js';

export const command: Command<InputFlags & { with?: string[] }> = {
  arguments: '<original> <history> [out]',
  options: [WITH_FLAG, ...IMAGE_FLAGS],
  outputs: ['report'],
  example: 'replay scan.tif clear.png.history.json again.png',
  async run([input, historyFile, output], options, context) {
    for (const file of [input, ...(options.with ?? [])])
      requireOtherFile(file, output ? [output] : []);
    requireFree([output], context);
    const text = await loadText(historyFile, {}, context);
    const history = await about(historyFile, () => parseHistory(text));
    const original = await load(input, 'image', options, context);
    const operations = forensicOperations(await loadFurther(options, context));
    const image = await about(input, () => replayHistory(original, history, { operations }));
    if (output) await saveEdited(output, image, context);
    return {
      ...editOutcome(original, image, history, { output }),
      notes: ['Every step gave the recorded pixels.'],
    };
  },
};
