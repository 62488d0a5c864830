import { firedBullet, unrolledBullet } from '@ductus/samples/bullets';
import { expect, test } from 'vitest';
import {
  bulletFromLands,
  bulletFromUnrolled,
  cmps,
  cms,
  compareBullets,
  compareLands,
  compareToolmarks,
  landSignature,
  landsOf,
} from '../index.js';
import { toolmarkPlot } from '../report/index.js';

const signatures = (options) => landsOf(bulletFromLands(firedBullet(options)));
const reference = signatures({ barrel: 1, shot: 1 });
const sibling = signatures({ barrel: 1, shot: 2, turn: 2, spacingUm: 1 });
const stranger = signatures({ barrel: 2, shot: 3 });
const [land] = firedBullet({ barrel: 1, shot: 1 });
const wider = (profile, scale) => ({ ...profile, spacingUm: profile.spacingUm * scale });

test('a bullet from the same barrel scores high at the planted rotation, even on a finer scan', () => {
  const same = compareBullets(reference, sibling);
  expect(same.phase).toBe(2);
  expect(same.score).toBeGreaterThan(0.7);
  expect(compareBullets(reference, stranger).score).toBeLessThan(0.35);
});

test('the shoulders, the lean of the striae and the calibre are found', () => {
  const { signature, striationAngleDeg } = landSignature(
    firedBullet({ barrel: 1, shot: 1, leanDeg: 3 })[0],
  );
  expect(Math.abs(striationAngleDeg - 3)).toBeLessThan(0.3);
  expect(Math.max(...signature.heightsUm.map(Math.abs))).toBeLessThan(5);
  const measured = bulletFromLands(firedBullet({ barrel: 1, shot: 1 })).class;
  expect(Math.abs(measured.calibreMm - 9)).toBeLessThan(0.5);
  expect(Math.abs(measured.landWidthUm - 1500)).toBeLessThan(100);
  expect(landSignature(land, { shouldersUm: [500, 1000] }).signature.heightsUm).toHaveLength(200);
});

test('a fragment, a lost land and a stretched land still match, with a warning', () => {
  const fragment = compareBullets(reference.slice(1, 3), sibling);
  expect(fragment).toMatchObject({ phase: 3, comparedLands: 2, warnings: [{ code: 'fragment' }] });
  const scans = firedBullet({ barrel: 1, shot: 4 }).with(3, {
    ...land,
    heightsUm: land.heightsUm.map(() => NaN),
  });
  const damaged = bulletFromLands(scans);
  expect(damaged.warnings[0].message).toMatch(/Land 4.*Too little/);
  expect(compareBullets(reference, landsOf(damaged))).toMatchObject({ phase: 0, comparedLands: 5 });
  expect(
    compareLands(reference[0], wider(reference[0], 1.03), { maxStretch: 0.04 }).stretch,
  ).toBeCloseTo(0.97);
});

test('CMPS and CMS tell the same land from another', () => {
  const itself = cmps(reference[0], reference[0]);
  expect(itself.cmps).toBeGreaterThanOrEqual(itself.segments - 2);
  expect(cmps(reference[0], sibling[2]).cmps).toBeGreaterThan(10);
  expect(cmps(reference[0], stranger[0]).cmps).toBeLessThan(6);
  const wave = {
    startUm: 0,
    spacingUm: 2,
    heightsUm: new Float64Array(500).map((_, i) => Math.sin((2 * Math.PI * i) / 50)),
  };
  expect(cms(wave, wave, { maxOverhangUm: 0 })).toMatchObject({ cms: 20, mismatches: 0 });
  expect(cms(reference[0], sibling[2]).cms).toBeGreaterThan(cms(reference[0], stranger[0]).cms);
});

test('toolmarks match across a change of scale', () => {
  const { score, scale } = compareToolmarks(reference[0], wider(reference[0], 1.1));
  expect(scale).toBeCloseTo(1 / 1.1, 2);
  expect(score).toBeGreaterThan(0.9);
  expect(compareToolmarks(reference[0], stranger[0]).score).toBeLessThan(0.6);
});

test('an unrolled bullet gives its class, and its lands and grooves match its sibling', () => {
  const [a, b, c] = [
    { barrel: 1, shot: 1 },
    { barrel: 1, shot: 2, turn: 2 },
    { barrel: 2, shot: 3 },
  ].map((options) => bulletFromUnrolled(unrolledBullet(options)));
  expect(a.class).toMatchObject({
    lands: 6,
    calibreMm: expect.closeTo(9, 2),
    twistDeg: expect.closeTo(5, 0),
  });
  expect(Math.abs(a.class.landWidthUm - 1800)).toBeLessThan(30);
  for (const kind of ['land', 'groove']) {
    expect(compareBullets(landsOf(a, kind), landsOf(b, kind))).toMatchObject({
      phase: 2,
      score: expect.closeTo(1, 0.5),
    });
    expect(compareBullets(landsOf(a, kind), landsOf(c, kind)).score).toBeLessThan(0.35);
  }
  const coded = bulletFromUnrolled(unrolledBullet({ barrel: 1, shot: 1 }), {
    regions: [{ ...a.regions[0], kind: 'undefined' }],
  });
  expect(coded.marks).toEqual([{ ...a.marks[0], kind: 'undefined' }]);
});

test('scans that are in the wrong units or mostly dropout are refused', () => {
  expect(() => landSignature({ ...land, spacingXUm: 2500 })).toThrow(/check its units/);
  expect(() => landSignature({ ...land, heightsUm: land.heightsUm.map((z) => z * 1e-6) })).toThrow(
    /units of the heights/,
  );
  expect(() =>
    landSignature({ ...land, heightsUm: land.heightsUm.map((z, i) => (i % 3 ? NaN : z)) }),
  ).toThrow(/Too little/);
});

test('the heel is found at the end where the surface falls away', () => {
  const fallingAt = (row) => ({
    ...land,
    heightsUm: land.heightsUm.map(
      (z, i) => z - 4 * Math.max(0, 10 - Math.abs(Math.floor(i / land.width) - row)),
    ),
  });
  expect(landSignature(land).heel).toBeUndefined();
  expect(landSignature(fallingAt(0)).heel).toBe('top');
  expect(landSignature(fallingAt(land.height - 1)).heel).toBe('bottom');
});

test('the toolmark picture draws a cut piece where it was cut from', () => {
  const whole = reference[0];
  const piece = { ...whole, heightsUm: whole.heightsUm.slice(80) };
  const { layers } = toolmarkPlot(compareToolmarks(whole, piece), ['whole', 'piece']);
  expect(layers.map(({ label }) => label)).toEqual(['whole', 'piece']);
  expect(Math.abs(layers[1].x[0] - 80 * whole.spacingUm)).toBeLessThan(5);
});
