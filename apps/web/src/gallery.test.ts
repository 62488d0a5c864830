import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { formTemplateToJson } from '@ductus/ink-forms';
import { BACKGROUNDS, onBackground } from '@ductus/samples/backgrounds';
import { firedBullet } from '@ductus/samples/bullets';
import { firedCase } from '@ductus/samples/cases';
import { filledForm, INSPECTION, INSPECTION_ANSWERS } from '@ductus/samples/forms';
import { scanpath } from '@ductus/samples/gaze';
import { aimingTable, tremblingSpiral } from '@ductus/samples/motor';
import { drawnPage } from '@ductus/samples/page';
import { minimumJerkStrokes } from '@ductus/samples/pen';
import { overlappedPrints, printSample } from '@ductus/samples/prints';
import { sealSample } from '@ductus/samples/seals';
import { houseLog } from '@ductus/samples/whiteboard';
import { writingSession } from '@ductus/samples/writing';
import { expect, test } from 'vitest';
import { pictures } from '../../../packages/io-formats/src/image/formats.fixture.js';
import { file, folder, open } from './gallery.fixture.js';
import { PAGES } from './shell/contents.js';

// No face is synthetic, so that page has no sample, and a test of its own.
const JOBS = Object.keys(PAGES).filter((job) => job !== 'faces');

test.each(JOBS)(
  '%s opens analysed, exports, fits a tablet and a phone, and passes axe in light and dark',
  async (job) => {
    const { page, saved, press, seriousViolations } = await open(job);
    expect(await page.locator('.figures data').first().getAttribute('value')).toMatch(/^\d/);
    expect((await saved('Table')).split('\n').length).toBeGreaterThan(2);
    expect(await saved('Picture')).toContain('<svg');
    expect(await saved('Report')).toContain('Synthetic sample');
    expect(await seriousViolations()).toEqual([]);
    await press('Light or dark');
    expect(await page.evaluate('getComputedStyle(document.documentElement).backgroundColor')).toBe(
      'rgb(14, 19, 24)',
    );
    await page.setViewportSize({ width: 768, height: 1024 });
    expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(768);
    await page.setViewportSize({ width: 380, height: 700 });
    expect(await seriousViolations()).toEqual([]);
    expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(380);
  },
);

test('the pen page, with its worker, loads under 200 kB of compressed script', async () => {
  const scripts = new Set((await open('pen')).fetched().filter((path) => path.endsWith('.js')));
  expect(scripts).toContain('worker.js');
  expect(
    [...scripts].reduce(
      (bytes, path) => bytes + gzipSync(readFileSync(join(folder, 'site', path))).length,
      0,
    ),
  ).toBeLessThan(200_000);
});

test('pen: a selection is measured alone, and a bad file leaves it on screen', async () => {
  const { page, give, press, point, figure, expectSameInNode } = await open('pen');
  await give('pen', await file('é "1".tab', 'pen', minimumJerkStrokes({ advanceMmPerS: 25 })));
  expect([await figure('Stroke frequency'), await figure('Up and down strokes')]).toEqual([
    expect.closeTo(4, 1),
    16,
  ]);
  await press('Select');
  await point('Curves', [0.2, 0.5], [0.7, 0.5]);
  const strokes = await figure('Up and down strokes');
  expect(Math.abs(strokes - 8)).toBeLessThan(2);
  await expectSameInNode();

  const dataTransfer = await page.evaluateHandle(
    `{ const drop = new DataTransfer(); drop.items.add(new File(['\\0\\1'], '<b>.tab')); drop }`,
  );
  await page.dispatchEvent('h1', 'drop', { dataTransfer });
  expect(await page.textContent('[role=alert]')).toContain('<b>.tab');
  expect(await figure('Up and down strokes')).toBe(strokes);
  await press('Dismiss');
  await expectSameInNode();
});

test('pen: what is written on the pad is analysed', async () => {
  const { writeOnPad, figure, saved, expectSameInNode } = await open('pen');
  // Six strokes of 100 px, each of twelve steps of 10 ms, and then the lift.
  const height = (i) => 100 + 50 * Math.cos((Math.PI * i) / 12);
  await writeOnPad(Array.from({ length: 74 }, (_, i) => [80, height(i), 10 * i]));
  expect((await figure('Path')) / 100).toBeCloseTo(6, 1);
  expect(await figure('Stroke frequency')).toBeCloseTo(1000 / 240, 1);
  await saved('written.json');
  await expectSameInNode();
});

test('writing: a pause is coded out, an area drawn and a word corrected', async () => {
  const { page, give, press, point, type, figure, saved, expectSameInNode } = await open('writing');
  const { pen, gaze } = writingSession();
  await give('pen', await file('text.tab', 'pen', pen));
  await give('gaze', await file('text.eye', 'gaze', gaze));
  await type('fixation radius', '2');
  expect(await figure('Time in pauses')).toBe(4550);
  await page.getByLabel('Step by').selectOption('pause');
  for (let i = 0; i < 4; i++) await press('Next pause');
  await type('Code', '-1');
  await press('Apply code');
  expect(await figure('Time in pauses')).toBe(4550 - 3000);
  await press('Area');
  await point('Page', [0.005, 0.01], [0.3, 0.45]);
  expect(await figure('Dwell in area 1')).toBeGreaterThan(3000);
  await press('Words');
  await point('Page', [0.5, 0.25]);
  await type('Word 2', 'river');
  await press('Join next');
  expect(await figure('Words')).toBe(5);
  expect(await saved('steps.json')).toContain('river');
  await expectSameInNode();
});

test('gaze alone asks for its scale, and then finds the fixations', async () => {
  const { page, give, type, figure, expectSameInNode } = await open('writing');
  await give('gaze', await file('reading.eye', 'gaze', scanpath().trace));
  expect(await page.textContent('[role=alert]')).toContain('its units to a degree');
  await type('units to a degree', '30');
  expect(await figure('Fixations')).toBe(12);
  await expectSameInNode();
});

test('motor tests: a spiral is replayed, and Fitts’s law fitted', async () => {
  const { page, give, choose, point, figure, expectSameInNode } = await open('motor');
  await give('pen', await file('spiral.csv', 'pen', tremblingSpiral()));
  expect(await figure('Tremor frequency')).toBeCloseTo(6, 1);
  await point('Curves', [0.5, 0.5]);
  expect(
    (await page.locator('ductus-replay').evaluate((replay) => replay.timeMs)) / 1000,
  ).toBeCloseTo(10, 1);
  await expectSameInNode();
  await choose('test', 'fitts');
  await give('trials', await file('aiming.csv', 'table', aimingTable()));
  expect(Math.abs((await figure('Slope')) - 100)).toBeLessThan(5);
  await expectSameInNode();
});

test('handwriting: a ruler sets the scale of the page and of the marks', async () => {
  const { give, choose, press, point, type, figure, saved, expectSameInNode } =
    await open('handwriting');
  await give('scan', await file('page.png', 'image', drawnPage()));
  expect(await figure('Middle zone')).toBeCloseTo(2.5, 0);
  await press('Scale');
  for (const across of [0.3, 0.5]) await point('Scan', [across, 0.1]);
  await type('Known length', '10');
  expect(await figure('Middle zone')).toBeLessThan(1.5);
  await expectSameInNode();
  await choose('rows', 'marks');
  await press('Distance');
  for (const across of [0.3, 0.7]) await point('Scan', [across, 0.5]);
  expect(await figure('Mean distance')).toBeCloseTo(20, 2);
  await saved('examination.json');
  await expectSameInNode();
});

test('handwriting: marks outlive a change of the resolution', async () => {
  const { page, choose, point, fileSetting, figure, give } = await open('handwriting');
  await choose('rows', 'marks');
  await give('scan', await file('plain.png', 'image', drawnPage({ dpi: 200 })));
  for (const across of [0.4, 0.6]) await point('Scan', [across, 0.5]);
  const before = await figure('Mean distance');
  await fileSetting('scan', 'Resolution, dpi', '400');
  expect(await figure('Mean distance')).toBeCloseTo(before / 2, 1);
  expect(Number(await page.locator('ductus-measure tbody td').nth(3).textContent())).toBeCloseTo(
    before / 2,
    1,
  );
});

test('graphology: edited rules are applied to a table', async () => {
  const { page, give, type, figure, expectSameInNode } = await open('graphology');
  await give('sample', await file('hands.csv', 'text', 'VSCme,SSCme\n1.5,1\n3,2\n1.8,1\n'));
  await page.locator('textarea').click();
  await type(/^\s*Rules\s*$/, '1;Small;VSCme < 2;small;VSCme');
  expect(await figure('Rules fired')).toBe(2);
  await expectSameInNode();
});

test('prints: a painted mask filters the print, and can be undone', async () => {
  const { page, give, press, point, figure, settled, expectSameInNode } = await open('prints');
  await give(
    'print',
    await file('cloth.png', 'image', onBackground(printSample().image, BACKGROUNDS.weave)),
  );
  await page.getByLabel('Find the spots').uncheck();
  await settled();
  const before = await figure('Contrast left');
  await press('Ring');
  await point('Spectrum', [0.53, 0.5], [0.75, 0.5]);
  expect(await figure('Contrast left')).toBeLessThan(before / 2);
  await press('Brush');
  await point('Spectrum', [0.3, 0.2], [0.4, 0.2]);
  await expectSameInNode();
  await press('Undo');
  await press('Undo');
  expect(await figure('Contrast left')).toBe(before);
});

test('photographs and documents open under the policy of the page', async () => {
  const { page, give } = await open('handwriting');
  const input = await page.locator('[type=file]').first().getAttribute('name');
  for (const name of ['colorJpeg', 'bilevelOs2Bmp', 'bilevelPdf', 'colorHeic', 'colorLossyWebp']) {
    writeFileSync(join(folder, name), pictures[name]);
    await give(input, join(folder, name));
    // The patterns are no handwriting, which the page can say only once it has their pixels.
    expect(await page.textContent('.fault')).toMatch(new RegExp(`${name}: .*(ink|writing)`));
  }
});

test('prints: two are separated, and points are paired for a chart', async () => {
  const { give, choose, press, point, figure, saved, expectSameInNode } = await open('prints');
  await give('print', await file('both.png', 'image', overlappedPrints().image));
  await choose('task', 'separate');
  await expectSameInNode();
  await choose('task', 'pair');
  await give('print', await file('mark.png', 'image', printSample({ rotationDeg: -20 }).image));
  await give('known', await file('known.png', 'image', printSample().image));
  expect(await figure('Rotation')).toBeCloseTo(20, 0);
  await press('Pair points');
  for (const name of ['First image', 'Second image']) await point(name, [0.5, 0.07]);
  expect(await figure('Pairs marked')).toBe((await figure('Pairs proposed')) + 1);
  expect(await saved('chart.svg')).toContain('mark.png');
  await expectSameInNode();
});

test('seals: dragging one off its fit lowers the score', async () => {
  const { give, press, point, figure, expectSameInNode } = await open('seals');
  await give('reference', await file('seal.png', 'image', sealSample()));
  await give(
    'questioned',
    await file('same.png', 'image', sealSample({ impression: 2, rotationDeg: 40 })),
  );
  expect(await figure('Rotation')).toBeCloseTo(40, 0);
  const fitted = await figure('Score');
  const correlation = await figure('Correlation');
  await press('Nudge');
  await point('Second image', [0.5, 0.5], [0.515, 0.5]);
  expect(await figure('Score')).toBeLessThan(fitted - 0.1);
  expect(await figure('Correlation')).toBeLessThan(correlation - 0.1);
  await expectSameInNode();
});

test('ballistics: a corrected groove changes the score, and cases are compared', async () => {
  const { page, give, choose, press, point, figure, expectSameInNode } = await open('ballistics');
  for (const [input, turn] of [
    ['a', 0],
    ['b', 4],
  ])
    await give(
      input,
      await Promise.all(
        firedBullet({ barrel: 3, shot: turn, turn }).map((scan, i) =>
          file(`${input}${i}.x3p`, 'surface', scan),
        ),
      ),
    );
  expect(await figure('Phase')).toBe(4);
  const automatic = await figure('This pair of lands');
  await press('Grooves');
  await point('Scan', [0.12, 0.5], [0.3, 0.5]);
  expect(await figure('This pair of lands')).not.toBe(automatic);
  expect(await page.textContent('pre code')).toContain('shouldersUm');
  await expectSameInNode();
  await choose('exhibit', 'cases');
  await give('caseA', await file('a.x3p', 'surface', firedCase({ gun: 2, shot: 1 })));
  await give('caseB', await file('b.x3p', 'surface', firedCase({ gun: 2, shot: 2, turnDeg: 30 })));
  expect(Math.abs((await figure('Rotation')) - 30)).toBeLessThan(1.5);
  await expectSameInNode();
});

test('forms: a flagged field is corrected from the keyboard', async () => {
  const { page, give, point, figure, saved, settled, expectSameInNode } = await open('forms');
  await give('templates', await file('form.json', 'text', formTemplateToJson(INSPECTION)));
  await give(
    'sheets',
    await file(
      '1.DNT',
      'pen',
      filledForm(INSPECTION.pages[0], { ...INSPECTION_ANSWERS, pressure: '3125' }),
    ),
  );
  expect(await figure('Fields to check')).toBe(1);
  await expectSameInNode();
  // The field lies 43 mm right of the middle of the page, whose 210 mm fill the height.
  const { width, height } = await page.getByRole('application', { name: 'Sheet' }).boundingBox();
  await point('Sheet', [0.5 + (43 / 220) * (height / width), 0.325]);
  await page.keyboard.type('999\n');
  await page.getByText('999 is above 250').waitFor();
  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.type('112.5\n');
  await settled();
  expect(await figure('Fields to check')).toBe(0);
  expect(await saved('Table')).toContain('HARBOUR,112.5,');
  await expectSameInNode();
});

test('experiments: a script is checked and sat, and a log measured', async () => {
  const { page, give, choose, type, press, figure, saved, expectSameInNode } =
    await open('experiments');
  await type('Script, if', 'Beeep');
  expect(await figure('Problems')).toBe(1);
  await type(
    'Script, if',
    'OpenRec(_a,FALSE)\nDisplayMsg(Write,0,-1,-1,FALSE)\nWriteUntilKeypress(TRUE)\nCloseRec',
  );
  await expectSameInNode();
  await press('Run it here');
  await page.waitForSelector('dialog canvas');
  await expect
    .poll(
      async () => {
        await page.mouse.move(300, 300);
        await page.mouse.down();
        await page.mouse.move(500, 400, { steps: 8 });
        await page.mouse.up();
        await page.keyboard.press('a');
        return page.getByText('The run finished.').count();
      },
      { timeout: 60_000, interval: 500 },
    )
    .toBe(1);
  expect(
    (await saved(await page.getByRole('button', { name: /\.tab$/i }).textContent())).length,
  ).toBeGreaterThan(50);
  await choose('study', 'whiteboard');
  await give('log', await file('house.log', 'text', houseLog()));
  await expectSameInNode();
});

test('work can be cancelled, and the page goes on', async () => {
  const { page, press, figure, saved } = await open('seals');
  const score = await figure('Score');
  // The reader's code never arrives, so the work cannot end by itself.
  await page.context().route('**/assets/*.js', () => undefined);
  await page.setInputFiles('[name=questioned]', await file('slow.png', 'image', sealSample()));
  await press('Cancel');
  await page.context().unroute('**/assets/*.js');
  expect(await figure('Score')).toBe(score);
  expect(await saved('Table')).toContain('questioned.png');
});

test('a saved report names its case, and is repeated when it is dropped on any page', async () => {
  const { page, give, type, saved, figure, expectSameInNode } = await open('pen');
  await give('pen', await file('filed.tab', 'pen', minimumJerkStrokes()));
  await page.getByText('For the report').click();
  await type('Case number', '26/114');
  const report = await saved('Report');
  expect(report).toContain('Case: 26/114');
  const dataTransfer = await page.evaluateHandle(
    `{ const drop = new DataTransfer(); drop.items.add(new File([${JSON.stringify(report)}], 'pen-report.html')); drop }`,
  );
  await page.dispatchEvent('h1', 'drop', { dataTransfer });
  await page.getByRole('cell', { name: 'input filed.tab' }).waitFor();
  expect(await figure('Differences')).toBe(0);
  await expectSameInNode();
  await give('inputs', await file('filed.tab', 'pen', minimumJerkStrokes({ advanceMmPerS: 40 })));
  expect(await figure('Differences')).toBeGreaterThan(1);
});

test('any analysis has a page, where one of several files can be removed and an output saved', async () => {
  const { page, give, press, figure, saved, settled, seriousViolations } = await open('pen');
  await page.getByRole('link', { name: 'All analyses' }).click();
  await page.getByRole('link', { name: 'pen', exact: true }).click();
  await page.getByText('Nothing is analysed yet.').waitFor();
  const paths = [
    await file('one.tab', 'pen', minimumJerkStrokes()),
    await file('two.tab', 'pen', minimumJerkStrokes()),
  ];
  await give('files', paths);
  expect([await figure('Rows'), await seriousViolations()]).toEqual([2, []]);
  await page.getByText('File settings').click();
  await press('Remove one.tab');
  expect(await saved('Table')).toMatch(/^file,.*\ntwo\.tab,[^\n]*\n$/s);
  await page.evaluate(`location.hash = '#run-binarize'`);
  await page.locator('[name=scan]').waitFor({ state: 'attached' });
  await settled();
  await give('scan', await file('print.png', 'image', printSample().image));
  expect(await saved('ink.png')).toContain('PNG');
});
