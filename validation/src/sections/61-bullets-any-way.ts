import {
  bulletFromLands,
  compareBullets,
  type Lands,
  landsOf,
  resampleSurface,
  turnedBy,
} from '@ductus/ballistic-match';
import { extent, pairsOf, seededRandom, type Surface } from '@ductus/core';
import { firedBullet } from '@ductus/samples/bullets';
import { list, load } from '../data.js';
import { markdownTable } from '../document.js';

const BARRELS = 40;
const LEVELS = [0.05, 0.01];
const random = seededRandom(1);

const withHeights = (scan: Surface, heightAt: (height: number, i: number) => number): Surface => ({
  ...scan,
  heightsUm: scan.heightsUm.map(heightAt),
});
const eachScan = (change: (scan: Surface) => Surface) => (scans: Surface[]) => scans.map(change);

/** Pits over the third of the scan that is furthest from the heel. */
const pitted = (scan: Surface): Surface =>
  withHeights(scan, (height, i) =>
    i < scan.heightsUm.length / 3 ? height + random.normal(0, 2) : height,
  );

const CHANGES: Record<string, (scans: Surface[]) => Surface[]> = {
  'turned by 90°': eachScan((scan) => turnedBy(scan, 90)),
  'heel up': eachScan((scan) => turnedBy(scan, 180)),
  'turned by 270°': eachScan((scan) => turnedBy(scan, 270)),
  'mirrored across': eachScan((scan) =>
    withHeights(scan, (_, i) => scan.heightsUm[i - 2 * (i % scan.width) + scan.width - 1]),
  ),
  'heights mirrored': eachScan((scan) => withHeights(scan, (height) => -height)),
  'lands in reverse order': (scans) => [...scans].reverse(),
  'sampled at 3.2 µm': eachScan((scan) => resampleSurface(scan, { spacingUm: 3.2 })),
  'a third of each land pitted': eachScan(pitted),
  'the fourth land lost, unnamed': (scans) => scans.filter((_, land) => land !== 3),
};

async function changed(): Promise<string> {
  const bullets = [];
  for (const folder of list('ballistics/bullets')) {
    const scans = await Promise.all(list(folder).map((path) => load(path, 'surface')));
    bullets.push({
      barrel: folder.split('-').at(-2),
      scans,
      lands: landsOf(bulletFromLands(scans)),
    });
  }
  const pairs = pairsOf(bullets).map(([a, b]) => ({
    a,
    b,
    score: compareBullets(a.lands, b.lands).score,
  }));
  const rows = Object.entries(CHANGES).map(([name, change]) => {
    const altered = new Map(
      [...new Set(pairs.map(({ b }) => b))].map((b) => [
        b,
        landsOf(bulletFromLands(change(b.scans))),
      ]),
    );
    const now = pairs.map(({ a, b }) => compareBullets(a.lands, altered.get(b) ?? []).score);
    const range = (isSame: boolean): number[] =>
      extent(now.filter((_, i) => (pairs[i].a.barrel === pairs[i].b.barrel) === isSame));
    const moved = extent(now.map((score, i) => Math.abs(score - pairs[i].score)))[1];
    return [name, ...[moved, range(true)[0], range(false)[1]].map((value) => value.toFixed(3))];
  });
  return markdownTable(
    ['second bullet', 'largest change', 'lowest true pair', 'highest false pair'],
    rows,
  );
}

function falseMatches(): string {
  const bullets = Array.from({ length: BARRELS }, (_, i) =>
    landsOf(bulletFromLands(firedBullet({ barrel: i + 1, shot: i + 1, spacingUm: 4 }))),
  );
  const rowOf = (count: number): string[] => {
    const part = (lands: Lands): Lands => lands.slice(0, count);
    const found = pairsOf(bullets).map(([a, b]) => compareBullets(a, part(b)));
    const share = (level: number): number =>
      found.filter(({ pValue }) => pValue <= level).length / found.length;
    const scores = found.map(({ score }) => score).sort((a, b) => b - a);
    return [
      String(count),
      ...LEVELS.map((level) => `${(100 * share(level)).toFixed(1)}%`),
      scores[Math.floor(scores.length / 20)].toFixed(3),
    ];
  };
  return markdownTable(
    ['lands', ...LEVELS.map((level) => `pValue under ${level}`), 'score passed by 5%'],
    [6, 5, 3, 2].map(rowOf),
  );
}

export async function measure(): Promise<string> {
  return `## Bullets as other labs scan them

The six pairs above, with the second bullet changed and no option given. The aim for turning, mirroring and resampling is a change under 0.03. The pits are synthetic.

${await changed()}

Every pair of ${BARRELS} synthetic barrels, whole against a fragment. A sound \`pValue\` falls under a level no more often than that level says. These barrels share no subclass marks, as real ones of one make can.

${falseMatches()}`;
}
