import { createHash, randomBytes } from 'node:crypto';
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { pathToFileURL } from 'node:url';
import { threadId } from 'node:worker_threads';
import { afterEach, expect, test, vi } from 'vitest';
import { codeOf, file, onBothStores, PASSWORD } from './archives.fixture.js';

const filesIn = (folder) =>
  fs
    .readdirSync(folder, { recursive: true })
    .map((name) => join(folder, name))
    .filter((path) => fs.statSync(path).isFile());
const hashOf = (bytes) => createHash('sha256').update(bytes).digest('hex');

function mend() {
  vi.restoreAllMocks();
  syncBuiltinESMExports();
}
afterEach(mend);

onBothStores(({ kind, newLab, open, path }) => {
  const inFolder = test.runIf(kind === 'folder');
  async function labWithCase() {
    const lab = await newLab();
    return { ...lab, caseId: (await lab.admin.addCase(lab.collection, { name: 'C' })).id };
  }

  test('a Blob of several chunks streams in, out and through an export, and one too large is refused unread', async () => {
    const { admin, caseId } = await labWithCase();
    const content = randomBytes(8 << 20);
    const [stored] = await admin.addFiles(caseId, [{ name: 'big', bytes: new Blob([content]) }]);
    await admin.exportCases([caseId], path('big.tar.gz'));
    const { admin: receiver } = await newLab();
    await receiver.importCases(path('big.tar.gz'));
    expect([stored.sha256, hashOf(await buffer(receiver.streamFile(stored.id)))]).toEqual([
      hashOf(content),
      hashOf(content),
    ]);
    const huge = Object.defineProperties(new Blob([]), {
      size: { value: 2 ** 30 + 1 },
      slice: { value: expect.unreachable },
    });
    expect(await codeOf(admin.addFiles(caseId, [{ name: 'huge', bytes: huge }]))).toBe(
      'limit-exceeded',
    );
  });

  inFolder(
    'a disk that refuses writes gives an error that names it, and the archive then works again',
    async () => {
      const { admin, archive, caseId, place } = await labWithCase();
      await admin.addItems(caseId, [{ name: 'before' }]);
      vi.spyOn(fs, 'writeSync').mockImplementation(() => {
        throw Object.assign(new Error('no space'), { code: 'ENOSPC' });
      });
      await expect(
        admin.addItems(caseId, [{ name: 'during', files: [file('a', 1)] }]),
      ).rejects.toThrow(/disk .* is full/);
      mend();
      await admin.addItems(caseId, [{ name: 'later' }]);
      await archive.close();
      const again = await (await open(place)).login('admin', PASSWORD);
      expect([
        (await again.find()).records.map(({ name }) => name),
        (await again.verify()).problems,
      ]).toEqual([['before', 'later'], []]);
    },
  );

  inFolder('a file that would not fit is refused before it is written', async () => {
    const { admin, caseId } = await labWithCase();
    vi.spyOn(fs, 'statfsSync').mockReturnValue({ blocks: 1e6, bavail: 1000, bsize: 4096 });
    syncBuiltinESMExports();
    await expect(admin.addFiles(caseId, [file('a', 1)])).rejects.toThrow(/4 MB are free/);
  });

  inFolder('the log stays small, and a purged exhibit is in no file', async () => {
    const { admin, caseId, place } = await labWithCase();
    const secret = randomBytes(20_000);
    const [item] = await admin.addItems(caseId, [
      { name: 'Q-Kowalczyk', files: [{ name: 'q', bytes: secret }] },
    ]);
    const holders = () =>
      filesIn(place).filter((one) =>
        [secret.subarray(300, 340), 'Kowalczyk'].some((part) =>
          fs.readFileSync(one).includes(part),
        ),
      );
    expect(holders()).not.toEqual([]);
    await admin.discard(item.id, 'order');
    await admin.purge(item.id, 'order');
    expect(holders()).toEqual([]);
    await admin.addFiles(caseId, [{ name: 'big', bytes: randomBytes(112 << 20) }]);
    expect(filesIn(join(place, 'database/pg_wal')).length).toBeLessThan(7);
  });

  inFolder('a method that names its module runs on another thread', async () => {
    const { archive, caseId, place } = await labWithCase();
    await archive.close();
    fs.writeFileSync(
      path('where.mjs'),
      `import { threadId } from 'node:worker_threads';
       export const where = { name: 'where', package: 'p', packageVersion: '1', module: import.meta.url, run: async () => ({ value: threadId }) };`,
    );
    const where = {
      name: 'where',
      package: 'p',
      packageVersion: '1',
      module: pathToFileURL(path('where.mjs')).href,
      run: expect.unreachable,
    };
    const admin = await (await open(place, { methods: [where] })).login('admin', PASSWORD);
    await admin.wait(await admin.analyse('where', [caseId]));
    expect((await admin.contents(caseId)).results[0].value).toBeGreaterThan(threadId);
  });

  test.runIf(kind === 'server')(
    'waiting without a worker says so, and the job stays queued',
    async () => {
      const { admin, archive, caseId } = await labWithCase();
      const [item] = await admin.addItems(caseId, [{ name: 'slow', fields: { waitMs: 1500 } }]);
      const job = await admin.analyse('total', [item.id]);
      await expect(admin.wait(job, { workerTimeoutMs: 100 })).rejects.toThrow(
        /No worker for "total"/,
      );
      void archive.work();
      await vi.waitUntil(async () => (await admin.job(job)).state === 'running', {
        timeout: 20_000,
      });
      expect((await admin.wait(job, { workerTimeoutMs: 100 })).state).toBe('done');
    },
  );
});
