import { Option } from 'commander';
import { REASON_FLAG } from '../archive/flags.js';
import { recordNamed } from '../archive/names.js';
import { recordsOutcome } from '../archive/outcomes.js';
import { archiveCommand } from '../archive/session.js';

export const command = archiveCommand<{ reason: string; forGood?: boolean }>({
  arguments: '<record>',
  options: [
    REASON_FLAG,
    new Option('--for-good', 'remove a record that is in the recycle bin; this cannot be undone'),
  ],
  example: 'archive delete 2026-114/Q2 --reason "entered twice"',
  async run(session, [name], { reason, forGood }) {
    const record = await recordNamed(session, name, forGood);
    const outcome = await recordsOutcome(session, [record]);
    await (forGood ? session.purge(record.id, reason) : session.discard(record.id, reason));
    return {
      ...outcome,
      notes: [
        forGood
          ? 'Removed for good. Backups, exports and other copies of its files are not touched.'
          : 'Moved to the recycle bin.',
      ],
    };
  },
});
