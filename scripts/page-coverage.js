// Notes which lines of the sources run in a test's page, for `npm run coverage`.
import { randomUUID } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { eachMapping, TraceMap } from '@jridgewell/trace-mapping';

const FOLDER = process.env.DUCTUS_COVERAGE;
export const IS_MEASURING = Boolean(FOLDER);

/** Bundles a package from its sources in place of its built files, so that lines can be told. */
export const fromSources = {
  name: 'from-sources',
  enforce: 'pre',
  async resolveId(source, importer) {
    if (!source.startsWith('@ductus/')) return undefined;
    const built = (await this.resolve(source, importer))?.id;
    const own = built?.replace(/\/dist\/(.*)\.js$/, '/src/$1.ts');
    return own && existsSync(own) ? own : undefined;
  },
};

/** Saves the lines of the sources that ran in these scripts, each with its `source`, `mapFile` and V8's `functions`. */
export function saveLines(scripts) {
  const lines = new Set();
  for (const { source, mapFile, functions } of scripts) {
    // Outer ranges come first, and those inside them overrule them.
    const ran = new Uint8Array(source.length);
    for (const { startOffset, endOffset, count } of functions.flatMap(({ ranges }) => ranges))
      ran.fill(Math.sign(count), startOffset, endOffset);
    const starts = [0, ...[...source.matchAll(/\n/g)].map(({ index }) => index + 1)];
    eachMapping(new TraceMap(readFileSync(mapFile, 'utf8')), (place) => {
      if (place.source && ran[starts[place.generatedLine - 1] + place.generatedColumn])
        lines.add(`${resolve(dirname(mapFile), place.source)}:${place.originalLine}`);
    });
  }
  writeFileSync(join(FOLDER, `${randomUUID()}.json`), JSON.stringify([...lines]));
}

/** Ends the measurement of a page whose scripts were built into `site`. */
export async function saveCoverage(page, site) {
  const scripts = (await page.coverage.stopJSCoverage())
    .filter(({ source }) => source)
    .map((script) => ({ ...script, mapFile: join(site, `${new URL(script.url).pathname}.map`) }));
  saveLines(scripts.filter(({ mapFile }) => existsSync(mapFile)));
}
