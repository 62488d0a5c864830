import type { PenTrace, Raster } from '@ductus/core';
import {
  applyCorrections,
  combineRecognizers,
  type Correction,
  formTable,
  type FormTemplate,
  formTemplateFromJson,
  formTemplateToJson,
  groupSheets,
  inkFingerprint,
  latinRecognizer,
  type PageReading,
  readForm,
  templatePage,
} from '@ductus/ink-forms';
import { japaneseRecognizer, japaneseStrokes } from '@ductus/ink-forms/japanese';
import { filledForm, INSPECTION, INSPECTION_ANSWERS } from '@ductus/samples/forms';
import { type Job, literal, type Loaded, type Work } from '../../worker/work.js';

export interface View {
  /** Each sheet's name and how it stands. */
  sheets: string[];
  index: number;
  trace: PenTrace;
  reading: PageReading;
  template?: FormTemplate;
  images: Record<string, Raster>;
  pageIds: string[];
}

export interface Edits {
  sheet: number;
  /** By sheet. */
  reviews: Record<number, { pageId?: string; corrections?: Correction[] }>;
}

const sampleSheets = async (): Promise<PenTrace[]> => [
  filledForm(
    INSPECTION.pages[0],
    { ...INSPECTION_ANSWERS, pressure: '3125' },
    { shiftMm: { x: 3, y: -4 }, angleDeg: 1.5, crossedOut: { inspector: 'SATO' } },
  ),
  filledForm(INSPECTION.pages[1], INSPECTION_ANSWERS, { seed: 2 }),
];

/** Templates and their background images come through one input. */
async function stationery(
  work: Work<Edits>,
): Promise<{ templates: FormTemplate[]; names: string[]; images: Record<string, Raster> }> {
  const [templates, names, images]: [FormTemplate[], string[], [string, Raster][]] = [[], [], []];
  for (const given of work.given('templates')) {
    if (/\.(png|jpe?g|tiff?|bmp)$/i.test(given.file.name))
      images.push([given.file.name, (await work.read(given, 'image')).data]);
    else {
      templates.push(await work.parse(given, formTemplateFromJson));
      names.push(given.file.name);
    }
  }
  const backgrounds = templates.flatMap(({ pages }) =>
    pages.flatMap(({ background = [] }) =>
      background.flatMap((item) => (item.type === 'image' ? item.file : [])),
    ),
  );
  const found = backgrounds.flatMap((file) =>
    images
      .filter(([name]) => name === file.split(/[\\/]/).at(-1))
      .map(([, image]) => [file, image]),
  );
  return templates.length > 0
    ? { templates, names, images: Object.fromEntries(found) }
    : { templates: [INSPECTION], names: ['forms-template.json'], images: {} };
}

const flagsIn = (reading: PageReading): number =>
  reading.status === 'read' ? reading.fields.filter(({ flags }) => flags.length > 0).length : 0;

export const job: Job<View, Edits> = async (work) => {
  const { templates, names, images } = await work.keep(
    'stationery',
    [literal(work.given('templates').map(({ id }) => id))],
    () => stationery(work),
  );
  const files = await work.loadAll('sheets', 'pen', ['BK01-00#.DNT', sampleSheets]);
  const minConfidence = work.number('minConfidence');
  const recognizer = combineRecognizers([latinRecognizer(), japaneseRecognizer()]);
  const { reviews = {} } = work.edits;
  const all: (Loaded<PenTrace> & {
    ink: string;
    trace: PenTrace;
    options: object;
    reading: PageReading;
  })[] = [];
  for (const [i, file] of files.entries()) {
    const { pageId, corrections = [] } = reviews[i] ?? {};
    const { ink, read } = await work.keep(
      `sheet ${i}`,
      [file.data, templates, pageId, minConfidence],
      async () => ({
        ink: await inkFingerprint(file.data),
        read: readForm(file.data, templates, { recognizer, minConfidence, pageId }),
      }),
    );
    all.push({
      ...file,
      ink,
      trace: file.data,
      options: { minConfidence, ...reviews[i] },
      reading: read.status === 'read' ? applyCorrections(read, corrections) : read,
    });
    work.progress.onProgress?.(i / files.length);
  }
  const sheets = all.filter((sheet) => all.find(({ ink }) => ink === sheet.ink) === sheet);
  for (const sheet of all) {
    if (!sheets.includes(sheet))
      work.warnings.add(`${sheet.name}: Left out, since an earlier sheet has the same ink.`);
    else if (sheet.reading.status !== 'read')
      work.warnings.add(`${sheet.name}: Set aside. ${sheet.reading.reason}`);
  }
  const { table } = formTable(groupSheets(sheets, templates), templates);
  const index = Math.min(work.edits.sheet ?? 0, all.length - 1);
  const { trace, reading } = all[index];
  const svgOf = async (): Promise<string> => {
    const [{ inkDocument }, { documentToSvg }] = await Promise.all([
      import('@ductus/ink-forms/report'),
      import('@ductus/figures'),
    ]);
    const options = { images, glyphs: japaneseStrokes };
    return documentToSvg(inkDocument([{ trace, reading }], templates, options))[0];
  };
  return {
    view: {
      ...{ index, trace, reading, images },
      sheets: all.map(
        (sheet) =>
          `${sheet.name}: ${sheet.reading.status === 'read' ? `${flagsIn(sheet.reading)} to check` : 'set aside'}`,
      ),
      template:
        reading.status === 'read' ? templatePage(templates, reading.pageId).template : undefined,
      pageIds: templates.flatMap(({ pages }) => pages.map(({ id }) => id)),
    },
    headline: [
      ['Fields to check', sheets.reduce((count, sheet) => count + flagsIn(sheet.reading), 0)],
      ['Records', table.rows.length],
      ['Sheets', sheets.length],
      ['Set aside', sheets.filter((sheet) => sheet.reading.status !== 'read').length],
    ],
    table,
    extras: {
      'picture.svg': svgOf,
      'template.json': () => formTemplateToJson(templates[0]),
      'shift-jis.csv': async () =>
        (await import('@ductus/io-formats')).writeCsv(table, { encoding: 'shift_jis' }),
    },
    figures: async () => [
      {
        type: 'figure',
        plots: [(await import('@ductus/figures')).tracePlot(trace)],
        caption: `${all[index].name}, as it was recorded.`,
      },
    ],
    code: {
      imports: {
        'node:fs': 'readFileSync',
        '@ductus/ink-forms': 'combineRecognizers, formTemplateFromJson, latinRecognizer, readForm',
        '@ductus/ink-forms/japanese': 'japaneseRecognizer',
      },
      lines: [
        `const templates = ${literal(names)}.map((name) => formTemplateFromJson(readFileSync(name, "utf8")));`,
        'const recognizer = combineRecognizers([latinRecognizer(), japaneseRecognizer()]);',
        'const pages = [',
        ...sheets.map(
          ({ code, options }) =>
            `  readForm(${code}, templates, { recognizer, ...${literal(options)} }),`,
        ),
        '];',
        'console.log(pages.flatMap(({ fields = [] }) => fields).filter(({ flags }) => flags.length > 0).length);',
      ],
    },
  };
};
