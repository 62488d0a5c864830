import { defineAnalysis } from '../definition/analysis.js';
import { file, output } from '../definition/files.js';
import { READING_BY_KIND } from '../definition/reading.js';
import { readDocument, saveDocument } from '../images/documents.js';

/** A graphic document drawn as PDF or SVG. */
export const documentAnalysis = defineAnalysis({
  name: 'document',
  example: 'document plates.json plates.pdf',
  positional: ['document', 'output'],
  offers: [],
  inputs: {
    document: file('text', 'a graphic document, as JSON', { reading: READING_BY_KIND.image }),
  },
  outputs: { output: output('the pages (.pdf, .svg or .json)', { mayExist: true }) },
  columns: ['file'],
  async run({ document: input, output: path }, work) {
    await work.requireOutputs([input], [path]);
    const read = await readDocument(input);
    const files = await saveDocument(path, read, work);
    return {
      value: { pages: read.pages.length, files },
      table: files.map((name) => ({ file: name })),
      notes: ['Print at 100%, or the scales will be wrong.'],
    };
  },
});
