import { DuctusError } from '@ductus/core';
import type { Collection, Right } from '../../data/access.js';
import { shaped, TEXT } from '../../shapes.js';
import type { Sql } from '../storage/database.js';
import { byId, type Rows, select } from '../storage/rows.js';
import type { Change } from '../trail/change.js';

export const RIGHTS = ['read', 'write', 'delete', 'decide', 'export', 'share'] as const;

/** What is hidden looks the same as what does not exist. */
export const notFound = (what: string): DuctusError =>
  new DuctusError('not-found', `There is no such ${what}, or you may not read it.`);

const ruleFor = (rules: Record<string, Right[]> | undefined, name: string): Right[] | undefined =>
  rules && Object.hasOwn(rules, name) ? rules[name] : undefined;

/** A user's rights as they stand in one transaction. Every call of a session goes through one. */
export class Actor {
  readonly name: string;
  readonly isAdmin: boolean;
  /** Those that the user may read. */
  readonly collections: Collection[];
  readonly readable: string[];
  readonly #parents: Map<string, Rows['collections']>;

  private constructor(
    readonly sql: Sql,
    user: Rows['users'],
    all: Rows['collections'][],
  ) {
    this.name = user.id;
    this.isAdmin = user.role === 'admin';
    this.#parents = new Map(all.map((collection) => [collection.id, collection]));
    const rightsIn = (id: string): Right[] =>
      this.#lineage(id)
        .map(
          ({ rights }) =>
            ruleFor(rights.users, user.id) ?? ruleFor(rights.roles, user.role) ?? rights.everyone,
        )
        .find((rule) => rule !== undefined) ?? [];
    this.collections = all
      .map((one) => ({ ...one, mine: this.isAdmin ? [...RIGHTS] : rightsIn(one.id) }))
      .filter(({ mine }) => mine.includes('read'));
    this.readable = this.collections.map(({ id }) => id);
  }

  static async load(sql: Sql, name: string): Promise<Actor> {
    const user = await byId(sql, 'users', name);
    if (!user || user.blocked)
      throw new DuctusError('not-allowed', `The user "${name}" is blocked.`);
    return new Actor(sql, user, await select(sql, 'collections', 'order by name'));
  }

  /** A collection, then each one around it. */
  #lineage(id: string | undefined): Rows['collections'][] {
    const collection = id === undefined ? undefined : this.#parents.get(id);
    return collection ? [collection, ...this.#lineage(collection.parent)] : [];
  }

  /** The readable collections that are, or lie in, one of these. */
  within(ids: readonly string[]): string[] {
    for (const id of ids) this.collection(id, 'read');
    return this.readable.filter((id) => this.#lineage(id).some((one) => ids.includes(one.id)));
  }

  requireAdmin(act: string): void {
    if (!this.isAdmin) throw new DuctusError('not-allowed', `Only an admin may ${act}.`);
  }

  collection(id: string, right: Right): Collection {
    const found = this.collections.find((collection) => collection.id === id);
    if (!found) throw notFound('collection');
    if (!found.mine.includes(right))
      throw new DuctusError('not-allowed', `You lack the right "${right}" in "${found.name}".`);
    return found;
  }

  /** Records in the order asked for. Unless `binned` allows it, nothing in the bin can be changed. */
  async records(
    ids: readonly string[],
    right: Right,
    binned = right === 'read',
  ): Promise<Rows['records'][]> {
    const rows = await select(
      this.sql,
      'records',
      'where id = any($1::text[]) and collection = any($2::text[])',
      [shaped(TEXT.array(), ids, 'An id'), this.readable],
    );
    const found = new Map(rows.map((row) => [row.id, row]));
    return ids.map((id) => {
      const row = found.get(id);
      if (!row) throw notFound('case or item');
      this.collection(row.collection, right);
      if (row.binnedWith && !binned)
        throw new DuctusError('conflict', `"${row.name}" is in the recycle bin; restore it first.`);
      return row;
    });
  }

  async record(id: string, right: Right, binned?: boolean): Promise<Rows['records']> {
    return (await this.records([id], right, binned))[0];
  }

  /** A file or result of a record that the user may read. */
  async part<T extends 'files' | 'results'>(table: T, id: string): Promise<Rows[T]> {
    const rows = await select(
      this.sql,
      table,
      'join ductus.records r on r.id = t.record where t.id = $1 and r.collection = any($2::text[])',
      [shaped(TEXT, id, 'An id'), this.readable],
    );
    if (rows.length === 0) throw notFound(table.slice(0, -1));
    return rows[0];
  }
}

/** A user in a transaction that writes. */
export interface Writer {
  actor: Actor;
  change: Change;
}
