// Builds the gallery as static files, and serves them on loopback.
import { appendFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build, preview } from 'vite';

const root = fileURLToPath(new URL('.', import.meta.url));

/** Returns Vite's server. */
export async function serveGallery(outDir, port) {
  const config = { root, base: './', configFile: false, logLevel: 'error', build: { outDir } };
  await build({
    ...config,
    build: {
      outDir,
      emptyOutDir: true,
      // The first that know light-dark(). For older ones it would be rewritten, and the theme could not be switched.
      cssTarget: ['chrome123', 'firefox120', 'safari17.5'],
      reportCompressedSize: false,
      license: { fileName: 'licences.txt' },
      // The worker is a second entry, so that it shares chunks with the page. It has no document to preload them in.
      modulePreload: false,
      rollupOptions: {
        input: { page: `${root}index.html`, worker: `${root}src/worker/main.ts` },
        output: {
          entryFileNames: ({ name }) =>
            name === 'worker' ? 'worker.js' : 'assets/[name]-[hash].js',
        },
      },
    },
  });
  // Vite lists other people's packages, but not the data that our own bundle.
  for (const file of ['LICENSE', 'packages/ink-forms/NOTICE.md'])
    appendFileSync(
      join(outDir, 'licences.txt'),
      `\n${readFileSync(join(root, '../..', file), 'utf8')}`,
    );
  return preview({ ...config, preview: { host: '127.0.0.1', port } });
}
