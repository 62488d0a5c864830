import { compareBullets, countMatchingStriae } from '@ductus/ballistic-match';
import { checkpoint, pairsOf } from '@ductus/core';
import {
  BULLET_SETTINGS,
  CORRECTIONS,
  DRAWN_PAIRS,
  ExhibitReader,
  type ReadBullet,
} from '../ballistics/exhibits.js';
import { defineAnalysis } from '../definition/analysis.js';
import { files } from '../definition/files.js';
import { CALIBRATION, ratiosFrom } from '../handwriting/ratios.js';

/** Bullets compared by the striae on their lands. */
export const bulletsAnalysis = defineAnalysis({
  name: 'bullets',
  example:
    'bullets evidence test-1 test-2   (each a folder of .x3p lands named in order, or one unrolled scan)',
  positional: ['bullets'],
  inputs: {
    bullets: files('surface', 'each a folder of land scans named in order, or one unrolled scan', {
      fewest: 2,
      folders: 'kept',
    }),
    corrections: CORRECTIONS,
    calibration: CALIBRATION,
  },
  settings: BULLET_SETTINGS,
  columns: [
    'a',
    'b',
    'score',
    'phase',
    'comparedLands',
    'cmps',
    'cms',
    'correlation',
    'pValue',
    'nonMatchesAsHigh',
    'likelihoodRatio',
    'inconclusive',
  ],
  async run({ bullets: inputs, calibration, ...given }, work) {
    const ratios = await ratiosFrom(calibration, 'barrel');
    const reader = await ExhibitReader.open(inputs, given, work);
    const read: ReadBullet[] = [];
    for (const input of inputs)
      checkpoint(work.progress, read.push(await reader.bullet(input)) / (inputs.length + 1));
    const compared = [];
    for (const [a, b] of pairsOf(read)) {
      const names = `${a.name} and ${b.name}`;
      const found = await work.keep(names, [a, b], () =>
        work.about(names, () => {
          const comparison = compareBullets(a.signatures, b.signatures);
          return { ...comparison, ...countMatchingStriae(a.signatures, b.signatures, comparison) };
        }),
      );
      work.warn(found.warnings, names);
      compared.push({ a, b, found });
    }
    const ranked = compared.sort((first, second) => second.found.score - first.found.score);
    const pairs = ranked.map(({ a, b, found }) => ({
      a: a.name,
      b: b.name,
      ...found,
      ...ratios.of(found),
      nonMatchesAsHigh: ratios.placed(found.score),
    }));
    const described = read.map(({ name, exhibit, lands, reversed, files: scans }) => ({
      name,
      class: exhibit.class,
      scans: lands?.flatMap((land, i) =>
        land
          ? {
              land: i + 1,
              file: scans?.[i],
              turnedDeg: land.turnedDeg,
              inverted: land.inverted,
              heel: land.heel,
              reversed: reversed?.[i],
              bandUm: land.bandUm,
            }
          : [],
      ),
      ...('regions' in exhibit && { regions: exhibit.regions }),
    }));
    return {
      value: { pairs, bullets: described },
      data: ranked,
      table: pairs,
      notes: [
        'pValue is how often unrelated bullets stand out as far. It is not the chance that these are unrelated.',
        ...ratios.notes,
      ],
      async figures() {
        const { bulletFigures } = await import('@ductus/ballistic-match/report');
        return ranked
          .slice(0, DRAWN_PAIRS)
          .flatMap(({ a, b, found }) => bulletFigures(a, b, found));
      },
    };
  },
});
