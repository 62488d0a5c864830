import type { ArchiveRecord, Collection, Filter } from '@ductus/casework';
import type { Session } from '@ductus/casework/node';
import { DuctusError } from '@ductus/core';

const ID = /^[0-9a-f]{20,64}$/;

/** Every record that a filter selects. */
export async function findAll(session: Session, filter: Filter): Promise<ArchiveRecord[]> {
  return (await session.find({ ...filter, limit: Number.MAX_SAFE_INTEGER })).records;
}

export const called = (session: Session, name: string, filter: Filter): Promise<ArchiveRecord[]> =>
  findAll(session, { ...filter, where: [{ property: 'name', is: '=', value: name }] });

function only<T extends { id: string }>(found: T[], what: string, name: string): T {
  if (found.length === 1) return found[0];
  if (found.length === 0) throw new DuctusError('not-found', `There is no ${what} "${name}".`);
  const ids = found.map(({ id }) => id).join(', ');
  throw new DuctusError(
    'invalid-argument',
    `"${name}" fits more than one ${what}; give one of the ids ${ids}.`,
  );
}

/** The record meant by `CASE`, `CASE/ITEM` or an id. Names may hold slashes, so every cut is tried. */
export async function recordNamed(
  session: Session,
  name: string,
  binned = false,
): Promise<ArchiveRecord> {
  const found = await called(session, name, { kind: 'case', binned });
  for (const { index } of name.matchAll(/\//g))
    for (const { id } of await called(session, name.slice(0, index), { kind: 'case' }))
      found.push(...(await called(session, name.slice(index + 1), { caseId: id, binned })));
  if (found.length === 0 && ID.test(name)) return (await session.contents(name)).record;
  return only(found, binned ? 'record in the recycle bin called' : 'case or item', name);
}

export async function recordsNamed(session: Session, names: string[]): Promise<ArchiveRecord[]> {
  const records = [];
  for (const name of names) records.push(await recordNamed(session, name));
  return records;
}

/** With no name, the only collection that there is. */
export async function collectionNamed(
  session: Session,
  name: string | undefined,
): Promise<Collection> {
  const all = await session.collections();
  if (name !== undefined)
    return only(
      all.filter((one) => [one.id, one.name].includes(name.normalize('NFC'))),
      'collection',
      name,
    );
  if (all.length === 1) return all[0];
  const names = all.map((one) => one.name).join(', ') || 'none';
  throw new DuctusError(
    'invalid-argument',
    `Name a collection with --collection; you may read: ${names}.`,
  );
}

/** A function that gives the `CASE/ITEM` of a record, or of its id. */
export function namer(session: Session): (record: ArchiveRecord | string) => Promise<string> {
  const known = new Map<string, string>();
  return async function nameOf(given): Promise<string> {
    const id = typeof given === 'string' ? given : given.id;
    const earlier = known.get(id);
    if (earlier !== undefined) return earlier;
    const { kind, name, caseId } =
      typeof given === 'string' ? (await session.contents(id)).record : given;
    const whole = kind === 'item' ? `${await nameOf(caseId)}/${name}` : name;
    known.set(id, whole);
    return whole;
  };
}
