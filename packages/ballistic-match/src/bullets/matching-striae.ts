import { extent, mean } from '@ductus/core';
import { reversedProfile } from '../profiles/prepare.js';
import { cmps } from './cmps.js';
import { cms } from './cms.js';
import type { BulletComparison, Lands } from './compare.js';

/**
 * Counts matching striae over two whole bullets: the mean CMPS and the longest CMS of the lands that
 * face each other at a phase.
 *
 * @example
 * const { cmps, cms } = countMatchingStriae(a, b, compareBullets(a, b));
 */
export function countMatchingStriae(
  a: Lands,
  b: Lands,
  { phase, ...arranged }: Pick<BulletComparison, 'phase'> & Partial<BulletComparison>,
): { cmps: number; cms: number } {
  const facing = a.flatMap((first, i) => {
    const land = b[arranged.facing?.[i] ?? (i + phase) % Math.max(a.length, b.length)];
    const second = land && arranged.reversed ? reversedProfile(land) : land;
    return first && second ? [[first, second] as const] : [];
  });
  return {
    cmps: mean(facing.map((pair) => cmps(...pair).cmps)),
    cms: extent(facing.map((pair) => cms(...pair).cms))[1],
  };
}
