import {
  bulletFromLands,
  cmps,
  compareBullets,
  countMatchingStriae,
  landsOf,
} from '@ductus/ballistic-match';
import { extent, pairsOf } from '@ductus/core';
import { list, load } from '../data.js';
import { markdownTable } from '../document.js';

async function houston(): Promise<string> {
  const bullets = [];
  for (const folder of list('ballistics/bullets')) {
    const scans = await Promise.all(list(folder).map((path) => load(path, 'surface')));
    bullets.push({
      name: folder.replace(/.*houston-/, ''),
      lands: landsOf(bulletFromLands(scans)),
    });
  }
  const rows = pairsOf(bullets).map(([a, b]) => {
    const comparison = compareBullets(a.lands, b.lands);
    const striae = countMatchingStriae(a.lands, b.lands, comparison);
    const counts = [striae.cmps.toFixed(1), String(striae.cms)];
    return [
      `${a.name}, ${b.name}`,
      a.name[0] === b.name[0] ? 'same' : 'different',
      comparison.score.toFixed(2),
      comparison.correlation.toFixed(2),
      comparison.pValue.toPrecision(1),
      ...counts,
    ];
  });
  return `Land scans from the Houston Forensic Science Center and CSAFE in \`ballistics/bullets\`, with no manual step. The score is how far the mean correlation of facing lands stands above that of the others; CMPS and CMS are counted on the same lands. The settings were chosen on these ${bullets.length} bullets, without cross-validation; so few give no error rate.

${markdownTable(
  ['pair', 'barrel', 'score', 'correlation', 'pValue', 'mean CMPS', 'longest CMS'],
  rows.sort((a, b) => Number(b[2]) - Number(a[2])),
)}`;
}

async function hamby(): Promise<string> {
  const signature = (land: unknown) =>
    load(`ballistics/hamby252-signatures/${String(land)}.csv`, 'profile');
  const errors: number[] = [];
  for (const [a, b, published] of (await load('ballistics/hamby252-cmps-published.csv', 'table'))
    .rows) {
    errors.push(Math.abs(cmps(await signature(a), await signature(b)).cmps - Number(published)));
  }
  const within = (limit: number): number => errors.filter((error) => error <= limit).length;
  return `CMPS on the signatures of two Hamby 252 bullets, against the ${errors.length} scores that Ju and Hofmann publish for cmpsR: ${within(0)} are equal, ${within(1)} within 1 and ${within(2)} within 2. The largest difference is ${extent(errors)[1]}.`;
}

export async function measure(): Promise<string> {
  return `## Bullets\n\n${await houston()}\n\n${await hamby()}`;
}
