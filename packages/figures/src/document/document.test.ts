import { inflateSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { documentToSvg, parseDocument, documentToJson } from '../index.js';
import { documentToPdf } from '../node/index.js';

// 10 mm by 5 mm.
const image = {
  width: 2,
  height: 1,
  channels: 1,
  data: Uint16Array.of(1, 65534),
  dpi: { x: 5.08, y: 5.08 },
};
const pageOf = (...elements) => ({ pages: [{ elements }] });
const drawn = (...elements) => documentToSvg(pageOf(...elements))[0];
const at = { x: 20, y: 30 };

test.each([
  [{}, 10, 5],
  [{ scale: 4 }, 40, 20],
  [{ width: 30, height: 30 }, 30, 15],
  [{ width: 30, height: 30, fit: 'cover' }, 60, 30],
])('an image placed with %j is %i x %i mm', (options, width, height) => {
  const svg = drawn({ type: 'image', ...at, image, ...options });
  expect(svg).toContain('width="210mm" height="297mm" viewBox="0 0 210 297"');
  expect(svg).toMatch(new RegExp(`<image [^>]*width="${width}" height="${height}"`));
});

test('text wraps in its box and stays text', () => {
  const svg = drawn({ type: 'text', ...at, width: 25, text: '<script> & Дактилоскопия' });
  expect(svg).not.toContain('<script>');
  expect(svg.match(/<text /g).length).toBeGreaterThan(1);
});

test('cells span rows and columns', () => {
  const rows = [[{ text: 'a', rowSpan: 2 }, 'b'], ['c'], [{ text: 'd', columnSpan: 2 }]];
  const table = { type: 'table', ...at, columnWidths: [20, 30], rowHeights: [10, 10, 10], rows };
  const boxes = [
    ...drawn(table).matchAll(/<rect x="(\d+)" y="(\d+)" width="(\d+)" height="(\d+)"/g),
  ];
  expect(boxes.slice(1).map((box) => box.slice(1).join(' '))).toEqual([
    '20 30 20 20',
    '40 30 30 10',
    '40 40 30 10',
    '20 50 50 10',
  ]);
  expect(() => drawn({ ...table, rows: [['a', 'b', 'c']] })).toThrow(/row 1 do not fit/);
});

test('a group turns counter-clockwise, and nothing runs off the page unseen', () => {
  const line = { type: 'line', points: [0, 100].map((x) => ({ x, y: 0 })), end: 'arrow' };
  const group = { type: 'group', ...at, elements: [line] };
  expect(drawn({ ...group, angleDeg: -90 })).toContain('rotate(90)');
  expect(() => drawn({ ...group, angleDeg: 90 })).toThrow(/runs off page 1/);
});

test('an unknown scale, a misspelt key and a false colour are named', () => {
  expect(() => drawn({ type: 'image', ...at, image: { ...image, dpi: undefined } })).toThrow(/dpi/);
  const box = { type: 'rectangle', ...at, width: 5, height: 5 };
  expect(() => drawn({ ...box, fil: 'red' })).toThrow(/elements\[0\].*fil/);
  expect(() => drawn({ ...box, fill: 'url(x)' })).toThrow(/no colour/);
});

test('a stored document opens with every pixel, and a later version is refused', async () => {
  const document = pageOf({ type: 'group', ...at, elements: [{ type: 'image', ...at, image }] });
  const json = documentToJson(document);
  expect(await parseDocument(json)).toEqual(document);
  await expect(parseDocument(json.replace('"version": 1', '"version": 2'))).rejects.toThrow(
    /version 2/,
  );
});

test('version 1 can name its images', async () => {
  const json = `{ "format": "ductus-document", "version": 1,
    "pages": [{ "elements": [{ "type": "image", "x": 20, "y": 30, "image": "mark.png" }] }] }`;
  const loadImage = (name) => ({ 'mark.png': image })[name];
  expect(await parseDocument(json, { loadImage })).toEqual(pageOf({ type: 'image', ...at, image }));
  await expect(parseDocument(json)).rejects.toThrow(/mark.png/);
});

test('each page of a PDF has its size in points', async () => {
  const pages = [254, 127].map((widthMm) => ({ widthMm, heightMm: 127, elements: [] }));
  const pdf = Buffer.from(await documentToPdf({ pages })).toString('latin1');
  const sizes = [...pdf.matchAll(/MediaBox \[0 0 (\S+) (\S+)\]/g)];
  expect(sizes.map((size) => size.slice(1).map(Number))).toEqual([
    [720, 360],
    [360, 360],
  ]);
});

test('a millimetre in a PDF is 72 / 25.4 points', async () => {
  const box = { type: 'rectangle', ...at, width: 100, height: 50 };
  const pdf = Buffer.from(await documentToPdf(pageOf(box)));
  const drawing = inflateSync(pdf.subarray(pdf.indexOf('stream\n') + 7)).toString();
  const [, before] = /^(.*?)^120 30 l$/ms.exec(drawing);
  const scales = [1];
  for (const line of before.split('\n')) {
    if (line === 'q') scales.push(scales.at(-1));
    if (line === 'Q') scales.pop();
    if (line.endsWith(' cm')) scales.push(scales.pop() * parseFloat(line));
  }
  expect(scales.at(-1)).toBeCloseTo(72 / 25.4, 4);
});
