// Each package as a user gets it: packed, and installed in an empty project outside the checkout.
import { execFile } from 'node:child_process';
import {
  lstatSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { gzipSync } from 'node:zlib';
import { checkPackage, createPackageFromTarballData } from '@arethetypeswrong/core';
import { publint } from 'publint';
import { build as bundle } from 'rolldown';
import ts from 'typescript';
import { build } from 'vite';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { launchBrowser } from '../browser.fixture.js';
import { examplesIn, FIRST_EXAMPLE, unprintedNumbers } from '../examples.js';
import { portableEntries, portableExample, printedInBrowser } from './in-browser.js';
import { installInto, npm, packAll, PACKAGES, ROOT } from './packages.js';

const folder = realpathSync(mkdtempSync(join(tmpdir(), 'ductus-tarballs-')));
/** The files that the examples open. */
const samples = join(folder, 'samples');
const node = (words, cwd) => promisify(execFile)(process.execPath, words, { cwd });
let tarballs, browser;
beforeAll(async () => {
  mkdirSync(samples);
  const maker = new URL('../docs/example-files.js', import.meta.url);
  [tarballs, browser] = await Promise.all([
    packAll(folder),
    launchBrowser(),
    node(
      ['--input-type=module', '--eval', `await (await import('${maker}')).writeExampleFiles()`],
      samples,
    ),
  ]);
}, 600_000);

afterAll(async () => {
  await browser?.close();
  rmSync(folder, { recursive: true });
});

const parsed = new Map();

/** The errors in these files and in our declarations. Other packages' declarations are their own affair. */
function typeErrors(files) {
  const options = {
    ...{ strict: true, noImplicitAny: false, allowJs: true, checkJs: true, noEmit: true },
    ...{ module: ts.ModuleKind.NodeNext, target: ts.ScriptTarget.ES2023 },
    ...{ types: ['node'], typeRoots: [join(ROOT, 'node_modules/@types')] },
  };
  const host = ts.createCompilerHost(options);
  const { getSourceFile } = host;
  host.getSourceFile = (name, ...rest) =>
    parsed.get(name) ?? parsed.set(name, getSourceFile(name, ...rest)).get(name);
  const program = ts.createProgram(files, options, host);
  return program
    .getSourceFiles()
    .filter(({ fileName }) => !/node_modules\/(?!@ductus)/.test(fileName))
    .flatMap((file) => program.getSemanticDiagnostics(file))
    .map((diagnostic) => ts.formatDiagnostic(diagnostic, host));
}

describe.each(PACKAGES)(
  '$name',
  ({ name, folder: source, entries, peerDependencies = {}, bin }) => {
    const project = join(folder, name.split('/')[1]);
    const examples = examplesIn(join(source, 'README.md'), 'js');
    const [, opening, shown] =
      FIRST_EXAMPLE.exec(readFileSync(join(source, 'README.md'), 'utf8')) ?? [];
    const files = examples.map((_, i) => join(project, `example-${i + 1}.js`));
    beforeAll(async () => {
      const named = examples.join().match(/@ductus\/[\w-]+/g) ?? [];
      const peers = Object.keys(peerDependencies).filter((peer) => peer in tarballs);
      await installInto(project, [name, ...named, ...peers], tarballs);
      files.forEach((file, i) => writeFileSync(file, examples[i]));
    }, 600_000);

    test('passes publint and are-the-types-wrong', async () => {
      const bytes = new Uint8Array(readFileSync(tarballs[name]));
      expect(
        (await publint({ pack: { tarball: bytes.buffer }, level: 'warning' })).messages,
      ).toEqual([]);
      const { problems } = await checkPackage(createPackageFromTarballData(bytes));
      // The packages are ES modules, for resolvers that read `exports`.
      expect(
        problems.filter(({ resolutionKind }) => !['node10', 'node16-cjs'].includes(resolutionKind)),
      ).toEqual([]);
      expect(readdirSync(join(project, 'node_modules', name))).toEqual(
        expect.arrayContaining(['LICENSE', 'README.md']),
      );
    });

    test.each(files.map((file, i) => [i + 1, file]))(
      'README example %i runs in Node, and prints what is shown',
      async (number, file) => {
        const { stdout, stderr } = await node([file], samples);
        const code = examples[number - 1];
        expect([stderr, unprintedNumbers(code, stdout)]).toEqual(['', []]);
        if (code === opening) expect(stdout).toBe(shown);
      },
    );

    test('its entry points and README examples type-check', () => {
      const all = join(project, 'entries.ts');
      writeFileSync(
        all,
        entries.map(({ specifier }, i) => `export * as e${i} from '${specifier}';`).join('\n'),
      );
      // An example that needs hardware or a person is fenced as `ts`, and is only checked.
      const checked = examplesIn(join(source, 'README.md'), 'ts').map((code, i) => {
        writeFileSync(join(project, `checked-${i + 1}.ts`), code);
        return join(project, `checked-${i + 1}.ts`);
      });
      expect(typeErrors([all, ...files, ...checked])).toEqual([]);
    });

    const portable = portableEntries(entries);
    if (portable.length > 0)
      test('builds with Vite and runs in a browser', async () => {
        const example = portableExample(examples);
        const printed = await printedInBrowser(browser, {
          project,
          samples,
          specifiers: portable,
          example,
        });
        expect(printed).not.toBe('');
        if (example === opening) expect(printed).toBe(shown);
      });

    if (bin)
      test('gives a working command', async () => {
        writeFileSync(join(project, 'line.csv'), 'time_ms,x_mm,y_mm\n0,0,0\n10,3,4\n20,6,8\n');
        const printed = await npm(
          ['exec', '--no', '--', 'ductus', 'info', 'line.csv', '--json'],
          project,
        );
        expect(JSON.parse(printed)).toMatchObject({ kind: 'pen', width: 6, height: 8 });
      });
  },
);

/** Each package with all that it installs, in millions of bytes. */
const BUDGETS_MB = {
  core: 0.5,
  spectral: 1.2,
  'ballistic-match': 2,
  devices: 1.5,
  kinematics: 3,
  'io-formats': 16,
  figures: 20,
  'graphology-rules': 8,
  'ink-forms': 11,
  imaging: 21,
  graphometry: 22,
  'image-forensics': 22,
  experiments: 28,
  widgets: 38,
  casework: 48,
  analyses: 70,
  demo: 130,
};

describe('installs are light', () => {
  const alone = (name) => join(folder, `only-${name}`);

  test.each(PACKAGES.map(({ name }) => name.split('/')[1]))(
    '%s alone keeps to its budget',
    async (name) => {
      await installInto(alone(name), [`@ductus/${name}`], tarballs);
      const modules = join(alone(name), 'node_modules');
      const sizes = readdirSync(modules, { recursive: true })
        .map((path) => lstatSync(join(modules, path)))
        .filter((entry) => entry.isFile());
      expect(sizes.reduce((bytes, { size }) => bytes + size, 0) / 1e6).toBeLessThan(
        BUDGETS_MB[name],
      );
    },
    600_000,
  );

  test.each([
    ['penSummary', 15_000],
    ['fittsRegression', 3000],
  ])('%s bundles for a browser in under %i compressed bytes', async (name, budget) => {
    const root = alone('kinematics');
    const entry = join(root, `${name}.js`);
    writeFileSync(
      entry,
      `import { ${name} } from '@ductus/kinematics';
globalThis.kept = ${name};`,
    );
    const { output } = await build({
      root,
      configFile: false,
      logLevel: 'error',
      build: { write: false, rollupOptions: { input: entry } },
    });
    // Vite also writes the FFT's WebAssembly beside the script, which never fetches it.
    expect(output.reduce((bytes, { code = '' }) => bytes + gzipSync(code).length, 0)).toBeLessThan(
      budget,
    );
  });

  test('io-formats, bundled for Node, takes along the libraries that it loads late', async () => {
    const root = alone('io-formats');
    writeFileSync(
      join(root, 'program.js'),
      `import { read, write } from '@ductus/io-formats';
const heightsUm = Float64Array.of(1, 2, 3, 4);
const data = { width: 2, height: 2, spacingXUm: 1, spacingYUm: 1, heightsUm, metadata: {} };
const zippedXml = await write({ kind: 'surface', data }, { name: 'a.x3p' });
const quoted = new TextEncoder().encode('name,place\\n"a,b",c\\n');
console.log((await read(zippedXml)).data.width, (await read(quoted, { kind: 'table' })).data.rows[0][0]);`,
    );
    const apart = join(folder, 'bundled-for-node');
    await bundle({
      input: join(root, 'program.js'),
      platform: 'node',
      logLevel: 'silent',
      output: { dir: apart, entryFileNames: '[name].mjs', chunkFileNames: '[name]-[hash].mjs' },
    });
    expect((await node(['program.mjs'], apart)).stdout).toBe('2 a,b\n');
  });
});
