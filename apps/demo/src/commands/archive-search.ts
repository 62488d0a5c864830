import type { Json } from '@ductus/casework';
import { DuctusError } from '@ductus/core';
import { Option } from 'commander';
import { FILTER_FLAGS, type FilterFlags, filterOf, SETTINGS_FLAG } from '../archive/flags.js';
import { METHODS_FLAG } from '../archive/methods.js';
import { recordNamed } from '../archive/names.js';
import { candidatesTable, finish } from '../archive/outcomes.js';
import { described, scoreFigures } from '../archive/report.js';
import { archiveCommand } from '../archive/session.js';
import { numberFlag } from '../cli/flags.js';

interface Flags extends FilterFlags {
  method: string;
  settings?: Json;
  shardSize?: number;
}

export const command = archiveCommand<Flags>({
  arguments: '<item>',
  options: [
    new Option('--method <name>', 'the search').default('ballistic-search'),
    SETTINGS_FLAG,
    ...FILTER_FLAGS,
    numberFlag('--shard-size <n>', 'how many items a worker takes at once (default: 2000)'),
    METHODS_FLAG,
  ],
  outputs: ['report', 'out'],
  example: 'archive search 2026-114/Q1 --where calibre=9',
  async run(session, [name], { method, settings, shardSize, ...flags }, context) {
    const { id } = await recordNamed(session, name);
    const among = await filterOf(session, flags);
    const { job, unprepared } = await session.search(method, id, { among, settings, shardSize });
    const { state, results, failures } = await finish(session, job, context);
    if (state !== 'done')
      throw new DuctusError(
        'aborted',
        `The search gave no list. ${failures.at(0)?.message ?? 'It was cancelled.'}`,
      );
    if (unprepared > 0)
      context.warn([
        {
          code: 'not-searched',
          message: `Left out for want of an analysis: ${unprepared} of the items. Run "ductus archive analyse" on them.`,
        },
      ]);
    const candidates = await session.candidates(results[0]);
    const value =
      (await session.contents(id)).results.find((result) => result.id === results[0])?.value ??
      null;
    return {
      json: { result: results[0], value, candidates },
      table: candidatesTable(candidates),
      figures: () => scoreFigures(candidates),
      notes: [
        described(value),
        'Scores rank candidates. Record what you find with "ductus archive confirm".',
      ],
    };
  },
});
