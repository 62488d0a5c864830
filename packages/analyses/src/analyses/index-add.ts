import { addEntries, indexEntry, type IndexEntry, writeIndex } from '@ductus/ballistic-match';
import {
  BULLET_SETTINGS,
  CORRECTIONS,
  ExhibitReader,
  readIndexFile,
} from '../ballistics/exhibits.js';
import { defineAnalysis } from '../definition/analysis.js';
import { file, files } from '../definition/files.js';
import { text } from '../definition/settings.js';

/** Bullets or cases added to a ballistic index. */
export const indexAddAnalysis = defineAnalysis({
  name: 'index add',
  example: 'index add cases.dbx test-1.x3p test-2.x3p --source "pistol 17"',
  positional: ['index', 'exhibits'],
  offers: [],
  inputs: {
    index: file('text', 'the index, which is made if it does not exist'),
    exhibits: files('surface', 'scans of cases, and folders of the lands of bullets', {
      folders: 'kept',
    }),
    corrections: CORRECTIONS,
  },
  settings: {
    source: text('the firearm that is known to have fired them', { form: 'firearm' }),
    ...BULLET_SETTINGS,
  },
  columns: ['id', 'type', 'marks'],
  async run({ index: indexFile, exhibits, source, ...given }, work) {
    const index = (await indexFile.stat()) ? await readIndexFile(indexFile) : { entries: [] };
    const reader = await ExhibitReader.open(exhibits, given, work);
    const entries: IndexEntry[] = [];
    for (const input of exhibits)
      entries.push(indexEntry(await reader.any(input), { id: input.name, source }));
    await work.save(indexFile.name, writeIndex(addEntries(index, entries)), { replace: true });
    const added = entries.map(({ id, type, marks }) => ({ id, type, marks: marks.length }));
    const total = index.entries.length + entries.length;
    return { value: { added, total }, table: added, notes: [`Entries in the index: ${total}.`] };
  },
});
