import { scanOf } from '@ductus/samples/handwriting';
import { drawnPage } from '@ductus/samples/page';
import { scribble } from '@ductus/samples/pen';
import { expect, test } from 'vitest';
import { compareWriters, signatureShape, compareSignatureScans, writerStyle } from '../index.js';

const references = await Promise.all(
  [0, 1, 2].map((take) => signatureShape(scanOf(scribble(1, take)))),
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
    warnings: [{ code: 'near-copy' }],
  });
});

test('other words in one hand are more alike than the same words at another slant', async () => {
  const [one, same, other] = await Promise.all(
    [{}, { seed: 7, dpi: 250 }, { slantDeg: 90 }].map((changes) => writerStyle(drawnPage(changes))),
  );
  expect(compareWriters(one, same).score).toBeGreaterThan(compareWriters(one, other).score);
});
