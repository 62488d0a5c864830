import { tableOf } from '@ductus/core';
import type { Command } from '../cli/command.js';
import { IMAGE_FLAGS, type InputFlags } from '../cli/flags.js';
import { loadDocument, saveDocument } from '../forensics/documents.js';
import { requireOutputs } from '../forensics/recorded.js';

export const command: Command<InputFlags> = {
  arguments: '<document> <out>',
  options: IMAGE_FLAGS,
  example: 'document plates.json plates.pdf',
  async run([input, output], options, context) {
    requireOutputs([input], [output], context);
    const document = await loadDocument(input, options, context);
    const files = await saveDocument(output, document, context);
    return {
      json: { pages: document.pages.length, files },
      table: tableOf(
        files.map((file) => ({ file })),
        ['file'],
      ),
      notes: ['Print at 100%, or the scales will be wrong.'],
    };
  },
};
