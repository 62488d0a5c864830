import { Option } from 'commander';
import { CONCLUSION_FLAG, examinationsTable } from '../archive/examinations.js';
import { REASON_FLAG } from '../archive/flags.js';
import { recordsNamed } from '../archive/names.js';
import { archiveCommand } from '../archive/session.js';

export const command = archiveCommand<{ conclusion: string; reason: string; scale?: string }>({
  arguments: '<item> [other]',
  options: [
    CONCLUSION_FLAG,
    REASON_FLAG,
    new Option('--scale <list>', 'the pick list of conclusions (default: "conclusions")'),
  ],
  example:
    'archive examine 2026-114/Q1 test-fires/K1 --conclusion inconclusive --reason "too few striae"',
  async run(session, names, { conclusion, reason, scale }) {
    const items = await recordsNamed(session, names);
    const examination = await session.examine(items[0].id, {
      other: items.at(1)?.id,
      conclusion,
      reason,
      scale,
    });
    return { json: examination, table: await examinationsTable(session, [examination]) };
  },
});
