import { fittsTrialsFromTable, parseGoFittsPaths } from '@ductus/io-formats';
import { fittsRegression, fittsThroughput, pathAccuracy } from '@ductus/kinematics/tests';
import { bytesOf, list, load } from '../data.js';
import { markdownTable } from '../document.js';

const REFERENCE = [
  ['fitts', '12.8 + 94.7 ID, r 0.9831'],
  ['shannon', '27.7 + 111.5 ID, r 0.9936'],
] as const;

const PATH_MEASURES = {
  targetReentries: 'TRE',
  taskAxisCrossings: 'TAC',
  movementDirectionChanges: 'MDC',
  orthogonalDirectionChanges: 'ODC',
  movementVariability: 'MV',
  movementError: 'ME',
  movementOffset: 'MO',
} as const;

/** Each of our figures beside GoFitts' own. */
async function againstGoFitts(): Promise<string[][]> {
  const pairs = new Map<string, [number, number][]>();
  for (const file of list('fitts/gofitts', /\.sd1$/)) {
    const trials = await load(file, 'table');
    const sequences = await load(file.replace(/1$/, '2'), 'table');
    const paths = parseGoFittsPaths(bytesOf(file.replace(/1$/, '3')).toString());
    const add = (name: string, ours: number[], table: typeof trials, heading: string): void => {
      const theirs = table.rows.map((row) => Number(row[table.columns.indexOf(heading)]));
      pairs.set(name, [
        ...(pairs.get(name) ?? []),
        ...theirs.map((value, i): [number, number] => [ours[i], value]),
      ]);
    };
    for (const [name, own] of [
      ['.sd1', fittsTrialsFromTable(trials)],
      ['.sd3', paths],
    ] as const)
      add(
        `throughput from ${name} (bit/s)`,
        fittsThroughput(own).conditions.map((one) => one.throughputBitsPerS),
        sequences,
        'TP(bps)',
      );
    add(
      'misses from .sd3',
      paths.map(({ missed }) => Number(missed)),
      trials,
      'Errors',
    );
    const measured = paths.map((path) => pathAccuracy(path, { wholePixels: true }));
    for (const [name, heading] of Object.entries(PATH_MEASURES))
      add(
        name,
        measured.map((one) => one[name as keyof typeof PATH_MEASURES]),
        trials,
        heading,
      );
  }
  return [...pairs].map(([name, own]) => [
    name,
    String(own.length),
    String(
      own.filter(([ours, theirs]) => !(Math.abs(ours - theirs) <= 0.005 * Math.abs(theirs))).length,
    ),
    Math.max(...own.map(([ours, theirs]) => Math.abs(ours - theirs))).toFixed(4),
  ]);
}

export async function measure(): Promise<string> {
  const trials = fittsTrialsFromTable(await load('fitts/fitts1954.csv', 'table'));
  const rows = REFERENCE.map(([form, reference]) => {
    const { interceptMs, slopeMsPerBit, r } = fittsRegression(trials, { form });
    return [
      form,
      `${interceptMs.toFixed(1)} + ${slopeMsPerBit.toFixed(1)} ID, r ${r.toFixed(4)}`,
      reference,
    ];
  });
  const clicks = [];
  let flagged = 0;
  const logs = list('fitts/mouse');
  for (const sequence of logs) {
    const found = fittsTrialsFromTable(await load(sequence, 'table'), {
      onWarning: () => flagged++,
    });
    clicks.push(...found.map((trial) => ({ ...trial, sequence })));
  }
  const misses = Math.round((fittsThroughput(clicks).errorPercent * clicks.length) / 100);
  return `## Fitts's law

The 16 mean tapping times of Fitts (1954), in \`fitts/fitts1954.csv\`.

${markdownTable(['form', 'Ductus (ms)', 'reference (ms)'], rows)}

Of the ${clicks.length} clicks of \`fitts/mouse\` (FittsLawTest), ${misses} are logged as misses. ${flagged} of the ${logs.length} logs hold a running clock in place of movement times, so no slope or throughput is given here.

Against GoFitts' own figures in \`fitts/gofitts\`: throughput by sequence, and path measures by trial. The way that GoFitts rounds its targets and judges a hit was worked out on these same two blocks, both of the two-dimensional task; no file of the one-dimensional task was at hand.

${markdownTable(['figure', 'compared', 'off by over 0.5%', 'largest difference'], await againstGoFitts())}`;
}
