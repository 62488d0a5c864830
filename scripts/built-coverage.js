// Vitest's V8 provider, which also notes the lines that ran in built packages, for `npm run coverage`.
// Vitest would read their ranges against its own transform of each file, and so count the wrong lines.
import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import v8 from '@vitest/coverage-v8';

const BUILT = /\/packages\/[\w-]+\/dist\//;

export default {
  ...v8,
  async getProvider() {
    const { saveLines } = await import('./page-coverage.js');
    const provider = await v8.getProvider();
    const afterSuite = provider.onAfterSuiteRun.bind(provider);
    provider.onAfterSuiteRun = (run) => {
      const scripts = (run.coverage?.result ?? [])
        .filter(({ url }) => BUILT.test(url))
        .map(({ url, functions }) => ({ file: fileURLToPath(url), functions }))
        .filter(({ file }) => existsSync(`${file}.map`));
      saveLines(
        scripts.map(({ file, functions }) => ({
          source: readFileSync(file, 'utf8'),
          mapFile: `${file}.map`,
          functions,
        })),
      );
      afterSuite(run);
    };
    return provider;
  },
};
