import { userInfo } from 'node:os';
import type { Archive, Session } from '@ductus/casework/node';
import { openArchive } from '@ductus/casework/node';
import { Option } from 'commander';
import type { Command, Context, Outcome } from '../cli/command.js';
import { loadMethods } from './methods.js';
import { secret } from './secret.js';

/** The flags of every command on an archive. */
export interface ArchiveFlags {
  archive: string;
  user?: string;
  methods?: string;
}

/** A flag and not an argument, so that a connection string can stay out of reports and the list of processes. */
export const ARCHIVE_FLAG = new Option('--archive <place>', 'a folder, or postgres://…')
  .env('DUCTUS_ARCHIVE')
  .default('archive');
export const USER_FLAG = new Option('--user <name>', 'who you are (default: your login name)').env(
  'DUCTUS_USER',
);

export const userName = (flags: ArchiveFlags): string => flags.user ?? userInfo().username;

export async function withArchive<T>(
  flags: ArchiveFlags & { create?: boolean },
  work: (archive: Archive) => Promise<T>,
): Promise<T> {
  const methods = await loadMethods(flags.methods);
  const archive = await openArchive(flags.archive, { methods, create: flags.create ?? false });
  try {
    return await work(archive);
  } finally {
    await archive.close();
  }
}

/** A command that runs with its user logged in. */
export function archiveCommand<Flags = object>(
  command: Omit<Command, 'run'> & {
    run(
      session: Session,
      args: string[],
      flags: Flags & { presentPassword?: string },
      context: Context,
    ): Promise<Outcome>;
  },
): Command<Flags & ArchiveFlags> {
  return {
    ...command,
    options: [...(command.options ?? []), ARCHIVE_FLAG, USER_FLAG],
    run: (args, flags, context) =>
      withArchive(flags, async (archive) => {
        const name = userName(flags);
        const presentPassword = (await archive.needsPassword(name))
          ? await secret('DUCTUS_PASSWORD', `Password for ${name}`)
          : undefined;
        const session = await archive.login(name, presentPassword);
        return command.run(session, args, { ...flags, presentPassword }, context);
      }),
  };
}
