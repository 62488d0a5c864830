import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { writeTab } from '@ductus/io-formats';
import { minimumJerkStrokes } from '@ductus/samples/pen';
import { expect, test } from 'vitest';
import { ductus, scratch } from './run.fixture.js';

const path = scratch();
mkdirSync(path('study', 'deeper'), { recursive: true });
const plant = (name, strokes) =>
  writeFileSync(path('study', name), writeTab(minimumJerkStrokes({ strokes })));
plant('p10.tab', 10);
plant('p2 [a].TAB', 2);
plant('deeper/p4.tab', 4);
writeFileSync(path('study', 'p3.tab'), '');
const counts = (out) => JSON.parse(out).results.map(({ segments }) => segments);

test('a folder is taken in natural order, and a bad file is listed without stopping', async () => {
  const { code, out, err } = await ductus('pen', path('study'), '--json', '--out', path('a.csv'));
  expect([code, counts(out)]).toEqual([1, [2, 10]]);
  expect(JSON.parse(out).failed).toMatchObject([{ file: path('study', 'p3.tab') }]);
  expect(err).toMatch(/3 of 3 files\nfailed: .*p3\.tab/);
  expect(readFileSync(path('a.csv'), 'utf8').trim().split('\n')).toHaveLength(3);
});

test('a mask reaches into subfolders, and a name that exists is no mask', async () => {
  const inputs = [path('study', '**', 'p4*'), path('study', 'p2 [a].TAB')];
  expect(counts((await ductus('pen', ...inputs, '--json')).out)).toEqual([4, 2]);
  expect((await ductus('pen', path('*.none'))).err).toContain('No file matches');
});

test('several threads keep every file and its place', async () => {
  mkdirSync(path('many'));
  const planted = Array.from({ length: 60 }, (_, i) => 400 + i);
  for (const strokes of planted)
    writeFileSync(path('many', `${strokes}.tab`), writeTab(minimumJerkStrokes({ strokes })));
  expect(counts((await ductus('pen', path('many'), '--jobs', '3', '--json')).out)).toEqual(planted);
}, 60_000);
