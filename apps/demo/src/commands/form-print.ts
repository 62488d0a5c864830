import { tableOf } from '@ductus/core';
import { templateDocument } from '@ductus/ink-forms/report';
import type { Command } from '../cli/command.js';
import { saveDocument } from '../forensics/documents.js';
import { requireOutputs } from '../forensics/recorded.js';
import { loadTemplates } from '../forms/setup.js';

export const command: Command = {
  arguments: '<template> <out>',
  example: 'form print inspection.json blank.pdf',
  async run([input, output], _flags, context) {
    requireOutputs([input], [output], context);
    const { templates, printing } = await loadTemplates([input], context);
    const options = await printing();
    const pages = templates.flatMap((template) => templateDocument(template, options).pages);
    const files = await saveDocument(output, { title: templates[0].name, pages }, context);
    return {
      json: { pages: pages.length, files },
      table: tableOf(
        files.map((file) => ({ file })),
        ['file'],
      ),
      notes: ['Print at 100%, or the ink will miss its fields.'],
    };
  },
};
