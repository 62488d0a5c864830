import { tableOf } from '@ductus/core';
import { Option } from 'commander';
import { REASON_FLAG } from '../archive/flags.js';
import { recordsNamed } from '../archive/names.js';
import { archiveCommand } from '../archive/session.js';

export const command = archiveCommand<{ reason: string; reject?: boolean; withdraw?: boolean }>({
  arguments: '<item> <other>',
  options: [
    REASON_FLAG,
    new Option('--reject', 'they are not of one source').conflicts('withdraw'),
    new Option('--withdraw', 'take back the decision that holds'),
  ],
  example: 'archive confirm 2026-114/Q1 test-fires/K1 --reason "agree under the microscope"',
  async run(session, names, { reason, reject, withdraw }) {
    const [item, other] = await recordsNamed(session, names);
    const verdict = withdraw ? 'withdrawn' : reject ? 'rejected' : 'confirmed';
    const decision = await session.decide(item.id, other.id, { verdict, reason });
    return {
      json: decision,
      table: tableOf([decision], ['verdict', 'createdBy', 'createdAt', 'reason']),
    };
  },
});
