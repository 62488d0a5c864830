// PGlite, with what a server would do beside it: flushing to disk, and stopping after a fatal error.
import { fsyncSync } from 'node:fs';
import { PGlite, types } from '@electric-sql/pglite';
import { pg_trgm } from '@electric-sql/pglite/contrib/pg_trgm';

interface StreamOperations {
  fsync?(stream: { nfd?: number }): number;
  write(...values: unknown[]): number;
}

interface Emscripten {
  FS: { lookupPath(path: string): { node: { stream_ops: StreamOperations } }; quit(): void };
  _PostgresMainLoopOnce(): void;
}

/** One life of the embedded database. */
export interface Engine {
  pglite: PGlite;
  /** PostgreSQL has given up. Its log makes the next start whole again. */
  isDead: boolean;
  /** The disk refused a write for want of room. */
  wasRefused: boolean;
}

/** EDQUOT, EFBIG and ENOSPC, by WebAssembly's numbers. */
const NO_ROOM = [19, 22, 51];
const SETTINGS = [
  'wal_sync_method=fsync',
  'max_wal_size=128MB',
  // A recycled log file would keep purged bytes.
  'wal_recycle=off',
  'wal_init_zero=off',
  // Its timer would keep the process alive after a failed start.
  'log_startup_progress_interval=0',
];

/** PGlite never flushes to disk by itself. With fsync passed through, a commit outlives a power cut. */
function watchFiles(engine: Engine, module: Emscripten): void {
  const operations = module.FS.lookupPath('/pglite/data/PG_VERSION').node.stream_ops;
  const { write } = operations;
  operations.fsync = ({ nfd }) => {
    if (nfd !== undefined) fsyncSync(nfd);
    return 0;
  };
  operations.write = (...values) => {
    try {
      return write(...values);
    } catch (thrown) {
      engine.wasRefused ||= NO_ROOM.includes((thrown as { errno: number }).errno);
      throw thrown;
    }
  };
}

/** PGlite swallows an abort of PostgreSQL and calls it again for ever, so each call that it makes next must throw. */
function watchAborts(engine: Engine, module: Emscripten): void {
  const step = module._PostgresMainLoopOnce;
  module._PostgresMainLoopOnce = () => {
    try {
      step();
    } catch (thrown) {
      if (!(thrown instanceof WebAssembly.RuntimeError)) throw thrown;
      engine.isDead = true;
      const stop = (): never => {
        throw thrown;
      };
      Object.assign(module, {
        stackSave: stop,
        stackRestore: stop,
        _PostgresSendReadyForQueryIfNecessary: stop,
      });
      throw thrown;
    }
  };
}

/** Closes the files of a database that can no longer close itself. */
export function abandon(pglite: PGlite): void {
  try {
    (pglite.Module as unknown as Emscripten).FS.quit();
  } catch {
    // It had not got as far as opening any.
  }
}

export async function startEngine(path: string): Promise<Engine> {
  const { exitCode } = process;
  const pglite = new PGlite(`file://${path}`, {
    extensions: { pg_trgm },
    // PGlite's own conversions go byte by byte.
    serializers: {
      [types.BYTEA]: (bytes: Uint8Array) =>
        `\\x${Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('hex')}`,
    },
    parsers: { [types.BYTEA]: (text) => Buffer.from(text.slice(2), 'hex') },
    startParams: [
      ...PGlite.defaultStartParams.filter((flag) => flag !== '-F'),
      ...SETTINGS.flatMap((setting) => ['-c', setting]),
    ],
  });
  await pglite.waitReady.catch((thrown: unknown) => {
    abandon(pglite);
    process.exitCode = exitCode;
    throw thrown;
  });
  const engine = { pglite, isDead: false, wasRefused: false };
  watchFiles(engine, pglite.Module as unknown as Emscripten);
  watchAborts(engine, pglite.Module as unknown as Emscripten);
  return engine;
}
