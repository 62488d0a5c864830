import { readSessionLog } from '@ductus/experiments/scripts';
import type { Command } from '../cli/command.js';
import { about, loadText } from '../cli/files.js';
import { ENCODING_FLAG, type InputFlags } from '../cli/flags.js';
import { logOutcome } from '../experiments/study.js';

export const command: Command<InputFlags> = {
  arguments: '<log>',
  options: [ENCODING_FLAG],
  outputs: ['report', 'out'],
  example: 'script log Data/P01.log --report session.html',
  run: ([file], flags, context) =>
    about(file, async () => logOutcome(readSessionLog(await loadText(file, flags, context)))),
};
