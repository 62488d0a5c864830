// Runs vitest and closes with one plain line of counts.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { providePrograms } from './programs.js';

await providePrograms();
const results = 'out/test-results.json';
rmSync(results, { force: true });
const { status } = spawnSync(
  process.execPath,
  [
    'node_modules/vitest/vitest.mjs',
    'run',
    '--reporter=default',
    '--reporter=json',
    `--outputFile.json=${results}`,
    ...process.argv.slice(2),
  ],
  { stdio: 'inherit' },
);
const counts = existsSync(results) ? JSON.parse(readFileSync(results, 'utf8')) : {};
// A file that fails to load runs no test, but it is still a failure.
const failed = Math.max(counts.numFailedTests ?? 0, status === 0 ? 0 : 1);
console.log(`${counts.numPassedTests ?? 0} passed, ${failed} failed`);
process.exitCode = failed === 0 ? 0 : 1;
