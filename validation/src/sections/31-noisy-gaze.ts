import { cohenKappa, gazeTrace, mean, pairsOf } from '@ductus/core';
import { gazeEvents } from '@ductus/kinematics/gaze';
import { list, load } from '../data.js';
import { markdownTable } from '../document.js';

const FOLDER = 'gaze/hooge2018';
const PX_PER_DEGREE = 42.8;
const METHODS = ['adaptive', 'ivt'] as const;
/** The coders' times are rounded more coarsely than the samples'. */
const ROUNDING_MS = 0.5;

async function rowOf(group: string): Promise<(string | number)[]> {
  const { rows: fixations } = await load(`${FOLDER}/fixations.csv`, 'table');
  const coders = [...new Set(fixations.map(([, coder]) => coder))];
  const coded = coders.map((): boolean[] => []);
  const found = METHODS.map((): boolean[] => []);
  const paths = list(FOLDER, new RegExp(`^${group}`));
  for (const path of paths) {
    const { rows } = await load(path, 'table');
    const [timeMs, x, y] = [0, 1, 2].map((column) => rows.map((row) => Number(row[column] ?? NaN)));
    const own = fixations.filter(([recording]) => path.endsWith(`/${recording}.txt`));
    coders.forEach((coder, i) => {
      const spans = own.filter((row) => row[1] === coder).map((row) => row.slice(2).map(Number));
      for (const time of timeMs)
        coded[i].push(
          spans.some(([start, end]) => time > start - ROUNDING_MS && time < end + ROUNDING_MS),
        );
    });
    METHODS.forEach((method, i) => {
      const labels = timeMs.map(() => false);
      const events = gazeEvents(gazeTrace({ timeMs, x, y }), {
        method,
        unitsPerDegree: PX_PER_DEGREE,
      });
      for (const { type, start, end } of events) labels.fill(type === 'fixation', start, end);
      found[i] = found[i].concat(labels);
    });
  }
  const kappas = [
    ...found.map((labels) => mean(coded.map((truth) => cohenKappa(labels, truth)))),
    mean(pairsOf(coded).map(([a, b]) => cohenKappa(a, b))),
  ];
  return [`${group}s`, paths.length, ...kappas.map((kappa) => kappa.toFixed(2))];
}

export async function measure(): Promise<string> {
  return `## Noisy gaze

Recordings at 300 Hz in \`${FOLDER}\`, whose fixations twelve researchers coded (Hooge, Niehorster, Nyström, Andersson and Hessels 2018). They played no part in choosing any setting. Cohen's kappa for fixations by sample, pooled, as the mean against the coders, with default settings.

${markdownTable(['group', 'recordings', ...METHODS, 'coder against coder'], [await rowOf('adult'), await rowOf('infant')])}`;
}
