import { measurePage } from '@ductus/graphometry';
import { drawnPage } from '@ductus/samples/page';
import { expect, test } from 'vitest';
import { browserPage } from '../../../scripts/browser.fixture.js';

const open = browserPage({ graphometry: '@ductus/graphometry' });

test('a browser measures a page as Node does', async () => {
  const scan = drawnPage({ dpi: 150 });
  const page = await open();
  const found = await page.evaluate(
    (sent) =>
      globalThis.graphometry.measurePage({
        ...sent,
        data: Uint8Array.from(atob(sent.data), (byte) => byte.charCodeAt(0)),
      }),
    { ...scan, data: Buffer.from(scan.data).toString('base64') },
  );
  const expected = await measurePage(scan);
  expect(found.image).toEqual(expected.image);
  expect(found.lines).toHaveLength(4);
  expect(found.features.slantDeg).toBeCloseTo(expected.features.slantDeg, 4);
});
