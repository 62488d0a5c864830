import type { Features, ItemMethod, Search } from '@ductus/casework';
import { DuctusError, requireSettings } from '@ductus/core';
import type { Minutia } from '@ductus/image-forensics/prints';
import { VERSIONS } from '../run/versions.js';
import { Workspace } from '../run/workspace.js';

interface FeatureSettings {
  dpi?: number;
  page?: number;
  files?: string[];
  mask?: string;
  minutiae?: string;
  points?: Partial<Minutia>[];
  treatAs?: 'print' | 'mark';
  polarity?: 'dark' | 'light';
}

interface Shard {
  best: { item: string; score: number }[];
  searched: number;
  chance: readonly { score: number; nonMateShare: number }[];
}

const NAMED = {
  package: '@ductus/image-forensics',
  packageVersion: VERSIONS['@ductus/image-forensics'],
  module: import.meta.url,
};
const USUAL_TOP = 10;

const prints = () => import('@ductus/image-forensics/prints');

/**
 * For an archive: packs the prints in an item's files, which may be images or ISO records. Its
 * settings are `dpi`, `page`, `files` to choose some, and for one mark `treatAs`, `polarity`,
 * `points`, and the names of its `mask` and its table of `minutiae`.
 */
export const printFeatures: ItemMethod = {
  name: 'print-features',
  ...NAMED,
  async run({ files, settings }, progress) {
    const known = [
      'dpi',
      'page',
      'files',
      'mask',
      'minutiae',
      'points',
      'treatAs',
      'polarity',
    ] as const;
    const {
      dpi,
      page,
      files: chosen,
      ...ofMark
    } = requireSettings<FeatureSettings>(settings, [...known]);
    const { packed, readMark, readPrints } = await import('../prints/reading.js');
    const work = new Workspace(progress);
    const open = (name: string, reading = {}) => {
      const file = files.find((one) => one.name === name);
      if (!file) throw new DuctusError('not-found', `This item has no file "${name}".`);
      return work.file(file, reading);
    };
    const inputs = (chosen ?? files.map(({ name }) => name))
      .filter((name) => name !== ofMark.mask && name !== ofMark.minutiae)
      .map((name) => open(name, { dpi, page }));
    const isMark = Object.keys(ofMark).length > 0;
    if (inputs.length === 0) throw new DuctusError('empty-input', 'This item has no print.');
    if (isMark && inputs.length > 1)
      throw new DuctusError(
        'ambiguous-input',
        'These settings are for one mark; name it in `files`.',
      );
    const [mask, minutiae] = [ofMark.mask, ofMark.minutiae].map((name) =>
      name === undefined ? undefined : open(name),
    );
    const entries = [];
    for (const input of inputs) {
      const found = isMark
        ? [await readMark(input, { ...ofMark, mask, minutiae }, work)]
        : await readPrints(input, work);
      entries.push(...found.map((print) => packed(print, work)));
    }
    return {
      value: {
        prints: entries.map((entry) => ({ file: entry.id, minutiae: entry.minutiae })),
        warnings: work.warnings,
      },
      bytes: (await prints()).writePrintIndex({ entries }),
    };
  },
};

const searchSettings = (settings: unknown): { top?: number; shortlist?: number } =>
  requireSettings(settings, ['top', 'shortlist']);

const bestFirst = (rows: Shard['best'], top: number): Shard['best'] =>
  rows.sort((p, q) => q.score - p.score || (p.item < q.item ? -1 : 1)).slice(0, top);

/**
 * For an archive: the search over {@link printFeatures}, in shards that its workers share. An item
 * with several prints gets the score of its best. Its settings are `top` and `shortlist`.
 */
export const printSearch: Search = {
  name: 'print-search',
  ...NAMED,
  features: printFeatures.name,
  async shard({ query, entries, settings }, progress): Promise<Shard> {
    const { top = USUAL_TOP, shortlist } = searchSettings(settings);
    const { PRINT_CHANCES, readPrintIndex, searchPrints } = await prints();
    const printsOf = ({ item, bytes }: Features) =>
      readPrintIndex(bytes).entries.map((entry) => ({ ...entry, id: item }));
    const byItem = entries.map(printsOf);
    const index = { entries: byItem.flat() };
    const mostOfOne = byItem.reduce((most, { length }) => Math.max(most, length), 1);
    const scores = new Map<string, number>();
    for (const probe of printsOf(query)) {
      const options = { top: top * mostOfOne, shortlist, ...progress };
      for (const { id, score } of (await searchPrints(index, probe, options)).candidates)
        scores.set(id, Math.max(score, scores.get(id) ?? 0));
    }
    const best = bestFirst(
      [...scores].map(([item, score]) => ({ item, score })),
      top,
    );
    return { best, searched: index.entries.length, chance: PRINT_CHANCES };
  },
  merge(shards, settings) {
    const parts = shards as unknown as Shard[];
    const all = parts.flatMap(({ best }) => best);
    return {
      lists: { combined: bestFirst(all, searchSettings(settings).top ?? USUAL_TOP) },
      value: {
        searched: parts.reduce((total, { searched }) => total + searched, 0),
        chance: parts[0]?.chance ?? [],
        caution:
          'A search always gives candidates. `chance` gives the share of unrelated prints that reach each score. No examiner has confirmed any candidate.',
      },
    };
  },
};
