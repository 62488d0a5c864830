import { DuctusError } from '@ductus/core';
import { findSheets, reviewSheet } from '@ductus/ink-forms/casework';
import { Option } from 'commander';
import { recordNamed } from '../archive/names.js';
import { archiveCommand } from '../archive/session.js';
import { REVIEW_FLAGS, reviewChanges, type ReviewFlags, sheetOutcome } from '../forms/review.js';
import { loadTemplates, sheetOptions } from '../forms/setup.js';

export const command = archiveCommand<ReviewFlags & { again?: boolean }>({
  arguments: '<sheet>',
  options: [new Option('--again', 'read it again; corrections stay'), ...REVIEW_FLAGS],
  example:
    'archive review "inspections/BK01-001.DNT 5e0c77ab" --templates inspection.json --set pressure=12.5',
  async run(session, [name], flags, context) {
    const { caseId, name: value } = await recordNamed(session, name);
    const [sheet] = await findSheets(session, {
      caseId,
      where: [{ property: 'name', is: '=', value }],
    });
    if (!sheet) throw new DuctusError('wrong-kind', `"${name}" is not a sheet of a form.`);
    if (!flags.set && !flags.place && !flags.pageId && !flags.again) return sheetOutcome(sheet);
    if (!flags.templates)
      throw new DuctusError('invalid-argument', 'Give the templates with --templates.');
    const { templates } = await loadTemplates(flags.templates, context);
    const changes = reviewChanges(sheet, templates, flags);
    return sheetOutcome(
      await reviewSheet(session, sheet, changes, templates, await sheetOptions(flags, context)),
    );
  },
});
