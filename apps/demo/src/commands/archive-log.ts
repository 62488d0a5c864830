import type { TrailQuery } from '@ductus/casework';
import { tableOf } from '@ductus/core';
import { Option } from 'commander';
import { recordsNamed } from '../archive/names.js';
import { archiveCommand } from '../archive/session.js';
import { numberFlag } from '../cli/flags.js';

export const command = archiveCommand<Omit<TrailQuery, 'user' | 'caseId'> & { by?: string }>({
  arguments: '[case]',
  options: [
    new Option('--by <user>', 'only what this user did'),
    new Option('--action <name>', 'such as login, add, edit, read-file or export'),
    new Option('--from <date>', 'the first day or time, in UTC'),
    new Option('--to <date>', 'the last day or time, in UTC'),
    numberFlag('--after <n>', 'start after this entry'),
    numberFlag('--limit <n>', 'how many entries (default: 1000)'),
  ],
  outputs: ['report', 'out'],
  example: 'archive log 2026-114 --from 2026-03-01',
  async run(session, names, { by: user, action, from, to, after, limit = 1000 }, context) {
    const caseId = (await recordsNamed(session, names)).at(0)?.caseId;
    const entries = await session.trail({
      caseId,
      user,
      action,
      from,
      to,
      after,
      limit: limit + 1,
    });
    if (entries.splice(limit).length > 0)
      context.warn([
        {
          code: 'one-page',
          message: `There are more entries; go on with --after ${entries[limit - 1].seq}.`,
        },
      ]);
    const rows = entries.map((entry) => ({ ...entry, detail: JSON.stringify(entry.detail) }));
    return { json: { entries }, table: tableOf(rows, ['seq', 'at', 'user', 'action', 'detail']) };
  },
});
