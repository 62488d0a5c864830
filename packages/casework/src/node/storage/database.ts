/** Runs SQL. Users' text only ever travels in `values`. */
export interface Sql {
  query<Row = Record<string, unknown>>(text: string, values?: unknown[]): Promise<Row[]>;
  /** Several statements, without values. Returns the last one's rows. */
  script(text: string): Promise<unknown[]>;
  /** In a folder: throws unless its disk can take this many bytes and still keep a reserve. */
  requireSpace?(bytes: number): void;
}

/** A lock that lasts until it is released or its process dies. */
export interface Hold {
  isLost(): boolean;
  release(): Promise<void>;
}

/** PGlite or a PostgreSQL server, behind one face. */
export interface Database extends Sql {
  embedded: boolean;
  transaction<T>(work: (sql: Sql) => Promise<T>): Promise<T>;
  /** On a server, the hold also shows which queues its worker serves. */
  hold(key: number, queues: readonly string[]): Promise<Hold>;
  /** In a folder: removes the write-ahead log. */
  dropLog?(): Promise<void>;
  close(): Promise<void>;
}

/** PostgreSQL's code for a full disk. */
export const DISK_FULL = '53100';

/** The first half of every advisory lock's key. */
export const LOCK_SPACE = 0x44756374;

/** The first half of the shared locks that workers hold on their queues. */
export const QUEUE_LOCK_SPACE = LOCK_SPACE + 1;

/** Writers take turns, which keeps the trail one chain. */
export const WRITE_LOCK = `select pg_advisory_xact_lock(${LOCK_SPACE}, 0)`;

/** Collects the values of a statement that is built in parts. */
export class Values {
  readonly list: unknown[] = [];

  /** Adds a value, and returns its placeholder. */
  add(value: unknown, type: string): string {
    return `$${this.list.push(value)}::${type}`;
  }

  json(value: unknown): string {
    return this.add(JSON.stringify(value), 'text::jsonb');
  }
}
