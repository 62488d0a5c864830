import { recordNamed } from '../archive/names.js';
import { recordsOutcome } from '../archive/outcomes.js';
import { archiveCommand } from '../archive/session.js';

export const command = archiveCommand({
  arguments: '<record>',
  example: 'archive restore 2026-114/Q2',
  async run(session, [name]) {
    const { id } = await recordNamed(session, name, true);
    await session.restore(id);
    return recordsOutcome(session, [(await session.contents(id)).record]);
  },
});
