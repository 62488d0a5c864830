import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { watchFolder } from './index.js';

test('a watch waits for its folder, and gives each state of a file once', async () => {
  const root = mkdtempSync(join(tmpdir(), 'watch-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  const path = (name = '') => join(root, 'pad', name);
  const stop = new AbortController();
  const batches = watchFolder(path(), { pollMs: 5, signal: stop.signal });
  const first = batches.next();
  mkdirSync(path());
  for (const name of ['10.DNT', '2.DNT', '.hidden']) writeFileSync(path(name), 'a');
  expect((await first).value).toEqual([path('2.DNT'), path('10.DNT')]);
  writeFileSync(path('2.DNT'), 'longer');
  expect((await batches.next()).value).toEqual([path('2.DNT')]);
  stop.abort();
  expect((await batches.next()).done).toBe(true);
});
