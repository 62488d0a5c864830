import { mean, median, quantile, type Raster } from '@ductus/core';
import {
  agreementPercent,
  binarize,
  type BinarizeOptions,
  compareWriters,
  grafotyp,
  writerStyle,
  type WriterStyle,
} from '@ductus/graphometry';
import { resize, rotate } from '@ductus/imaging';
import { scanOf } from '@ductus/samples/handwriting';
import { scribble } from '@ductus/samples/pen';
import { list, load, percent } from '../data.js';
import { rateWithInterval } from '../uncertainty.js';

interface Sample {
  writer: string;
  role: string;
  g: number;
}

const gOf = async (scan: Raster, options?: BinarizeOptions): Promise<number> =>
  grafotyp((await binarize(scan, options)).mask).grafotyp;

async function signatures(): Promise<string> {
  const samples: Sample[] = [];
  for (const path of list('handwriting/cedar')) {
    const [, kind, writer, number] = /(\w+?)_(\d+)_(\d+)\.png/.exec(path) ?? [];
    const role = kind === 'forgeries' ? 'forged' : Number(number) <= 5 ? 'reference' : 'genuine';
    samples.push({ writer, role, g: await gOf(await load(path, 'image')) });
  }
  const references = samples.filter(({ role }) => role === 'reference');
  const trials = samples
    .filter(({ role }) => role !== 'reference')
    .map(({ writer, role, g }) => ({
      sources: writer,
      genuine: role === 'genuine',
      score: mean(
        references
          .filter((known) => known.writer === writer)
          .map((known) => agreementPercent(g, known.g)),
      ),
    }));
  return `**Grafotyp.** On ${trials.length} genuine signatures and skilled forgeries from CEDAR (Kalera et al. 2004) in \`handwriting/cedar\`, the mean agreement with five references has an equal error rate of ${rateWithInterval(trials)}, where guessing gives 50%.`;
}

async function sensitivity(): Promise<string> {
  const changes: number[][] = [[], [], [], []];
  for (const path of list('handwriting/cedar', /_[12]\.png$/)) {
    const scan = await load(path, 'image');
    const [g, threshold] = [
      await gOf(scan),
      (await binarize(scan, { method: 'otsu' })).threshold ?? 0,
    ];
    changes[0].push((await gOf(await resize(scan, { scale: 2, method: 'cubic' }))) / g);
    changes[1].push(
      (await gOf(scan, { threshold: threshold - 10 })) / (await gOf(scan, { threshold })),
    );
    changes[2].push(
      (await gOf(rotate(scan, { angleDeg: 2, expand: true, fill: median(scan.data) / 255 }))) / g,
    );
  }
  for (let seed = 1; seed <= 8; seed++)
    changes[3].push(
      (await gOf(scanOf(scribble(seed, 0), { dpi: 600 }))) / (await gOf(scanOf(scribble(seed, 0)))),
    );
  const names = [
    'CEDAR, enlarged to 600 dpi',
    "CEDAR, threshold 10 levels under Otsu's",
    'CEDAR, turned by 2°',
    'synthetic, drawn at 300 and at 600 dpi',
  ];
  const rows = changes.map((ratios, i) => {
    const sizes = ratios.map((ratio) => Math.abs(ratio - 1));
    return `| ${names[i]} | ${sizes.length} | ${[0.5, 0.9, 1].map((share) => percent(quantile(sizes, share))).join(' | ')} |`;
  });
  return `**How far G moves.** The aim is under 3% between 300 and 600 dpi. G jumps when a faint piece comes or goes, or another stroke becomes the highest or lowest.

| change | signatures | median | 90th percentile | most |
| --- | --- | --- | --- | --- |
${rows.join('\n')}`;
}

async function writers(): Promise<string> {
  const pages: { writer: string | undefined; style: WriterStyle }[] = [];
  for (const path of list('handwriting/pages'))
    pages.push({
      writer: /w\d{4}/.exec(path)?.[0],
      style: await writerStyle(await load(path, 'image')),
    });
  const right = pages.filter((page) => {
    const score = (other: typeof page): number => compareWriters(page.style, other.style).score;
    return (
      pages.filter((other) => other !== page).sort((a, b) => score(b) - score(a))[0].writer ===
      page.writer
    );
  });
  return `**Writers.** The nearest page is by the same writer for ${right.length} of ${pages.length} CSAFE pages in \`handwriting/pages\`. There are only five writers, and most pages share one text.`;
}

export async function measure(): Promise<string> {
  return [
    '## Comparing scanned handwriting',
    await signatures(),
    await sensitivity(),
    await writers(),
  ].join('\n\n');
}
