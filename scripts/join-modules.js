// Node takes about half a millisecond to load each module, so a package that every program imports
// also ships its modules joined, under the `node` condition of its exports. Bundlers for a browser
// keep the single modules, of which they can leave more out.
import { build } from 'rolldown';

/** Joins the compiled modules behind each of these entries of `exports` into the file that its `node` names. */
export async function joinModules(targets) {
  const nameOf = (target) => /^\.\/dist\/joined\/(.*)\.js$/.exec(target.node)[1];
  await build({
    input: Object.fromEntries(targets.map((target) => [nameOf(target), target.default])),
    external: /^[^./]/,
    platform: 'node',
    output: {
      dir: 'dist/joined',
      chunkFileNames: 'shared.js',
      comments: { jsdoc: false },
      sourcemap: true,
      sourcemapExcludeSources: true,
    },
  });
}
