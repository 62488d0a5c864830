import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { gunzipSync, gzipSync } from 'node:zlib';
import { beforeAll, describe, expect, test } from 'vitest';
import { bytes, codeOf, file, onBothStores, PASSWORD, rawSql } from './archives.fixture.js';
import { bytesOf, memberOf, readTarball, writeTarball } from './exchange/tarball.js';
import { total } from './methods.fixture.js';

const names = (page) => page.records.map(({ name }) => name);
const ids = (records) => records.map(({ id }) => id);
const AWKWARD = [
  'O\'Brien"; drop table records; --',
  '../../etc/passwd',
  '<script>1</script>',
  '山田 太郎',
  'مُحَمَّد',
  '100%_\\',
  '$1 😀',
  '=1+1',
];

onBothStores(({ kind, newLab, open, path }) => {
  let lab;
  let admin;
  let count = 0;
  beforeAll(async () => ({ admin } = lab = await newLab()) && undefined);
  const newCase = (more, collection = lab.collection) =>
    admin.addCase(collection, { name: `case ${count++}`, ...more });
  async function analysedCase(sums, collection) {
    const root = await newCase({}, collection);
    const items = await admin.addItems(
      root.id,
      sums.map((sum) => ({ name: `sum ${sum}`, files: [file('a', sum)] })),
    );
    await admin.wait(await admin.analyse('total', ids(items)));
    return { root, items };
  }
  const searched = async (session, item, options) =>
    await session.wait((await session.search('nearest', item.id, options)).job, { work: true });
  beforeAll(() => void (kind === 'server' && lab.archive.work({ pollMs: 10 })));

  describe('records', () => {
    test('an original comes back whole, under its SHA-256, whatever its size', async () => {
      const big = new Uint8Array(8 << 20).map((_, i) => i % 251);
      const contents = [bytes(97, 98, 99), bytes(), big];
      const stored = await admin.addFiles(
        (await newCase()).id,
        contents.map((content) => ({ name: 'same', bytes: content })),
      );
      // FIPS 180-2's example for "abc".
      expect(stored[0].sha256).toBe(
        'ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad',
      );
      for (const [i, { id }] of stored.entries())
        expect(Buffer.compare(await admin.readFile(id), contents[i])).toBe(0);
    });

    test('names with quotes, dots or any script stay text', async () => {
      const root = await newCase();
      await admin.saveForm({
        name: AWKWARD[0],
        fields: AWKWARD.map((name) => ({ name, type: 'integer' })),
      });
      for (const name of AWKWARD) {
        const [item] = await admin.addItems(root.id, [
          { name, fields: { [name]: name }, files: [file(name, 1)] },
        ]);
        for (const query of [
          { text: name },
          { where: [{ field: name, is: '=', value: name }] },
          { where: [{ property: 'name', is: 'contains', value: name }], sort: { field: name } },
        ])
          expect(names(await admin.find({ caseId: root.id, ...query }))).toEqual([
            name.normalize('NFC'),
          ]);
        expect((await admin.contents(item.id)).files[0].name).toBe(name.normalize('NFC'));
      }
      await expect(newCase({ name: 'a\0b' })).rejects.toThrow('NUL');
    });

    test('a batch with one repeated name adds nothing', async () => {
      const root = await newCase();
      expect(
        await codeOf(admin.addItems(root.id, [{ name: 'é' }, { name: 'b' }, { name: 'e\u0301' }])),
      ).toBe('conflict');
      expect((await admin.find({ caseId: root.id })).total).toBe(0);
      expect(await codeOf(newCase({ name: root.name }))).toBe('conflict');
    });

    test('a form checks types, limits and pick lists, and can be edited without harm to old records', async () => {
      const list = await admin.savePickList({ name: 'hands', values: ['left', 'right'] });
      const form = await admin.saveForm({
        name: 'patient',
        fields: [
          { name: 'number', type: 'integer', required: true, fixed: true, min: 1 },
          { name: 'hand', type: 'choice', list: 'hands' },
          { name: 'born', type: 'date' },
          { name: 'code', type: 'text', maxLength: 3 },
        ],
      });
      const add = (fields) => newCase({ kind: 'subject', form: 'patient', fields });
      for (const [fields, reason] of [
        [{}, 'required'],
        [{ number: 1.5 }, 'whole'],
        [{ number: 0 }, 'number'],
        [{ number: 1, hand: 'both' }, 'left, right'],
        [{ number: 1, born: '2026-02-30' }, 'date'],
        [{ number: 1, code: 'abcd' }, 'longer'],
        [{ number: 1, cod: 'a' }, 'not in the form'],
      ])
        await expect(add(fields)).rejects.toThrow(reason);
      const { id } = await add({ number: 7, hand: 'left' });
      await expect(
        admin.edit(id, { version: 1, reason: 'r', fields: { number: 8 } }),
      ).rejects.toThrow('cannot change');
      await admin.savePickList({ ...list, values: ['both'] });
      expect(await codeOf(admin.savePickList(list))).toBe('conflict');
      expect(
        await codeOf(admin.saveForm({ ...form, fields: [{ name: 'number', type: 'text' }] })),
      ).toBe('conflict');
      const edited = await admin.edit(id, { version: 1, reason: 'r', fields: { code: 'x' } });
      expect(edited.fields).toEqual({ number: 7, hand: 'left', code: 'x' });
    });

    test('filters, sorts and pages', async () => {
      const { id: caseId } = await newCase();
      const [first] = await admin.addItems(caseId, [
        { name: 'b10', fields: { mm: 9, maker: 'ТУЛА', on: '2024-05-01' } },
        { name: 'B2', fields: { mm: 11.43, maker: 'Colt', on: '2025-01-31' } },
        { name: 'a', fields: { mm: 'unknown' } },
      ]);
      await admin.addNote(first.id, { text: 'Straße 5', rating: 4 });
      const where = async (field, is, value) =>
        names(await admin.find({ caseId, where: [{ field, is, value }] })).join();
      expect(await where('mm', '>', 10)).toBe('B2');
      expect(await where('mm', '<', 10)).toBe('b10');
      expect(await where('mm', '!=', 9)).toBe('a,B2');
      expect(await where('maker', 'contains', 'тул')).toBe('b10');
      expect(await where('maker', 'lacks', 'тул')).toBe('a,B2');
      expect(await where('maker', 'like', 'c_l%')).toBe('B2');
      expect(await where('maker', 'empty')).toBe('a');
      expect(await where('on', '>=', '2025-01-01')).toBe('B2');
      expect(names(await admin.find({ caseId, text: 'STRASSE тула' }))).toEqual(['b10']);
      const today = { property: 'createdAt', is: '=', value: first.createdAt.slice(0, 10) };
      const page = await admin.find({
        caseId,
        where: [today],
        sort: { field: 'on', descending: true },
        offset: 1,
        limit: 1,
      });
      expect([names(page), page.total]).toEqual([['b10'], 3]);
      expect(await codeOf(admin.find({ sort: { property: 'id; --' } }))).toBe('invalid-argument');
    });

    test('of two edits from one version, one is refused, and every version is kept', async () => {
      const { id } = await newCase({ fields: { a: 1, b: 1 } });
      const codes = await Promise.all(
        [1, 2].map(() =>
          codeOf(admin.edit(id, { version: 1, reason: 'typo', fields: { a: 2, b: null } })),
        ),
      );
      expect(codes.sort()).toEqual(['conflict', 'no error']);
      expect((await admin.history(id)).map(({ fields }) => fields)).toEqual([
        { a: 1, b: 1 },
        { a: 2 },
      ]);
    });

    test('the bin takes a case with its items, and gives back only those', async () => {
      const root = await newCase();
      const [early, late] = await admin.addItems(root.id, [{ name: 'early' }, { name: 'late' }]);
      await admin.discard(early.id, 'a double');
      await admin.discard(root.id, 'closed');
      expect(await codeOf(admin.addNote(late.id, { text: 'x' }))).toBe('conflict');
      expect(await codeOf(admin.restore(late.id))).toBe('conflict');
      await admin.restore(root.id);
      expect(names(await admin.find({ caseId: root.id }))).toEqual(['late']);
      expect(names(await admin.find({ caseId: root.id, binned: true }))).toEqual(['early']);
    });
  });

  describe('rights', () => {
    test('no call lets a user without the right read or change a case', async () => {
      const { id: hidden } = await admin.addCollection({
        name: 'Hidden',
        rights: { roles: { chief: ['read'] } },
      });
      const all = ['read', 'write', 'delete', 'decide', 'export', 'share'];
      const { id: own } = await admin.addCollection({
        name: 'Own',
        rights: { roles: { clerk: all } },
      });
      const {
        root,
        items: [item, second],
      } = await analysedCase([201, 202], hidden);
      const {
        root: ownCase,
        items: [mine],
      } = await analysedCase([200, 190], own);
      const [clerk, chief] = [
        await lab.userCalled('clerk', 'clerk'),
        await lab.userCalled('chief', 'chief'),
      ];
      const job = await searched(admin, mine, { among: { collections: [hidden, own] } });
      await admin.decide(mine.id, item.id, { verdict: 'confirmed', reason: 'secret' });
      await admin.exportCases([root.id], path('hidden.tgz'));
      await admin.discard(second.id, 'secret');
      const { files, results } = await admin.contents(item.id);
      const result = { method: 'm', package: 'p', packageVersion: '1', value: 1 };
      const doubt = { conclusion: 'inconclusive', reason: 'x' };
      const examination = await admin.examine(item.id, doubt);
      const reads = {
        contents: [item.id],
        history: [item.id],
        provenance: [root.id],
        readFile: [files[0].id],
        readOutput: [results[0].id],
        rerun: [results[0].id],
        candidates: [results[0].id],
        decisions: [{ record: item.id }],
        examinations: [{ record: item.id }],
        find: [{ collections: [hidden] }],
      };
      const writes = {
        addCase: [hidden, { name: 'x' }],
        addItems: [root.id, [{ name: 'x' }]],
        addFiles: [item.id, [file('x')]],
        addNote: [item.id, { text: 'x' }],
        addResult: [item.id, result],
        edit: [item.id, { version: 1, reason: 'x' }],
        discard: [item.id, 'x'],
        restore: [second.id],
        purge: [second.id, 'x'],
        analyse: ['total', [item.id]],
        search: ['nearest', item.id],
        decide: [item.id, mine.id, { verdict: 'withdrawn', reason: 'x' }],
        examine: [item.id, doubt],
        verifyExamination: [examination.id, doubt],
        reviewExamination: [examination.id, doubt],
        exportCases: [[root.id], path('leak.tgz')],
        importCases: [path('hidden.tgz')],
        setRights: [hidden, { everyone: all }],
        addCollection: [{ name: 'x', parent: hidden }],
      };
      const others = {
        job: [job.id],
        wait: [job.id],
        cancel: [job.id],
        verify: [],
        scrub: [],
        saveUser: [{ name: 'clerk', role: 'admin' }],
        saveForm: [{ name: 'x', fields: [] }],
        savePickList: [{ name: 'x', values: [] }],
        changePassword: ['wrong', PASSWORD],
      };
      const lists = ['users', 'collections', 'forms', 'pickLists', 'jobs', 'trail', 'seal'];
      expect(
        [
          ...Object.keys({ ...reads, ...writes, ...others }),
          ...lists,
          'constructor',
          'streamFile',
          'user',
        ].sort(),
      ).toEqual(Object.getOwnPropertyNames(Object.getPrototypeOf(clerk)).sort());
      expect(await codeOf(clerk.streamFile(files[0].id).next())).toBe('not-found');
      for (const [call, args] of Object.entries({ ...reads, ...writes }))
        expect([call, await codeOf(clerk[call](...args))]).toEqual([call, 'not-found']);
      for (const [call, args] of Object.entries(writes))
        expect([call, await codeOf(chief[call](...args))]).toEqual([call, 'not-allowed']);
      for (const [call, args] of Object.entries(others))
        expect(await codeOf(clerk[call](...args)), call).toMatch(/^not-/);
      expect((await chief.contents(item.id)).files).toEqual(files);
      expect(existsSync(path('leak.tgz'))).toBe(false);

      // Nor by way of a case that the clerk does hold.
      expect(await codeOf(clerk.rerun(job.results[0]))).toBe('not-found');
      expect(
        await codeOf(clerk.edit(ownCase.id, { version: 1, reason: 'x', collection: hidden })),
      ).toBe('not-found');
      await clerk.exportCases([ownCase.id], path('own.tgz'));
      const seen = JSON.stringify([
        ...(await Promise.all(lists.map((call) => clerk[call]()))),
        ...(await Promise.all(
          [
            {},
            { binned: true },
            { kind: 'case' },
            { caseId: root.id },
            { sha256: files[0].sha256 },
          ].map((query) => clerk.find(query)),
        )),
        await clerk.decisions({ history: true }),
        await clerk.contents(mine.id),
        await clerk.candidates(job.results[0]),
        await clerk.candidates((await searched(clerk, mine)).results[0]),
        gunzipSync(readFileSync(path('own.tgz'))).toString(),
      ]);
      expect(seen).toContain('sum 190');
      for (const secret of [root.id, item.id, second.id, 'sum 201', 'secret', 'Hidden', 'scrypt'])
        expect(seen).not.toContain(secret);
    });

    test('a user’s rule comes before the role’s, collections inherit, and a change holds at once', async () => {
      const eva = await lab.userCalled('constructor', 'examiner');
      const top = await admin.addCollection({
        name: 'Top',
        rights: { users: {}, everyone: ['read'], roles: { examiner: ['read', 'write'] } },
      });
      const inner = await admin.addCollection({ name: 'Inner', parent: top.id });
      const root = await eva.addCase(inner.id, { name: 'inner case' });
      expect(names(await eva.find({ kind: 'case', collections: [top.id] }))).toEqual([
        'inner case',
      ]);
      await admin.setRights(top.id, { ...top.rights, users: { constructor: [] } });
      expect(await codeOf(eva.contents(root.id))).toBe('not-found');
      await expect(admin.setRights(top.id, { users: { nobody: [] } })).rejects.toThrow('no user');
      await admin.saveUser({ name: 'constructor', blocked: true });
      expect(await codeOf(eva.find())).toBe('not-allowed');
      await admin.setRights(top.id, {});
    });

    test('passwords can change, three wrong ones lock a user out, and the last admin stays', async () => {
      await (await lab.userCalled('kim', 'examiner')).changePassword(PASSWORD, 'пароль 1234');
      expect((await lab.archive.login('kim', 'пароль 1234')).user).toBe('kim');
      for (const wrong of [PASSWORD, '', undefined])
        await expect(lab.archive.login('kim', wrong)).rejects.toThrow('wrong');
      await expect(lab.archive.login('kim', 'пароль 1234')).rejects.toThrow('wait a minute');
      expect(await admin.trail({ user: 'kim', action: 'login-failed' })).toHaveLength(3);
      expect(await codeOf(admin.saveUser({ name: 'admin', role: 'clerk' }))).toBe('conflict');
      expect(await codeOf(lab.archive.setUp({ name: 'second', password: PASSWORD }))).toBe(
        'conflict',
      );
    });
  });

  describe('jobs', () => {
    test('a result records what made it, and a rerun finds a method that has changed', async () => {
      const [item] = await admin.addItems((await newCase()).id, [
        { name: 'x', fields: { f: 1 }, files: [file('a', 2, 3)] },
      ]);
      const {
        results: [id],
      } = await admin.wait(await admin.analyse('total', [item.id], { settings: { times: 10 } }));
      await admin.addFiles(item.id, [file('later', 100)]);
      expect((await admin.contents(item.id)).results).toMatchObject([
        {
          id,
          package: 'test-methods',
          packageVersion: '1.0.0',
          settings: { times: 10 },
          value: { sum: 50 },
          inputs: {
            fields: { f: 1 },
            files: [{ name: 'a', sha256: createHash('sha256').update(bytes(2, 3)).digest('hex') }],
          },
        },
      ]);
      expect(await admin.readOutput(id)).toEqual(bytes(5));
      expect((await admin.rerun(id)).same).toBe(true);
      const old = await admin.addResult(item.id, {
        method: 'total',
        package: 'p',
        packageVersion: '0.9',
        settings: {},
        value: { sum: 104 },
        bytes: bytes(105),
      });
      expect(await admin.rerun(old.id)).toEqual({
        same: false,
        differences: [{ path: 'value.sum', before: 104, after: 105 }],
        packageVersions: { before: '0.9', after: '1.0.0' },
      });
      expect((await admin.rerun(old.id, { tolerance: 0.01 })).same).toBe(true);
    });

    test('a hiccup is retried up to the limit, and bad input fails alone', async () => {
      const items = await admin.addItems((await newCase()).id, [
        { name: 'twice', fields: { flaky: `${kind} 1`, failures: 2 } },
        { name: 'thrice', fields: { flaky: `${kind} 2`, failures: 3 } },
        { name: 'bad', fields: { bad: true } },
      ]);
      const job = await admin.wait(await admin.analyse('total', ids(items), { retries: 2 }));
      expect(job).toMatchObject({ state: 'failed', progress: 1, results: [expect.any(String)] });
      expect(job.failures).toEqual([
        { record: items[1].id, message: 'A hiccup.' },
        { record: items[2].id, message: 'This item is bad.' },
      ]);
    });

    test('a running task reports progress, and stops when its job is cancelled', async () => {
      const items = await admin.addItems(
        (await newCase()).id,
        ['a', 'b'].map((name) => ({ name, fields: { waitMs: 1e7 } })),
      );
      const id = await admin.analyse('total', ids(items));
      let cancelling;
      const job = await admin.wait(id, {
        onProgress: (done) => done === 0.25 && (cancelling ??= admin.cancel(id)),
      });
      expect(job).toMatchObject({ state: 'cancelled', results: [] });
    });

    test('a task that two workers finish is stored once', async () => {
      const [item] = await admin.addItems((await newCase()).id, [
        { name: 'slow', fields: { waitMs: 300 } },
      ]);
      const id = await admin.analyse('total', [item.id], { timeoutMs: 50, retries: 100 });
      const stop = new AbortController();
      const workers = [1, 2, 3].map(() => lab.archive.work({ pollMs: 5, signal: stop.signal }));
      await admin.wait(id, { work: false });
      stop.abort();
      await Promise.all(workers);
      expect((await admin.contents(item.id)).results).toHaveLength(1);
    });

    test('shards give one list, whose decisions outlast a new search', async () => {
      const { root, items } = await analysedCase([50, 10, 48, 53, 90, 51]);
      await admin.addItems(root.id, [{ name: 'never analysed' }]);
      const options = { among: { caseId: root.id }, shardSize: 2 };
      const list = async () =>
        admin.candidates((await searched(admin, items[0], options)).results[0]);
      const [best, next] = await list();
      await admin.decide(items[0].id, best.item.id, {
        verdict: 'confirmed',
        reason: 'striae agree',
      });
      await admin.decide(items[0].id, next.item.id, { verdict: 'rejected', reason: 'no' });
      expect(
        await codeOf(
          admin.decide(best.item.id, items[0].id, { verdict: 'confirmed', reason: 'again' }),
        ),
      ).toBe('conflict');
      expect(
        (await list()).map(({ item, score, decision }) => [item.name, score, decision?.verdict]),
      ).toEqual([
        ['sum 51', 99, 'confirmed'],
        ['sum 48', 98, 'rejected'],
        ['sum 53', 97, undefined],
      ]);
      await admin.decide(items[0].id, next.item.id, { verdict: 'withdrawn', reason: 'unsure' });
      expect(await admin.decisions({ record: root.id })).toHaveLength(1);
      expect(await admin.decisions({ record: root.id, history: true })).toHaveLength(3);
      const { job, unprepared } = await admin.search('nearest', items[0].id, options);
      const { results } = await admin.wait(job);
      await admin.discard(best.item.id, 'gone');
      expect([unprepared, (await admin.rerun(results[0])).same]).toEqual([1, true]);
      const broken = await searched(admin, items[0], { ...options, settings: { choke: 90 } });
      expect(broken).toMatchObject({ state: 'failed', results: [] });
    });
  });

  describe('exchange', () => {
    let other;
    beforeAll(async () => void (other = await newLab()));

    test('an export arrives whole, twice adds nothing, and new work comes back', async () => {
      const { root, items } = await analysedCase([1, 2]);
      await admin.addFiles(root.id, [file('../x', 7)]);
      await admin.edit(items[0].id, { version: 1, reason: 'why', fields: { a: 'ü' } });
      const { results } = await searched(admin, items[0], { among: { caseId: root.id } });
      await admin.decide(items[0].id, items[1].id, { verdict: 'confirmed', reason: 'yes' });
      await admin.exportCases([root.id], path('a.tgz'), { note: 'For review' });
      expect(await codeOf(admin.exportCases([root.id], path('a.tgz')))).toBe('file-exists');
      expect(await other.admin.importCases(path('a.tgz'))).toMatchObject({
        note: 'For review',
        warnings: [],
      });
      const view = async (session) =>
        JSON.parse(
          JSON.stringify(
            [
              await session.contents(root.id),
              await session.contents(items[0].id),
              await session.history(items[0].id),
              await session.candidates(results[0]),
            ],
            (key, value) => (['origin', 'collection', 'job'].includes(key) ? undefined : value),
          ),
        );
      expect(await view(other.admin)).toEqual(await view(admin));
      expect(
        (await other.admin.provenance(root.id))[0].trail.map(({ action }) => action),
      ).toContain('decide');
      expect((await other.admin.importCases(path('a.tgz'))).cases[0].added).toBe(0);

      await other.admin.addNote(items[1].id, { text: 'We agree.' });
      await other.admin.edit(items[1].id, { version: 1, reason: 'ours', name: 'their name' });
      await other.admin.exportCases([root.id], path('back.tgz'));
      expect((await admin.importCases(path('back.tgz'))).warnings).toMatchObject([
        { code: 'record-differs' },
      ]);
      expect(await admin.contents(items[1].id)).toMatchObject({
        record: { name: 'sum 2' },
        notes: [{ text: 'We agree.' }],
      });
      expect((await other.admin.verify()).problems).toEqual([]);
    });

    test('a changed, cut, newer or foreign export is refused, and leaves nothing behind', async () => {
      const root = await newCase({ name: 'Untouched', files: [file('a', 9, 9)] });
      await admin.exportCases([root.id], path('b.tgz'));
      const good = readFileSync(path('b.tgz'));
      const members = [];
      for await (const member of readTarball(path('b.tgz')))
        members.push(memberOf(member.name, await bytesOf(member)));
      const replaced = (content, from, to) =>
        Buffer.from(content.toString('latin1').replace(from, to), 'latin1');
      const seal = await other.admin.seal();
      for (const [content, code] of [
        [gzipSync(replaced(gunzipSync(good), 'Untouched', 'Retouched')), 'damaged-file'],
        [good.subarray(0, good.length - 30), expect.stringMatching(/damaged-file|unknown-format/)],
        [gzipSync(replaced(gunzipSync(good), '"version":1', '"version":3')), 'unsupported'],
        ['a,b\n1,2\n', 'unknown-format'],
        ['', 'unknown-format'],
      ]) {
        writeFileSync(path('bad.tgz'), content);
        expect(await codeOf(other.admin.importCases(path('bad.tgz')))).toEqual(code);
      }
      // Knowing a file's hash must not be enough to get at it.
      await writeTarball(
        path('bare.tgz'),
        members.filter(({ name }) => !name.startsWith('files/')),
      );
      await expect(admin.importCases(path('bare.tgz'))).rejects.toThrow('not in this export');
      expect(await codeOf(other.admin.importCases(path('none.tgz')))).toBe('file-unavailable');
      expect(await codeOf(admin.exportCases([root.id], path('no/folder.tgz')))).toBe(
        'file-unavailable',
      );
      expect(await other.admin.seal()).toBe(seal);
    });

    test('pseudonyms keep the measurements, drop the person, and warn of a name inside a file', async () => {
      await admin.saveForm({
        name: 'study',
        fields: [
          { name: 'age', type: 'integer' },
          { name: 'town', type: 'text', personal: true },
        ],
      });
      const root = await newCase({
        kind: 'subject',
        name: 'Quill',
        form: 'study',
        fields: { age: 61, town: 'Inkton' },
      });
      const [item] = await admin.addItems(root.id, [
        { name: 'Quill spiral', fields: { by: 'Quill' }, files: [file('Quill.tab', 4)] },
      ]);
      await admin.addNote(item.id, { text: 'Quill was tired.' });
      await admin.edit(root.id, { version: 1, reason: 'Quill moved', fields: { town: 'Nibley' } });
      await admin.wait(await admin.analyse('total', [item.id]));
      const options = { pseudonymKey: 'sixteen letters!', overwrite: true };
      const first = await admin.exportCases([root.id], path('p.tgz'), options);
      expect(gunzipSync(readFileSync(path('p.tgz'))).toString()).not.toMatch(
        new RegExp(`Quill|Inkton|Nibley|${root.id}|${item.id}`),
      );
      const [{ id, name }] = (await other.admin.importCases(path('p.tgz'))).cases;
      expect([name, first.warnings]).toEqual([first.pseudonyms[0].pseudonym, []]);
      expect((await other.admin.contents(id)).record.fields).toEqual({ age: 61 });
      const { results } = await other.admin.contents(
        (await other.admin.find({ caseId: id })).records[0].id,
      );
      expect((await other.admin.rerun(results[0].id)).same).toBe(true);
      await admin.addFiles(item.id, [{ name: 'header.txt', bytes: Buffer.from('Patient: Quill') }]);
      expect(await admin.exportCases([root.id], path('p.tgz'), options)).toMatchObject({
        pseudonyms: first.pseudonyms,
        warnings: [{ code: 'name-inside' }],
      });
    });

    test('an export of version 1 opens', async () => {
      const { cases } = await other.admin.importCases(
        fileURLToPath(new URL('../../fixtures/cases-v1.tar.gz', import.meta.url)),
      );
      const { records } = await other.admin.find({ caseId: cases[0].id });
      expect(records.map(({ name, fields }) => [name, fields])).toEqual([
        ['first', { mm: 9.5 }],
        ['second', { mm: 9 }],
      ]);
      const { files, notes, results } = await other.admin.contents(records[0].id);
      expect(await other.admin.readFile(files[0].id)).toEqual(bytes(1, 2, 3));
      expect([notes[0].text, (await other.admin.rerun(results[0].id)).same]).toEqual([
        'Notiz',
        true,
      ]);
      expect(await other.admin.candidates(results[1].id)).toMatchObject([
        { score: 99, decision: { verdict: 'confirmed' } },
      ]);
      expect(await other.admin.history(records[0].id)).toHaveLength(2);
    });
  });

  describe('the trail', () => {
    test('after all of the above the archive verifies, and a purge leaves no name or file', async () => {
      const root = await newCase({ name: 'Forgetme', files: [file('Forgetme.txt', 42, 43, 44)] });
      await admin.edit(root.id, { version: 1, reason: 'r', fields: { who: 'Forgetme' } });
      expect(await codeOf(admin.purge(root.id, 'too soon'))).toBe('conflict');
      await admin.discard(root.id, 'consent withdrawn');
      await admin.purge(root.id, 'consent withdrawn');
      expect((await admin.trail({ caseId: root.id })).map(({ action }) => action)).toEqual([
        'add-case',
        'edit',
        'discard',
        'purge',
      ]);
      expect((await admin.verify()).problems).toEqual([]);
      await lab.archive.close();
      const tables = ['records', 'revisions', 'files', 'trail', 'tasks', 'chunks'];
      const rest = await rawSql(
        lab.place,
        tables
          .map((table) => `select from ductus.${table} t where t::text ~ 'Forgetme|x2a2b2c"'`)
          .join(' union all '),
      );
      expect(rest).toEqual([]);
    });

    test('the check finds each changed, added or removed row, file and entry', async () => {
      const { place, archive, admin: first, collection } = await newLab();
      const root = await first.addCase(collection, { name: 'c' });
      const [changed, removed] = await first.addItems(root.id, [
        { name: 'a', files: [file('f', 1)] },
        { name: 'b' },
      ]);
      await first.addNote(root.id, { text: 'n' });
      const { files } = await first.contents(changed.id);
      await first.readFile(files[0].id);
      const seal = await first.seal();
      await archive.close();
      await expect(rawSql(place, 'delete from ductus.trail')).rejects.toThrow('does not allow');
      await rawSql(
        place,
        `set session_replication_role = replica;
        update ductus.records set fields = '{"x": 1}' where name = 'a'; delete from ductus.records where name = 'b';
        insert into ductus.lists values ('added', '[]', false, 1); update ductus.chunks set bytes = '\\x02';
        update ductus.trail set "user" = 'other' where seq = 2; delete from ductus.trail where seq = 6;`,
      );
      const again = await (await open(place)).login('admin', PASSWORD);
      expect((await again.verify({ seal })).problems.map(({ table, id }) => [table, id])).toEqual([
        ['trail', '6'],
        ['trail', '2'],
        ['lists', 'added'],
        ['records', changed.id],
        ['records', removed.id],
        ['chunks', files[0].sha256],
      ]);
      expect(await codeOf(again.readFile(files[0].id))).toBe('damaged-file');
      expect(await codeOf(again.edit(changed.id, { version: 1, reason: 'cover up' }))).toBe(
        'damaged-file',
      );
    });

    test('a worker of another version leaves a job alone, and a newer schema is refused', async () => {
      const { place, archive, admin: first, collection } = await newLab();
      const id = await first.analyse('total', [
        (await first.addCase(collection, { name: 'c' })).id,
      ]);
      await archive.close();
      const newer = await open(place, { methods: [{ ...total, packageVersion: '2.0.0' }] });
      await newer.work({ untilIdle: true });
      const session = await newer.login('admin', PASSWORD);
      expect((await session.job(id)).state).toBe('waiting');
      await expect(session.wait(id, { work: true })).rejects.toThrow('another version');
      await newer.close();
      await rawSql(place, 'insert into ductus.migrations values (999)');
      await expect(open(place)).rejects.toThrow('update Ductus');
    });
  });
});
