import { tableOf } from '@ductus/core';
import { formOutput, formOutputToJson } from '@ductus/ink-forms';
import { Option } from 'commander';
import type { Command } from '../cli/command.js';
import { load } from '../cli/files.js';
import { ENCODING_FLAG, type InputFlags } from '../cli/flags.js';
import { loadTemplates } from '../forms/setup.js';

export const command: Command<InputFlags & { like?: string }> = {
  arguments: '<templates> <out>',
  options: [new Option('--like <table>', 'take the headings of this CSV file'), ENCODING_FLAG],
  example: 'form output inspection.json columns.json',
  async run([input, out], flags, context) {
    await context.files.requireOutputs([{ name: input }], [out]);
    const { templates } = await loadTemplates([input], context);
    const headings = flags.like
      ? (await load(flags.like, 'table', flags, context)).columns
      : undefined;
    const output = formOutput(templates, { headings });
    await context.files.save(out, formOutputToJson(output));
    const rows = output.columns.map(({ heading, ...source }) => ({
      heading,
      holds: Object.values(source).join() || 'nothing yet',
    }));
    return { json: output, table: tableOf(rows, ['heading', 'holds']) };
  },
};
