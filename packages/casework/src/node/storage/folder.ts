import { existsSync, fsyncSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { DuctusError, messageOf } from '@ductus/core';
import { PGlite, type Transaction, types } from '@electric-sql/pglite';
import { pg_trgm } from '@electric-sql/pglite/contrib/pg_trgm';
import { type Database, LOCK_SPACE, type Sql } from './database.js';
import { lockFolder } from './folder-lock.js';

interface Emscripten {
  FS: {
    lookupPath(path: string): {
      node: { stream_ops: { fsync?(stream: { nfd?: number }): number } };
    };
  };
}

const sqlOn = (client: PGlite | Transaction): Sql => ({
  query: async <Row>(text: string, values?: unknown[]) =>
    (await client.query<Row>(text, values)).rows,
  script: async (text) => (await client.exec(text)).at(-1)?.rows ?? [],
});

/** PGlite never flushes to disk by itself. With fsync turned on and passed through, a commit outlives a power cut. */
async function start(path: string): Promise<PGlite> {
  const pglite = await PGlite.create(`file://${path}`, {
    extensions: { pg_trgm },
    // PGlite's own conversions go byte by byte.
    serializers: {
      [types.BYTEA]: (bytes: Uint8Array) => `\\x${Buffer.from(bytes).toString('hex')}`,
    },
    parsers: { [types.BYTEA]: (text) => Buffer.from(text.slice(2), 'hex') },
    startParams: [
      ...PGlite.defaultStartParams.filter((flag) => flag !== '-F'),
      ...['wal_sync_method=fsync', 'max_wal_size=128MB'].flatMap((setting) => ['-c', setting]),
    ],
  });
  const { node } = (pglite.Module as unknown as Emscripten).FS.lookupPath(
    '/pglite/data/PG_VERSION',
  );
  node.stream_ops.fsync = ({ nfd }) => {
    if (nfd !== undefined) fsyncSync(nfd);
    return 0;
  };
  return pglite;
}

function requireRoom(folder: string, create: boolean): void {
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
    if (!exists()) requireRoom(folder, create);
    unlock = lockFolder(folder);
    if (!exists()) {
      // Made aside, so that a process killed now leaves no half database.
      rmSync(`${path}.new`, { recursive: true, force: true });
      await (await start(`${path}.new`)).close();
      renameSync(`${path}.new`, path);
    }
    const pglite = await start(path);
    return {
      ...sqlOn(pglite),
      embedded: true,
      transaction: (work) => pglite.transaction((client) => work(sqlOn(client))),
      async hold(key) {
        await pglite.query('select pg_advisory_lock($1, $2)', [LOCK_SPACE, key]);
        return {
          isLost: () => false,
          release: async () =>
            void (await pglite.query('select pg_advisory_unlock($1, $2)', [LOCK_SPACE, key])),
        };
      },
      close: () => pglite.close().finally(unlock),
    };
  } catch (cause) {
    unlock();
    if (cause instanceof DuctusError) throw cause;
    const reason = `The archive cannot be opened: ${messageOf(cause)}`;
    throw new DuctusError('database-unavailable', reason, { file: folder, cause });
  }
}
