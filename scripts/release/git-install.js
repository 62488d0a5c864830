// Installs the last commit from a git URL into an empty project, and runs the command there.
import assert from 'node:assert/strict';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { npm, ROOT } from './packages.js';

const folder = mkdtempSync(join(tmpdir(), 'ductus-git-'));
try {
  writeFileSync(join(folder, 'package.json'), '{}');
  writeFileSync(join(folder, 'line.csv'), 'time_ms,x_mm,y_mm\n0,0,0\n10,3,4\n20,6,8\n');
  await npm(['install', `git+${pathToFileURL(ROOT)}`], folder);
  const ductus = async (...words) =>
    JSON.parse(await npm(['exec', '--no', '--', 'ductus', ...words, '--json'], folder));
  assert.equal((await ductus('info', 'line.csv')).width, 6);
  assert.equal((await ductus('archive', 'init', '--no-password', '--user', 'ana')).admin, 'ana');
  console.log('The command works when installed from git.');
} finally {
  rmSync(folder, { recursive: true });
}
