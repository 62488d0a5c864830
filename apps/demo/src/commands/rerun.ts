import { diskStorage } from '@ductus/analyses/node';
import { rerunReport } from '@ductus/analyses/reports';
import { tableOf } from '@ductus/core';
import type { Command } from '../cli/command.js';
import { numberFlag } from '../cli/flags.js';

const SHOWN_DIFFERENCES = 20;

export const command: Command<{ tolerance?: number }> = {
  arguments: '<report> [inputs...]',
  options: [
    numberFlag(
      '--tolerance <share>',
      'numbers that differ by less than this share are equal (default: 1e-9)',
    ),
  ],
  example: 'rerun P01.pdf P01.tab',
  async run([report, ...given], { tolerance }, context) {
    const { same, differences, inputs, record, result, warnings } = await rerunReport(
      report,
      given,
      { storage: diskStorage, tolerance },
    );
    context.warn(warnings);
    const shown = (value: unknown): string => JSON.stringify(value ?? null).slice(0, 80);
    const listed = differences
      .slice(0, SHOWN_DIFFERENCES)
      .map(({ path, before, after }) => `${path}: was ${shown(before)}, is ${shown(after)}`);
    const verdict = same
      ? 'The inputs and the result are the same.'
      : `Differences: ${differences.length}.`;
    return {
      json: { same, differences, inputs, analysis: record.analysis, createdAt: record.createdAt },
      table: tableOf(inputs, ['name', 'file', 'state']),
      notes: [
        `"${record.analysis}" of ${record.createdAt} was ${result ? '' : 'not '}run again. ${verdict}`,
        ...listed,
      ],
      exitCode: same ? 0 : 1,
    };
  },
};
