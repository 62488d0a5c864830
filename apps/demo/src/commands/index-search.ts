import { indexEntry } from '@ductus/ballistic-match';
import { searchOnCores } from '@ductus/ballistic-match/node';
import { tableOf } from '@ductus/core';
import { Option } from 'commander';
import type { Command } from '../cli/command.js';
import { numberFlag } from '../cli/flags.js';
import { BULLET_FLAGS, type ExhibitFlags, exhibitReader } from './exhibits.js';
import { loadIndex } from './index-file.js';

export const command: Command<ExhibitFlags & { top?: number; jobs?: number; exact?: boolean }> = {
  arguments: '<index> <exhibit>',
  options: [
    numberFlag('--top <n>', 'the length of each candidate list (default 10)'),
    numberFlag('--jobs <n>', 'how many cores to use'),
    new Option('--exact', 'score every bullet exactly, without the fast pass'),
    ...BULLET_FLAGS,
  ],
  outputs: ['report', 'out'],
  example: 'index search cases.dbx evidence.x3p',
  async run([path, id], flags, context) {
    const index = await loadIndex(path);
    const query = indexEntry(await (await exhibitReader(flags, context)).any(id), { id });
    const result = await searchOnCores(index, query, {
      top: flags.top,
      jobs: flags.jobs,
      shortlist: flags.exact ? Infinity : undefined,
    });
    const lists = Object.entries({
      combined: result.combined,
      ...(Object.keys(result.byKind).length > 1 && result.byKind),
    });
    const rows = lists.flatMap(([list, candidates]) =>
      candidates.map(({ nonMatches, ...candidate }, i) => ({
        list,
        rank: i + 1,
        ...candidate,
        nonMatchesAsHigh: nonMatches && `${nonMatches.atLeast} of ${nonMatches.of}`,
      })),
    );
    return {
      json: result,
      table: tableOf(rows, ['list', 'rank', 'id', 'source', 'score', 'nonMatchesAsHigh']),
      notes: [
        `${result.searched} searched; ${result.excluded} of another class left out.`,
        ...(index.nonMatches
          ? []
          : ['Run "ductus index calibrate" to place these scores among known non-matches.']),
      ],
    };
  },
};
