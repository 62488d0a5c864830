import { clamp, DuctusError } from '@ductus/core';
import type { Bullet, BulletClass, BulletMark } from '../bullets/bullet.js';
import { LEVELLING_UM } from '../bullets/compare.js';
import type { CartridgeCase, CaseClass, CaseMark } from '../cases/marks.js';
import { levelled, respaced } from '../profiles/prepare.js';

/** Any kind of mark on a bullet or case. */
export type MarkKind = BulletMark['kind'] | CaseMark['kind'];

/** A mark in one byte per point. */
export interface IndexedMark {
  kind: MarkKind;
  /** For a bullet's mark. */
  land?: number;
  values: Int8Array;
}

/** A bullet or case as an index keeps it. */
export interface IndexEntry {
  id: string;
  /** The firearm, where it is known, as for a test fire. */
  source?: string;
  type: 'bullet' | 'case';
  class: BulletClass & CaseClass;
  landCount: number;
  marks: IndexedMark[];
}

/** A collection to search, as plain data. */
export interface ExhibitIndex {
  entries: IndexEntry[];
  /** Scores of pairs known to come from different firearms, from {@link calibrateIndex}. */
  nonMatches?: Partial<Record<MarkKind | 'combined', number[]>>;
  /** What `nonMatches` holds. Without it, they are plain correlations. */
  calibratedOn?: 'score';
}

/** The spacing of an indexed signature. */
export const INDEXED_UM = 4;
/** Levelled marks stay within about ±3, and this is the byte for a missing point. */
const [STEPS_PER_UNIT, MISSING] = [36, -128];
const MAGIC = 'DUCTUSBX';
const VERSION = 1;
const HEADER_BYTES = 16;

const packed = (values: ArrayLike<number>): Int8Array =>
  new Int8Array(values.length).map((_, i) =>
    Number.isNaN(values[i]) ? MISSING : clamp(Math.round(values[i] * STEPS_PER_UNIT), -127, 127),
  );

export function unpack<Values extends Float32Array | Float64Array>(
  bytes: Int8Array,
  into: Values,
): Values {
  for (let i = 0; i < bytes.length; i++)
    into[i] = bytes[i] === MISSING ? NaN : bytes[i] / STEPS_PER_UNIT;
  return into;
}

/** Packs a bullet or case, to add to an index or to search one with. */
export function indexEntry(
  exhibit: Bullet | CartridgeCase,
  names: { id: string; source?: string },
): IndexEntry {
  const shared = { ...names, type: exhibit.type, class: { ...exhibit.class } };
  if (exhibit.type === 'case')
    return {
      ...shared,
      landCount: 0,
      marks: exhibit.marks.map(({ kind, values }) => ({ kind, values: packed(values) })),
    };
  const marks = exhibit.marks.map(({ kind, land, signature }) => ({
    kind,
    land,
    values: packed(levelled(respaced(signature, INDEXED_UM), LEVELLING_UM / INDEXED_UM)),
  }));
  return { ...shared, landCount: exhibit.landCount, marks };
}

/** An index with more entries. Ids must be unique. */
export function addEntries(index: ExhibitIndex, entries: readonly IndexEntry[]): ExhibitIndex {
  const ids = new Set(index.entries.map(({ id }) => id));
  const repeated = entries.find(({ id }) => ids.size === ids.add(id).size);
  if (repeated)
    throw new DuctusError('invalid-argument', `The index already holds "${repeated.id}".`);
  return { ...index, entries: [...index.entries, ...entries] };
}

/** Splits an index into parts that can be searched apart and merged with {@link mergeShards}. */
export function shardIndex(index: ExhibitIndex, count: number): ExhibitIndex[] {
  return Array.from({ length: count }, (_, shard) => ({
    ...index,
    entries: index.entries.filter((__, i) => i % count === shard),
  }));
}

/** An index as bytes: `DUCTUSBX`, the version and the length of a JSON header as little-endian u32, that header, then all the marks' points. */
export function writeIndex(index: ExhibitIndex): Uint8Array {
  const entries = index.entries.map((entry) => ({
    ...entry,
    marks: entry.marks.map(({ kind, land, values }) => ({ kind, land, values: values.length })),
  }));
  const header = new TextEncoder().encode(JSON.stringify({ ...index, entries }));
  const marks = index.entries.flatMap((entry) => entry.marks);
  let at = HEADER_BYTES + header.length;
  const bytes = new Uint8Array(marks.reduce((total, { values }) => total + values.length, at));
  bytes.set(new TextEncoder().encode(MAGIC));
  [VERSION, header.length].forEach((value, i) =>
    new DataView(bytes.buffer).setUint32(MAGIC.length + 4 * i, value, true),
  );
  bytes.set(header, HEADER_BYTES);
  for (const { values } of marks) {
    bytes.set(values, at);
    at += values.length;
  }
  return bytes;
}

/** Opens what {@link writeIndex} wrote. The marks are views of the bytes, not copies. */
export function readIndex(bytes: Uint8Array): ExhibitIndex {
  const text = (from: number, to: number): string =>
    new TextDecoder().decode(bytes.subarray(from, to));
  if (bytes.length < HEADER_BYTES || text(0, MAGIC.length) !== MAGIC)
    throw new DuctusError('unknown-format', 'This is not a Ductus ballistic index.');
  const [version, length] = [0, 4].map((offset) =>
    new DataView(bytes.buffer, bytes.byteOffset).getUint32(MAGIC.length + offset, true),
  );
  if (version !== VERSION)
    throw new DuctusError(
      'unsupported',
      `This index is in version ${version}, and this release reads ${VERSION}; update Ductus.`,
    );
  try {
    const index = JSON.parse(text(HEADER_BYTES, HEADER_BYTES + length)) as ExhibitIndex;
    let at = HEADER_BYTES + length;
    for (const mark of index.entries.flatMap((entry) => entry.marks)) {
      mark.values = new Int8Array(bytes.buffer, bytes.byteOffset + at, Number(mark.values));
      at += mark.values.length;
    }
    if (at !== bytes.length) throw new RangeError('The marks do not fill the file.');
    return index;
  } catch (cause) {
    throw new DuctusError('damaged-file', 'The index is damaged or cut off.', { cause });
  }
}
