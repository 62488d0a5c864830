// What a gesture means in the data's own units. A picture is fitted about its centre, so that point is known.
import { expect, test } from 'vitest';
import { mount } from './mount.fixture.js';

const CENTRE = [0.5, 0.5];
const near = (value, within) =>
  expect.toSatisfy((found) => Math.abs(found - value) <= within, `${value} ± ${within}`);

test('a click on the bright spot of stripes names their frequency, and masks them', async () => {
  const { page, press, point } = await mount(
    'spectrum',
    '{ image: grey(128, 128, (x, y) => 128 + 100 * Math.cos((2 * Math.PI * (x - y)) / 8)) }',
  );
  await page.evaluate('fourier.spectrumImage(it.image).then((one) => void (it.spectrum = one))');
  await press('Spot');
  const brightestAtUpperRight = () =>
    page.locator('canvas[aria-label="Spectrum"]').evaluate((canvas) => {
      const { width, height } = canvas;
      const { data } = canvas.getContext('2d').getImageData(0, 0, width, height);
      const reach = 0.3 * Math.min(width, height);
      const places = [];
      for (let y = Math.round(height / 2 - reach); y < height / 2 - 10; y++)
        for (let x = Math.round(width / 2 + 10); x < width / 2 + reach; x++)
          places.push({ x, y, level: data[4 * (y * width + x)] });
      const top = places.reduce((most, { level }) => Math.max(most, level), 0);
      const spot = places.filter(({ level }) => level === top);
      const middle = (axis) => spot.reduce((sum, one) => sum + one[axis] + 0.5, 0) / spot.length;
      return spot.length < 200 ? [middle('x') / width, middle('y') / height] : undefined;
    });
  await expect.poll(brightestAtUpperRight, { timeout: 30_000 }).toBeDefined();
  await point('Spectrum', await brightestAtUpperRight());

  expect(await page.evaluate('heard.masks')).toMatchObject([
    { shape: 'notch', action: 'suppress', x: near(1 / 8, 0.004), y: near(-1 / 8, 0.004) },
  ]);
  // 8 px along each axis is 8 / √2 across the stripes.
  expect(await page.getByText(/^Period/).textContent()).toMatch(/^Period 5\.[678] px at 4[456]°/);
  const left = await page.evaluate(`fourier.filterSpectrum(it.image, { masks: heard.masks })
    .then(({ data }) => core.standardDeviation(data.subarray(64 * 128 + 32, 64 * 128 + 96)))`);
  expect(left).toBeLessThan(10);
});

test('a pair holds each point in the pixels of its own image, however the second is laid', async () => {
  const { page, press, point } = await mount(
    'compare',
    '{ a: grey(301, 101, () => 200), b: grey(301, 101, () => 0), transform: [2, 0, 30, 0, 2, -10] }',
  );
  await press('Pair points');
  await point('First image', CENTRE);
  await point('Second image', CENTRE);
  const pair = { a: { x: near(150, 1), y: near(50, 1) }, b: { x: near(60, 1), y: near(30, 1) } };
  expect(await page.evaluate('heard.pairs')).toEqual([pair]);

  // The same drag covers half as many pixels of an image that is shown at twice its size.
  await point('First image', CENTRE, [0.7, 0.5]);
  await point('Second image', CENTRE, [0.7, 0.5]);
  const [{ a, b }] = await page.evaluate('heard.pairs');
  expect(a.x).toBeGreaterThan(200);
  expect(b.x - 60).toEqual(near((a.x - 150) / 2, 1));
  await press('Delete pair');
  expect(await page.evaluate('heard.pairs')).toEqual([]);
});

test('a field is drawn in mm, and moves without changing its size', async () => {
  const template = { name: 'A4', pages: [{ id: '0001', fields: [] }] };
  const { page, press, point } = await mount('form-template', JSON.stringify({ template }));
  const box = () => page.evaluate('heard.template.pages[0].fields[0].box');
  await press('Text');
  await point('Form', CENTRE, [0.6, 0.54]);
  const drawn = await box();
  expect(drawn).toMatchObject({ x: near(105, 1), y: near(148.5, 1) });

  await press('Move');
  await point('Form', [0.55, 0.52], [0.45, 0.48]);
  expect(await box()).toEqual({
    ...drawn,
    x: near(drawn.x - drawn.width, 1),
    y: near(drawn.y - drawn.height, 1),
  });
});

test('a corrected field is a number, and one that fails its check is refused', async () => {
  const box = { x: 20, y: 20, width: 16, height: 10 };
  const field = { type: 'number', name: 'boxes', cells: 2, max: 50, box };
  const template = { name: 'Count', pages: [{ id: '0001', fields: [field] }] };
  const { page } = await mount(
    'form-review',
    `{ template: ${JSON.stringify(template)}, trace: core.penTrace({ unit: 'mm', x: [22, 26, 23.5], y: [22, 22, 28] }) }`,
  );
  await page.evaluate(
    "void (it.reading = forms.readForm(it.trace, [it.template], { pageId: '0001' }))",
  );
  const input = page.getByLabel('boxes');
  expect(await input.inputValue()).toBe('7');
  await input.fill('71');
  await input.press('Enter');
  expect(await input.getAttribute('aria-invalid')).toBe('true');
  expect(await page.evaluate('heard.correction')).toBeUndefined();
  await input.fill('17');
  await input.press('Enter');
  expect(await page.evaluate('heard.correction')).toMatchObject({ field: 'boxes', value: 17 });
});

test("an area and a coded stretch are in the recording's mm and ms", async () => {
  const { page, press, point } = await mount(
    'replay',
    "{ pen: core.penTrace({ unit: 'mm', x: [10, 30, 50], y: [20, 40, 20], timeMs: [1000, 2000, 3000] }) }",
  );
  await press('Area');
  await point('Page', CENTRE, [0.6, 0.6]);
  expect(await page.evaluate('heard.areas')).toMatchObject([
    { label: 'area 1', shape: { x: near(30, 0.2), y: near(30, 0.2) } },
  ]);

  // A drag that runs backwards and beyond the start is put in order, and ends there.
  await press('Select');
  await point('Curves', CENTRE, [0, 0.5]);
  await page.getByLabel('Code', { exact: true }).fill('7');
  await press('Apply code');
  expect(await page.evaluate('heard.code')).toEqual({
    startMs: 1000,
    endMs: near(2000, 10),
    track: 'pen',
    code: 7,
  });
});

test('the nearer shoulder is dragged, in µm, and the other stays', async () => {
  const profile = '{ spacingUm: 2, startUm: 0, heightsUm: new Float64Array(201) }';
  const { page, point } = await mount(
    'surface',
    `{ tool: 'grooves', land: { shouldersUm: [40, 360], striationAngleDeg: 0, crossSection: ${profile}, signature: ${profile} },
    surface: { width: 201, height: 60, spacingXUm: 2, spacingYUm: 2, metadata: {}, heightsUm: new Float64Array(201 * 60).map((_, i) => Math.sin(i)) } }`,
  );
  await point('Scan', [0.3, 0.5], CENTRE);
  expect(await page.evaluate('heard.shoulders')).toEqual([near(200, 1.5), 360]);
});
