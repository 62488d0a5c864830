// When the repository is installed from a git URL, npm packs its root, and knows nothing of workspaces.
// So the command is installed whole into out/command, which the root package ships.
import { rmSync } from 'node:fs';
import { isAbsolute, join, relative } from 'node:path';
import { installInto, npm, packAll, ROOT } from './packages.js';

// An install inside the checkout runs this script too, and needs none of it.
const from = relative(ROOT, process.env.INIT_CWD ?? ROOT);
if (from.startsWith('..') || isAbsolute(from)) {
  await npm(['run', 'build', '--', '--filter=./packages/*', '--filter=@ductus/demo'], ROOT);
  const folder = join(ROOT, 'out', 'command');
  rmSync(folder, { recursive: true, force: true });
  await installInto(folder, ['@ductus/demo'], await packAll(join(ROOT, 'out', 'tarballs')));
}
