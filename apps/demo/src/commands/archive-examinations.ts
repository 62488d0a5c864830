import { Option } from 'commander';
import { examinationsTable } from '../archive/examinations.js';
import { recordNamed } from '../archive/names.js';
import { archiveCommand } from '../archive/session.js';

export const command = archiveCommand<{ state?: string }>({
  arguments: '[record]',
  options: [
    new Option('--state <state>', 'only those in this state').choices([
      'unverified',
      'verified',
      'disagreed',
    ]),
  ],
  outputs: ['out'],
  example: 'archive examinations --state unverified',
  async run(session, names, flags) {
    const record = names.length > 0 ? (await recordNamed(session, names[0])).id : undefined;
    const examinations = (await session.examinations({ record })).filter(
      ({ state }) => state === (flags.state ?? state),
    );
    return { json: { examinations }, table: await examinationsTable(session, examinations) };
  },
});
