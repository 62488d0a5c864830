// Runs a README's example as a user's page would: bundled by Vite in their project, and opened in Chromium.
import { readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build, preview } from 'vite';

const NODE_ONLY = /\/(node|demo)$|(?<!@ductus)\/casework$/;

/** In a page, the examples' files come from the server. */
const READ_BY_FETCH = `const readFile = async (name, encoding) => {
  const response = await fetch(name);
  return encoding ? response.text() : new Uint8Array(await response.arrayBuffer());
};`;
const forPage = (code) =>
  code.replace("import { readFile } from 'node:fs/promises';", READ_BY_FETCH);

/** The specifiers of those entry points that are meant for a browser too. */
export const portableEntries = (entries) =>
  entries.map(({ specifier }) => specifier).filter((specifier) => !NODE_ONLY.test(specifier));

/** The first example that prints and needs no Node. Without one, the page only counts its imports. */
export const portableExample = (examples) =>
  examples.find(
    (code) => code.includes('console.log') && !/'node:|\/node'|\/casework'/.test(forPage(code)),
  ) ?? 'console.log(globalThis.kept.length);';

/** What a page prints that imports these entry points, and then runs an example on the files in `samples`. */
export async function printedInBrowser(browser, { project, samples, specifiers, example }) {
  const imports = specifiers.map(
    (specifier) => `(globalThis.kept ??= []).push(await import('${specifier}'));`,
  );
  const script = [...imports, "await import('./shown.js');", "document.title = 'done';"].join('\n');
  writeFileSync(join(project, 'shown.js'), forPage(example));
  writeFileSync(
    join(project, 'index.html'),
    `<!doctype html><meta charset="utf-8"><script type="module">${script}</script>`,
  );
  const config = { root: project, configFile: false, logLevel: 'error' };
  await build({ ...config, build: { minify: false, reportCompressedSize: false } });
  for (const name of readdirSync(samples))
    symlinkSync(join(samples, name), join(project, 'dist', name));
  const server = await preview({ ...config, preview: { host: '127.0.0.1', port: 0 } });
  const page = await browser.newPage();
  let printed = '';
  try {
    page.on('console', (message) => message.type() === 'log' && (printed += `${message.text()}\n`));
    const failure = new Promise((_, reject) => page.on('pageerror', reject));
    await page.goto(server.resolvedUrls.local[0]);
    await Promise.race([
      failure,
      page.waitForFunction("document.title === 'done'", null, { timeout: 0 }),
    ]);
    return printed;
  } finally {
    await page.close();
    await server.close();
  }
}
