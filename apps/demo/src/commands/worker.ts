import { messageOf, tableOf } from '@ductus/core';
import { Option } from 'commander';
import { METHODS_FLAG } from '../archive/methods.js';
import { ARCHIVE_FLAG, type ArchiveFlags, withArchive } from '../archive/session.js';
import type { Command } from '../cli/command.js';

export const command: Command<ArchiveFlags & { untilIdle?: boolean }> = {
  arguments: '',
  options: [ARCHIVE_FLAG, METHODS_FLAG, new Option('--until-idle', 'stop when no task is waiting')],
  example: 'worker --archive postgres://lab@db.example.org/lab   # one for each core',
  run: (_args, flags, context) =>
    withArchive(flags, async (archive) => {
      const counts = { tasks: 0, failures: 0 };
      const stopping = new AbortController();
      const stop = (): void => stopping.abort();
      process.once('SIGINT', stop).once('SIGTERM', stop);
      context.progress('Taking tasks. Ctrl+C stops after the present one.');
      try {
        await archive.work({
          signal: stopping.signal,
          untilIdle: flags.untilIdle,
          onTask({ job, method, error }) {
            counts.tasks++;
            if (error !== undefined) counts.failures++;
            context.progress(`${method} ${job}: ${error ?? 'done'}`);
          },
          onError: (error) => context.progress(`${messageOf(error)} Trying again.`),
        });
      } finally {
        process.off('SIGINT', stop).off('SIGTERM', stop);
      }
      return { json: counts, table: tableOf([counts], ['tasks', 'failures']) };
    }),
};
