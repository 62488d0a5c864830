import { readSheetFile, type SheetFile } from '@ductus/ink-forms/node';
import type { Command, Outcome } from '../cli/command.js';
import { requireFree } from '../cli/files.js';
import {
  isDamaged,
  sheetBatches,
  type Unreadable,
  unreadable,
  WATCH_FLAG,
} from '../forms/inputs.js';
import { EXPORT_FLAGS, type ExportFlags, exportRecords } from '../forms/records.js';
import { loadTemplates, READING_FLAGS, type ReadingFlags, sheetOptions } from '../forms/setup.js';

export const command: Command<ReadingFlags & ExportFlags & { watch?: boolean; report?: string }> = {
  arguments: '<inputs...>',
  options: [...EXPORT_FLAGS, WATCH_FLAG, ...READING_FLAGS],
  outputs: ['report'],
  example: 'forms inbox/ --templates inspection.json --out records.csv',
  async run(inputs, flags, context) {
    requireFree([flags.out, flags.pdf], context);
    const stationery = await loadTemplates(flags.templates, context);
    if (!flags.templates)
      context.warn([
        {
          code: 'no-templates',
          message: 'Without --templates, each sheet is kept as a memo and nothing is read.',
        },
      ]);
    const options = await sheetOptions(flags, context);
    const sheets = new Map<string, SheetFile>();
    const failures = new Map<string, Unreadable>();
    const duplicates = new Map<string, string>();

    async function take(file: string): Promise<void> {
      const sheet = await readSheetFile(file, stationery.templates, options);
      const earlier = sheets.get(sheet.review.ink);
      context.warn(sheet.warnings, file);
      failures.delete(file);
      if (earlier && earlier.name !== file) {
        const isReviewed =
          sheet.review.corrections.length > earlier.review.corrections.length ||
          (sheet.review.pageId && !earlier.review.pageId);
        const [copy, kept] = isReviewed ? [earlier.name, file] : [file, earlier.name];
        duplicates.set(copy, kept);
        context.warn(
          [{ code: 'duplicate', message: `Left out: it has the same ink as ${kept}.` }],
          copy,
        );
        if (!isReviewed) return;
      }
      sheets.set(sheet.review.ink, sheet);
    }

    let outcome: Outcome | undefined;
    const write = (): Promise<Outcome> =>
      exportRecords([...sheets.values()], async ({ trace }) => trace, stationery, flags, {
        ...context,
        force: context.force || outcome !== undefined,
      });
    const own = [
      ...stationery.files,
      flags.out,
      flags.pdf,
      flags.output,
      flags.samples,
      flags.report,
    ];
    for await (const files of sheetBatches(inputs, own, flags.watch, context)) {
      for (const file of files)
        await take(file).catch((thrown) => failures.set(file, unreadable(file, thrown)));
      const [failure] = failures.values();
      if (!flags.watch && failure && sheets.size === 0) throw failure.error;
      outcome = await write();
      if (flags.watch) context.progress(`${outcome.notes?.[0]} Files not read: ${failures.size}.`);
    }
    outcome ??= await write();
    const failed = [...failures.values()];
    context.warn(failed.map(({ error }) => error));
    return {
      ...outcome,
      json: {
        ...outcome.json,
        duplicates: [...duplicates].map(([file, sameAs]) => ({ file, sameAs })),
        unreadable: failed.map(({ file, error }) => ({ file, reason: error.reason })),
      },
      exitCode: failed.some(isDamaged) ? 1 : 0,
    };
  },
};
