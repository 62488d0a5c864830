// A shard on its way to a thread. Cloning each mark, or writing an index, would take a third as long as searching it.
import type { ExhibitIndex, IndexedMark, IndexEntry, MarkKind } from '../search/exhibit-index.js';

export interface FlatShard {
  /** The entries without their marks, as JSON. */
  entries: string;
  kinds: MarkKind[];
  /** For each entry the count of its marks, and then for each of those its kind, land and length. */
  numbers: Int32Array<ArrayBuffer>;
  points: Int8Array<ArrayBuffer>;
}

const NO_LAND = -1;
const NUMBERS_PER_MARK = 3;

export function flatShard({ entries }: ExhibitIndex): FlatShard {
  let numberCount = entries.length;
  let pointCount = 0;
  for (const { marks } of entries) {
    numberCount += NUMBERS_PER_MARK * marks.length;
    for (const { values } of marks) pointCount += values.length;
  }
  const kinds: MarkKind[] = [];
  const numbers = new Int32Array(numberCount);
  const points = new Int8Array(pointCount);
  let n = 0;
  let at = 0;
  for (const { marks } of entries) {
    numbers[n++] = marks.length;
    for (const { kind, land = NO_LAND, values } of marks) {
      if (!kinds.includes(kind)) kinds.push(kind);
      numbers[n++] = kinds.indexOf(kind);
      numbers[n++] = land;
      numbers[n++] = values.length;
      points.set(values, at);
      at += values.length;
    }
  }
  const bare = entries.map((entry) => ({ ...entry, marks: undefined }));
  return { entries: JSON.stringify(bare), kinds, numbers, points };
}

export function shardFromFlat({ entries: text, kinds, numbers, points }: FlatShard): ExhibitIndex {
  const entries = JSON.parse(text) as IndexEntry[];
  let n = 0;
  let at = 0;
  function nextMark(): IndexedMark {
    const kind = kinds[numbers[n++]];
    const land = numbers[n++];
    const values = points.subarray(at, (at += numbers[n++]));
    return { kind, land: land === NO_LAND ? undefined : land, values };
  }
  for (const entry of entries) entry.marks = Array.from({ length: numbers[n++] }, nextMark);
  return { entries };
}
