import type { IndexEntry } from '@ductus/ballistic-match';
import { seededRandom } from '@ductus/core';

/** Bullets shaped like one pattern, each land cut from a place of its own in one long random signal. */
export function population(pattern: IndexEntry, count: number): IndexEntry[] {
  const random = seededRandom(1);
  let level = 0;
  const signal = new Int8Array(1 << 24).map(() => (level = 0.7 * level + random.uniform(-35, 35)));
  const cut = (
    length: number,
    from = Math.floor(random.uniform(0, signal.length - length)),
  ): Int8Array => signal.subarray(from, from + length);
  return Array.from({ length: count }, (_, i) => ({
    ...pattern,
    id: String(i),
    marks: pattern.marks.map((mark) => ({ ...mark, values: cut(mark.values.length) })),
  }));
}
