import { parseJournal } from '@ductus/devices';
import type { Command } from '../cli/command.js';
import { about, loadText } from '../cli/files.js';
import { saveRecording, TEST_FLAGS, type TestFlags } from '../devices/recording-outcome.js';

export const command: Command<TestFlags> = {
  arguments: '<journal> <out>',
  options: TEST_FLAGS,
  outputs: ['report'],
  example: 'recover trial.jsonl trial.csv',
  async run([journal, output], flags, context) {
    const text = await loadText(journal, {}, context);
    return saveRecording(await about(journal, () => parseJournal(text)), output, flags, context);
  },
};
