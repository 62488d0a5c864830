import { expect, test } from 'vitest';
import { curveThrough } from './measure/marks.js';
import { mount } from './mount.fixture.js';
import { maskOf } from './spectrum/masks.js';
import { Series } from './stage/series.js';

test("the pad records a pen's pressure and tilt, and shows its speed", async () => {
  const { page } = await mount('pad', '{ pxPerMm: 4 }');
  const browser = await page.context().newCDPSession(page);
  const start = Date.now() / 1000;
  // 4 px in 10 ms is 100 mm/s.
  for (let i = 0; i <= 40; i++) {
    const type = { 0: 'mousePressed', 40: 'mouseReleased' }[i] ?? 'mouseMoved';
    await browser.send('Input.dispatchMouseEvent', {
      type,
      x: 100 + 4 * i,
      y: 200,
      timestamp: start + i / 100,
      button: 'left',
      buttons: Number(i < 40),
      pointerType: 'pen',
      force: 0.75,
      tiltX: 30,
    });
  }
  expect(
    await page.evaluate(
      '[heard.trace.unit, heard.trace.pressure[9], heard.trace.altitudeDeg[9], heard.trace.x[39] - heard.trace.x[0]]',
    ),
  ).toEqual(['mm', 0.75, expect.closeTo(60), 39]);
  expect(
    Math.abs(parseInt((await page.getByText(/^\s*Speed/).textContent()).match(/\d+/)) - 100),
  ).toBeLessThan(4);
});

test('the replay plays to its end, and steps by event', async () => {
  const { page, press } = await mount(
    'replay',
    `{ speed: 50, pen: core.penTrace({ x: [0, 5, 9], y: [0, 5, 0], timeMs: [0, 500, 1000] }),
    events: [200, 600].map((startMs) => ({ type: 'pause', startMs, endMs: startMs + 100 })) }`,
  );
  await press('Play');
  await page.waitForFunction('heard.time === 1000');
  await press('Previous pause');
  expect(await page.evaluate('heard.select')).toEqual({ startMs: 600, endMs: 700 });
});

test('measuring works by keyboard alone, and undoes', async () => {
  const { page } = await mount('measure', "{ image: grey(100, 100, () => 200), tool: 'angle' }");
  await page.waitForFunction('it.examination');
  await page.getByRole('application').focus();
  const keys = async (...all) => {
    for (const key of all.flat()) await page.keyboard.press(key);
  };
  const far = (key) => Array(20).fill(key);
  await keys('Enter', far('ArrowRight'), 'Enter', far('ArrowDown'), 'Enter');
  const mean = () => page.locator('tbody td').nth(3).textContent();
  expect(await mean()).toBe('90');
  await keys('Space', far('ArrowLeft'), 'Space');
  expect(await mean()).toBe('45');
  await keys('Control+z');
  expect(await mean()).toBe('90');
});

test('a polygon whose sides cross is refused, with the reason', async () => {
  const { page, point } = await mount(
    'measure',
    "{ image: grey(100, 100, () => 200), tool: 'area' }",
  );
  for (const place of [
    [0.4, 0.2],
    [0.6, 0.8],
    [0.6, 0.2],
    [0.4, 0.8],
    [0.4, 0.8],
  ])
    await point('Scan', place);
  expect(await page.getByRole('status').textContent()).toMatch(/cross/);
  expect(await page.evaluate('it.examination.marks')).toEqual([]);
});

test('a large image shows its own pixels once zoomed in', async () => {
  const { page, pixel } = await mount(
    'measure',
    '{ image: grey(3000, 3000, (x, y) => (x === 1500 && y === 1500 ? 7 : 250)) }',
  );
  await expect.poll(() => pixel('Scan', 0.5, 0.5)).toBeGreaterThan(200);
  await page.getByRole('application').focus();
  for (let i = 0; i < 13; i++) await page.keyboard.press('+');
  await expect.poll(() => pixel('Scan', 0.505, 0.515), { timeout: 30_000 }).toBe(7);
});

test('two images are split, overlaid, flickered and nudged', async () => {
  const { page, pixel, press } = await mount(
    'compare',
    "{ a: grey(300, 100, () => 200), b: grey(300, 100, () => 0), mode: 'split' }",
  );
  const shows = (across) =>
    expect.poll(() => pixel('First image', across, 0.5), { timeout: 30_000 });
  await shows(0.4).toBe(200);
  await shows(0.6).toBe(0);
  await press('Overlay');
  await shows(0.4).toBeCloseTo(100, -1);
  await press('Flicker');
  await shows(0.4).toBe(0);
  await shows(0.4).toBe(200);
  await press('Nudge');
  await press('Turn left by 0.2°');
  // The right edge rises, and y is down.
  expect((await page.evaluate('heard.transform'))[3]).toBeCloseTo(
    -Math.sin((0.2 * Math.PI) / 180),
    8,
  );
});

test('a ridge is lit from the side of the lamp, cut and slid', async () => {
  const ridge =
    '{ width: 201, height: 60, spacingXUm: 2, spacingYUm: 2, metadata: {}, heightsUm: new Float64Array(201 * 60).map((_, i) => -0.2 * Math.abs((i % 201) - 100)) }';
  const { page, pixel, press, point } = await mount(
    'surface',
    `{ surface: ${ridge}, other: ${ridge}, tool: 'cut' }`,
  );
  const leftIsBrighter = () =>
    expect.poll(
      async () => Math.sign((await pixel('Scan', 0.4, 0.3)) - (await pixel('Scan', 0.6, 0.3))),
      { timeout: 30_000 },
    );
  await leftIsBrighter().toBe(1);
  await page.getByLabel('Lamp').fill('0');
  await leftIsBrighter().toBe(-1);
  await point('Scan', [0.2, 0.5], [0.4, 0.5]);
  const [slope, lengthUm] = await page.evaluate(
    '{ const { from, to, profile: { heightsUm, spacingUm } } = heard.profile; [(heightsUm[9] - heightsUm[8]) / spacingUm, to.x - from.x] }',
  );
  expect(slope).toBeCloseTo(0.1);
  await press('Slide');
  await point('Scan', [0.2, 0.7], [0.4, 0.7]);
  expect(await page.evaluate('heard.shift')).toBeCloseTo(lengthUm, 1);
});

test('gestures on a spectrum become frequencies', () => {
  expect(maskOf('notch', [{ x: 75, y: 50 }], 2, 100)).toEqual({
    shape: 'notch',
    x: 0.25,
    y: 0,
    radius: 0.02,
  });
  expect(
    maskOf(
      'wedge',
      [
        { x: 90, y: 50 },
        { x: 50, y: 10 },
      ],
      2,
      100,
    ),
  ).toMatchObject({ angleDeg: 45, widthDeg: 90 });
});

test('a curve through points on a line stays on it', () => {
  expect(curveThrough([0, 6, 12].map((x) => ({ x, y: 1 }))).map(({ x, y }) => x * y)).toEqual([
    0, 1, 4, 6, 8, 11, 12,
  ]);
});

test("a long curve's extremes are those of its samples", () => {
  const values = Float64Array.from({ length: 1000 }, (_, i) => (i === 300 ? NaN : Math.sin(i * i)));
  const series = new Series(
    values.map((_, i) => i),
    values,
  );
  for (const [start, end] of [
    [0, 1000],
    [63, 129],
    [250, 400],
    [5, 6],
  ]) {
    const part = values.slice(start, end).filter((value) => !Number.isNaN(value));
    expect(series.extremes(start, end)).toEqual([Math.min(...part), Math.max(...part)]);
  }
});

test('a mark starts exactly at an existing point, and a second click there only chooses its mark', async () => {
  const { page, point, press } = await mount('measure', '{ image: grey(100, 100, () => 200) }');
  await page.waitForFunction('it.examination');
  for (const place of [
    [0.4, 0.2],
    [0.6, 0.2],
    [0.602, 0.21],
    [0.6, 0.8],
  ])
    await point('Scan', place);
  const marks = () => page.evaluate('it.examination.marks.map(({ points }) => points)');
  const [first, second] = await marks();
  expect(second[0]).toEqual(first[1]);
  for (let i = 0; i < 2; i++) await point('Scan', [0.4, 0.2]);
  await press('Delete');
  expect(await marks()).toEqual([second]);
});

test('the replay fits the writing, not a stray sample far away', async () => {
  const x = [...Array.from({ length: 200 }, (_, i) => i / 2), 50_000];
  const pen = { x, y: x.map(() => 0), group: x.map((at) => Number(at > 100)) };
  const { pixel } = await mount('replay', `{ pen: core.penTrace(${JSON.stringify(pen)}) }`);
  await expect.poll(() => pixel('Page', 0.8, 0.5)).toBeGreaterThan(0);
});

test('a fixation is dragged to another line', async () => {
  const words = [1, 2, 3].map((line) => ({
    text: 'word',
    line,
    box: { x: 0, y: 10 * line, width: 60, height: 10 },
  }));
  const fixations = [{ x: 30, y: 25, line: 2, lineProbability: 0.6 }];
  const { page, point, press } = await mount('lines', JSON.stringify({ words, fixations }));
  await point('Text', [0.5, 0.5], [0.5, 0.7]);
  expect(await page.evaluate('heard.lines')).toEqual({ 0: 3 });
  await press('Undo');
  expect(await page.evaluate('heard.lines')).toEqual({});
});
