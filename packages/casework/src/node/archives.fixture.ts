import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { openArchive } from '@ductus/casework/node';
import { startPostgres } from '@ductus/samples/postgres';
import { PGlite } from '@electric-sql/pglite';
import { pg_trgm } from '@electric-sql/pglite/contrib/pg_trgm';
import pg from 'pg';
import { afterAll, describe } from 'vitest';
import { methods } from './methods.fixture.js';

export const PASSWORD = 'correct horse';
export const bytes = (...values) => Uint8Array.from(values);
export const file = (name, ...values) => ({ name, bytes: bytes(...values) });
export const codeOf = (promise) =>
  promise.then(
    () => 'no error',
    (error) => error.code ?? error.message,
  );

/** Runs SQL behind the library's back, on an archive that is closed. */
export async function rawSql(place, text) {
  if (place.startsWith('postgres:')) {
    const client = new pg.Client(place);
    await client.connect();
    return client
      .query(text)
      .then((result) => [result].flat().at(-1).rows)
      .finally(() => client.end());
  }
  const pglite = await PGlite.create(join(place, 'database'), { extensions: { pg_trgm } });
  return pglite
    .exec(text)
    .then((results) => results.at(-1).rows)
    .finally(() => pglite.close());
}

/** Defines the same tests for an archive in a folder and for one on a real server. */
export function onBothStores(define) {
  describe.each(['folder', 'server'])('%s', (kind) => {
    const folder = mkdtempSync(join(tmpdir(), 'ductus é #'));
    const archives = [];
    let [server, blank, count] = [undefined, undefined, 0];
    afterAll(async () => {
      for (const archive of archives) await archive.close();
      await (await server)?.stop();
      rmSync(folder, { recursive: true });
    });
    async function newPlace() {
      const name = `archive${count++}`;
      if (kind === 'folder') {
        await (blank ??= openArchive(join(folder, 'blank')).then((archive) => archive.close()));
        cpSync(join(folder, 'blank'), join(folder, name), { recursive: true });
        return join(folder, name);
      }
      const { url } = await (server ??= startPostgres());
      await rawSql(url, `create database ${name}`);
      return url.replace(/postgres$/, name);
    }
    async function open(place, options = { methods }) {
      archives.push(await openArchive(place, options));
      return archives.at(-1);
    }
    async function newLab() {
      const place = await newPlace();
      const archive = await open(place);
      const admin = await archive.setUp({ name: 'admin', password: PASSWORD });
      const { id: collection } = await admin.addCollection({ name: 'Main' });
      async function userCalled(name, role) {
        await admin.saveUser({ name, role, password: PASSWORD });
        return archive.login(name, PASSWORD);
      }
      return { place, archive, admin, collection, userCalled };
    }
    define({ kind, newLab, open, path: (name) => join(folder, name) });
  });
}
