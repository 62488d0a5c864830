import type { Json } from '@ductus/casework';
import { Option } from 'commander';
import { SETTINGS_FLAG } from '../archive/flags.js';
import { METHODS_FLAG } from '../archive/methods.js';
import { findAll, recordsNamed } from '../archive/names.js';
import { finish, jobsTable, warnOfResults } from '../archive/outcomes.js';
import { archiveCommand } from '../archive/session.js';
import { numberFlag } from '../cli/flags.js';

export const command = archiveCommand<{ settings?: Json; wait: boolean; priority?: number }>({
  arguments: '<method> <records...>',
  options: [
    SETTINGS_FLAG,
    new Option('--no-wait', 'leave the job to "ductus worker"'),
    numberFlag('--priority <n>', 'go before jobs of a lower one'),
    METHODS_FLAG,
  ],
  example: 'archive analyse ballistic-marks 2026-114 test-fires   # or: pen P01',
  async run(session, [method, ...names], { settings, wait, priority }, context) {
    const items = [];
    for (const record of await recordsNamed(session, names))
      items.push(record.kind === 'item' ? [record] : await findAll(session, { caseId: record.id }));
    const queued = await session.analyse(
      method,
      items.flat().map(({ id }) => id),
      { settings, priority },
    );
    if (wait) context.progress(`job ${queued}`);
    const job = await (wait ? finish(session, queued, context) : session.job(queued));
    if (wait) await warnOfResults(session, items.flat(), queued, context);
    return { json: job, table: jobsTable([job]), exitCode: wait && job.state !== 'done' ? 1 : 0 };
  },
});
