import { expect, test } from 'vitest';
import { codeOf, file, onBothStores } from './archives.fixture.js';

onBothStores(({ newLab, path }) => {
  async function labWithPair() {
    const lab = await newLab();
    const { admin, collection, userCalled } = lab;
    const [ana, ben] = [await userCalled('ana'), await userCalled('ben')];
    await admin.setRights(collection, { everyone: ['read', 'decide', 'export'] });
    const { id: caseId } = await admin.addCase(collection, { name: 'C' });
    const [q, k] = await admin.addItems(
      caseId,
      ['Q', 'K'].map((name) => ({ name, files: [file(name, 1)] })),
    );
    return { ...lab, ana, ben, caseId, q: q.id, k: k.id };
  }

  test('a second examiner verifies blind, and a disagreement stays, also in an export', async () => {
    const { admin, ana, ben, caseId, q, k } = await labWithPair();
    const { id } = await ana.examine(q, {
      other: k,
      conclusion: 'identification',
      reason: 'twelve points',
    });
    for (const other of [ben, admin])
      expect(
        JSON.stringify([(await other.examinations())[0].opinions, await other.trail()]),
      ).not.toMatch(/identification|twelve/);
    const doubt = { conclusion: 'inconclusive', reason: 'smudged' };
    expect(await codeOf(ana.verifyExamination(id, doubt))).toBe('not-allowed');
    expect(await codeOf(admin.reviewExamination(id, doubt))).toBe('conflict');
    expect((await ben.verifyExamination(id, doubt)).state).toBe('disagreed');
    expect(await codeOf(admin.verifyExamination(id, doubt))).toBe('conflict');
    const reviewed = await admin.reviewExamination(id, {
      conclusion: 'identification',
      reason: 'agree with ana',
    });
    expect([reviewed.state, ...reviewed.opinions.map(({ conclusion }) => conclusion)]).toEqual([
      'disagreed',
      'identification',
      'inconclusive',
      'identification',
    ]);

    await admin.exportCases([caseId], path('examined.tar.gz'));
    const { admin: receiver } = await newLab();
    await receiver.importCases(path('examined.tar.gz'));
    expect(await receiver.examinations()).toMatchObject([reviewed]);
    await admin.discard(k, 'test');
    await admin.purge(k, 'test');
    expect([await admin.examinations(), (await admin.verify()).problems]).toEqual([[], []]);
  });

  test("the scale is the lab's, an export ends blindness, and reading an item is not enough to decide on it", async () => {
    const { admin, ana, ben, caseId, q } = await labWithPair();
    await admin.savePickList({ name: 'conclusions', values: ['strong support', 'weak support'] });
    expect(await codeOf(ana.examine(q, { conclusion: 'identification', reason: 'r' }))).toBe(
      'invalid-argument',
    );
    const useless = { conclusion: 'no value', reason: 'blurred' };
    const { id } = await ana.examine(q, useless);
    await ben.exportCases([caseId], path('peek.tar.gz'));
    expect(await codeOf(ben.verifyExamination(id, useless))).toBe('not-allowed');
    expect((await admin.verifyExamination(id, useless)).state).toBe('verified');

    const shelf = await admin.addCollection({ name: 'Shelf', rights: { everyone: ['read'] } });
    const [{ id: other }] = await admin.addItems(
      (await admin.addCase(shelf.id, { name: 'S' })).id,
      [{ name: 'K' }],
    );
    expect(await codeOf(ana.decide(q, other, { verdict: 'confirmed', reason: 'r' }))).toBe(
      'not-allowed',
    );
    expect(await codeOf(ana.examine(q, { ...useless, other }))).toBe('not-allowed');
  });
});
