import { checkpoint } from '@ductus/core';
import { memoTemplate, type SheetReview, sheetPathOf } from '@ductus/ink-forms';
import { defineAnalysis } from '../definition/analysis.js';
import { files, optionalFile, optionalOutput } from '../definition/files.js';
import { choice, handed, positive, text, toggle } from '../definition/settings.js';
import { isDamaged, Pile, readSheet, unreadable } from '../forms/pile.js';
import { exportRecords } from '../forms/records.js';
import { OWN_SAMPLES, readRecognizer, readStationery, TEMPLATES } from '../forms/stationery.js';
import { expandFiles } from '../run/expand.js';

export { isDamaged, type ReadSheet, type Unreadable, unreadable } from '../forms/pile.js';
export {
  exportRecords,
  type FormRecord,
  type RecordOutputs,
  type RecordsValue,
} from '../forms/records.js';
export { readRecognizer, readStationery, type Stationery } from '../forms/stationery.js';

/** Handwritten forms read into a table of records. */
export const formsAnalysis = defineAnalysis({
  name: 'forms',
  example: 'forms inbox/ --templates inspection.json --out records.csv',
  positional: ['sheets'],
  offers: ['report'],
  inputs: {
    sheets: files('pen', 'the sheets, or folders of them', {
      fewest: 0,
      required: 'command',
      folders: 'kept',
    }),
    templates: TEMPLATES,
    samples: OWN_SAMPLES,
    output: optionalFile('text', 'an output definition; without one, every field is written'),
  },
  settings: {
    minConfidence: positive('flag a field that is less sure', { form: 'share', default: 0.9 }),
    pageId: text("assign this template's page by hand", { form: 'id' }),
    outEncoding: choice(['utf-8', 'shift_jis'], 'of the CSV', {
      blank: 'utf-8',
      only: { out: true },
    }),
    reviews: handed<Partial<Record<string, Partial<SheetReview>>>>(
      "corrections by the sheet's name, in place of those stored beside it",
    ),
    accumulate: toggle('keep the sheets of earlier runs that share a memo', { flag: false }),
  },
  outputs: {
    out: optionalOutput('write the records as a table (.csv or .dbf)'),
    pdf: optionalOutput('write each sheet with its ink over the form (.pdf or .svg)'),
    drawings: optionalOutput('write drawing fields as SVG, and name them in the table', {
      form: 'folder',
      mayExist: true,
    }),
  },
  async run(
    { sheets: inputs, templates, samples, minConfidence, pageId, reviews, accumulate, ...outputs },
    work,
  ) {
    const stationery = await readStationery(templates);
    const isMemo = stationery.files.length === 0;
    if (isMemo)
      work.warn([
        {
          code: 'no-templates',
          message: 'Without `templates`, each sheet is kept as a memo and nothing is read.',
        },
      ]);
    const recognizer = await work.keep('recognizer', [await samples?.text()], () =>
      readRecognizer(samples),
    );
    const options = {
      recognizer,
      minConfidence,
      pageId: pageId ?? (isMemo ? memoTemplate().pages[0].id : undefined),
    };

    const passOver = [
      ...stationery.files,
      outputs.out,
      outputs.pdf,
      outputs.output?.name,
      samples?.name,
    ];
    const found = (await expandFiles(inputs, work, { distinct: true, passOver })).filter(
      ({ name }) => sheetPathOf(name) === name,
    );
    const pile = accumulate ? await work.keep('pile', [], () => new Pile()) : new Pile();
    for (const [i, file] of found.entries()) {
      checkpoint(work.progress, i / found.length);
      await readSheet(file, stationery.templates, options, reviews?.[file.name], work).then(
        (sheet) => pile.add(sheet),
        (thrown: unknown) => pile.failures.set(file.name, unreadable(file.name, thrown)),
      );
    }
    const failures = [...pile.failures.values()];
    const sheets = [...pile.sheets.values()];
    if (!accumulate && failures.length > 0 && sheets.length === 0) throw failures[0].error;

    const duplicates = [...pile.duplicates].map(([file, sameAs]) => ({ file, sameAs }));
    for (const { file, sameAs } of duplicates)
      work.warn(
        [{ code: 'duplicate', message: `Left out: it has the same ink as ${sameAs}.` }],
        file,
      );
    const findings = await exportRecords(
      sheets,
      async ({ trace }) => trace,
      stationery,
      outputs,
      work,
    );
    work.warn(failures.map(({ error }) => error));
    return {
      ...findings,
      value: {
        ...findings.value,
        duplicates,
        unreadable: failures.map(({ file, error }) => ({ file, reason: error.reason })),
      },
      data: { sheets, stationery },
      passed: !failures.some(isDamaged),
    };
  },
});
