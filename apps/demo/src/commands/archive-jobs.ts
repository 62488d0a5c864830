import { Option } from 'commander';
import { jobsTable } from '../archive/outcomes.js';
import { archiveCommand } from '../archive/session.js';

export const command = archiveCommand<{ cancel?: string }>({
  arguments: '',
  options: [new Option('--cancel <id>', 'stop this job')],
  example: 'archive jobs',
  async run(session, _args, { cancel }) {
    if (cancel !== undefined) await session.cancel(cancel);
    const jobs = await session.jobs();
    const notes = jobs.flatMap(({ id, failures }) =>
      failures.slice(0, 3).map(({ message }) => `${id}: ${message}`),
    );
    return { json: { jobs }, table: jobsTable(jobs), notes };
  },
});
