/** Runs SQL. Users' text only ever travels in `values`. */
export interface Sql {
  query<Row = Record<string, unknown>>(text: string, values?: unknown[]): Promise<Row[]>;
  /** Several statements, without values. Returns the last one's rows. */
  script(text: string): Promise<unknown[]>;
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
  hold(key: number): Promise<Hold>;
  close(): Promise<void>;
}

/** The first half of every advisory lock's key. */
export const LOCK_SPACE = 0x44756374;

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
