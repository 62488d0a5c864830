// When the repository is installed from a git URL, npm packs its root, and knows nothing of workspaces.
// So all packages are installed into out/command, which the root package ships. Beside them goes a
// module for each entry point, through which `ductus/kinematics/pen` leads to `@ductus/kinematics/pen`.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, isAbsolute, join, relative } from 'node:path';
import { installInto, npm, packAll, readPackages, ROOT } from './packages.js';

function writeEntry(folder, specifier) {
  const path = join(folder, 'entries', specifier.replace('@ductus/', ''));
  mkdirSync(dirname(path), { recursive: true });
  for (const ending of ['.js', '.d.ts'])
    writeFileSync(path + ending, `export * from '${specifier}';\n`);
}

// An install inside the checkout runs this script too, and needs none of it.
const from = relative(ROOT, process.env.INIT_CWD ?? ROOT);
if (from.startsWith('..') || isAbsolute(from)) {
  await npm(['run', 'build', '--', '--filter=./packages/*', '--filter=@ductus/demo'], ROOT);
  const folder = join(ROOT, 'out', 'command');
  rmSync(folder, { recursive: true, force: true });
  const tarballs = await packAll(join(ROOT, 'out', 'tarballs'));
  await installInto(folder, Object.keys(tarballs), tarballs);
  for (const { entries } of readPackages())
    for (const { specifier } of entries) writeEntry(folder, specifier);
}
