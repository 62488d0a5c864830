import { printSample } from '@ductus/samples/prints';
import { expect, test } from 'vitest';
import { analyzePrint } from './index.js';

test('a resolution that is known is kept, where one that a file merely states is doubted', async () => {
  const image = { ...printSample().image, dpi: { x: 200, y: 200 } };
  expect((await analyzePrint(image)).dpi).toBeUndefined();
  expect(await analyzePrint(image, { trustDpi: true })).toMatchObject({
    dpi: image.dpi,
    warnings: expect.arrayContaining([expect.objectContaining({ code: 'other-pattern' })]),
  });
});
