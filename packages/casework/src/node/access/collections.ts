import { DuctusError } from '@ductus/core';
import { z } from 'zod';
import type { Collection, Rights } from '../../data/access.js';
import { NAME, shaped } from '../../shapes.js';
import { byId, select } from '../storage/rows.js';
import { Actor, RIGHTS, type Writer } from './actor.js';

const RULE = z.array(z.enum(RIGHTS));
const RULES = z
  .strictObject({ everyone: RULE, roles: z.record(NAME, RULE), users: z.record(NAME, RULE) })
  .partial();

async function checkedRights({ actor }: Writer, given: Rights): Promise<Rights> {
  const rights = shaped(RULES, given, 'The rights');
  // A misspelt name in a rule that shuts someone out would leave them in.
  for (const name of Object.keys(rights.users ?? {}))
    if (!(await byId(actor.sql, 'users', name)))
      throw new DuctusError('not-found', `There is no user "${name}".`);
  return rights;
}

export async function addCollection(
  writer: Writer,
  given: { name: string; parent?: string; rights?: Rights },
): Promise<Collection> {
  const { actor, change } = writer;
  const { parent } = given;
  if (parent === undefined) actor.requireAdmin('add a collection at the top');
  else actor.collection(parent, 'share');
  const name = shaped(NAME, given.name, 'The name');
  if ((await select(actor.sql, 'collections', 'where name = $1', [name])).length > 0)
    throw new DuctusError('conflict', `A collection is called "${name}" already.`);
  const rights = await checkedRights(writer, given.rights ?? {});
  const row = { id: change.stamp().id, name, parent, rights };
  await change.add('collections', [row]);
  await change.log('add-collection', undefined, row);
  const { collections } = await Actor.load(actor.sql, actor.name);
  return collections.find(({ id }) => id === row.id) ?? { ...row, mine: [] };
}

export async function setRights(writer: Writer, id: string, given: Rights): Promise<void> {
  const { name, parent } = writer.actor.collection(id, 'share');
  const rights = await checkedRights(writer, given);
  await writer.change.replace('collections', [{ id, name, parent, rights }]);
  await writer.change.log('set-rights', undefined, { id, rights });
}
