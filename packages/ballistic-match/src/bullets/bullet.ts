import { DuctusError, median, type Profile, type Surface, type Warning } from '@ductus/core';
import { reversedProfile } from '../profiles/prepare.js';
import type { Lands } from './compare.js';
import { MARGIN_UM } from './grooves.js';
import { landNumbers } from './land-numbers.js';
import { type LandOptions, type LandSignature, landSignature } from './signature.js';

/** Arsenal's kinds of mark on a bullet. `primary` marks are made before the bullet starts to turn. */
export const BULLET_MARKS = ['land', 'groove', 'primary', 'undefined'] as const;

/** What all barrels of one make share. A figure that could not be measured is left out. */
export interface BulletClass {
  calibreMm?: number;
  lands?: number;
  landWidthUm?: number;
  /** Positive for a right-hand twist. */
  twistDeg?: number;
}

/** One striated mark. */
export interface BulletMark {
  kind: (typeof BULLET_MARKS)[number];
  /** The land that it lies on or follows, from 0. */
  land: number;
  signature: Profile;
}

/** A bullet or fragment, reduced to what is compared. */
export interface Bullet {
  type: 'bullet';
  class: BulletClass;
  /** How many lands there are, or were scanned. */
  landCount: number;
  marks: BulletMark[];
  warnings: Warning[];
}

/** The signatures of one kind of mark, by land. Of several on one land, the widest is taken. */
export function landsOf(bullet: Bullet, kind: BulletMark['kind'] = 'land'): Lands {
  const widestFirst = bullet.marks
    .filter((mark) => mark.kind === kind)
    .sort((a, b) => b.signature.heightsUm.length - a.signature.heightsUm.length);
  return Array.from(
    { length: bullet.landCount },
    (_, land) => widestFirst.find((mark) => mark.land === land)?.signature,
  );
}

/** Options of {@link bulletFromLands}. */
export interface BulletOptions {
  /** Corrections for each scan. */
  lands?: readonly (LandOptions | undefined)[];
  /** The scans are not all of the bullet's lands, so their number says nothing of its class. @defaultValue false */
  fragment?: boolean;
  /** For messages. Numbers in them, as in `Q1-L3.x3p`, say which land each scan shows. */
  names?: readonly string[];
}

/** A bullet with what was found on each scan. Both lists are by land. */
export interface BulletOfLands extends Bullet {
  lands: (LandSignature | undefined)[];
  /** The place of each land's scan among those given, and whether its signature was reversed because its heel was up. */
  scans: ({ index: number; reversed: boolean } | undefined)[];
}

function orientationWarnings(
  lands: LandSignature[],
  reversed: number,
  given: BulletOptions['lands'] = [],
): Warning[] {
  const byHand = given.filter((options) => options?.rotateDeg).length;
  const counts = {
    'lay on their side and were turned by 90°':
      lands.filter(({ turnedDeg }) => turnedDeg).length - byHand,
    'had the heel up and were taken the other way round': reversed,
    'were hollow, so their heights were mirrored': lands.filter(({ inverted }) => inverted).length,
  };
  return Object.entries(counts).flatMap(([what, count]) =>
    count > 0
      ? { code: 'scan-oriented', message: `Of ${lands.length} scans, ${count} ${what}.` }
      : [],
  );
}

/**
 * Makes a bullet from the scans of its lands, in order. A land with too little on it is left out
 * with a warning; a scan in implausible units is an error. Signatures are taken with the heel down.
 *
 * @example
 * const comparison = compareBullets(landsOf(bulletFromLands(scansA)), landsOf(bulletFromLands(scansB)));
 */
export function bulletFromLands(
  scans: readonly Surface[],
  options: BulletOptions = {},
): BulletOfLands {
  const warnings: Warning[] = [];
  const measuredScans = scans.map((scan, i) => {
    try {
      return landSignature(scan, options.lands?.[i]);
    } catch (thrown) {
      if (!(thrown instanceof DuctusError)) throw thrown;
      const named = thrown.inFile(options.names?.[i] ?? `Land ${i + 1}`);
      if (thrown.code !== 'no-signal') throw named;
      warnings.push({ code: 'land-skipped', message: named.message });
      return undefined;
    }
  });
  const found = measuredScans.filter((land) => land !== undefined);
  if (found.length === 0)
    throw new DuctusError(
      'no-signal',
      `No land could be used. ${warnings.at(0)?.message ?? ''}`.trim(),
    );
  const calibreMm = (2 * median(found.map(({ radiusUm }) => radiusUm))) / 1000;
  // Land scans are turned until their striae run straight, so they do not show the twist.
  const measured = {
    landWidthUm:
      median(found.map(({ shouldersUm: [left, right] }) => right - left)) + 2 * MARGIN_UM,
    ...(calibreMm && { calibreMm }),
  };
  const places =
    (options.names?.length === scans.length && landNumbers(options.names)) ||
    scans.map((_, i) => i);
  const landCount = 1 + Math.max(...places);
  const heels = (heel: LandSignature['heel']): number =>
    found.filter((land) => land.heel === heel).length;
  const usualHeel = heels('top') > heels('bottom') ? 'top' : 'bottom';
  const byLand = Array.from({ length: landCount }, (_, land) => {
    const index = places.indexOf(land);
    return index < 0
      ? undefined
      : { index, reversed: (measuredScans[index]?.heel ?? usualHeel) === 'top' };
  });
  const lands = byLand.map((scan) => scan && measuredScans[scan.index]);
  const marks = lands.flatMap((one, land): BulletMark[] =>
    one
      ? [
          {
            kind: 'land',
            land,
            signature: byLand[land]?.reversed ? reversedProfile(one.signature) : one.signature,
          },
        ]
      : [],
  );
  const absent = byLand.flatMap((scan, land) => (scan ? [] : land + 1));
  if (absent.length > 0)
    warnings.push({
      code: 'land-missing',
      message: `By the names of the scans, these lands are missing: ${absent.join(', ')}.`,
    });
  warnings.push(
    ...orientationWarnings(
      found,
      marks.filter(({ land }) => byLand[land]?.reversed).length,
      options.lands,
    ),
  );
  return {
    type: 'bullet',
    class: { ...measured, ...(!options.fragment && { lands: landCount }) },
    landCount,
    scans: byLand,
    marks,
    lands,
    warnings,
  };
}
