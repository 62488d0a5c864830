import { readFile } from 'node:fs/promises';
import { basename } from 'node:path';
import { isDamaged, type Unreadable, unreadable } from '@ductus/analyses/forms';
import { tableOf } from '@ductus/core';
import { addSheet } from '@ductus/ink-forms/casework';
import { readSheetFile } from '@ductus/ink-forms/node';
import { recordNamed } from '../archive/names.js';
import { archiveCommand } from '../archive/session.js';
import { about } from '../cli/files.js';
import { sheetBatches, WATCH_FLAG } from '../forms/inputs.js';
import { loadTemplates, READING_FLAGS, type ReadingFlags, sheetOptions } from '../forms/setup.js';

export const command = archiveCommand<ReadingFlags & { watch?: boolean }>({
  arguments: '<case> <inputs...>',
  options: [WATCH_FLAG, ...READING_FLAGS],
  outputs: ['out'],
  example: 'archive intake inspections inbox/ --templates inspection.json',
  async run(session, [name, ...inputs], flags, context) {
    const { caseId } = await recordNamed(session, name);
    const { templates, files: own } = await loadTemplates(flags.templates, context);
    const options = await sheetOptions(flags, context);
    const rows: Record<'file' | 'item' | 'status' | 'reason', string>[] = [];
    const failures: Unreadable[] = [];

    async function take(file: string): Promise<void> {
      const { review, warnings } = await readSheetFile(file, templates, options);
      const content = { name: basename(file), bytes: await about(file, () => readFile(file)) };
      const { sheet, added } = await addSheet(session, caseId, content, templates, {
        ...options,
        review: { ...review, pageId: review.pageId ?? options.pageId },
      });
      const status = added ? String(sheet.record.fields['sheet.status']) : 'already there';
      rows.push({
        file,
        item: sheet.name,
        status,
        reason: sheet.reading.status === 'read' ? '' : sheet.reading.reason,
      });
      context.warn(warnings, file);
      if (flags.watch) context.progress(`${file}: ${status}`);
    }

    for await (const files of sheetBatches(inputs, own, flags.watch, context))
      for (const file of files)
        await take(file).catch((thrown) => failures.push(unreadable(file, thrown)));
    context.warn(failures.map(({ error }) => error));
    return {
      json: { sheets: rows },
      table: tableOf(rows, ['file', 'item', 'status', 'reason']),
      exitCode: failures.some(isDamaged) ? 1 : 0,
    };
  },
});
