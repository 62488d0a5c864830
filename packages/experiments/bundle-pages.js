// Bundles the pages that the servers hand out, so that serving them needs no bundler.
import { readdirSync } from 'node:fs';
import { build } from 'rolldown';

for (const name of readdirSync('dist/pages').filter((file) => file.endsWith('.js'))) {
  await build({
    input: `dist/pages/${name}`,
    platform: 'browser',
    // The browser decodes pictures itself.
    external: ['jimp', 'utif2'],
    logLevel: 'silent',
    output: { file: `dist/bundles/${name}`, minify: true, codeSplitting: false },
  });
}
