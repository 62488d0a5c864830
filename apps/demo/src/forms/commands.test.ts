import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { formTemplateToJson } from '@ductus/ink-forms';
import { writeDnt } from '@ductus/io-formats';
import { filledForm, INSPECTION, INSPECTION_ANSWERS } from '@ductus/samples/forms';
import { expect, test, vi } from 'vitest';
import { ductus, scratch } from '../cli/run.fixture.js';

const path = scratch();
const [front, back] = INSPECTION.pages;
const TEMPLATES = ['--templates', path('form.json')];
writeFileSync(path('form.json'), formTemplateToJson({ ...INSPECTION, name: '点検' }));
const sheet = (page, answers, options) =>
  writeDnt(filledForm(page, { ...INSPECTION_ANSWERS, ...answers }, options));

function inbox(name) {
  mkdirSync(path(name));
  writeFileSync(path(name, '1.DNT'), sheet(front, { pressure: '9999' }));
  writeFileSync(path(name, '2.DNT'), sheet(back, {}, { id: '    ' }));
  cpSync(path(name, '1.DNT'), path(name, '3.DNT'));
  return path(name);
}
async function json(...words) {
  const { code, out, err } = await ductus(...words, '--json');
  expect(code, err).toBe(0);
  return JSON.parse(out);
}

test('a folder becomes a table, and reviews survive the next reading', async () => {
  const folder = inbox('plain');
  expect(await json('forms', folder, ...TEMPLATES)).toMatchObject({
    records: [
      { flags: [{ field: 'pressure', code: 'invalid' }], doubts: ['Page 1102 is missing.'] },
    ],
    setAside: [{ file: path('plain/2.DNT'), reason: 'The ID box is empty.' }],
    duplicates: [{ file: path('plain/3.DNT') }],
  });
  await json('form', 'review', path('plain/3.DNT'), ...TEMPLATES, '--set', 'pressure=99.9');
  await json('form', 'review', path('plain/2.DNT'), ...TEMPLATES, '--page-id', '1102');
  expect(
    (await ductus('form', 'review', path('plain/1.DNT'), ...TEMPLATES, '--set', 'state=fine')).err,
  ).toContain('is not among good');
  writeFileSync(path('wanted.csv'), 'Job number,備考,pressure,parts,leaking\n');
  await json(
    'form',
    'output',
    path('form.json'),
    path('output.json'),
    '--like',
    path('wanted.csv'),
  );
  const outputs = [
    '--output',
    path('output.json'),
    '--out',
    path('plain.csv'),
    '--out-encoding',
    'shift_jis',
    '--pdf',
    path('plain.pdf'),
  ];
  expect((await json('forms', folder, ...TEMPLATES, ...outputs)).records).toMatchObject([
    { values: { pressure: 99.9, hours: 2.75 }, flags: [], doubts: [] },
  ]);
  const csv = new TextDecoder('shift_jis').decode(readFileSync(path('plain.csv')));
  expect(csv).toBe('Job number,備考,pressure,parts,leaking\r\n04217,,99.9,seal; filter,no\r\n');
  await json('forms', folder, ...TEMPLATES, '--drawings', path('drawn'), '--out', path('all.csv'));
  expect(
    readFileSync(/[^,]*signature\.svg/.exec(readFileSync(path('all.csv'), 'utf8'))[0], 'utf8'),
  ).toContain('<svg');
  // A5 in points.
  expect(
    readFileSync(path('plain.pdf'), 'latin1').match(/MediaBox \[0 0 419\.5\d* 595\.2\d*\]/g),
  ).toHaveLength(2);
});

test("a new sheet under an old name does not take the old one's corrections", async () => {
  const file = `${inbox('reused')}/1.DNT`;
  await json('form', 'review', file, ...TEMPLATES, '--set', 'pressure=1');
  writeFileSync(file, sheet(front, {}, { seed: 5 }));
  expect((await json('forms', file, ...TEMPLATES)).records[0].values.pressure).toBe(12.5);
});

test('a damaged sheet fails the run, but the others are written', async () => {
  writeFileSync(`${inbox('damaged')}/4.DNT`, 'UEDY');
  const { code, err } = await ductus(
    'forms',
    path('damaged'),
    ...TEMPLATES,
    '--out',
    path('damaged.csv'),
  );
  expect([code, err]).toEqual([1, expect.stringContaining('4.DNT')]);
  expect(readFileSync(path('damaged.csv'), 'utf8')).toContain('04217');
});

test('a watched folder keeps its table up to date', async () => {
  const bin = fileURLToPath(new URL('../../bin/ductus.js', import.meta.url));
  const child = spawn(
    process.execPath,
    [bin, 'forms', path('watched'), '--watch', ...TEMPLATES, '--out', path('watched.csv')],
    { stdio: 'ignore' },
  );
  const holds = (text) =>
    vi.waitFor(() => expect(readFileSync(path('watched.csv'), 'utf8')).toContain(text), 60_000);
  try {
    await holds('template');
    inbox('watched');
    await holds('999.9');
    await json('form', 'review', path('watched/2.DNT'), ...TEMPLATES, '--page-id', '1102');
    await holds('NEW BELT');
  } finally {
    child.kill('SIGINT');
  }
  expect((await once(child, 'exit'))[0]).toBe(0);
});

test('an archive takes each sheet once, and searches and logs its corrections', async () => {
  vi.stubEnv('DUCTUS_PASSWORD', 'correct horse');
  const archive = (...words) =>
    json('archive', ...words, '--archive', path('office'), '--user', 'ana');
  await archive('init');
  await archive('case', 'jobs');
  const { sheets } = await archive('intake', 'jobs', inbox('kept'), ...TEMPLATES);
  expect(sheets.map(({ status }) => status)).toEqual(['flagged', 'set-aside', 'already there']);
  await archive('review', `jobs/${sheets[0].item}`, ...TEMPLATES, '--set', 'pressure=99.9');
  const { fields } = await archive('review', `jobs/${sheets[0].item}`, ...TEMPLATES, '--again');
  expect(fields[3]).toMatchObject({ value: 99.9, text: '999.9', correction: { by: 'ana' } });
  expect((await archive('records', ...TEMPLATES, '--where', 'pressure<100')).records).toMatchObject(
    [{ values: { job: '04217' }, flags: [] }],
  );
  expect(JSON.stringify(await archive('log', 'jobs'))).toContain('Corrected pressure');
});

test('recognize reads a .tdic file, and learns from one', async () => {
  writeFileSync(
    path('a.tdic'),
    '十\n:2\n2 (20 150) (300 150)\n2 (160 20) (160 300)\n\n¬\n:1\n3 (20 100) (300 100) (300 200)\n',
  );
  expect(
    (await json('recognize', path('a.tdic'), '--charset', 'japanese')).results[0].candidates[0],
  ).toBe('十');
  await json('form', 'samples', path('a.tdic'), path('mine.json'));
  expect(
    (await json('recognize', path('a.tdic'), '--samples', path('mine.json'))).results[1]
      .candidates[0],
  ).toBe('¬');
});
