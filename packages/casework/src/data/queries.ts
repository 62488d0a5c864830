import type { ArchiveRecord, Fields } from './records.js';

/** A record's own properties that can be tested and sorted by. */
export type Property = 'name' | 'createdAt' | 'createdBy' | 'changedAt' | 'changedBy';

/** One of a record's fields, or one of its own properties. */
export type Column = { field: string } | { property: Property };

/** A test of one column. `contains` and `like` ignore case; in `like`, `_` is any character and `%` any run of them. */
export type Condition = Column &
  (
    | { is: '=' | '!=' | '<' | '<=' | '>' | '>='; value: Fields[string] }
    | { is: 'contains' | 'lacks' | 'like'; value: string }
    | { is: 'empty' | 'filled' }
  );

/** Which records. Every part must hold. */
export interface Filter {
  /** `case` takes in subjects. @defaultValue 'item' */
  kind?: 'case' | 'item';
  /** The ids of collections, each with those inside it. @defaultValue all that the user may read */
  collections?: string[];
  caseId?: string;
  form?: string;
  where?: Condition[];
  /** Words that must each occur in the name, a field or a note. */
  text?: string;
  /** Holds a file with this SHA-256. */
  sha256?: string;
  /** Looks in the recycle bin instead. */
  binned?: boolean;
}

/** A filter, an order and a page. */
export interface Query extends Filter {
  /** @defaultValue by name, with `2` before `10` */
  sort?: Column & { descending?: boolean };
  offset?: number;
  /** @defaultValue 100 */
  limit?: number;
}

/** One page of records, and how many there are in all. */
export interface RecordPage {
  records: ArchiveRecord[];
  total: number;
}
