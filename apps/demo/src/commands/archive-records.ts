import type { Condition } from '@ductus/casework';
import { findSheets, sheetInk } from '@ductus/ink-forms/casework';
import { Option } from 'commander';
import { FILTER_FLAGS, type FilterFlags, filterOf } from '../archive/flags.js';
import { archiveCommand } from '../archive/session.js';
import { requireFree } from '../cli/files.js';
import { EXPORT_FLAGS, type ExportFlags, exportRecords } from '../forms/records.js';
import { loadTemplates, TEMPLATES_FLAG } from '../forms/setup.js';

export const command = archiveCommand<
  FilterFlags & ExportFlags & { templates?: string[]; by?: string; from?: string; to?: string }
>({
  arguments: '',
  options: [
    TEMPLATES_FLAG,
    ...FILTER_FLAGS,
    new Option('--by <user>', 'only sheets that this user took in'),
    new Option('--from <date>', 'taken in on or after this day, in UTC'),
    new Option('--to <date>', 'taken in on or before this day, in UTC'),
    ...EXPORT_FLAGS,
  ],
  outputs: ['report'],
  example: 'archive records --case inspections --templates inspection.json --out records.csv',
  async run(session, _args, flags, context) {
    requireFree([flags.out, flags.pdf], context);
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
    return exportRecords(sheets, (sheet) => sheetInk(session, sheet), stationery, flags, context);
  },
});
