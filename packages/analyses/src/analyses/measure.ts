import { formatCell, type Raster, tableOf } from '@ductus/core';
import type { Plot } from '@ductus/figures';
import {
  type FlatPage,
  measurePage,
  type PageCorrections,
  type PageMeasurement,
  type PageOptions,
  type PagePart,
  parsePage,
  requireSameImage,
} from '@ductus/graphometry';
import { fingerprint } from '@ductus/imaging';
import { defineAnalysis } from '../definition/analysis.js';
import { file, optionalFile, optionalOutput } from '../definition/files.js';
import { FLATTENING, type FlatteningOptions, WHOLE_PAGE } from '../definition/reading.js';
import { choice, handed, positive, toggle } from '../definition/settings.js';
import { INK, inkOptions } from '../handwriting/ink.js';
import { flatPageOf, stepsInWords, stepsOf } from '../images/scans.js';
import type { InputFile } from '../run/input-file.js';
import { figureOf } from '../run/report.js';

const LEVELS = ['page', 'fragment', 'line', 'word'] as const;
const SHOWN = [
  'middleZone',
  'upperZone',
  'lowerZone',
  'slantDeg',
  'wordSpacing',
  'linePitch',
  'baselineDeg',
  'strokeWidth',
];
/** The columns that are in the page's unit. */
const LENGTHS = [
  ...SHOWN.filter((name) => !name.endsWith('Deg')),
  ...['middleZoneWidth', 'upperLoopWidth', 'lowerLoopWidth', 'ovalWidth', 'ovalHeight'],
  ...['leftMargin', 'rightMargin', 'top', 'bottom', 'left', 'right'],
];

type Level = (typeof LEVELS)[number];

function recordsOf(page: PageMeasurement, by: Level): object[] {
  const parts: Record<Level, [PagePart, object][]> = {
    page: [[page, page.margins]],
    fragment: page.fragments.map((fragment) => [fragment, { words: fragment.words.length }]),
    line: page.lines.map((line) => [
      line,
      { shape: line.shape, leftMargin: line.leftMargin, rightMargin: line.rightMargin },
    ]),
    word: page.words.map((word) => [word, { line: word.line + 1 }]),
  };
  return parts[by].map(([{ features, box }, extra], index) => ({
    [by]: index + 1,
    unit: page.unit,
    ...features,
    ...extra,
    xPx: box.x,
    yPx: box.y,
    widthPx: box.width,
    heightPx: box.height,
  }));
}

function notesOf({
  fragments,
  lines,
  words,
  features,
  margins,
  unit,
  skewDeg,
}: PageMeasurement): string[] {
  const sides = (['top', 'bottom', 'left', 'right'] as const).map(
    (side) => `${side} ${formatCell(margins[side])}`,
  );
  return [
    `Fragments ${fragments.length}, lines ${lines.length}, words ${words.length}. Middle zone ${formatCell(features.middleZone)} ${unit}, slant ${formatCell(features.slantDeg)}° (90 is upright), skew ${skewDeg}°.`,
    `Margins in ${unit}: ${sides.join(', ')}.`,
  ];
}

/**
 * The page to measure and the settings of an earlier result. That result's resolution holds unless
 * another is given, and a picture that it measured as it came is not flattened now.
 */
async function withEarlier(
  scan: InputFile,
  from: InputFile | undefined,
): Promise<{ image: Raster; flat?: FlatPage; earlier: PageOptions }> {
  const picture = await scan.read('image');
  const stored = await from?.parse(parsePage);
  if (stored && stored.image.sha256 === (await fingerprint(picture)).sha256)
    scan.reading.asIs = true;
  else if (stored) {
    const { flattenedWith } = stored as { flattenedWith?: FlatteningOptions };
    for (const name of FLATTENING)
      Object.assign(scan.reading, { [name]: scan.reading[name] ?? flattenedWith?.[name] });
  }
  const flat = await flatPageOf(scan, true, picture);
  const image = flat?.image ?? picture;
  if (!from || !stored) return { image, flat, earlier: {} };
  await from.about(() => requireSameImage(stored, image));
  return {
    image: scan.reading.dpi ? image : { ...image, dpi: stored.image.dpi },
    flat,
    earlier: stored.settings,
  };
}

/** The lines, words, zones, slant and margins of a handwritten page. */
export const measureAnalysis = defineAnalysis({
  name: 'measure',
  example: 'measure letter.tif --by word --out words.csv --picture letter.svg',
  positional: ['scan'],
  inputs: {
    scan: file('image', 'a handwritten page: a scan or a photo', WHOLE_PAGE),
    from: optionalFile(
      'text',
      'repeat saved measurements, with any corrections made to their settings',
    ),
  },
  settings: {
    by: choice(LEVELS, 'what a row describes', { default: 'line' }),
    wordGapPx: positive('wider gaps part words'),
    linePitchPx: positive('the distance from one line to the next'),
    keepRules: toggle('leave ruled lines and frames in'),
    pageDpi: positive('the resolution of the page as it is measured, after any flattening'),
    corrections: handed<PageCorrections>('lines, words, points and frames that were set by hand'),
    ...INK,
  },
  outputs: {
    picture: optionalOutput('write the annotated page as SVG'),
    save: optionalOutput('write every measurement, point and setting as JSON'),
  },
  units: Object.fromEntries(LENGTHS.map((name) => [name, '{unit}'])),
  async run({ scan, from, by, picture, save, pageDpi, corrections, ...settings }, work) {
    const { image: read, flat, earlier } = await withEarlier(scan, from);
    const image = pageDpi ? { ...read, dpi: { x: pageDpi, y: pageDpi } } : read;
    const {
      wordGapPx = earlier.wordGapPx,
      linePitchPx = earlier.linePitchPx,
      keepRules = earlier.keepRules,
    } = settings;
    const options = {
      ...earlier,
      ...corrections,
      ...inkOptions(settings),
      wordGapPx,
      linePitchPx,
      keepRules,
    };
    const measured = await scan.analyse(() =>
      work.keep('page', [image.data, JSON.stringify([image.dpi, options])], () =>
        measurePage(image, options),
      ),
    );
    const flattening = flat && {
      flattened: stepsOf(flat),
      flattenedWith: Object.fromEntries(FLATTENING.map((name) => [name, scan.reading[name]])),
      warnings: [...flat.warnings, ...measured.warnings],
    };
    const page = flattening ? { ...measured, ...flattening } : measured;
    const plot = async (): Promise<Plot> =>
      (await import('@ductus/graphometry/report')).pagePlot(image, page);
    if (save) await work.save(save, JSON.stringify(page, null, 1));
    if (picture)
      await work.save(picture, (await import('@ductus/figures')).plotToSvg(await plot()));
    const records = recordsOf(page, by);
    return {
      value: page,
      data: image,
      table: tableOf<string>(records, [by, 'unit', ...SHOWN]),
      rows: tableOf<string>(records, Object.keys(records[0] ?? {})),
      notes: [
        ...(flat ? [stepsInWords(flat)] : []),
        ...(pageDpi ? [`Measured at ${pageDpi.toFixed(1)} dpi, as was given for this page.`] : []),
        ...notesOf(page),
      ],
      figures: async () => figureOf(await plot()),
    };
  },
});
