// Installs the last commit from a git URL into an empty project. There it runs the command, and each
// package's first example in Node and in a browser, which must print what its README shows.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { launchBrowser } from '../browser.fixture.js';
import { writeExampleFiles } from '../docs/example-files.js';
import { examplesIn, FIRST_EXAMPLE } from '../examples.js';
import { portableEntries, portableExample, printedInBrowser } from './in-browser.js';
import { npm, PACKAGES, ROOT } from './packages.js';

const project = realpathSync(mkdtempSync(join(tmpdir(), 'ductus-git-')));
const samples = join(project, 'samples');
const fromGit = (code) => code.replaceAll('@ductus/', 'ductus/');

async function checkCommand() {
  const ductus = async (...words) =>
    JSON.parse(await npm(['exec', '--no', '--', 'ductus', ...words, '--json'], samples));
  writeFileSync(join(samples, 'line.csv'), 'time_ms,x_mm,y_mm\n0,0,0\n10,3,4\n20,6,8\n');
  assert.equal((await ductus('info', 'line.csv')).width, 6);
  assert.equal((await ductus('archive', 'init', '--no-password', '--user', 'ana')).admin, 'ana');
  await ductus('pen', 'strokes.tab', '--report', 'strokes.pdf');
  assert.equal(readFileSync(join(samples, 'strokes.pdf'), 'latin1').slice(0, 4), '%PDF');
  console.log('ductus: the command works');
}

async function checkLibrary({ name, folder, entries }, browser) {
  const readme = join(folder, 'README.md');
  const examples = examplesIn(readme, 'js');
  const [, opening, shown] = FIRST_EXAMPLE.exec(readFileSync(readme, 'utf8')) ?? [];
  const verify = (example, printed) =>
    example === opening ? assert.equal(printed, shown, name) : assert.notEqual(printed, '', name);

  const script = join(project, 'example.js');
  writeFileSync(script, fromGit(examples[0]));
  verify(examples[0], execFileSync(process.execPath, [script], { cwd: samples, encoding: 'utf8' }));

  const example = portableExample(examples);
  const specifiers = portableEntries(entries).map(fromGit);
  verify(
    example,
    await printedInBrowser(browser, { project, samples, specifiers, example: fromGit(example) }),
  );
  console.log(`${fromGit(name)}: works in Node and in a browser`);
}

const browser = await launchBrowser();
try {
  writeFileSync(join(project, 'package.json'), '{ "type": "module" }');
  await npm(['install', `git+${pathToFileURL(ROOT)}`], project);
  mkdirSync(samples);
  process.chdir(samples);
  await writeExampleFiles();
  await checkCommand();
  for (const library of PACKAGES.filter(({ bin }) => !bin)) await checkLibrary(library, browser);
} finally {
  await browser.close();
  process.chdir(ROOT);
  rmSync(project, { recursive: true });
}
