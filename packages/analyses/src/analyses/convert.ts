import { write } from '@ductus/io-formats';
import { ANY_FILE, openAny } from '../any-file/open.js';
import { defineAnalysis } from '../definition/analysis.js';
import { output } from '../definition/files.js';
import { text } from '../definition/settings.js';

/** A file in the format of another extension. */
export const convertAnalysis = defineAnalysis({
  name: 'convert',
  example: 'convert P01.tab P01.csv',
  positional: ['file', 'output'],
  offers: [],
  inputs: { file: ANY_FILE },
  settings: {
    format: text('the format to write, in place of the extension: svc2004, for one', {
      form: 'name',
    }),
  },
  outputs: { output: output('the new file') },
  columns: ['input', 'format', 'kind', 'output'],
  async run({ file, output: name, format }, work) {
    const content = await openAny(file);
    const sidecars = new Map<string, Uint8Array>();
    const bytes = await write(content, {
      name,
      format,
      onWarning: (warning) => work.warn([warning], name),
      onSidecar: (path, sidecar) => sidecars.set(path, sidecar),
    });
    await work.requireOutputs([file], [...sidecars.keys()]);
    for (const [path, saved] of sidecars.set(name, bytes)) await work.save(path, saved);
    const value = { input: file.name, format: content.format, kind: content.kind, output: name };
    return { value, table: [value] };
  },
});
