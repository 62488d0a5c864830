import { DuctusError, messageOf } from '@ductus/core';
import pg from 'pg';
import { type Database, DISK_FULL, LOCK_SPACE, QUEUE_LOCK_SPACE, type Sql } from './database.js';

const sqlOn = (client: pg.Pool | pg.PoolClient): Sql => ({
  query: async <Row>(text: string, values?: unknown[]) =>
    (await client.query(text, values)).rows as Row[],
  script: async (text) => [await client.query(text)].flat().at(-1)?.rows ?? [],
});

/** The server notices a machine that has vanished within a minute, and frees its locks. */
const KEEP_ALIVE =
  'set tcp_keepalives_idle = 30; set tcp_keepalives_interval = 10; set tcp_keepalives_count = 3';

export async function openServer(connectionString: string): Promise<Database> {
  const pool = new pg.Pool({ connectionString, connectionTimeoutMillis: 15_000, keepAlive: true });
  // A broken connection also fails its next query, which is where it is reported.
  pool.on('error', () => undefined);
  const prepared = new WeakSet<pg.PoolClient>();
  async function connect(): Promise<pg.PoolClient> {
    try {
      const client = await pool.connect();
      if (!prepared.has(client)) {
        prepared.add(client.on('error', () => undefined));
        // Compiling a query takes longer than any of ours runs.
        await client.query(`${KEEP_ALIVE}; set jit = off`);
      }
      return client;
    } catch (cause) {
      const reason = messageOf(cause) || (cause as NodeJS.ErrnoException).code;
      throw new DuctusError('database-unavailable', `PostgreSQL cannot be reached: ${reason}.`, {
        cause,
      });
    }
  }
  (await connect()).release();

  return {
    ...sqlOn(pool),
    embedded: false,
    async transaction(work) {
      const client = await connect();
      let isBroken = false;
      try {
        await client.query('begin');
        const result = await work(sqlOn(client));
        // A transaction in which a statement failed answers COMMIT with ROLLBACK, and no error.
        if ((await client.query('commit')).command !== 'COMMIT')
          throw new DuctusError('database-unavailable', 'PostgreSQL rolled the change back.');
        return result;
      } catch (thrown) {
        await client.query('rollback').catch(() => (isBroken = true));
        if ((thrown as { code?: string }).code === DISK_FULL)
          throw new DuctusError(
            'database-unavailable',
            'The disk of the PostgreSQL server is full; nothing was changed.',
            { cause: thrown },
          );
        throw thrown;
      } finally {
        client.release(isBroken);
      }
    },
    async hold(key, queues) {
      const client = await connect();
      let isLost = false;
      client.once('error', () => (isLost = true));
      await client.query('select pg_advisory_lock($1, $2)', [LOCK_SPACE, key]);
      await client.query(
        'select pg_advisory_lock_shared($1, hashtext(queue)) from unnest($2::text[]) queue',
        [QUEUE_LOCK_SPACE, queues],
      );
      return { isLost: () => isLost, release: async () => client.release(true) };
    },
    close: () => pool.end(),
  };
}
