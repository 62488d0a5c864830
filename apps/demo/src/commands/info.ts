import { readFile } from 'node:fs/promises';
import type { Block } from '@ductus/figures';
import { describe, type Kind, readExif } from '@ductus/io-formats';
import type { Command } from '../cli/command.js';
import { openAny } from '../cli/open-any.js';
import { ANY_FILE_FLAGS, type InputFlags } from '../cli/flags.js';

export const command: Command<InputFlags & { kind?: Kind }> = {
  arguments: '<file>',
  options: ANY_FILE_FLAGS,
  outputs: ['report'],
  example: 'info P01.tab --report P01.html',
  async run([file], options, context) {
    const content = await openAny(file, options, context);
    const facts = { format: content.format, kind: content.kind, ...describe(content) };
    const exif = content.kind === 'image' ? readExif(await readFile(file)) : undefined;
    context.warn(exif?.warnings ?? [], file);
    return {
      json: { ...facts, exif: exif?.fields },
      table: {
        columns: ['property', 'value'],
        rows: Object.entries({ ...facts, ...exif?.fields }),
      },
      async figures(): Promise<Block[]> {
        const plot = (await import('@ductus/figures')).overviewPlot(content.data);
        return plot ? [{ type: 'figure', plots: [{ ...plot, width: 900, height: 700 }] }] : [];
      },
    };
  },
};
