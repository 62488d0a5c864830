import { firedBullet } from '@ductus/samples/bullets';
import { expect, test } from 'vitest';
import {
  bulletFromLands,
  compareBullets,
  indexEntry,
  landNumbers,
  landsOf,
  rotateSurface,
  search,
} from '../index.js';

const reference = bulletFromLands(firedBullet({ barrel: 1, shot: 1 }));
const stranger = bulletFromLands(firedBullet({ barrel: 2, shot: 3 }));
const scans = firedBullet({ barrel: 1, shot: 2, turn: 2 });
const compared = (bullet, to = reference) => compareBullets(landsOf(to), landsOf(bullet));
const plain = compared(bulletFromLands(scans));
const withHeights = (scan, heightAt) => ({ ...scan, heightsUm: scan.heightsUm.map(heightAt) });
const mirrored = (scan) =>
  withHeights(scan, (_, i) => scan.heightsUm[i - 2 * (i % scan.width) + scan.width - 1]);

test.each([
  ['turned by 90°', scans.map((scan) => rotateSurface(scan, { angleDeg: 90 }))],
  ['turned by 180°', scans.map((scan) => rotateSurface(scan, { angleDeg: 180 }))],
  ['turned by 270°', scans.map((scan) => rotateSurface(scan, { angleDeg: 270 }))],
  ['mirrored', scans.map(mirrored)],
  ['with mirrored heights', scans.map((scan) => withHeights(scan, (height) => -height))],
  ['in reverse order', scans.toReversed()],
])('a bullet %s scores as it did, and says what was chosen', (_name, changed) => {
  const bullet = bulletFromLands(changed);
  const { score, warnings } = compared(bullet);
  expect(Math.abs(score - plain.score)).toBeLessThan(0.03);
  expect([...bullet.warnings, ...warnings].map(({ code }) => code).join()).toMatch(
    /scan-oriented|rearranged/,
  );
});

test('land numbers come from names, if those hold any', () => {
  expect(landNumbers(['HFSCP-BA-B30-L1.x3p', 'HFSCP-BA-B30-L4.x3p'])).toEqual([0, 3]);
  expect(landNumbers(['Br1 Bullet 2-2.x3p', 'Br1 Bullet 2-3.x3p'])).toEqual([1, 2]);
  expect(landNumbers(['land 7.x3p', 'land 8.x3p'])).toEqual([0, 1]);
  expect(landNumbers(['20240131.x3p', '20240201.x3p'])).toBeUndefined();
  expect(landNumbers(['a.x3p', 'b.x3p'])).toBeUndefined();
});

test('a missing land is found from the names, or else from the striae', () => {
  const five = scans.toSpliced(3, 1);
  const named = bulletFromLands(five, { names: [1, 2, 3, 5, 6].map((n) => `L${n}.x3p`) });
  expect([named.landCount, compared(named).facing]).toEqual([6, [2, 3, 4, 5, 0, 1]]);
  const { facing, score } = compared(bulletFromLands(five));
  expect(facing).toEqual([2, -1, 3, 4, 0, 1]);
  expect(Math.abs(score - plain.score)).toBeLessThan(0.05);
});

test('a search finds a mirrored fragment with a gap among whole bullets', async () => {
  const entries = [reference, stranger].map((bullet, i) => indexEntry(bullet, { id: String(i) }));
  const fragment = bulletFromLands([0, 1, 4].map((land) => mirrored(scans[land])));
  const { combined } = await search({ entries }, indexEntry(fragment, { id: 'q' }), {
    shortlist: 1,
  });
  expect(combined).toMatchObject([{ id: '0', score: expect.closeTo(plain.score, 0.5) }]);
});

test('the evidence tells a true pair from a false one, and says when there is too little', () => {
  expect([plain.pValue < 1e-6, plain.inconclusive]).toEqual([true, undefined]);
  const unrelated = compared(stranger);
  expect([unrelated.pValue > 0.05, unrelated.score < 0.15]).toEqual([true, true]);
  expect(compared(bulletFromLands(scans.slice(0, 1))).inconclusive).toMatch(/1 of 6 lands/);
});
