import type { Json } from './records.js';

/** One act in the audit trail. */
export interface TrailEntry {
  /** Counted from 1, without gaps. */
  seq: number;
  at: string;
  user: string;
  /** Such as `login`, `add`, `edit`, `read-file` or `export`. */
  action: string;
  caseId?: string;
  /** Ids, counts and reasons. Names and field values stay out, so that purging removes them. */
  detail: Json;
  /** The SHA-256 of the list of rows that the act wrote. */
  digest: string;
  /** The SHA-256 of this entry and the hash of the one before. */
  hash: string;
}

/** Which entries. `from` and `to` are dates or times in UTC, both included. */
export interface TrailQuery {
  caseId?: string;
  user?: string;
  action?: string;
  from?: string;
  to?: string;
  /** Only entries after this `seq`. */
  after?: number;
  /** @defaultValue 1000 */
  limit?: number;
}

/** The outcome of checking an archive. */
export interface Verification {
  problems: { table: string; id: string; message: string }[];
  checked: { entries: number; rows: number; files: number };
  /** The last entry's number and hash. Keep it elsewhere: only a seal shows a trail that was cut short or written anew. */
  seal: string;
}
