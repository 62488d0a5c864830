import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { writeImage, writeTab } from '@ductus/io-formats';
import { scanOf } from '@ductus/samples/handwriting';
import { scribble } from '@ductus/samples/pen';
import { expect, test } from 'vitest';
import { CATALOGUE } from './catalogue.js';
import { ductus, scratch } from './run.fixture.js';

const path = scratch();
const png = await writeImage(scanOf(scribble(1)), { format: 'png' });
const files = {
  'a.tab': writeTab(scribble(1)),
  'a.png': png,
  empty: '',
  'cut.png': png.subarray(0, 999),
  junk: Uint8Array.of(1, 0, 0, 2, 3, 4),
};
for (const [name, content] of Object.entries(files)) writeFileSync(path(name), content);

test.each(Object.keys(CATALOGUE))('%s has help with an example', async (name) => {
  expect(await ductus(...name.split(' '), '--help')).toMatchObject({
    code: 0,
    out: expect.stringContaining(`Example:\n  ductus ${name}`),
  });
});

test.each(['info', 'pen', 'gaze', 'fitts', 'hid', 'grafotyp'])(
  '%s answers a bad file with one line and exit 1',
  async (name) => {
    for (const file of ['empty', 'cut.png', 'junk', 'absent']) {
      const { code, out, err } = await ductus(name, path(file), '--json');
      expect([code, out]).toEqual([1, '']);
      expect(err).toMatch(new RegExp(`^ductus: [^\\n]*${file}[^\\n]*\\n$`));
    }
  },
);

test('a file of the wrong kind is named for what it is', async () => {
  expect((await ductus('pen', path('a.png'))).err).toContain(
    'This is an image (png), but a pen recording is needed',
  );
});

test('nothing is overwritten without --force', async () => {
  writeFileSync(path('b.csv'), 'mine');
  expect((await ductus('convert', path('a.tab'), path('b.csv'))).code).toBe(1);
  expect(readFileSync(path('b.csv'), 'utf8')).toBe('mine');
  expect((await ductus('convert', path('a.tab'), path('b.csv'), '--force')).code).toBe(0);
  expect(JSON.parse((await ductus('info', path('b.csv'), '--json')).out)).toMatchObject({
    kind: 'pen',
    samples: 400,
    durationMs: 1995,
    unit: 'mm',
  });
});

test('an analysis writes its rows and its report', async () => {
  await ductus('pen', path('a.tab'), '--out', path('rows.csv'), '--report', path('report.pdf'));
  expect(readFileSync(path('rows.csv'), 'utf8')).toContain('file,unit,pathLength,segments');
  expect(readFileSync(path('report.pdf'), 'latin1')).toMatch(/^%PDF/);
});

test('the executable exits 2 on bad usage', () => {
  const bin = fileURLToPath(new URL('../../bin/ductus.js', import.meta.url));
  expect(spawnSync(process.execPath, [bin, 'pen']).status).toBe(2);
});

test('help groups the commands by profession', async () => {
  expect((await ductus('--help')).out).toMatch(
    /\nBallistics:\n +bullets .*\nArchive:\n +archive /s,
  );
});

test.each(['back', path('b.png')])('--read gives %s its own resolution', async (input) => {
  writeFileSync(path('b.png'), png);
  const { out } = await ductus(
    'compare',
    path('a.png'),
    path('b.png'),
    path('c.png'),
    '--dpi',
    '300',
    '--read',
    `${input}:dpi=600`,
    '--json',
    '--force',
  );
  expect(Math.abs(Math.log2(JSON.parse(out).transform[0]))).toBeCloseTo(1, 9);
});

test('a flag that does not apply is warned of by its own name', async () => {
  const { code, err } = await ductus('pen', path('a.tab'), '--cutoff', '9');
  expect([code, err]).toEqual([
    0,
    'warning: --cutoff was not used: it applies only with --filter butterworth, transversal.\n',
  ]);
});
