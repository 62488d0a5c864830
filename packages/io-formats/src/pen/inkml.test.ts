import { expect, test } from 'vitest';
import { readInkml } from '../index.js';

test('InkML warns of time offsets and a canvas transform, which it does not apply', () => {
  const xml =
    '<ink><definitions><canvasTransform><mapping type="affine"/></canvasTransform></definitions><trace timeOffset="900">1 2, 3 4</trace></ink>';
  expect(readInkml(new TextEncoder().encode(xml)).warnings.map(({ code }) => code)).toEqual(
    expect.arrayContaining(['transform-ignored', 'offsets-ignored']),
  );
});
