import { type Analysis, Memo } from '@ductus/analyses';
import { formsAnalysis } from '@ductus/analyses/forms';
import type { Command, Outcome } from '../cli/command.js';
import { sheetBatches, WATCH_FLAG } from '../forms/inputs.js';
import { loadTemplates } from '../forms/setup.js';
import { analysisCommand } from '../host/analysis-command.js';

type Flags = Partial<Record<'out' | 'pdf' | 'output' | 'samples' | 'report', string>> & {
  templates?: string[];
  watch?: boolean;
};

const once = analysisCommand(formsAnalysis as unknown as Analysis);

/** The analysis, which with `--watch` runs again for each new sheet and keeps those before it. */
export const command: Command<Flags> = {
  ...once,
  options: [...(once.options ?? []), WATCH_FLAG],
  async run(inputs, flags, context) {
    if (!flags.watch) return once.run(inputs, flags, context);
    const { files: templates } = await loadTemplates(flags.templates, context);
    const own = [...templates, flags.out, flags.pdf, flags.output, flags.samples, flags.report];
    const memo = new Memo();
    let outcome: Outcome | undefined;
    const take = (sheets: string[]): Promise<Outcome> =>
      once.run(
        inputs,
        flags,
        context,
        { sheets, accumulate: true },
        { memo, overwrite: context.force || outcome !== undefined },
      );
    for await (const sheets of sheetBatches(inputs, own, true, context)) {
      outcome = await take(sheets);
      const { unreadable } = outcome.json as { unreadable: unknown[] };
      context.progress(`${outcome.notes?.[0]} Files not read: ${unreadable.length}.`);
    }
    return outcome ?? take([]);
  },
};
