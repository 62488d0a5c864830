import { createRequire } from 'node:module';
import type { ItemMethod, Features, Search } from '@ductus/casework';
import { requireSettings, type Surface, type Warning } from '@ductus/core';
import { read } from '@ductus/io-formats';
import { exhibitFromScans } from '../exhibit.js';
import { type IndexEntry, indexEntry, readIndex, writeIndex } from '../search/exhibit-index.js';
import {
  mergeShards,
  type ExhibitSearchOptions,
  searchShard,
  type ShardResult,
} from '../search/search.js';

const { name, version } = createRequire(import.meta.url)('../../package.json') as Record<
  string,
  string
>;
const PACKAGE = { package: name, packageVersion: version };

/**
 * For an archive of `@ductus/casework`: packs the marks on an item's `.x3p` files, which are taken in
 * the natural order of their names. Its settings are `rotateDeg` and `fragment`.
 */
export const ballisticMarks: ItemMethod = {
  name: 'ballistic-marks',
  ...PACKAGE,
  module: import.meta.url,
  async run({ files, settings }) {
    const options = requireSettings<{ rotateDeg?: number; fragment?: boolean }>(settings, [
      'rotateDeg',
      'fragment',
    ]);
    const { compare } = new Intl.Collator('en', { numeric: true });
    const chosen = files
      .filter((file) => /\.x3p$/i.test(file.name))
      .sort((a, b) => compare(a.name, b.name));
    const [scans, warnings]: [Surface[], Warning[]] = [[], []];
    for (const file of chosen) {
      const found = await read(file.bytes, { kind: 'surface', name: file.name });
      scans.push(found.data);
      warnings.push(...found.warnings);
    }
    const exhibit = exhibitFromScans(scans, { ...options, names: chosen.map((file) => file.name) });
    const entry = indexEntry(exhibit, { id: '' });
    if ('warnings' in exhibit) warnings.push(...exhibit.warnings);
    return {
      value: { type: entry.type, class: entry.class, marks: entry.marks.length, warnings },
      bytes: writeIndex({ entries: [entry] }),
    };
  },
};

const entryOf = ({ item, bytes }: Features): IndexEntry => ({
  ...readIndex(bytes).entries[0],
  id: item,
});

const searchOptions = (settings: unknown): ExhibitSearchOptions =>
  requireSettings<ExhibitSearchOptions>(settings, ['top', 'shortlist', 'tolerances']);

/** For an archive of `@ductus/casework`: the two-pass search over {@link ballisticMarks}. Its settings are `top`, `shortlist` and `tolerances`. */
export const ballisticSearch: Search = {
  name: 'ballistic-search',
  ...PACKAGE,
  module: import.meta.url,
  features: ballisticMarks.name,
  shard: ({ query, entries, settings }, progress) =>
    searchShard({ entries: entries.map(entryOf) }, entryOf(query), {
      ...searchOptions(settings),
      ...progress,
    }),
  merge(shards, settings) {
    const { combined, byKind, ...counts } = mergeShards(
      shards as unknown as ShardResult[],
      searchOptions(settings),
    );
    const lists = Object.entries({ combined, ...(Object.keys(byKind).length > 1 && byKind) });
    return {
      lists: Object.fromEntries(
        lists.map(([list, rows]) => [list, rows.map(({ id, score }) => ({ item: id, score }))]),
      ),
      value: counts,
    };
  },
};
