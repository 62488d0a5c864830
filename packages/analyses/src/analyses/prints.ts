import { DuctusError, type Raster } from '@ductus/core';
import {
  analyzePrint,
  chanceOfPairing,
  readIsoMinutiae,
  type MinutiaePairing,
  type MinutiaeSet,
  pairMinutiae,
} from '@ductus/image-forensics/prints';
import type { ChartPrint } from '@ductus/image-forensics/report';
import { defineAnalysis } from '../definition/analysis.js';
import { file, files, optionalOutput } from '../definition/files.js';
import { onlyFor, positive } from '../definition/settings.js';
import { cautionsOf, CHART, CHART_TEMPLATE, saveChart } from '../images/chart.js';
import type { InputFile } from '../run/input-file.js';
import { textBlock } from '../run/report.js';
import { baseName } from '../run/storage.js';
import type { Workspace } from '../run/workspace.js';

/** One finger, from an image or a record. */
export interface Print {
  file: string;
  set: MinutiaeSet;
  image?: Raster;
}

const ISO_SIGNATURE = 'FMR\0';
const NIST_SIGNATURE = /^1\.0*1:/;
const PICTURED_PRINTS = 3;

/** The minutiae that an ANSI/NIST-ITL transaction holds for the print that was read, if any. */
async function markedMinutiae(input: InputFile, { dpi }: Raster): Promise<MinutiaeSet | undefined> {
  if (!NIST_SIGNATURE.test(String.fromCharCode(...(await input.head())))) return undefined;
  const { readNistMinutiae } = await import('@ductus/io-formats');
  const { prints } = await input.analyse(async () => readNistMinutiae(await input.bytes()));
  const marked = prints.find(({ page }) => page === (input.reading.page ?? 1));
  if (!marked?.minutiae.length) return undefined;
  input.warn([
    {
      code: 'stored-minutiae',
      message: `The ${marked.minutiae.length} minutiae in the file were used, and none were sought.`,
    },
  ]);
  return { ...marked, dpi };
}

/** An image, or each view of an ISO record. */
async function readPrints(input: InputFile, work: Workspace): Promise<Print[]> {
  const { name } = input;
  if (String.fromCharCode(...(await input.head())).startsWith(ISO_SIGNATURE)) {
    const views = await input.about(async () => readIsoMinutiae(await input.bytes()));
    if (views.length === 0)
      throw new DuctusError('no-signal', 'The record holds no finger.', { file: name });
    return views.map((set, k) => ({ file: views.length > 1 ? `${name}#${k + 1}` : name, set }));
  }
  const image = await input.read('image');
  const marked = await markedMinutiae(input, image);
  if (marked) return [{ file: name, set: marked, image }];
  const set = await input.analyse(() =>
    work.keep(image, [], () => analyzePrint(image, { trustDpi: input.reading.dpi !== undefined })),
  );
  return [{ file: name, set, image: { ...image, dpi: set.dpi } }];
}

/** The known print stands upright, and the mark is turned to it. */
function panelsOf(
  both: [Print, Print],
  { pairs, rotationDeg = 0 }: MinutiaePairing,
  count: number,
): ChartPrint[] {
  if (pairs.length === 0)
    throw new DuctusError('no-signal', 'No minutiae pair up, so there is nothing to chart.');
  return both.map(({ file: name, set, image }, side) => {
    if (!image)
      throw new DuctusError('wrong-kind', 'A chart needs an image, not a record.', { file: name });
    const points = pairs.slice(0, count).map(({ a, b }) => set.minutiae[side ? b : a]);
    return { image, points, caption: baseName(name), angleDeg: side ? 0 : rotationDeg };
  });
}

/** A mark's minutiae paired with those of known prints, and a chart of the best. */
export const printsAnalysis = defineAnalysis({
  name: 'prints',
  example: 'prints mark.png thumb.png index.fmr --dpi 500 --report pairs.html',
  positional: ['mark', 'known'],
  inputs: {
    mark: file('image', 'the mark, as an image or an ISO record'),
    known: files('image', 'known prints, as images or ISO records'),
    template: { ...CHART_TEMPLATE, only: { chart: true as const } },
  },
  settings: onlyFor(
    { chart: true },
    { pairs: positive('how many pairs the chart shows', { default: 16 }), ...CHART },
  ),
  outputs: {
    chart: optionalOutput('chart the mark and the best known print (.pdf, .svg or .json)', {
      mayExist: true,
    }),
  },
  columns: ['file', 'score', 'pairs', 'rotationDeg', 'nonMateShare'],
  async run({ mark: markFile, known: knownFiles, chart, ...layout }, work) {
    await work.requireOutputs([markFile, ...knownFiles, layout.template], [chart]);
    const [mark, ...further] = await readPrints(markFile, work);
    if (further.length > 0)
      throw new DuctusError('unsupported', 'The mark must be one finger.', { file: markFile.name });
    const gallery: Print[] = [];
    for (const input of knownFiles) gallery.push(...(await readPrints(input, work)));

    // A record holds no ridge flow, and scores rank fairly only if all or none of them use it.
    const probe = gallery.every(({ set }) => set.orientationDeg)
      ? mark.set
      : { ...mark.set, orientationDeg: undefined };
    const ranked = gallery.map((known) => ({ known, pairing: pairMinutiae(probe, known.set) }));
    work.warn(ranked.flatMap(({ pairing }) => pairing.warnings));
    ranked.sort((a, b) => b.pairing.score - a.pairing.score);
    if (!probe.orientationDeg)
      work.warn([
        {
          code: 'chance-understated',
          message:
            'Stored minutiae have no ridge flow, so unrelated prints reach these scores more often than is stated.',
        },
      ]);
    const cautions = cautionsOf(ranked[0].pairing);
    if (cautions.stamp)
      work.warn([
        { code: 'chance-pairing', message: 'Even the best pairing is no better than chance.' },
      ]);
    if (chart) {
      const { title = 'Proposed pairs, for an examiner to check' } = layout;
      await saveChart(
        chart,
        panelsOf([mark, ranked[0].known], ranked[0].pairing, layout.pairs),
        {
          ...layout,
          title,
          note: [cautions.note, layout.note].join(' '),
          stamp: cautions.stamp ?? layout.stamp,
        },
        work,
      );
    }
    const results = ranked.map(({ known, pairing: { score, rotationDeg, pairs } }) => ({
      file: known.file,
      score,
      ...chanceOfPairing({ score }),
      rotationDeg,
      pairs: pairs.map(({ a, b, agreement }) => ({
        mark: mark.set.minutiae[a],
        known: known.set.minutiae[b],
        agreement,
      })),
    }));
    return {
      value: { results },
      data: { mark, ranked, cautions },
      notes: [`${ranked[0].known.file}: ${cautions.note}`],
      table: results.map((row) => ({ ...row, pairs: row.pairs.length })),
      async figures() {
        const { pairingFigures } = await import('@ductus/image-forensics/report');
        return ranked
          .slice(0, PICTURED_PRINTS)
          .flatMap(({ known, pairing }) => [
            textBlock(
              `${markFile.name} (A) against ${known.file} (B). ${cautionsOf(pairing).note}`,
            ),
            ...pairingFigures(mark.set, known.set, pairing),
          ]);
      },
    };
  },
});
