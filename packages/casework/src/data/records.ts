import type { Json } from '@ductus/core';

export type { Json };

/** Field values by name. A date is text of the form `2026-03-31`. */
export type Fields = Record<string, string | number | boolean>;

/** Who made a row, and when. Times are ISO 8601 in UTC, by the database's clock. */
export interface Stamp {
  id: string;
  createdAt: string;
  createdBy: string;
  /** The id of the archive that it was imported from, whose users the names then refer to. */
  origin?: string;
}

/** A case, a subject, or an item in one. */
export interface ArchiveRecord extends Stamp {
  kind: 'case' | 'subject' | 'item';
  /** Unique among the cases of a collection, or the items of a case. */
  name: string;
  /** The collection's id. */
  collection: string;
  /** The id of an item's case, or a case's own. */
  caseId: string;
  /** The name of the form that its fields follow. */
  form?: string;
  fields: Fields;
  /** Rises with each change. An edit states the version that it started from. */
  version: number;
  changedAt: string;
  changedBy: string;
  /** Why it was last changed. */
  reason?: string;
  /** While it is in the recycle bin: its own id, or that of the case that took it along. */
  binnedWith?: string;
}

/** A file's name and content. The name is a label, and never used as a path. */
export interface NamedBytes {
  name: string;
  bytes: Uint8Array;
}

/** A file to add. A `Blob`, such as `fs.openAsBlob` gives, is stored a piece at a time. */
export interface NewFile {
  name: string;
  bytes: Uint8Array | Blob;
}

/** A case or item to add. */
export interface NewRecord {
  name: string;
  form?: string;
  fields?: Fields;
  files?: NewFile[];
}

/** A change to a record. */
export interface RecordEdit {
  /** The version that was read. If someone has changed it since, the edit is refused as a `conflict`. */
  version: number;
  reason: string;
  name?: string;
  /** Only those that change. `null` empties one. */
  fields?: Record<string, Fields[string] | null>;
  /** Moves a case, with its items, to the collection of this id. */
  collection?: string;
}

/** An original. It can be neither changed nor removed from its record. */
export interface StoredFile extends Stamp {
  record: string;
  name: string;
  sha256: string;
  size: number;
}

/** A remark on a record. */
export interface Note extends Stamp {
  record: string;
  text: string;
  /** From 1 to 5, for an examiner's notebook. */
  rating?: number;
}

/** What a method found, and all that is needed to run it again. */
export interface Result extends Stamp {
  record: string;
  method: string;
  package: string;
  packageVersion: string;
  settings: Json;
  /** The record's files and fields as they were. */
  inputs: { files: { name: string; sha256: string }[]; fields: Fields };
  value: Json;
  /** The SHA-256 of its binary part. */
  output?: string;
  /** What the method says of how it came about, such as all its settings, its sources and its measured error. */
  provenance?: Json;
  /** The job that made it. */
  job?: string;
}

/** An examiner's word on a pair of items. The latest one holds. */
export interface Decision extends Stamp {
  record: string;
  other: string;
  verdict: 'confirmed' | 'rejected' | 'withdrawn';
  reason: string;
  /** Counts the decisions on this pair, from 1. */
  turn: number;
}

/** A row of a search's list. */
export interface Candidate {
  list: string;
  rank: number;
  score: number;
  item: ArchiveRecord;
  caseName: string;
  decision?: Decision;
}

/** A record with what it holds, oldest first. */
export interface Contents {
  record: ArchiveRecord;
  files: StoredFile[];
  notes: Note[];
  results: Result[];
}
