import { tableOf } from '@ductus/core';
import { Option } from 'commander';
import { secret } from '../archive/secret.js';
import {
  ARCHIVE_FLAG,
  type ArchiveFlags,
  USER_FLAG,
  userName,
  withArchive,
} from '../archive/session.js';
import type { Command } from '../cli/command.js';

export const command: Command<ArchiveFlags & { password: boolean }> = {
  arguments: '',
  options: [new Option('--no-password', 'for a folder that only you use'), ARCHIVE_FLAG, USER_FLAG],
  example: 'archive init --archive lab --user ana',
  async run(_args, flags) {
    const name = userName(flags);
    const password = flags.password
      ? await secret('DUCTUS_PASSWORD', `New password for ${name}`, { twice: true })
      : null;
    return withArchive({ ...flags, create: true }, async (archive) => {
      const session = await archive.setUp({ name, password });
      const collection = await session.addCollection({ name: 'Cases' });
      const json = { admin: session.user, collection: collection.name };
      return { json, table: tableOf([json], ['admin', 'collection']) };
    });
  },
};
