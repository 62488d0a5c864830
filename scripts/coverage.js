// Runs the tests of the packages and the command, and prints the share of each package's lines that
// they reach. Arguments go to vitest. What runs only on another thread, in a child process, in the gallery
// or in an experiment's served page is not seen.
import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { providePrograms } from './programs.js';

const folder = resolve('out/coverage');
const inBuilt = join(folder, 'built');
const jsonAt = (...path) => JSON.parse(readFileSync(join(...path), 'utf8'));

await providePrograms();
rmSync(folder, { recursive: true, force: true });
mkdirSync(inBuilt, { recursive: true });
const { status } = spawnSync(
  process.execPath,
  [
    'node_modules/vitest/vitest.mjs',
    'run',
    '--coverage',
    ...(process.argv[2] ? process.argv.slice(2) : ['packages', 'apps/demo']),
  ],
  { stdio: 'inherit', env: { ...process.env, DUCTUS_COVERAGE: inBuilt } },
);

const reached = new Set(readdirSync(inBuilt).flatMap((name) => jsonAt(inBuilt, name)));
const totals = {};
for (const [file, { statementMap, s: counts }] of Object.entries(
  jsonAt(folder, 'node/coverage-final.json'),
)) {
  const total = (totals[/packages[\\/]([\w-]+)/.exec(file)[1]] ??= { lines: 0, reached: 0 });
  const lines = new Map();
  for (const [id, { start }] of Object.entries(statementMap))
    lines.set(
      start.line,
      lines.get(start.line) || counts[id] > 0 || reached.has(`${file}:${start.line}`),
    );
  total.lines += lines.size;
  total.reached += [...lines.values()].filter(Boolean).length;
}
for (const total of Object.values(totals))
  total.percent = Math.round((100 * total.reached) / total.lines);
console.table(totals);
process.exitCode = status ?? 1;
