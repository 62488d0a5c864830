import { checkScript } from '@ductus/experiments/scripts';
import type { Command } from '../cli/command.js';
import { about } from '../cli/files.js';
import { STUDY_FLAGS, type StudyFlags, studyOf } from '../experiments/study.js';

export const command: Command<StudyFlags> = {
  arguments: '<script>',
  options: STUDY_FLAGS,
  outputs: ['out'],
  example: 'script check Scripts/copy.txt',
  async run([script], flags, context) {
    const { problems, warnings } = await about(script, () => checkScript(studyOf(script, flags)));
    context.warn(warnings, script);
    return {
      json: { problems },
      table: {
        columns: ['line', 'message'],
        rows: problems.map(({ line, message }) => [line, message]),
      },
      notes: problems.length === 0 ? ['No problems found.'] : [],
      exitCode: problems.length === 0 ? 0 : 1,
    };
  },
};
