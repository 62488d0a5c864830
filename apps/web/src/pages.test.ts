// The pages for signatures, eye tracking, motor tests, templates and scripts.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseFormTemplate } from '@ductus/ink-forms';
import { scanpath, scriptedGaze } from '@ductus/samples/gaze';
import { followedLight, tracedWave } from '@ductus/samples/motor';
import { scribble } from '@ductus/samples/pen';
import { printSample } from '@ductus/samples/prints';
import { readingTrial } from '@ductus/samples/reading';
import { writingSession } from '@ductus/samples/writing';
import { unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { file, folder, open } from './gallery.fixture.js';

test('the first screen leads to a page by keyboard alone', async () => {
  const { page, settled, seriousViolations } = await open('', {
    viewport: { width: 768, height: 1024 },
  });
  expect(await page.textContent('h1')).toContain('a hand, an eye or a tool');
  expect(await seriousViolations()).toEqual([]);
  while ((await page.evaluate('document.activeElement.textContent')) !== 'Signatures')
    await page.keyboard.press('Tab');
  await page.keyboard.press('Enter');
  await settled();
  expect(await page.evaluate('document.activeElement.textContent')).toBe('Signatures');
});

test('signatures: another hand scores below the writer’s own', async () => {
  const { page, give, figure, settled, expectSameInNode } = await open('signatures');
  const signed = (name, writer, attempt) => file(`${name}.json`, 'pen', scribble(writer, attempt));
  await give('reference', await Promise.all([0, 1, 2, 3, 4].map((i) => signed(`k${i}`, 3, i))));
  await give('questioned', [await signed('q1', 3, 8), await signed('q2', 4, 0)]);
  const own = await figure('Score');
  await page.getByLabel('Questioned signature', { exact: true }).selectOption({ index: 1 });
  await settled();
  expect(await figure('Score')).toBeLessThan(own);
  expect(await page.locator('.specimens img').count()).toBe(6);
  await expectSameInNode();
});

test('gaze study: two recordings give every table', async () => {
  const { give, type, figure, saved, expectSameInNode } = await open('gaze');
  await give(
    'recordings',
    await Promise.all([1, 2].map((i) => file(`P${i}.json`, 'gaze', scanpath(i).trace))),
  );
  await type('units to a degree', '30');
  expect(await figure('Fixations')).toBe(24);
  await expectSameInNode();
  await saved('tables.zip');
  const tables = unzipSync(readFileSync(join(folder, 'gaze-tables.zip')));
  expect(new TextDecoder().decode(tables['tables/saccades.csv']).trim().split('\n')).toHaveLength(
    23,
  );
});

test('reading: a corrected line changes the measures, and is saved with the fixations', async () => {
  const { page, give, press, figure, saved, expectSameInNode } = await open('reading');
  const { words, fixations, lines } = readingTrial(2);
  await give('readers', await file('reader.csv', 'table', fixations));
  await give('words', await file('words.csv', 'table', words));
  await press('Next fixation');
  await press('Line below');
  await page.getByText('Fixation 1 is on line 2.').waitFor();
  await press('Next fixation');
  await press('Set aside');
  expect([await figure('Corrected'), await figure('Fixations on words')]).toEqual([
    2,
    lines.length - 1,
  ]);
  await expectSameInNode();
  const table = await saved('Table');
  await saved('corrected.csv');
  await give('readers', join(folder, 'reading-corrected.csv'));
  expect((await saved('Table')).replaceAll('reading-corrected', 'reader')).toBe(table);
});

test('writing: frames lay a tracker’s pixels on the tablet, and pursuit can be switched off', async () => {
  const { page, give, type, figure, settled, expectSameInNode } = await open('writing');
  const pieces = [
    { type: 'fixation', durationMs: 400 },
    { type: 'saccade', durationMs: 40, toX: 5 },
    { type: 'pursuit', durationMs: 800, toX: 13 },
  ];
  await give(
    'gaze',
    await file('follow.json', 'gaze', scriptedGaze(pieces, { sampleRateHz: 500, noiseDeg: 0.02 })),
  );
  expect(await figure('Pursuits')).toBe(1);
  await page.getByLabel('look for pursuit').uncheck();
  await settled();
  expect(await figure('Pursuits')).toBe(0);
  const { pen, gaze } = writingSession();
  await give('pen', await file('text.tab', 'pen', pen));
  await give('gaze', await file('text.json', 'gaze', { ...gaze, field: undefined }));
  await type('fixation radius', '2');
  await type('The tracker’s frame', '0,0,2000,1000');
  await type('That frame on the tablet', '0,0,200,100');
  // The synthetic eye rests near the pen, whose first word begins in the top left corner.
  const first = await page
    .locator('tbody tr', { hasText: 'fixation' })
    .nth(3)
    .locator('td')
    .allTextContents();
  expect(Number(first[4])).toBeLessThan(62);
  await expectSameInNode();
});

test('motor tests: a pattern is traced, and a moving light followed', async () => {
  const { give, choose, type, figure, expectSameInNode } = await open('motor');
  await choose('test', 'pattern');
  await give('pen', await file('traced.csv', 'pen', tracedWave().trace));
  await give('pattern', await file('wave.csv', 'pen', tracedWave().pattern));
  expect(await figure('Largest error')).toBeCloseTo(1, 1);
  await expectSameInNode();
  await choose('test', 'calibration');
  await give('pen', await file('followed.csv', 'pen', followedLight().trace));
  await give('script', await file('light.txt', 'text', followedLight().script));
  await type('The screen in mm', '600,400');
  expect(await figure('Path of the light')).toBeCloseTo(Math.hypot(480, 240), 0);
  await expectSameInNode();
});

test('an aimed movement is made on the pad, from rest', async () => {
  const { choose, figure, writeOnPad } = await open('motor');
  await choose('test', 'aim');
  const moves = Array.from({ length: 60 }, (_, i) => [44 + 4 * i, 130, 308 + 8 * i]);
  await writeOnPad([[40, 130, 0], ...moves, [280, 130, 1100]]);
  expect(Math.abs((await figure('Reaction time')) - 300)).toBeLessThan(40);
  expect(Math.abs((await figure('Movement time')) - 480)).toBeLessThan(80);
});

test('templates: a field is drawn, named and printed at true size', async () => {
  const { page, press, point, type, figure, saved, expectSameInNode } = await open('templates');
  await press('Begin a blank form');
  await press('Number');
  await point('Form', [0.3, 0.3], [0.5, 0.33]);
  await type('Column name', 'weight');
  await type('Most', '250');
  await type('x, mm', '20');
  await type('width, mm', '400');
  await page.getByText('runs off the page').waitFor();
  expect(await figure('Fields')).toBe(1);
  expect(parseFormTemplate(await saved('template.json')).pages[0].fields).toMatchObject([
    { type: 'number', name: 'weight', max: 250, box: { x: 20 } },
  ]);
  await expectSameInNode();
  await page.evaluate('window.print = () => (globalThis.isPrinted = true)');
  await press('Print');
  await page.waitForFunction('globalThis.isPrinted');
  const pdf = (await page.pdf({ preferCSSPageSize: true })).toString('latin1');
  const sizes = [...pdf.matchAll(/MediaBox \[0 0 ([\d.]+) ([\d.]+)/g)];
  // A4 in points.
  expect(sizes.map(([, width, height]) => [+width, +height])).toEqual([
    [expect.closeTo(595.3, -0.5), expect.closeTo(841.9, -0.5)],
  ]);
});

test('templates: a tall field is for vertical writing, until that is switched off', async () => {
  const { page, press, point, type, saved } = await open('templates');
  const field = async () => parseFormTemplate(await saved('template.json')).pages[0].fields[0];
  await press('Begin a blank form');
  await press('Boxes');
  await point('Form', [0.45, 0.3], [0.48, 0.7]);
  await type('Printed label', '氏名');
  expect(await field()).toMatchObject({ vertical: true, label: '氏名' });
  await page.getByLabel('Vertical writing').uncheck();
  expect((await field()).vertical).toBeUndefined();
});

test('graphology: a table keeps its names and gets reasons, and each bad rule is listed', async () => {
  const { page, give, type, saved } = await open('graphology');
  await give('sample', await file('named.csv', 'text', 'name,VSCme\nAda,1.5\nBo,3\n'));
  const rules = /^\s*Rules\s*$/;
  await type(rules, '1;Small;VSCme < 2;small;VSCme\n2;Odd;VSCme < 1 && VSCme > 2;odd;VSCme');
  expect(await saved('Table')).toMatch(/^Bo,1,Small,does not fire,VSCme < 2,VSCme = 3,$/m);
  await page.getByRole('listitem').getByText('VSCme = 1.5').waitFor();
  await page.getByText('Rule 2 can never fire').waitFor();
  await type(rules, '1;A;VSCme <;a;VSCme\n2;B;(VSCme;b;VSCme');
  expect(await page.getByLabel('Faults in the rules').locator('li').count()).toBe(2);
});

test('a script runs as it was just edited, Escape stops it, and its files outlive a reload', async () => {
  const { page, settled } = await open('experiments');
  await page.getByLabel('Script, if').fill('OpenRec(_edited,FALSE)\nWaitFor(600000)');
  await page.getByRole('button', { name: 'Run it here' }).click();
  await page.waitForSelector('dialog canvas');
  await page.waitForTimeout(1500);
  await page.keyboard.press('Escape');
  await page.getByText('The run was stopped.').waitFor();
  await settled();
  await page.reload();
  await page.getByRole('button', { name: 'Data/P01_edited.tab' }).waitFor();
});

test('print search: the mate comes first, and a saved index gives the same list', async () => {
  const { page, give, figure, saved, settled, expectSameInNode } = await open('search');
  const print = (name, options) => file(name, 'image', printSample(options).image);
  await give(
    'prints',
    await Promise.all([5, 6, 7].map((finger) => print(`f${finger}.png`, { finger }))),
  );
  await give('mark', await print('mark.png', { finger: 6, rotationDeg: 50 }));
  const candidates = () => page.locator('select[aria-label="Candidate"] option').allTextContents();
  expect((await candidates())[0]).toContain('f6.png');
  const best = await figure('Best score');
  await saved('prints.dpx');
  await expectSameInNode();
  await page.selectOption('select[aria-label="Candidate"]', { index: 1 });
  await settled();
  expect(await figure('Score of the one shown')).toBeLessThan(best);

  const again = await open('search');
  await again.give('index', join(folder, 'search-prints.dpx'));
  await again.give('mark', await print('mark.png', { finger: 6, rotationDeg: 50 }));
  expect([await again.figure('Best score'), await again.figure('Prints searched')]).toEqual([
    best,
    3,
  ]);
});

test('experiments: a command from the form enters the script, which is run again', async () => {
  const { page, press, figure } = await open('experiments');
  const seconds = await figure('Dry run');
  await page.getByText('Add a command from a form').click();
  await page.getByLabel('Command').selectOption('WaitFor');
  await page.locator('details form input').fill('250');
  await press('Add the line');
  expect(await page.inputValue('textarea[name=script]')).toContain('WaitFor(250)');
  expect(await figure('Dry run')).toBeGreaterThan(seconds);
});
