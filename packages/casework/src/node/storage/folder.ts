import { existsSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { DuctusError, messageOf } from '@ductus/core';
import type { PGlite, Transaction } from '@electric-sql/pglite';
import { type Database, DISK_FULL, type Hold, LOCK_SPACE, type Sql } from './database.js';
import { diskFull, freeBytes, requireSpace, RESERVE_BYTES } from './disk-space.js';
import { abandon, type Engine, startEngine } from './engine.js';
import { lockFolder } from './folder-lock.js';

/** No other process makes checkpoints here, so one is made whenever the log has grown by this much. */
const CHECKPOINT_BYTES = 48 << 20;
/** The log is measured after this many bytes were sent, each statement counting for the second number. */
const MEASURE_EVERY_BYTES = 8 << 20;
const STATEMENT_BYTES = 32 << 10;
const NEW_ARCHIVE_BYTES = 48 << 20;
const OPENING_BYTES = 1 << 20;
const LOG_FILE = /^[0-9A-F]{24}$/;
const LOG_GROWTH =
  'select (pg_current_wal_insert_lsn() - redo_lsn)::float8 as bytes from pg_control_checkpoint()';

const bytesIn = (values: unknown[] = []): number =>
  values.reduce<number>(
    (total, value) => total + ((value as { length?: number } | null)?.length ?? 0),
    STATEMENT_BYTES,
  );

/** The database of a folder. After a fatal error it starts afresh on the next call. */
class FolderDatabase implements Database {
  readonly embedded = true;
  #engine?: Promise<Engine>;
  #sent = 0;

  constructor(
    readonly folder: string,
    readonly unlock: () => void,
  ) {}

  async #start(): Promise<Engine> {
    requireSpace(this.folder, OPENING_BYTES);
    return startEngine(resolve(this.folder, 'database')).catch((cause: unknown) => {
      throw openingError(this.folder, cause);
    });
  }

  async #use<T>(work: (engine: Engine) => Promise<T>): Promise<T> {
    const starting = (this.#engine ??= this.#start());
    const engine = await starting.catch((thrown: unknown) => {
      this.#engine = undefined;
      throw thrown;
    });
    try {
      return await work(engine);
    } catch (cause) {
      if (engine.isDead && this.#engine === starting) {
        this.#engine = undefined;
        abandon(engine.pglite);
      }
      const isFull =
        (cause as { code?: string }).code === DISK_FULL ||
        (engine.wasRefused && !(cause instanceof DuctusError));
      engine.wasRefused &&= engine.isDead;
      if (isFull) throw diskFull(this.folder, cause);
      if (!engine.isDead) throw cause;
      throw openingError(this.folder, cause, 'The database stopped');
    }
  }

  #sqlOn(client: PGlite | Transaction): Sql {
    return {
      query: async <Row>(text: string, values?: unknown[]) => {
        const { rows } = await client.query<Row>(text, values);
        this.#sent += bytesIn(values);
        if (this.#sent < MEASURE_EVERY_BYTES) return rows;
        this.#sent = 0;
        if ((await client.query<{ bytes: number }>(LOG_GROWTH)).rows[0].bytes > CHECKPOINT_BYTES)
          await client.exec('checkpoint');
        // PGlite answers without ever yielding to timers and sockets.
        await setImmediate();
        return rows;
      },
      script: async (text) => (await client.exec(text)).at(-1)?.rows ?? [],
      requireSpace: (bytes) =>
        requireSpace(this.folder, bytes + Math.min(bytes, 2 * CHECKPOINT_BYTES) + RESERVE_BYTES),
    };
  }

  query<Row>(text: string, values?: unknown[]): Promise<Row[]> {
    return this.#use(({ pglite }) => this.#sqlOn(pglite).query<Row>(text, values));
  }

  script(text: string): Promise<unknown[]> {
    return this.#use(({ pglite }) => this.#sqlOn(pglite).script(text));
  }

  transaction<T>(work: (sql: Sql) => Promise<T>): Promise<T> {
    return this.#use(({ pglite }) => pglite.transaction((client) => work(this.#sqlOn(client))));
  }

  hold(key: number): Promise<Hold> {
    return this.#use(async (engine) => {
      await engine.pglite.query('select pg_advisory_lock($1, $2)', [LOCK_SPACE, key]);
      return {
        isLost: () => engine.isDead,
        release: async () =>
          void (
            engine.isDead ||
            (await this.query('select pg_advisory_unlock($1, $2)', [LOCK_SPACE, key]))
          ),
      };
    });
  }

  /** Starts a new log file and removes all others, those made ready for later use too. */
  async dropLog(): Promise<void> {
    await this.query('select pg_switch_wal()');
    await this.transaction(async (sql) => {
      await sql.script('checkpoint');
      const [{ present }] = await sql.query<{ present: string }>(
        'select pg_walfile_name(pg_current_wal_insert_lsn()) as present',
      );
      const logs = resolve(this.folder, 'database', 'pg_wal');
      for (const name of readdirSync(logs))
        if (LOG_FILE.test(name) && name > present) rmSync(join(logs, name));
    });
  }

  async close(): Promise<void> {
    try {
      const engine = await this.#engine?.catch(() => undefined);
      this.#engine = Promise.reject(
        new DuctusError('database-unavailable', 'The archive is closed.'),
      );
      this.#engine.catch(() => undefined);
      await engine?.pglite.close();
    } finally {
      this.unlock();
    }
  }
}

function openingError(
  folder: string,
  cause: unknown,
  what = 'The archive cannot be opened',
): DuctusError {
  if (cause instanceof DuctusError) return cause;
  if ((cause as NodeJS.ErrnoException).code === 'ENOSPC' || freeBytes(folder) < RESERVE_BYTES)
    return diskFull(folder, cause);
  return new DuctusError('database-unavailable', `${what}: ${messageOf(cause)}`, {
    file: folder,
    cause,
  });
}

function requireEmpty(folder: string, create: boolean): void {
  const refusal = (reason: string): DuctusError =>
    new DuctusError('file-unavailable', reason, { file: folder });
  if (!create) throw refusal('There is no archive here.');
  const isOurs = (name: string): boolean => /^(locks|database\.new|\..*|desktop\.ini)$/.test(name);
  if (existsSync(folder) && !readdirSync(folder).every(isOurs))
    throw refusal('This folder holds other files; a new archive needs an empty one.');
}

export async function openFolder(folder: string, create: boolean): Promise<Database> {
  const path = resolve(folder, 'database');
  const exists = (): boolean => existsSync(join(path, 'PG_VERSION'));
  let unlock = (): void => undefined;
  try {
    if (!exists()) requireEmpty(folder, create);
    unlock = lockFolder(folder);
    if (!exists()) {
      // Made aside, so that a process killed now leaves no half database.
      rmSync(`${path}.new`, { recursive: true, force: true });
      requireSpace(folder, NEW_ARCHIVE_BYTES);
      await (await startEngine(`${path}.new`)).pglite.close();
      renameSync(`${path}.new`, path);
    }
    return new FolderDatabase(folder, unlock);
  } catch (cause) {
    unlock();
    throw openingError(folder, cause);
  }
}
