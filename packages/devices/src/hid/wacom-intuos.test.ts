import { expect, test } from 'vitest';
import { decodeHidRecording, openWebHidPen } from '../index.js';

// A vendor's collection, which describes no pen.
const capture = (product, ...reports) =>
  [
    'R: 8 06 00 ff 09 01 a1 01 c0',
    'N: Wacom tablet',
    `I: 3 056a ${product}`,
    ...reports.map((report, i) => `E: 0.00${i} 10 ${report}`),
  ].join('\n');
const STROKE = '02 e1 12 34 05 06 80 e5 36 02';

test.each([
  ['0042', 100, { x: 0x1234, y: 0x506, pressure: 515 }],
  ['00b1', 200, { x: 2 * 0x1234 + 1, y: 2 * 0x506, pressure: 515 }],
  ['0027', 200, { x: 2 * 0x1234 + 1, y: 2 * 0x506, pressure: 1031 }],
])('Intuos %s is decoded by its product id', (product, stepsPerMm, expected) => {
  const { samples, capabilities } = decodeHidRecording(
    capture(product, '02 c2 82 a0 00 00 00 00 00 00', STROKE, '02 80 00 00 00 00 00 00 00 00'),
  );
  expect(samples).toMatchObject([
    { ...expected, down: true, eraser: true, tiltX: 10, tiltY: -10 },
    { inRange: false },
  ]);
  expect(capabilities.stepsPerMm.x).toBe(stepsPerMm);
});

test('another tablet without a pen descriptor is named, with the way round', () => {
  expect(() => decodeHidRecording(capture('0011', STROKE))).toThrow(
    /Wacom tablet .*pointer events/,
  );
});

test('through WebHID, an Intuos is put in tablet mode', async () => {
  const sent = [];
  const device = Object.assign(new EventTarget(), {
    ...{ opened: true, productName: 'PTZ-630', vendorId: 0x56a, productId: 0xb1, collections: [] },
    close: async () => {},
    sendFeatureReport: async (id, data) => void sent.push(id, ...data),
  });
  const pen = await openWebHidPen(device);
  expect([sent, pen.capabilities.areaMm]).toEqual([[2, 2], { width: 203.2, height: 152.4 }]);
  await pen.close();
});
