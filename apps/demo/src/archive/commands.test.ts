import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { bulletFromLands, indexEntry, search } from '@ductus/ballistic-match';
import { ballisticMarks, ballisticSearch } from '@ductus/ballistic-match/casework';
import { openArchive } from '@ductus/casework/node';
import { read, write, writeTab } from '@ductus/io-formats';
import { firedBullet } from '@ductus/samples/bullets';
import { scribble } from '@ductus/samples/pen';
import { startPostgres } from '@ductus/samples/postgres';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { ductus, scratch } from '../cli/run.fixture.js';

const BIN = fileURLToPath(new URL('../../bin/ductus.js', import.meta.url));
const PASSWORD = 'correct horse';
const path = scratch();
const BULLETS = {
  Q1: { barrel: 2, shot: 9, turn: 3 },
  K1: { barrel: 1, shot: 1 },
  K2: { barrel: 2, shot: 2 },
  K3: { barrel: 3, shot: 3 },
};
const entries = {};
let server;

beforeAll(async () => {
  server = await startPostgres();
  for (const [name, value] of Object.entries({
    ARCHIVE: server.url,
    USER: 'ana',
    PASSWORD,
    NEW_PASSWORD: PASSWORD,
  }))
    vi.stubEnv(`DUCTUS_${name}`, value);
  for (const [id, options] of Object.entries(BULLETS)) {
    mkdirSync(path(id));
    const scans = [];
    for (const [i, data] of firedBullet(options).entries()) {
      const bytes = await write({ kind: 'surface', data }, { name: '.x3p' });
      writeFileSync(path(id, `land ${i + 7}.x3p`), bytes);
      scans.push((await read(bytes, { kind: 'surface' })).data);
    }
    entries[id] = indexEntry(bulletFromLands(scans), { id });
  }
});
afterAll(() => server.stop());

async function archive(...words) {
  const { code, out, err } = await ductus('archive', ...words, '--json');
  expect(code, err).toBe(0);
  return JSON.parse(out);
}
async function refusal(...words) {
  const { code, err } = await ductus('archive', ...words);
  expect(code).toBe(1);
  return err;
}
const names = async (...words) => (await archive('list', ...words)).records.map(({ name }) => name);

test('from a new archive to a confirmed hit, a report and a copy in another lab', async () => {
  await archive('init');
  await archive('case', 'test-fires');
  await archive('add', 'test-fires', path('K1'), path('K2'), path('K3'), '--field', 'calibre=9');
  await archive('case', '26/114', '--field', 'place=<b>Mill</b> Road');
  await archive('add', '26/114', path('Q1'));
  expect(await refusal('search', '26/114/Q1')).toContain('Run "ballistic-marks" on "Q1"');
  await archive('analyse', 'ballistic-marks', '26/114', 'test-fires/K1', 'test-fires/K2');
  expect((await archive('search', '26/114/Q1')).warnings).toMatchObject([{ code: 'not-searched' }]);
  await archive('analyse', 'ballistic-marks', 'test-fires/K3');
  const { candidates } = await archive('search', '26/114/Q1', '--where', 'calibre>=9');
  expect(candidates.map(({ item }) => item.name)[0]).toBe('K2');
  await archive('confirm', '26/114/Q1', 'test-fires/K2', '--reason', 'lands agree');
  expect((await archive('rerun', '26/114/Q1')).reruns.map(({ same }) => same)).toEqual([
    true,
    true,
    true,
  ]);

  await archive('report', '26/114', '--report', path('case.html'));
  const html = readFileSync(path('case.html'), 'utf8');
  for (const text of ['lands agree', 'test-fires/K2', '&lt;b&gt;Mill'])
    expect(html).toContain(text);
  expect(await archive('export', path('all.tar.gz'))).toMatchObject({
    cases: 2,
    items: 4,
    files: 24,
  });
  const { seal } = await archive('verify');
  await archive('verify', '--seal', seal);

  const there = ['--archive', path('other lab')];
  await archive('init', '--no-password', ...there);
  await archive('import', path('all.tar.gz'), ...there);
  expect((await archive('report', '26/114', ...there)).decisions).toMatchObject([
    { verdict: 'confirmed' },
  ]);
  await archive('get', '26/114/Q1', path('copies'), ...there);
  expect(
    readFileSync(path('copies', 'land 9.x3p')).equals(readFileSync(path('Q1', 'land 9.x3p'))),
  ).toBe(true);
});

test('a search shared by two worker processes equals the search in one process', async () => {
  const workers = [0, 1].map(() => spawn(process.execPath, [BIN, 'worker', '--json']));
  const printed = workers.map((worker) => once(createInterface(worker.stdout), 'line'));
  const tasks = [0, 0];
  workers.forEach((worker, i) =>
    createInterface(worker.stderr).on('line', (line) => (tasks[i] += line.endsWith(': done'))),
  );
  const lab = await openArchive(server.url, { methods: [ballisticMarks, ballisticSearch] });
  try {
    const ana = await lab.login('ana', PASSWORD);
    const [query] = (await ana.find({ text: 'Q1' })).records;
    const { combined } = await search(
      { entries: [entries.K1, entries.K2, entries.K3] },
      entries.Q1,
    );
    // Until one search has been shared: an idle worker may sleep through so short a job.
    for (let before = [...tasks]; tasks.some((count, i) => count === before[i]);) {
      before = [...tasks];
      const started = await Promise.all(
        [0, 1, 2, 3].map(() => ana.search('ballistic-search', query.id, { shardSize: 1 })),
      );
      for (const { job } of started) {
        const found = await ana.candidates((await ana.wait(job)).results[0]);
        expect(found.map(({ item, score }) => [item.name, score])).toEqual(
          combined.map(({ id, score }) => [id, score]),
        );
      }
    }
  } finally {
    await lab.close();
    for (const worker of workers) worker.kill('SIGTERM');
  }
  for (const [line] of await Promise.all(printed)) expect(JSON.parse(line).failures).toBe(0);
});

test('users get the rights of their role, and change their own passwords', async () => {
  const ben = ['--user', 'ben'];
  await archive('user', 'ben', '--role', 'reader');
  expect(await names(...ben)).toEqual([]);
  await archive('collection', 'Cases', '--role', 'reader=read');
  expect(await names('--cases', ...ben)).toEqual(['26/114', 'test-fires']);
  expect(await refusal('note', '26/114', 'mine', ...ben)).toContain('write');
  await archive('collection', 'Cases', '--grant', 'ben=none');
  expect(await refusal('report', '26/114', ...ben)).toContain('There is no case');
  vi.stubEnv('DUCTUS_NEW_PASSWORD', 'battery staple');
  await archive('user', 'ben', '--password', ...ben);
  expect(await refusal('list', ...ben)).toContain('password is wrong');
  const { entries } = await archive('log', '--by', 'ben', '--action', 'login-failed');
  expect(entries).toHaveLength(1);
});

test('forms type the fields; edits, notes and the bin work by name', async () => {
  const forms = [
    {
      name: 'visit',
      fields: [
        { name: 'ward', type: 'text' },
        { name: 'hand', type: 'choice', list: 'hands' },
      ],
    },
  ];
  writeFileSync(
    path('forms.json'),
    JSON.stringify({ forms, lists: [{ name: 'hands', values: ['left', 'right'] }] }),
  );
  writeFileSync(path('a.tab'), writeTab(scribble(1)));
  await archive('form', path('forms.json'));
  await archive('case', 'Zoë', '--subject');
  await archive('add', 'Zoë', path('a.tab'), '--form', 'visit', '--field', 'ward=7');
  expect(await names('--where', 'ward=7')).toEqual(['a']);
  expect(await refusal('edit', 'Zoë/a', '--field', 'hand=both', '--reason', 'x')).toContain(
    'one of left, right',
  );
  await archive('edit', 'Zoë/a', '--field', 'hand=left', '--reason', 'asked');
  expect(await refusal('edit', 'Zoë/a', '--name', 'b', '--from', '1', '--reason', 'x')).toContain(
    'ana',
  );
  await archive('note', 'Zoë/a', 'Tired today');
  expect(await names('--text', 'tired')).toEqual(['a']);

  await archive('analyse', 'pen', 'Zoë');
  const [{ results }] = (await archive('report', 'Zoë/a')).records;
  const alone = JSON.parse((await ductus('pen', path('a.tab'), '--json')).out).results[0];
  expect(results[0].value[0].pathLength).toBe(alone.pathLength);
  vi.stubEnv('DUCTUS_PSEUDONYM_KEY', 'sixteen characters');
  expect(
    (await archive('export', path('p.tar.gz'), 'Zoë', '--pseudonyms')).pseudonyms,
  ).toMatchObject([{ name: 'Zoë' }]);

  expect(await refusal('delete', 'Zoë/a', '--for-good', '--reason', 'x')).toContain('recycle bin');
  await archive('delete', 'Zoë/a', '--reason', 'twice');
  expect(await names('--bin')).toEqual(['a']);
  await archive('restore', 'Zoë/a');
  expect(await names('--case', 'Zoë')).toEqual(['a']);
});

test("a user's own method runs, fails clearly and can be cancelled", async () => {
  const own = ['--methods', path('own.mjs')];
  writeFileSync(
    own[1],
    `export const methods = [{ name: 'count', package: 'p', packageVersion: '1', run: async ({ files }) => ({ value: files.length }) }];`,
  );
  await archive('analyse', 'count', '26/114', ...own);
  expect((await archive('report', '26/114/Q1')).records[0].results.at(-1).value).toBe(6);
  expect(await refusal('analyse', 'ballistic-marks', 'Zoë')).toContain(
    'Zoë/a: There is no .x3p scan',
  );
  const { id } = await archive('analyse', 'count', '26/114', '--no-wait', ...own);
  expect((await archive('jobs', '--cancel', id)).jobs[0]).toMatchObject({ id, state: 'cancelled' });
});

test('a stored file name is never used as a path', async () => {
  const lab = await openArchive(server.url);
  const ana = await lab.login('ana', PASSWORD);
  const files = ['../up', '..', 'A/b', 'a\\b'].map((name) => ({ name, bytes: Buffer.from(name) }));
  await ana.addCase((await ana.collections())[0].id, { name: 'odd', files });
  await lab.close();
  await archive('get', 'odd', path('in', 'side'));
  expect(readdirSync(path('in'))).toEqual(['side']);
  expect(readdirSync(path('in', 'side'))).toHaveLength(4);
});
