import type { Right, Rights } from '@ductus/casework';
import { tableOf } from '@ductus/core';
import { Option } from 'commander';
import { collectionNamed } from '../archive/names.js';
import { archiveCommand } from '../archive/session.js';
import { pairsFlag } from '../cli/flags.js';

interface Flags {
  parent?: string;
  everyone?: string;
  role?: Record<string, string>;
  grant?: Record<string, string>;
}

const rightsIn = (text: string): Right[] | undefined =>
  text === 'inherit'
    ? undefined
    : (text
        .split(',')
        .map((word) => word.trim())
        .filter((word) => word && word !== 'none') as Right[]);

function changed(
  rules: Record<string, Right[]> = {},
  changes: Record<string, string> = {},
): Record<string, Right[]> {
  const all = new Map(Object.entries(rules));
  for (const [name, text] of Object.entries(changes)) {
    const rights = rightsIn(text);
    if (rights) all.set(name, rights);
    else all.delete(name);
  }
  return Object.fromEntries(all);
}

const withChanges = (rights: Rights, flags: Flags): Rights => ({
  everyone: flags.everyone === undefined ? rights.everyone : rightsIn(flags.everyone),
  roles: changed(rights.roles, flags.role),
  users: changed(rights.users, flags.grant),
});

const described = ({ everyone, roles = {}, users = {} }: Rights): string =>
  [
    ...(everyone ? [['everyone', everyone] as const] : []),
    ...Object.entries(roles),
    ...Object.entries(users),
  ]
    .map(([who, rights]) => `${who}: ${rights.join(',') || 'none'}`)
    .join('; ');

export const command = archiveCommand<Flags>({
  arguments: '[name]',
  options: [
    new Option('--parent <name>', 'the collection that a new one lies in'),
    new Option(
      '--everyone <rights>',
      'any of read,write,delete,decide,export,share; or none; or inherit',
    ),
    pairsFlag('--role <role=rights>', 'the rights of a role; may be repeated'),
    pairsFlag('--grant <user=rights>', 'the rights of one user; may be repeated'),
  ],
  example: 'archive collection Firearms --role examiner=read,write,decide',
  async run(session, args, flags) {
    const name = args.at(0)?.normalize('NFC');
    if (name !== undefined) {
      const parent =
        flags.parent === undefined ? undefined : (await collectionNamed(session, flags.parent)).id;
      const namesakes = (await session.collections()).filter(
        (one) => [one.name, one.id].includes(name) && one.parent === (parent ?? one.parent),
      );
      if (namesakes.length === 0)
        await session.addCollection({ name, parent, rights: withChanges({}, flags) });
      else {
        const { id, rights } = await collectionNamed(
          session,
          namesakes.length === 1 ? namesakes[0].id : name,
        );
        if (flags.everyone ?? flags.role ?? flags.grant)
          await session.setRights(id, withChanges(rights, flags));
      }
    }
    const collections = await session.collections();
    const rows = collections.map(({ name, parent, rights, mine }) => ({
      name,
      parent: collections.find(({ id }) => id === parent)?.name ?? '',
      rules: described(rights),
      mine: mine.join(','),
    }));
    return { json: { collections }, table: tableOf(rows, ['name', 'parent', 'rules', 'mine']) };
  },
});
