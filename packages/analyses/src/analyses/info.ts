import { describe, readExif } from '@ductus/io-formats';
import { ANY_FILE, openAny } from '../any-file/open.js';
import { defineAnalysis } from '../definition/analysis.js';
import { figureOf } from '../run/report.js';

/** What a file holds. */
export const infoAnalysis = defineAnalysis({
  name: 'info',
  example: 'info P01.tab --report P01.html',
  positional: ['file'],
  offers: ['report'],
  inputs: { file: ANY_FILE },
  async run({ file }) {
    const content = await openAny(file);
    const facts = { format: content.format, kind: content.kind, ...describe(content) };
    const exif =
      content.kind === 'image'
        ? await file.analyse(async () => readExif(await file.bytes()))
        : undefined;
    return {
      value: { ...facts, exif: exif?.fields },
      data: content,
      table: {
        columns: ['property', 'value'],
        rows: Object.entries({ ...facts, ...exif?.fields }),
      },
      async figures() {
        const plot = (await import('@ductus/figures')).overviewPlot(content.data);
        return plot ? figureOf({ ...plot, width: 900, height: 700 }) : [];
      },
    };
  },
});
