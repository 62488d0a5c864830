import { DuctusError } from '@ductus/core';
import type { UserChange } from '../data/access.js';
import type { Method } from '../data/methods.js';
import { logIn, preparedUser, storeUser } from './access/users.js';
import { bossOn } from './jobs/queue.js';
import { work, type WorkOptions } from './jobs/worker.js';
import { Session } from './session.js';
import type { Database } from './storage/database.js';
import { migrate } from './storage/migrations.js';
import { byId, select } from './storage/rows.js';
import { writing } from './trail/change.js';

/** Options of {@link openArchive}. */
export interface ArchiveOptions {
  /** The analyses and searches that this process can start and run. */
  methods?: readonly Method[];
  /** Makes the archive if there is none. @defaultValue true */
  create?: boolean;
}

/** An open archive. Whoever holds it is trusted; give users a {@link Session}. */
export class Archive {
  readonly #database: Database;
  readonly #methods: readonly Method[];
  readonly #closing = new AbortController();
  readonly #workers = new Set<Promise<void>>();

  /** @internal */
  constructor(database: Database, methods: readonly Method[]) {
    this.#database = database;
    this.#methods = methods;
  }

  /** Whether the archive has its first admin. */
  async isSetUp(): Promise<boolean> {
    return (await select(this.#database, 'users', 'limit 1')).length > 0;
  }

  /** Adds the first admin to a new archive, and logs them in. */
  async setUp(admin: Pick<UserChange, 'name' | 'fullName' | 'password'>): Promise<Session> {
    const user = await preparedUser(this.#database, { ...admin, role: 'admin' });
    await writing(this.#database, user.name, async (change) => {
      if ((await select(change.sql, 'users', 'limit 1')).length > 0)
        throw new DuctusError('conflict', 'This archive is set up already; log in.');
      await storeUser(change, user);
    });
    return this.#session(user.name);
  }

  /** False only for a user of a folder who has no password, so that an app need not ask for one. */
  async needsPassword(name: string): Promise<boolean> {
    const user = await this.#database.transaction((sql) =>
      byId(sql, 'users', name.normalize('NFC')),
    );
    return !user || Boolean(user.password);
  }

  /** Three wrong passwords in a row lock a user out for a minute. */
  async login(name: string, password?: string): Promise<Session> {
    return this.#session(await logIn(this.#database, name, password));
  }

  #session(user: string): Session {
    return new Session(this.#database, user, this.#methods, (options) => this.work(options));
  }

  /** Takes tasks from the queue, one at a time, until it is stopped or the archive is closed. */
  async work(options: WorkOptions = {}): Promise<void> {
    const signal = AbortSignal.any([
      this.#closing.signal,
      ...(options.signal ? [options.signal] : []),
    ]);
    const worker = work(this.#database, this.#methods, { ...options, signal });
    this.#workers.add(worker);
    await worker.finally(() => this.#workers.delete(worker));
  }

  /** Lets running tasks end, and closes the database. */
  async close(): Promise<void> {
    if (this.#closing.signal.aborted) return;
    this.#closing.abort();
    await Promise.allSettled(this.#workers);
    await this.#database.close();
  }
}

/**
 * Opens the archive in a folder, or on a PostgreSQL server given as `postgres://…`.
 *
 * @example
 * const archive = await openArchive('lab');
 * const session = await archive.login('ana', password);
 */
export async function openArchive(place: string, options: ArchiveOptions = {}): Promise<Archive> {
  const { methods = [], create = true } = options;
  const database = /^postgres(ql)?:\/\//.test(place)
    ? await (await import('./storage/server.js')).openServer(place)
    : await (await import('./storage/folder.js')).openFolder(place, create);
  try {
    await migrate(database, create);
    await bossOn(database).start();
  } catch (thrown) {
    await database.close();
    throw thrown;
  }
  return new Archive(database, methods);
}
