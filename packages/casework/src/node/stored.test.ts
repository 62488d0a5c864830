import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { onBothStores, PASSWORD, rawSql } from './archives.fixture.js';

const DUMP = gunzipSync(
  readFileSync(new URL('../../fixtures/database-v1.sql.gz', import.meta.url)),
).toString();

onBothStores(({ kind, newLab, open }) => {
  test('a database of version 1 opens whole, and its waiting job runs', async () => {
    const { place, archive } = await newLab();
    await archive.close();
    const schemas = [...DUMP.matchAll(/CREATE SCHEMA (\w+)/g)].map(([, name]) => name);
    await rawSql(place, `drop schema ${schemas.join()} cascade; ${DUMP}`);
    const admin = await (await open(place)).login('admin', PASSWORD);
    const [first, , third] = (await admin.find()).records;
    expect((await admin.history(first.caseId)).map(({ fields }) => fields.side)).toEqual([
      'left',
      'right',
    ]);
    const { results, notes } = await admin.contents(first.id);
    expect(notes).toMatchObject([{ text: 'first' }]);
    expect(await admin.candidates(results[1].id)).toMatchObject([
      { item: { name: 'i2' }, decision: { verdict: 'confirmed' } },
    ]);
    await admin.wait((await admin.jobs())[0].id, { work: true });
    expect((await admin.contents(third.id)).results).toMatchObject([{ value: { sum: 6 } }]);
    expect((await admin.verify()).problems).toEqual([]);
    // A PGlite built on another major version cannot open users' folders, so it needs a migration first.
    if (kind === 'folder')
      expect(readFileSync(join(place, 'database/PG_VERSION'), 'utf8')).toBe('19\n');
  });
});
