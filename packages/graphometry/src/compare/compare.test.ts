import { scanOf } from '@ductus/samples/handwriting';
import { drawnPage } from '@ductus/samples/page';
import { scribble } from '@ductus/samples/pen';
import { rotate } from '@ductus/imaging';
import { expect, test } from 'vitest';
import { compareWriters, signatureShape, compareSignatureScans, writerStyle } from '../index.js';

const references = await Promise.all(
  [0, 1, 2, 4, 5].map((take) => signatureShape(scanOf(scribble(1, take)))),
);
const scoreOf = async (scan) => compareSignatureScans(references, await signatureShape(scan)).score;

test("paper tone, pen and resolution move the score far less than another writer's signature does", async () => {
  const own = scanOf(scribble(1, 3));
  const score = await scoreOf(own);
  const gap = score - (await scoreOf(scanOf(scribble(2, 0))));
  expect(gap).toBeGreaterThan(0.5);
  expect(await scoreOf({ ...own, data: own.data.map((level) => 0.7 * level) })).toBeCloseTo(
    score,
    1,
  );
  const other = await scoreOf(scanOf(scribble(1, 3), { dpi: 450, penWidthMm: 0.3 }));
  expect(Math.abs(other - score)).toBeLessThan(gap / 4);
});

test('a copy of a reference is flagged', () => {
  expect(compareSignatureScans(references, references[1])).toMatchObject({
    nearestReference: 1,
    warnings: expect.arrayContaining([expect.objectContaining({ code: 'near-copy' })]),
  });
});

/** The scan on a larger sheet, with black boxes printed on it. */
function printedOn(scan, boxes) {
  const height = scan.height + 60;
  const data = new Uint8Array(scan.width * height).fill(scan.data[0]);
  data.set(scan.data);
  for (const [x, y, width, rows] of boxes)
    for (let row = y; row < y + rows; row++)
      data.fill(10, row * scan.width + x, row * scan.width + x + width);
  return { ...scan, height, data };
}

const own = scanOf(scribble(1, 3));
const ownScore = await scoreOf(own);
const gap = ownScore - (await scoreOf(scanOf(scribble(2, 0))));
const turn = (scan, angleDeg) => rotate(scan, { angleDeg, fill: scan.data[0] / 255 });

test.each([7, -20, 90, 180])('a turn of %d° is found and undone', async (angleDeg) => {
  const level = compareSignatureScans(references, await signatureShape(own));
  const found = compareSignatureScans(references, await signatureShape(turn(own, angleDeg)));
  expect(Math.abs(((found.turnDeg - level.turnDeg + angleDeg + 540) % 360) - 180)).toBeLessThan(
    1.5,
  );
  expect(Math.abs(found.score - ownScore)).toBeLessThan(gap / 6);
  expect(found.warnings.some(({ code }) => code === 'far-turned')).toBe(Math.abs(angleDeg) > 30);
});

test.each([
  ['solid', [[5, 160, 650, 3]]],
  ['dotted', Array.from({ length: 54 }, (_, i) => [5 + 12 * i, 160, 6, 3])],
])(
  'a %s line through pale writing, and type below it, are left out and listed',
  async (_, line) => {
    const letters = [0, 1, 2, 3, 4, 5].flatMap((i) => [
      [40 + 22 * i, 315, 4, 22],
      [40 + 22 * i, 333, 15, 4],
    ]);
    const pale = { ...own, data: own.data.map((level) => 130 + level / 2) };
    const form = printedOn(pale, [...line, ...letters]);
    const shape = await signatureShape(form);
    expect(shape.removed.map(({ kind }) => kind)).toEqual(['line', 'text']);
    for (const { y } of shape.removed[0].outline) expect(Math.abs(y - 161)).toBeLessThan(3);
    expect(shape.warnings).toMatchObject([{ code: 'print-removed' }]);
    expect(ownScore - (await scoreOf(turn(form, 7)))).toBeLessThan(gap / 4);
    expect((await signatureShape(form, { keepPrint: true })).removed).toEqual([]);
  },
);

test('a clean signature loses nothing, and an empty signature line is refused', async () => {
  expect(references.flatMap(({ removed }) => removed)).toEqual([]);
  const blank = { ...own, data: own.data.map(() => 250) };
  await expect(signatureShape(printedOn(blank, [[5, 160, 650, 3]]))).rejects.toThrow(/too little/);
});

test('a reference given twice counts once, and one by another hand is named', async () => {
  const stranger = await signatureShape(scanOf(scribble(2, 0)));
  const questioned = await signatureShape(own);
  const against = (known) => compareSignatureScans(known, questioned);
  const warning = (code, text) => ({ code, message: expect.stringContaining(text) });
  const twice = against([...references, structuredClone(references[0])]);
  expect(twice.score).toBeCloseTo(ownScore, 1);
  expect(twice.warnings).toContainEqual(warning('copied-references', 'reference 6'));
  expect(against(references.with(4, stranger)).warnings).toContainEqual(
    warning('references-disagree', 'reference 5'),
  );
  expect(against(references.slice(1)).warnings).toContainEqual(warning('few-references', 'with 4'));
  expect(against(references.toReversed()).score).toBeCloseTo(ownScore, 6);
});

test('other words in one hand are more alike than the same words at another slant', async () => {
  const [one, same, other] = await Promise.all(
    [{}, { seed: 7, dpi: 250 }, { slantDeg: 90 }].map((changes) => writerStyle(drawnPage(changes))),
  );
  expect(compareWriters(one, same).score).toBeGreaterThan(compareWriters(one, other).score);
});
