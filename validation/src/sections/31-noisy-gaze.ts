import { cohenKappa, gazeTrace, mean, pairsOf, type Span } from '@ductus/core';
import { gazeEvents } from '@ductus/kinematics/gaze';
import { list, load, percent } from '../data.js';
import { markdownTable } from '../document.js';

const FOLDER = 'gaze/hooge2018';
const PX_PER_DEGREE = 42.8;
const METHODS = ['adaptive', 'ivt'] as const;
/** The coders' times are rounded more coarsely than the samples'. */
const ROUNDING_MS = 0.5;

const SHORT_MS = 60;
const PERIOD_MS = 1000 / 300;

function runsOf(labels: boolean[]): Span[] {
  const runs: Span[] = [];
  labels.forEach((label, i) => {
    if (label && !labels[i - 1]) runs.push({ start: i, end: i });
    if (label) runs[runs.length - 1].end++;
  });
  return runs;
}

/** The F1 score of whole fixations. Two match if they share more than half of their union, which at most one pair can. */
function eventF1(a: Span[], b: Span[]): number {
  const matches = (p: Span, q: Span): boolean =>
    2 * (Math.min(p.end, q.end) - Math.max(p.start, q.start)) >
    Math.max(p.end, q.end) - Math.min(p.start, q.start);
  return (2 * a.filter((p) => b.some((q) => matches(p, q))).length) / (a.length + b.length);
}

async function rowsOf(group: string): Promise<(string | number)[][]> {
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
    // No fixation runs on into the next recording.
    for (const labels of [...coded, ...found]) labels.push(false);
  }
  const kappas = [
    ...found.map((labels) => mean(coded.map((truth) => cohenKappa(labels, truth)))),
    mean(pairsOf(coded).map(([a, b]) => cohenKappa(a, b))),
  ];
  const ours = runsOf(found[0]);
  const theirs = coded.map(runsOf);
  const shortShare = (runs: Span[]): number =>
    mean(runs.map(({ start, end }) => Number((end - start) * PERIOD_MS < SHORT_MS)));
  return [
    [`${group}s`, paths.length, ...kappas.map((kappa) => kappa.toFixed(2))],
    [
      `${group}s`,
      mean(theirs.map((runs) => eventF1(ours, runs))).toFixed(2),
      mean(pairsOf(theirs).map(([a, b]) => eventF1(a, b))).toFixed(2),
      ours.length,
      Math.round(mean(theirs.map((runs) => runs.length))),
      percent(shortShare(ours)),
      percent(mean(theirs.map(shortShare))),
    ],
  ];
}

export async function measure(): Promise<string> {
  const groups = [await rowsOf('adult'), await rowsOf('infant')];
  return `## Noisy gaze

Recordings at 300 Hz in \`${FOLDER}\`, whose fixations twelve researchers coded (Hooge, Niehorster, Nyström, Andersson and Hessels 2018). The limits for noise are I2MC's, or were chosen on \`gaze/lund2013\` with noise added. The rule for pursuit in noise was revised three times after the pooled figures here were seen, so they are not strictly held out. Cohen's kappa for fixations by sample, pooled, as the mean against the coders, with default settings.

${markdownTable(
  ['group', 'recordings', ...METHODS, 'coder against coder'],
  groups.map(([samples]) => samples),
)}

Whole fixations of the adaptive method. One matches a coder's if they share more than half of their union.

${markdownTable(
  ['events', 'F1', 'F1 of coders', 'fixations', 'of coders', 'under 60 ms', 'of theirs'],
  groups.map(([, events]) => events),
)}`;
}
