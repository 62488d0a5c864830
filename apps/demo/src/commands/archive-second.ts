import { Option } from 'commander';
import { CONCLUSION_FLAG, examinationsTable } from '../archive/examinations.js';
import { REASON_FLAG } from '../archive/flags.js';
import { archiveCommand } from '../archive/session.js';

export const command = archiveCommand<{ conclusion: string; reason: string; review?: boolean }>({
  arguments: '<examination>',
  options: [
    CONCLUSION_FLAG,
    REASON_FLAG,
    new Option('--review', 'add a later opinion to one that is verified or in dispute'),
  ],
  example:
    'archive second 19b4f0c2a1e000000c0ffee000000 --conclusion exclusion --reason "land widths differ"',
  async run(session, [id], { conclusion, reason, review }) {
    const examination = await (review
      ? session.reviewExamination(id, { conclusion, reason })
      : session.verifyExamination(id, { conclusion, reason }));
    return { json: examination, table: await examinationsTable(session, [examination]) };
  },
});
