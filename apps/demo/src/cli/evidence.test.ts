import { execFile } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { write } from '@ductus/io-formats';
import { minimumJerkStrokes } from '@ductus/samples/pen';
import { afterAll, expect, test } from 'vitest';
import { main } from '../../dist/index.js';

const folder = fs.mkdtempSync(join(tmpdir(), 'ductus-evidence-'));
afterAll(() => fs.rmSync(folder, { recursive: true }));
const at = (name) => join(folder, name);
const recording = Buffer.from(
  await write({ kind: 'pen', data: minimumJerkStrokes() }, { name: 'a.csv' }),
);
const put = (name, bytes = recording) => (fs.writeFileSync(at(name), bytes), at(name));

async function ductus(...words) {
  let [out, err] = ['', ''];
  const code = await main(words, { out: (text) => (out += text), err: (text) => (err += text) });
  return { code, out, err };
}

test.each([
  ['itself', (input) => input],
  ['symbolic', (input) => (fs.symlinkSync(input, at('link.csv')), at('link.csv'))],
  ['hard', (input) => (fs.linkSync(input, at('hard-link.csv')), at('hard-link.csv'))],
])('an input that is written over is kept first: %s', async (name, outputFor) => {
  const { code, err } = await ductus(
    'pen',
    put(`${name}.csv`),
    '--out',
    outputFor(at(`${name}.csv`)),
    '--force',
  );
  expect(code).toBe(0);
  expect(fs.readFileSync(/kept as (.*)/.exec(err)[1])).toEqual(recording);
});

test('an image is kept each time, and its report is repeated from the kept original', async () => {
  const original = fs.readFileSync(new URL('../../../../fixtures/original.png', import.meta.url));
  const scan = put('ev.png', original);
  await ductus('binarize', scan, scan, '--force', '--report', at('ev.pdf'), '--case', '7');
  await ductus('binarize', scan, scan, '--force');
  expect([fs.readFileSync(at('ev.original.png')), fs.existsSync(at('ev.original-2.png'))]).toEqual([
    original,
    true,
  ]);
  expect((await ductus('rerun', at('ev.pdf'), at('ev.original.png'))).code).toBe(0);
  const { code, out } = await ductus('rerun', at('ev.pdf'), scan, '--json');
  expect([code, JSON.parse(out).same]).toEqual([1, false]);
});

test('a table gets its provenance on request, which can be repeated too', async () => {
  await ductus('pen', put('p.csv'), '--out', at('rows.csv'), '--provenance', '--examiner', 'Ana');
  expect(JSON.parse(fs.readFileSync(at('rows.csv.provenance.json')))).toMatchObject({
    filing: { examiner: 'Ana' },
    table: { name: at('rows.csv') },
  });
  expect((await ductus('rerun', at('rows.csv.provenance.json'), at('p.csv'))).code).toBe(0);
});

test('appends at once lose no row, and keep a link and the mode', async () => {
  const all = put('all.csv', '');
  fs.chmodSync(all, 0o600);
  fs.symlinkSync(all, at('all-link.csv'));
  const words = ['pen', put('one.csv'), '--append', at('all-link.csv')];
  const program = fileURLToPath(new URL('../../bin/ductus.js', import.meta.url));
  const inProcess = Array.from({ length: 12 }, () => ductus(...words));
  await Promise.all([
    ...inProcess,
    ...[1, 2].map(() => promisify(execFile)(process.execPath, [program, ...words])),
  ]);
  expect(fs.readFileSync(all, 'utf8').trim().split('\n')).toHaveLength(1 + 14);
  expect([
    fs.lstatSync(at('all-link.csv')).isSymbolicLink(),
    fs.statSync(all).mode & 0o777,
  ]).toEqual([true, 0o600]);
});
