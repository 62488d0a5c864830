// Compiles the workspace in the working folder afresh, so that no output of a deleted source lingers.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';

rmSync('dist', { recursive: true, force: true });
if (existsSync('assembly')) await import('./assemble.js');
const tsc = createRequire(import.meta.url).resolve('typescript/lib/tsc.js');
const { status } = spawnSync(process.execPath, [tsc, ...process.argv.slice(2)], {
  stdio: 'inherit',
});
if (status !== 0) process.exit(status ?? 1);

const { exports = {} } = JSON.parse(readFileSync('package.json', 'utf8'));
const joined = Object.values(exports).filter(({ node }) => node?.startsWith('./dist/joined/'));
if (joined.length > 0) await (await import('./join-modules.js')).joinModules(joined);
