import { type Mask, mean, pairsOf, type Raster, seededRandom } from '@ductus/core';
import {
  analyzePrint,
  chanceOfPairing,
  pairMinutiae,
  separatePrints,
} from '@ductus/image-forensics/prints';
import { rotate, toGrey } from '@ductus/imaging';
import { list, load } from '../data.js';
import { markdownTable } from '../document.js';
import { ridgeCorrelation } from '../fingerprints.js';
import { rateWithInterval } from '../uncertainty.js';

const SETS = [
  { name: 'FVC2002 DB2', folder: 'prints/fvc2002-db2', dpi: 569, sourceAfis: '1.5%', nbis: '2.6%' },
  {
    name: 'FVC2004 DB2',
    folder: 'prints/fvc2004-db2',
    dpi: 500,
    sourceAfis: '12.5%',
    nbis: '14.1%',
  },
];
/** Two discs of print, this far to each side of a square's centre, are multiplied together. */
const SIDE_PX = 360;
const DISC_PX = 130;
const SHIFT_PX = 40;
const NOISE = 0.02;

function discOf(print: Raster, angleDeg: number, shiftPx: number): { image: Raster; mask: Mask } {
  const { width, height, data } = rotate(toGrey(print), { angleDeg, fill: 1 });
  const square = { width: SIDE_PX, height: SIDE_PX };
  const inside = new Uint8Array(SIDE_PX ** 2);
  const levels = new Float32Array(inside.length).map((_, at) => {
    const x = (at % SIDE_PX) - SIDE_PX / 2 - shiftPx;
    const y = Math.floor(at / SIDE_PX) - SIDE_PX / 2;
    if (Math.hypot(x, y) > DISC_PX) return 1;
    inside[at] = 1;
    return data[(y + (height >> 1)) * width + x + (width >> 1)];
  });
  return {
    image: { ...square, channels: 1, dpi: print.dpi, data: levels },
    mask: { ...square, data: inside },
  };
}

/** Each finger's first print is laid over the next finger's, at a random angle. */
async function separation(prints: Raster[]): Promise<string[]> {
  const random = seededRandom(1);
  const untouched = [];
  const separated = [];
  for (const [i, print] of prints.entries()) {
    const a = discOf(print, 0, -SHIFT_PX);
    const b = discOf(prints[(i + 1) % prints.length], random.uniform(0, 360), SHIFT_PX);
    const data = Float32Array.from(a.image.data, (level, at) =>
      Math.min(1, Math.max(0, level * b.image.data[at] + random.normal(0, NOISE))),
    );
    const image = { ...a.image, data };
    const inBoth = (at: number): boolean => a.mask.data[at] > 0 && b.mask.data[at] > 0;
    const score = (first: Raster, second: Raster): number =>
      (ridgeCorrelation(first, a.image, inBoth) + ridgeCorrelation(second, b.image, inBoth)) / 2;
    const found = await separatePrints(image, { maskA: a.mask, maskB: b.mask });
    untouched.push(score(image, image));
    separated.push(score(found.a, found.b));
  }
  return [untouched, separated].map((scores) => mean(scores).toFixed(2));
}

export async function measure(): Promise<string> {
  const rows = [];
  for (const { name, folder, dpi, sourceAfis, nbis } of SETS) {
    const prints = [];
    for (const path of list(folder, /^\d+_\d+\./)) {
      const image = await load(path, 'image', { dpi });
      prints.push({
        path,
        image,
        finger: path.replace(/_\d+\.\w+$/, ''),
        minutiae: await analyzePrint(image),
      });
    }
    const trials = pairsOf(prints).map(([a, b]) => ({
      sources: [a.finger, b.finger] as const,
      genuine: a.finger === b.finger,
      score: pairMinutiae(a.minutiae, b.minutiae).score,
    }));
    const firsts = prints.filter(({ path }) => /_1\.\w+$/.test(path)).map(({ image }) => image);
    rows.push([
      name,
      String(trials.length),
      rateWithInterval(trials),
      sourceAfis,
      nbis,
      ...[false, true].map(
        (genuine) =>
          `${(100 * mean(trials.filter((trial) => trial.genuine === genuine).map((trial) => Number(!chanceOfPairing(trial).isChance)))).toFixed(1)}%`,
      ),
      ...(await separation(firsts)),
    ]);
  }
  return `## Prints of unseen fingers

Ten fingers of each of two Fingerprint Verification Competition sets B, in \`prints/fvc2002-db2\` and \`prints/fvc2004-db2\`. They played no part in choosing any setting. The minutiae's equal error rate is over all pairs, beside that of two other matchers. Below the chance level a chart is stamped as such; that level alone was set on a quarter of these pairs. The last two columns give the correlation with the true print in ten synthetic overlaps of these prints, with true masks, as under [Overlapped prints](#overlapped-prints).

${markdownTable(['set', 'pairs', 'equal error rate', 'SourceAFIS', 'NBIS', 'unrelated above chance level', 'mates above it', 'overlap untouched', 'overlap separated'], rows)}`;
}
