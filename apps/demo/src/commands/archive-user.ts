import { tableOf } from '@ductus/core';
import { Option } from 'commander';
import { secret } from '../archive/secret.js';
import { archiveCommand } from '../archive/session.js';

interface Flags {
  role?: string;
  fullName?: string;
  password?: boolean;
  block?: boolean;
  unblock?: boolean;
}

export const command = archiveCommand<Flags>({
  arguments: '[name]',
  options: [
    new Option('--role <role>', 'any word; admin has every right'),
    new Option('--full-name <text>', 'the name in full'),
    new Option(
      '--password',
      'set a password, from DUCTUS_NEW_PASSWORD or a prompt; a new user is always asked',
    ),
    new Option('--block', 'bar the user from the archive').conflicts('unblock'),
    new Option('--unblock', 'let the user in again'),
  ],
  outputs: ['out'],
  example: 'archive user ben --role examiner',
  async run(session, args, { role, fullName, presentPassword, ...flags }) {
    const name = args.at(0);
    if (name !== undefined) {
      const isNew = !(await session.users()).some((user) => user.name === name);
      const password =
        flags.password || isNew
          ? await secret('DUCTUS_NEW_PASSWORD', `New password for ${name}`, { twice: true })
          : undefined;
      const changes = { role, fullName, blocked: flags.block ?? (flags.unblock && false) };
      const isOwn =
        name === session.user && Object.values(changes).every((value) => value === undefined);
      if (isOwn && password !== undefined) await session.changePassword(presentPassword, password);
      else await session.saveUser({ name, password, ...changes });
    }
    const users = await session.users();
    const rows = users.map((user) => ({ ...user, blocked: user.blocked ? 'yes' : '' }));
    return { json: { users }, table: tableOf(rows, ['name', 'fullName', 'role', 'blocked']) };
  },
});
