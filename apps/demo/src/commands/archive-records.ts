import { exportRecords, type RecordOutputs } from '@ductus/analyses/forms';
import type { Condition } from '@ductus/casework';
import { findSheets, sheetInk } from '@ductus/ink-forms/casework';
import { Option } from 'commander';
import { FILTER_FLAGS, type FilterFlags, filterOf } from '../archive/flags.js';
import { archiveCommand } from '../archive/session.js';
import { formFlags, loadTemplates } from '../forms/setup.js';

export const command = archiveCommand<
  FilterFlags &
    Omit<RecordOutputs, 'output'> & {
      output?: string;
      templates?: string[];
      by?: string;
      from?: string;
      to?: string;
    }
>({
  arguments: '',
  options: [
    ...FILTER_FLAGS,
    new Option('--by <user>', 'only sheets that this user took in'),
    new Option('--from <date>', 'taken in on or after this day, in UTC'),
    new Option('--to <date>', 'taken in on or before this day, in UTC'),
    ...formFlags('templates', 'out', 'output', 'outEncoding', 'pdf', 'drawings'),
  ],
  outputs: ['report'],
  example: 'archive records --case inspections --templates inspection.json --out records.csv',
  async run(session, _args, flags, context) {
    await context.files.requireFree([flags.out, flags.pdf]);
    const stationery = await loadTemplates(flags.templates, context);
    const filter = await filterOf(session, flags);
    const where: Condition[] = [...(filter.where ?? [])];
    if (flags.by) where.push({ property: 'createdBy', is: '=', value: flags.by });
    if (flags.from) where.push({ property: 'createdAt', is: '>=', value: flags.from });
    if (flags.to) where.push({ property: 'createdAt', is: '<=', value: flags.to });
    const names = stationery.templates.map(({ name }) => name);
    const found = await findSheets(session, { ...filter, where });
    const sheets = found.filter(
      ({ reading }) => reading.status !== 'read' || names.includes(reading.template),
    );
    if (sheets.length < found.length)
      context.warn([
        {
          code: 'other-templates',
          message: `Sheets of other templates were left out: ${found.length - sheets.length}.`,
        },
      ]);
    const outputs = {
      ...flags,
      output: flags.output ? context.files.file(flags.output) : undefined,
    };
    const { value, ...findings } = await exportRecords(
      sheets,
      (sheet) => sheetInk(session, sheet),
      stationery,
      outputs,
      context.files,
    );
    return { ...findings, json: value };
  },
});
