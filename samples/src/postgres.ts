import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';

/** PostgreSQL refuses to run as root. */
const NOBODY = 65534;
const DEBIAN = '/usr/lib/postgresql';

/** A throwaway server on loopback. */
export interface Postgres {
  url: string;
  stop(): Promise<void>;
}

async function freePort(): Promise<number> {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}

/** The folder of an installed PostgreSQL's programs: `DUCTUS_POSTGRES_BIN`, the `PATH`, or where Debian keeps them. */
export function findPostgres(): string | undefined {
  const { DUCTUS_POSTGRES_BIN: wanted, PATH = '' } = process.env;
  const debian = (existsSync(DEBIAN) ? readdirSync(DEBIAN) : [])
    .sort((a, b) => Number(b) - Number(a))
    .map((version) => join(DEBIAN, version, 'bin'));
  return (wanted ? [wanted] : [...PATH.split(delimiter), ...debian]).find((folder) =>
    ['initdb', 'initdb.exe'].some((name) => existsSync(join(folder, name))),
  );
}

/** Starts the installed PostgreSQL on a new cluster, for tests and benchmarks. */
export async function startPostgres(): Promise<Postgres> {
  const bin = findPostgres();
  if (!bin)
    throw new Error('Install PostgreSQL, or set DUCTUS_POSTGRES_BIN to the folder of initdb.');
  const folder = mkdtempSync(join(tmpdir(), 'ductus-postgres-'));
  const user = process.getuid?.() === 0 ? { uid: NOBODY, gid: NOBODY } : undefined;
  if (user) chownSync(folder, NOBODY, NOBODY);
  const [data, port] = [join(folder, 'data'), await freePort()];
  const options = { ...user, cwd: folder };
  await promisify(execFile)(
    join(bin, 'initdb'),
    ['-D', data, '-U', 'postgres', '-A', 'trust', '-E', 'UTF8', '--locale=C', '--no-sync'],
    options,
  );
  const server = spawn(
    join(bin, 'postgres'),
    ['-D', data, '-p', String(port), '-h', '127.0.0.1', '-c', 'unix_socket_directories='],
    { ...options, stdio: ['ignore', 'ignore', 'pipe'] },
  );
  const exited = once(server, 'exit');
  await new Promise((resolve, reject) => {
    let log = '';
    server.stderr.on('data', (text: Buffer) => {
      log = (log + text.toString()).slice(-2000);
      if (log.includes('ready to accept connections')) resolve(undefined);
    });
    exited.then(() => reject(new Error(`PostgreSQL stopped: ${log}`)), reject);
  });
  return {
    url: `postgres://postgres@127.0.0.1:${port}/postgres`,
    async stop() {
      server.kill('SIGINT');
      await exited;
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
