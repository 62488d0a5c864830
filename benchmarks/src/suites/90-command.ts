import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { write } from '@ductus/io-formats';
import { drawnPage } from '@ductus/samples/page';
import { photoOf } from '@ductus/samples/photo';
import { markdownTable } from '@ductus/validation/document';
import { BIN, cost, inScratch, PLAIN_ENV } from '../command.js';
import { GROWING } from '../growing-inputs.js';
import { type Limit, race, type Result, type Suite } from '../race.js';

const started = (name: string, target: number): Promise<Result> =>
  race({
    name: `ductus ${name}`,
    peer: 'Node with no script',
    target,
    ours: () => spawnSync(process.execPath, [BIN, ...name.split(' ')], { env: PLAIN_ENV }),
    theirs: () => spawnSync(process.execPath, ['--eval', ''], { env: PLAIN_ENV }),
  });

/** What a report adds to the processor time of work on a large picture, as a share of that. */
async function reportCosts(): Promise<Limit[]> {
  const page = drawnPage({ dpi: 300, widthMm: 210, heightMm: 297, lines: 26, wordsPerLine: 11 });
  const data = photoOf(page, { sizePx: 3500 }).photo;
  writeFileSync('large.jpg', await write({ kind: 'image', data }, { name: 'large.jpg' }));
  return ['info large.jpg', 'binarize large.jpg ink.png'].flatMap((line) => {
    const words = line.split(' ');
    const plain = cost(words).seconds;
    return ['html', 'pdf'].map((format) => ({
      name: `a report in ${format.toUpperCase()} over \`${words[0]}\` alone, on a colour photo of 12 megapixels`,
      value: cost([...words, '--report', `report.${format}`]).seconds / plain - 1,
      most: 0.5,
    }));
  });
}

export const suite: Suite = {
  title: 'the command',
  method:
    'Start-up beside bare Node, both without extra certificates (`NODE_EXTRA_CA_CERTS`), whose loading would flatter the ratio. Most of the time goes to loading modules, of which `info` needs about 70. A single bundle of them all would be quicker, but would put a second copy of each package into an install.',
  run: () =>
    inScratch(async () => {
      writeFileSync('small.csv', 'time_ms,x_mm,y_mm,pressure\n0,1,2,300\n5,2,3,310\n');
      const results = [await started('--help', 0.33), await started('info small.csv', 0.5)];
      const rows = [];
      for (const [name, prepare] of Object.entries(GROWING)) {
        const one = cost(await prepare(1));
        const ten = cost(await prepare(10));
        const seconds = [one, ten].map((run) => run.seconds.toFixed(1));
        rows.push([name, ...seconds, one.megabytes.toFixed(0), ten.megabytes.toFixed(0)]);
      }
      const notes = `Each job with its usual input, and with ten times the samples, pixels or files. Times are processor time, start-up included, and memory is the peak.

${markdownTable(['job', 'seconds', 'at ten times', 'MB', 'at ten times'], rows)}`;
      return { results, limits: await reportCosts(), notes };
    }),
};
