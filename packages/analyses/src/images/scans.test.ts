import { drawnPage } from '@ductus/samples/page';
import { photoOf } from '@ductus/samples/photo';
import { sealSample } from '@ductus/samples/seals';
import { expect, test } from 'vitest';
import { binarizeAnalysis } from '../analyses/binarize.js';
import { flattenAnalysis } from '../analyses/flatten.js';
import { grafotypAnalysis } from '../analyses/grafotyp.js';
import { measureAnalysis } from '../analyses/measure.js';
import { stampsAnalysis } from '../analyses/stamps.js';
import { runAnalysis } from '../run/run.js';

const { photo, corners } = photoOf(drawnPage());
const scan = { name: 'photo.png', data: photo };
const captionsOf = async (result) =>
  (await result.report()).sections
    .flatMap(({ blocks }) => blocks.map(({ caption }) => caption ?? ''))
    .join();

test('measure flattens a photo unasked, shows that in its report, and can repeat it', async () => {
  const result = await runAnalysis(measureAnalysis, { scan, paper: '110x60' });
  const unitOf = (column) => result.rows.units[result.rows.columns.indexOf(column)];
  expect(['middleZone', 'ovalWidth', 'leftMargin', 'darkness'].map(unitOf)).toEqual([
    '{unit}',
    '{unit}',
    '{unit}',
    undefined,
  ]);
  expect([result.value.lines.length, result.value.unit]).toEqual([4, 'mm']);
  expect(await captionsOf(result)).toMatch(/perspective corrected.*dpi by the paper/);
  const from = { name: 'page.json', data: JSON.stringify(result.value) };
  expect((await runAnalysis(measureAnalysis, { scan, from })).value.features).toEqual(
    result.value.features,
  );
  expect((await runAnalysis(measureAnalysis, { scan })).value.flattened.edges).toBe('found');
});

test('other analyses flatten on request, and given corners are listed as work by hand', async () => {
  const given = corners.flatMap(({ x, y }) => [x, y]);
  const ink = await runAnalysis(binarizeAnalysis, { scan, output: 'ink.png', corners: given });
  expect(ink.data.width / ink.data.height).toBeCloseTo(110 / 60, 1);
  expect(await captionsOf(ink)).toMatch(/given corners/);
  expect((await ink.record()).corrections).toEqual(['corners']);
  const flat = await runAnalysis(flattenAnalysis, {
    picture: scan,
    output: 'flat.png',
    turnDeg: 90,
  });
  expect(flat.value.heightPx / flat.value.widthPx).toBeCloseTo(110 / 60, 1);
  expect(flat.warnings).toEqual([]);
});

test('grafotyp says whether two signatures differ by more than their spread', async () => {
  const [a, b] = [1, 3].map((wordsPerLine) => ({
    name: `${wordsPerLine}.png`,
    data: drawnPage({ lines: 1, wordsPerLine, widthMm: 70, heightMm: 25 }),
  }));
  const apart = async (other) =>
    (await runAnalysis(grafotypAnalysis, { a, b: other })).value.stable.beyondSpread.grafotyp;
  expect([await apart(a), await apart(b)]).toEqual([false, true]);
});

test('stamps lists a seal with its size', async () => {
  const { value } = await runAnalysis(stampsAnalysis, {
    scan: { name: 'seal.png', data: sealSample({ size: 300, clutter: true }) },
  });
  expect(Math.abs((25.4 * value.stamps[0].box.width) / 300 - 18)).toBeLessThan(2);
});
