import { isTaken, utf8, type WriteMode } from '../study/files.js';
import type { Folders } from '../study/folders.js';

/** One line of a session's log. */
export interface LogEntry {
  /** Since the session began. For a stimulus, its measured onset. */
  timeMs: number;
  event: string;
  values: (string | number | boolean)[];
}

const FLUSH_MS = 1000;

export const cell = (value: string | number | boolean): string =>
  typeof value === 'boolean' ? String(value).toUpperCase() : String(value).replace(/\p{Cc}/gu, ' ');

/** Keeps the session's log, and writes files in the background and in order, so that no trial waits for a disk. */
export class Journal {
  readonly entries: LogEntry[] = [];
  readonly saved = new Set<string>();
  /** The first write that failed. */
  failure: unknown;
  private path = '';
  private flushed = { count: 0, atMs: 0 };
  private queue: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly folders: Folders,
    private readonly onLog?: (entry: LogEntry) => void,
  ) {}

  /** A participant's second session gets `NAME.2.log`. */
  async open(participant: string): Promise<void> {
    for (let number = 1; !this.path; number++) {
      const name = `${participant}${number > 1 ? `.${number}` : ''}.log`;
      const path = await this.folders.target(name, 'data');
      if (await this.create(path, new Uint8Array())) this.path = path;
    }
  }

  /** Makes a file, unless there is one. */
  async create(path: string, bytes: Uint8Array): Promise<boolean> {
    await this.queue;
    try {
      await this.folders.files.write(path, bytes, 'create');
    } catch (thrown) {
      if (isTaken(thrown)) return false;
      throw thrown;
    }
    this.saved.add(path);
    return true;
  }

  write(path: string, bytes: Uint8Array, mode: WriteMode): void {
    this.queue = this.queue
      .then(() => this.folders.files.write(path, bytes, mode))
      .then(() => this.saved.add(path))
      .catch((thrown: unknown) => (this.failure ??= thrown));
  }

  /** Waits until what was written can be read. */
  async settle(): Promise<void> {
    await this.queue;
    this.folders.forget();
  }

  add(entry: LogEntry): void {
    this.entries.push(entry);
    this.onLog?.(entry);
    this.tick(entry.timeMs);
  }

  /** When lines that are not yet on disk must be written, with a millisecond to spare for rounding. */
  get dueMs(): number {
    return this.entries.length > this.flushed.count ? this.flushed.atMs + FLUSH_MS + 1 : Infinity;
  }

  tick(timeMs: number): void {
    if (timeMs - this.flushed.atMs < FLUSH_MS) return;
    this.flush();
    this.flushed.atMs = timeMs;
  }

  flush(): void {
    const lines = this.entries
      .slice(this.flushed.count)
      .map(({ timeMs, event, values }) => `${[timeMs, event, ...values].map(cell).join('\t')}\r\n`);
    this.flushed.count = this.entries.length;
    if (lines.length > 0) this.write(this.path, utf8(lines.join('')), 'append');
  }
}
