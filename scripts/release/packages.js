// The published packages: listing, packing and installing them.
import { execFile } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

export const ROOT = fileURLToPath(new URL('../../', import.meta.url));

/** The entry points that a pattern such as `./*` stands for. */
function matching(folder, path, { types }) {
  const [inside, ending] = types.split('*');
  // The first install lists the packages before anything is built.
  if (!existsSync(join(folder, inside))) return [];
  const names = readdirSync(join(folder, inside))
    .filter((name) => name.endsWith(ending))
    .map((name) => name.slice(0, -ending.length));
  return names.map((name) => [path.replace('*', name), { types: types.replace('*', name) }]);
}

/** Each package's manifest, with its `folder`, and its entry points as `entries` of `specifier` and `types`. */
export const readPackages = () =>
  ['packages', 'apps']
    .flatMap((group) => readdirSync(join(ROOT, group)).map((name) => join(ROOT, group, name)))
    .filter((folder) => existsSync(join(folder, 'package.json')))
    .map((folder) => ({
      ...JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')),
      folder,
    }))
    .filter((one) => !one.private)
    .map((one) => ({
      ...one,
      entries: Object.entries(one.exports)
        .filter(([, target]) => target.types)
        .flatMap(([path, target]) =>
          path.includes('*') ? matching(one.folder, path, target) : [[path, target]],
        )
        .map(([path, { types }]) => ({
          specifier: one.name + path.slice(1),
          types: join(one.folder, types),
        })),
    }));

/** The packages as they were built when this module was loaded. */
export const PACKAGES = readPackages();

/** Runs npm without the settings of an npm that is running us, which would send it to another project. */
export async function npm(args, cwd) {
  const inherited = /^npm_config_(global|location|prefix|local_prefix|omit|workspaces?|dry_run)$/i;
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !inherited.test(name)),
  );
  const { npm_execpath: cli } = process.env;
  const [program, ...first] = cli?.endsWith('npm-cli.js') ? [process.execPath, cli] : ['npm'];
  return (await promisify(execFile)(program, [...first, ...args], { cwd, env, maxBuffer: 1e8 }))
    .stdout;
}

/** Packs every package as built, and returns each tarball's path by name. */
export async function packAll(folder) {
  mkdirSync(folder, { recursive: true });
  const workspaces = PACKAGES.flatMap(({ name }) => ['--workspace', name]);
  const packed = JSON.parse(
    await npm(['pack', '--json', '--pack-destination', folder, ...workspaces], ROOT),
  );
  return Object.fromEntries(
    Object.values(packed).map(({ name, filename }) => [name, join(folder, filename)]),
  );
}

/** Makes a project that depends on `names`. Whatever they need of Ductus also comes from the tarballs. */
export async function installInto(folder, names, tarballs) {
  const specs = (all) => Object.fromEntries(all.map((name) => [name, `file:${tarballs[name]}`]));
  const manifest = {
    private: true,
    type: 'module',
    dependencies: specs(names),
    overrides: specs(Object.keys(tarballs)),
  };
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), JSON.stringify(manifest));
  await npm(
    ['install', '--prefer-offline', '--no-audit', '--no-fund', '--no-package-lock'],
    folder,
  );
}
