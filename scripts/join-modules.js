// Node takes about half a millisecond to load each module, so a package that every program imports
// also ships its modules joined, under the `node` condition of its exports. Bundlers for a browser
// keep the single modules, of which they can leave more out.
import { readFileSync } from 'node:fs';
import { build } from 'rolldown';

/** Loads each module with its map, so that the joined map leads to the TypeScript. */
const withMaps = {
  name: 'with-maps',
  load: (id) =>
    id.endsWith('.js') && !id.startsWith('\0')
      ? { code: readFileSync(id, 'utf8'), map: readFileSync(`${id}.map`, 'utf8') }
      : undefined,
};

/** Joins the compiled modules behind each of these entries of `exports` into the file that its `node` names. */
export async function joinModules(targets) {
  const nameOf = (target) => /^\.\/dist\/joined\/(.*)\.js$/.exec(target.node)[1];
  await build({
    input: Object.fromEntries(targets.map((target) => [nameOf(target), target.default])),
    external: /^[^./]/,
    platform: 'node',
    plugins: [withMaps],
    output: {
      dir: 'dist/joined',
      chunkFileNames: 'shared.js',
      comments: { jsdoc: false },
      sourcemap: true,
      sourcemapExcludeSources: true,
    },
  });
}
