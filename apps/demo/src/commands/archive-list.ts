import { Option } from 'commander';
import { FILTER_FLAGS, type FilterFlags, filterOf } from '../archive/flags.js';
import { recordsOutcome } from '../archive/outcomes.js';
import { archiveCommand } from '../archive/session.js';
import { numberFlag } from '../cli/flags.js';

interface Flags extends FilterFlags {
  cases?: boolean;
  bin?: boolean;
  sort?: string;
  descending?: boolean;
  page?: number;
  limit?: number;
}

const PROPERTIES = ['name', 'createdAt', 'createdBy', 'changedAt', 'changedBy'] as const;

export const command = archiveCommand<Flags>({
  arguments: '',
  options: [
    new Option('--cases', 'list cases and subjects, not items'),
    new Option('--bin', 'look in the recycle bin'),
    ...FILTER_FLAGS,
    new Option('--sort <column>', `a field, or one of ${PROPERTIES.join(', ')}`),
    new Option('--descending', 'the last first'),
    numberFlag('--limit <n>', 'the length of a page (default: 100)'),
    numberFlag('--page <n>', 'which page'),
  ],
  outputs: ['out'],
  example: 'archive list --where calibre=9 --text "mill road" --sort createdAt',
  async run(
    session,
    _args,
    { sort = 'name', descending, limit = 100, page = 1, ...flags },
    context,
  ) {
    const property = PROPERTIES.find((one) => one === sort);
    const { records, total } = await session.find({
      ...(await filterOf(session, flags)),
      ...{
        kind: flags.cases ? 'case' : 'item',
        binned: flags.bin,
        limit,
        offset: (page - 1) * limit,
      },
      sort: { ...(property ? { property } : { field: sort }), descending },
    });
    if (records.length < total)
      context.warn([
        {
          code: 'one-page',
          message: `This is page ${page} of ${Math.ceil(total / limit)}; see --page and --limit.`,
        },
      ]);
    return {
      ...(await recordsOutcome(session, records)),
      json: { records, total },
      notes: [`${records.length} of ${total}.`],
    };
  },
});
