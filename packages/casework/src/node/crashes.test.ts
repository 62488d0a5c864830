import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { seededRandom } from '@ductus/core';
import { expect, test } from 'vitest';
import { codeOf, onBothStores, PASSWORD } from './archives.fixture.js';

const VICTIM = fileURLToPath(new URL('victim.fixture.js', import.meta.url));

onBothStores(({ kind, newLab, open, path }) => {
  test('50 kills of a process that writes and works lose nothing acknowledged, and double nothing', async () => {
    const { place, archive, admin, collection } = await newLab();
    const root = await admin.addCase(collection, { name: 'c' });
    if (kind === 'folder') await admin.saveUser({ name: 'open', role: 'admin', password: null });
    await archive.close();
    const random = seededRandom(1);
    const said = [];
    for (let round = 0; round < 50; round++) {
      const victim = spawn(
        process.execPath,
        [VICTIM, place, kind === 'folder' ? '' : PASSWORD, root.id, String(round)],
        { stdio: ['ignore', 'pipe', 'inherit'] },
      );
      const closed = once(victim, 'close');
      await new Promise((resolve, reject) => {
        createInterface(victim.stdout).on(
          'line',
          (line) => said.push(line.split(' ')) && line === 'task' && resolve(),
        );
        closed.then(reject);
      });
      if (kind === 'folder' && round === 0)
        await expect(open(place)).rejects.toThrow(`open in process ${victim.pid}`);
      await setTimeout(random.uniform(0, 80));
      victim.kill('SIGKILL');
      await closed;
    }
    const again = await open(place);
    const session = await again.login('admin', PASSWORD);
    const jobs = said.filter(([word]) => word === 'job');
    for (const [, , id] of jobs)
      expect((await session.wait(id, { work: true })).state).toBe('done');
    const { records } = await session.find({ caseId: root.id, limit: 1e5 });
    const stored = records.map(({ id }) => id);
    const acknowledged = said.filter(([word]) => word === 'item').map(([, id]) => id);
    expect(acknowledged.length).toBeGreaterThanOrEqual(50);
    expect(acknowledged.filter((id) => !stored.includes(id))).toEqual([]);
    for (const { id, name } of records) {
      const { files, results } = await session.contents(id);
      const right = { value: { sum: 20_000 * (Number(name.split('-')[1]) % 200) } };
      expect(files).toHaveLength(1);
      if (results.length > 0 || jobs.some(([, item]) => item === id))
        expect(results).toMatchObject([right]);
    }
    expect((await session.verify()).problems).toEqual([]);
  }, 600_000);

  if (kind === 'folder')
    test('a folder of other files, or none, is not taken for an archive', async () => {
      mkdirSync(path('papers'));
      writeFileSync(path('papers/thesis.txt'), '');
      await expect(open(path('papers'))).rejects.toThrow('other files');
      expect(await codeOf(open(path('typo'), { create: false }))).toBe('file-unavailable');
    });
});
