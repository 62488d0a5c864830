import { userInfo } from 'node:os';
import { readSheetFile, reviewSheetFile } from '@ductus/ink-forms/node';
import type { Command } from '../cli/command.js';
import { about } from '../cli/files.js';
import { REVIEW_FLAGS, reviewChanges, type ReviewFlags, sheetOutcome } from '../forms/review.js';
import { loadTemplates, sheetOptions } from '../forms/setup.js';

export const command: Command<ReviewFlags> = {
  arguments: '<sheet>',
  options: REVIEW_FLAGS,
  example: 'form review BK01-001.DNT --templates inspection.json --set pressure=12.5',
  async run([file], flags, context) {
    const { templates } = await loadTemplates(flags.templates, context);
    const options = await sheetOptions(flags, context);
    const sheet = await about(file, () => readSheetFile(file, templates, options));
    context.warn(sheet.warnings, file);
    if (!flags.set && !flags.place && !flags.pageId) return sheetOutcome(sheet);
    const changes = reviewChanges(sheet, templates, flags, userInfo().username);
    return sheetOutcome(await reviewSheetFile(file, changes, templates, options));
  },
};
