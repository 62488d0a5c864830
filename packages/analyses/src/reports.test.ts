import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { runAnalysis } from '@ductus/analyses';
import { binarizeAnalysis } from '@ductus/analyses/binarize';
import { ANALYSES } from '@ductus/analyses/catalogue';
import { filterAnalysis } from '@ductus/analyses/filter';
import { penAnalysis } from '@ductus/analyses/pen';
import { readReportRecord, rerunReport } from '@ductus/analyses/reports';
import { reportToHtml } from '@ductus/figures';
import { reportToPdf } from '@ductus/figures/node';
import { write } from '@ductus/io-formats';
import { minimumJerkStrokes } from '@ductus/samples/pen';
import { expect, test } from 'vitest';
import { NOTES } from './report/notes.js';
import { condensed, packed, unpacked } from './report/plain.js';

const fileOf = async (name, kind, data) => ({ name, bytes: await write({ kind, data }, { name }) });
const textFile = (name, text) => ({ name, bytes: new TextEncoder().encode(text) });
const strokes = await fileOf('study/P01.tab', 'pen', minimumJerkStrokes());
const stripes = Uint8Array.from({ length: 64 * 64 }, (_, i) => (i % 16 < 3 ? 20 : 230));
const scan = await fileOf('scan.png', 'image', {
  width: 64,
  height: 64,
  channels: 1,
  data: stripes,
  dpi: { x: 254, y: 254 },
});
const FILING = { case: '26/114 </script></style>', exhibit: 'Q1', examiner: 'Ana Żak' };
const report = await (
  await runAnalysis(penAnalysis, { files: strokes, minHeight: 1 })
).report('P01', FILING);
const html = reportToHtml(report);

test('a report states its case, hashes, settings, method and limits, and can be signed', () => {
  const sha256 = createHash('sha256').update(strokes.bytes).digest('hex');
  const page = html.slice(0, html.indexOf('<script'));
  for (const part of [
    'Exhibit: Q1',
    'Ana Żak',
    sha256,
    'Marquardt',
    'Measured error',
    'Limits:',
    'Signature',
    'counter(pages)',
  ])
    expect(page).toContain(part);
  expect(page).toMatch(/minHeight<\/td><td>1<\/td><td>given/);
  expect(page).toMatch(/filter<\/td><td>\w+<\/td><td>default/);
  expect([html.match(/<\/script>/g), html.match(/<\/style>/g)].map(({ length }) => length)).toEqual(
    [1, 1],
  );
});

test('HTML and PDF hold the same record', async () => {
  const record = readReportRecord(await reportToPdf(report));
  expect(record).toEqual(readReportRecord(new TextEncoder().encode(html)));
  expect(record).toMatchObject({ version: 1, filing: FILING, settings: { minHeight: 1 } });
});

test('a rerun finds a renamed input, and lists a changed input, a missing one and a changed figure', async () => {
  const saved = textFile('r.html', html);
  expect(await rerunReport(saved, [{ ...strokes, name: 'copy.bin' }])).toMatchObject({
    same: true,
    differences: [],
  });
  const faster = await fileOf('P01.tab', 'pen', minimumJerkStrokes({ advanceMmPerS: 40 }));
  const paths = async (...args) => (await rerunReport(...args)).differences.map(({ path }) => path);
  expect(await paths(saved, [faster])).toEqual(
    expect.arrayContaining(['inputs.study/P01.tab', 'value.results.0.pathLength']),
  );
  expect(await paths(saved, [])).toEqual(['inputs.study/P01.tab']);
  const altered = textFile('r.html', html.replace(/"pathLength":\d+/, '"pathLength":1'));
  expect(await paths(altered, [strokes])).toEqual(['value.results.0.pathLength']);
});

test('what is no report, or a later one, is refused', async () => {
  const codeOf = (text) => rerunReport(textFile('r.html', text), []).catch(({ code }) => code);
  expect(await codeOf('<html>')).toBe('unknown-format');
  expect(await codeOf(html.replace('"version":1', '"version":2'))).toBe('unsupported');
  expect(await codeOf(html.slice(0, -200))).toBe('damaged-file');
});

test('a processed picture stands beside its original, with a scale bar, and is repeated to the byte', async () => {
  const page = reportToHtml(
    await (await runAnalysis(binarizeAnalysis, { scan, output: 'ink.png' })).report(),
  );
  expect(page.match(/<image /g).length).toBeGreaterThanOrEqual(2);
  expect(page).toMatch(/\d mm at 254 dpi/);
  const altered = page.replace(/("written":\[.*?"sha256":")../, '$1zz');
  expect((await rerunReport(textFile('r.html', altered), [scan])).differences).toMatchObject([
    { path: 'written.ink.png' },
  ]);
});

test('work done by hand is listed and repeated', async () => {
  const result = await runAnalysis(filterAnalysis, { image: scan, ring: [[0.05, 0.08]] });
  const { sections, record } = await result.report();
  expect(sections.find(({ title }) => title === 'Hand corrections').blocks[0].text).toContain(
    '[[0.05,0.08]]',
  );
  expect((await rerunReport(textFile('r.json', JSON.stringify(record)), [scan])).same).toBe(true);
});

test('masks and NaN survive the record, and long results keep a checksum', () => {
  const value = {
    mask: Uint8Array.of(0, 0, 1, 1, 0),
    curve: Float64Array.of(NaN, 2),
    top: Infinity,
  };
  expect(unpacked(JSON.parse(JSON.stringify(packed(value))))).toEqual(value);
  const long = (last) => condensed({ list: [...Array(200_000).fill(1.5), last] });
  expect(JSON.stringify(long(1)).length).toBeLessThan(100);
  expect(long(1)).not.toEqual(long(1.001));
});

test.each(Object.keys(ANALYSES))(
  '%s is described, and its hand corrections are among its parameters',
  async (name) => {
    const { inputs, settings, about = NOTES[name] } = await ANALYSES[name].load();
    expect(Object.keys({ ...inputs, ...settings })).toEqual(
      expect.arrayContaining(about.byHand ?? []),
    );
  },
);

test('a record of version 1 is repeated', async () => {
  const frozen = (name) => ({
    name,
    bytes: readFileSync(new URL(`../../../fixtures/${name}`, import.meta.url)),
  });
  const { inputs, result } = await rerunReport(frozen('report-record-v1.json'), [
    frozen('original.png'),
  ]);
  expect([inputs[0].state, result.passed]).toEqual(['same', true]);
});
