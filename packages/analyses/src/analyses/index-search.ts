import { searchIndex } from '#platform';
import { indexEntry } from '@ductus/ballistic-match';
import {
  BULLET_SETTINGS,
  CORRECTIONS,
  ExhibitReader,
  readIndexFile,
} from '../ballistics/exhibits.js';
import { defineAnalysis } from '../definition/analysis.js';
import { file } from '../definition/files.js';
import { JOBS, positive, toggle } from '../definition/settings.js';

/** The entries of a ballistic index, ranked by their likeness to an exhibit. */
export const indexSearchAnalysis = defineAnalysis({
  name: 'index search',
  example: 'index search cases.dbx evidence.x3p',
  positional: ['index', 'exhibit'],
  inputs: {
    index: file('text', 'the index'),
    exhibit: file('surface', 'a case, or the folder of a bullet'),
    corrections: CORRECTIONS,
  },
  settings: {
    top: positive('the length of each candidate list', { default: 10 }),
    jobs: JOBS,
    exact: toggle('score every bullet exactly, without the fast pass'),
    ...BULLET_SETTINGS,
  },
  columns: ['list', 'rank', 'id', 'source', 'score', 'nonMatchesAsHigh'],
  async run({ index: indexFile, exhibit, top, jobs, exact, ...given }, work) {
    const index = await readIndexFile(indexFile);
    const reader = await ExhibitReader.open([exhibit], given, work);
    const query = indexEntry(await reader.any(exhibit), { id: exhibit.name });
    const found = await searchIndex(index, query, {
      top,
      jobs,
      shortlist: exact ? Infinity : undefined,
    });
    const lists = Object.entries({
      combined: found.combined,
      ...(Object.keys(found.byKind).length > 1 && found.byKind),
    });
    return {
      value: found,
      table: lists.flatMap(([list, candidates]) =>
        candidates.map(({ id, source, score, nonMatches }, i) => ({
          list,
          rank: i + 1,
          id,
          source,
          score,
          nonMatchesAsHigh: nonMatches && `${nonMatches.atLeast} of ${nonMatches.of}`,
        })),
      ),
      notes: [
        `${found.searched} searched; ${found.excluded} of another class left out.`,
        ...(index.nonMatches
          ? []
          : ['Run "index calibrate" to place these scores among known non-matches.']),
      ],
    };
  },
});
