import { readFile } from 'node:fs/promises';
import { basename } from 'node:path';
import { DuctusError, type Raster, tableOf } from '@ductus/core';
import {
  analyzePrint,
  minutiaeFromIso,
  type MinutiaePairing,
  type MinutiaeSet,
  pairMinutiae,
} from '@ductus/image-forensics/prints';
import { Option } from 'commander';
import type { Command, Context } from '../cli/command.js';
import { about, load } from '../cli/files.js';
import { IMAGE_FLAGS, type InputFlags, numberFlag } from '../cli/flags.js';
import { CHART_FLAGS, type ChartFlags, saveChart } from '../forensics/chart.js';
import { requireOutputs } from '../forensics/recorded.js';

interface Options extends InputFlags, ChartFlags {
  chart?: string;
  pairs?: number;
}

interface Print {
  file: string;
  set: MinutiaeSet;
  image?: Raster;
}

const CHARTED_PAIRS = 16;
const PICTURED_PRINTS = 3;

/** An image, or each view of an ISO record. */
async function loadPrints(file: string, flags: InputFlags, context: Context): Promise<Print[]> {
  const bytes = await about(file, () => readFile(file));
  if (bytes.toString('latin1', 0, 4) === 'FMR\0') {
    const views = await about(file, () => minutiaeFromIso(bytes));
    if (views.length === 0)
      throw new DuctusError('no-signal', 'The record holds no finger.', { file });
    return views.map((set, k) => ({ file: views.length > 1 ? `${file}#${k + 1}` : file, set }));
  }
  const image = await load(file, 'image', flags, context);
  const set = await about(file, () => analyzePrint(image));
  context.warn(set.warnings, file);
  return [{ file, set, image: { ...image, dpi: set.dpi } }];
}

async function chartPairing(
  path: string,
  prints: [Print, Print],
  { pairs, rotationDeg = 0 }: MinutiaePairing,
  options: Options,
  context: Context,
): Promise<void> {
  if (pairs.length === 0)
    throw new DuctusError('no-signal', 'No minutiae pair up, so there is nothing to chart.');
  const shown = pairs.slice(0, options.pairs ?? CHARTED_PAIRS);
  const panels = prints.map(({ file, set, image }, side) => {
    if (!image)
      throw new DuctusError('wrong-kind', 'A chart needs an image, not a record.', { file });
    const points = shown.map(({ a, b }) => set.minutiae[side ? b : a]);
    // The known print stands upright, and the mark is turned to it.
    return { image, points, caption: basename(file), angleDeg: side ? 0 : rotationDeg };
  });
  const title = options.title ?? 'Proposed pairs, for an examiner to check';
  await saveChart(path, panels, { ...options, title }, context);
}

export const command: Command<Options> = {
  arguments: '<mark> <known...>',
  options: [
    new Option('--chart <file>', 'chart the mark and the best known print (.pdf, .svg or .json)'),
    numberFlag('--pairs <n>', `how many pairs the chart shows (default: ${CHARTED_PAIRS})`),
    ...CHART_FLAGS,
    ...IMAGE_FLAGS,
  ],
  outputs: ['report', 'out'],
  example: 'prints mark.png thumb.png index.fmr --dpi 500 --report pairs.html',
  async run([first, ...files], options, context) {
    requireOutputs([first, ...files, options.template], [options.chart], context);
    const [mark, ...further] = await loadPrints(first, options, context);
    if (further.length > 0)
      throw new DuctusError('unsupported', 'The mark must be one finger.', { file: first });
    const gallery: Print[] = [];
    for (const file of files) gallery.push(...(await loadPrints(file, options, context)));
    // A record holds no ridge flow, and scores rank fairly only if all or none of them use it.
    const allImages = gallery.every(({ image }) => image);
    const probe = allImages ? mark.set : { ...mark.set, orientationDeg: undefined };
    const ranked = gallery.map((known) => ({ known, pairing: pairMinutiae(probe, known.set) }));
    context.warn(ranked.flatMap(({ pairing }) => pairing.warnings));
    ranked.sort((a, b) => b.pairing.score - a.pairing.score);
    if (options.chart)
      await chartPairing(
        options.chart,
        [mark, ranked[0].known],
        ranked[0].pairing,
        options,
        context,
      );
    const results = ranked.map(({ known, pairing: { score, rotationDeg, pairs } }) => ({
      file: known.file,
      score,
      rotationDeg,
      pairs: pairs.map(({ a, b, agreement }) => ({
        mark: mark.set.minutiae[a],
        known: known.set.minutiae[b],
        agreement,
      })),
    }));
    return {
      json: { results },
      table: tableOf(
        results.map((row) => ({
          ...row,
          rotationDeg: row.rotationDeg ?? NaN,
          pairs: row.pairs.length,
        })),
        ['file', 'score', 'pairs', 'rotationDeg'],
      ),
      async figures() {
        const { pairingFigures } = await import('@ductus/image-forensics/report');
        return ranked
          .slice(0, PICTURED_PRINTS)
          .flatMap(({ known, pairing }) => [
            { type: 'text' as const, text: `${first} (A) against ${known.file} (B)` },
            ...pairingFigures(mark.set, known.set, pairing),
          ]);
      },
    };
  },
};
