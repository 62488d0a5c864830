import { tableOf } from '@ductus/core';
import { Option } from 'commander';
import { archiveCommand } from '../archive/session.js';

export const command = archiveCommand<{ seal?: string }>({
  arguments: '',
  options: [
    new Option(
      '--seal <seal>',
      'one that an earlier check printed; it shows a trail cut short or written anew',
    ),
  ],
  outputs: ['report'],
  example: 'archive verify',
  async run(session, _args, { seal }) {
    const found = await session.verify({ seal });
    const { problems, checked } = found;
    return {
      json: found,
      table: tableOf(
        [{ ...checked, problems: problems.length }],
        ['entries', 'rows', 'files', 'problems'],
      ),
      notes:
        problems.length > 0
          ? problems.map(({ table, id, message }) => `${table} ${id}: ${message}`)
          : [`Keep this seal elsewhere: ${found.seal}`],
      exitCode: problems.length > 0 ? 1 : 0,
    };
  },
});
