import { readdir, readFile, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { DuctusError, messageOf, requirePositive, type Warning } from '@ductus/core';
import { createQueue } from '../sources/source.js';
import { sleep } from '../sources/waiting.js';

/** Options of {@link watchFolder}. */
export interface WatchOptions {
  /** The names to take. @defaultValue pictures and PDF files that are not hidden */
  pattern?: RegExp;
  /** Also gives the files that are there already. @defaultValue false */
  existing?: boolean;
  /** A file is whole once it has not changed for this long. @defaultValue 1000 */
  settleMs?: number;
  /** The folder may come and go, as a notepad's drive does. @defaultValue false */
  removable?: boolean;
}

/** A file that has appeared or changed. */
export interface ArrivedFile {
  timeMs: number;
  path: string;
  bytes: Uint8Array;
}

/** A watched folder. Leaving a `for await` loop closes it. */
export interface WatchedFolder extends AsyncIterable<ArrivedFile> {
  readonly warnings: readonly Warning[];
  close(): Promise<void>;
}

/** Each file's size and time of change. */
async function statesIn(folder: string, pattern: RegExp): Promise<Map<string, string>> {
  const states = new Map<string, string>();
  for (const name of (await readdir(folder)).sort(
    new Intl.Collator('en', { numeric: true }).compare,
  )) {
    if (name.search(pattern) < 0) continue;
    const path = join(folder, name);
    const info = await stat(path).catch(() => undefined);
    if (info?.isFile() && info.size > 0) states.set(path, `${info.size} ${info.mtimeMs}`);
  }
  return states;
}

/**
 * Gives each picture that a camera's or scanner's software saves in a folder, once it is whole.
 * The folder is polled, since change events are unreliable on network shares.
 *
 * @example
 * for await (const { path, bytes } of await watchFolder('scans')) await read(bytes, { name: path });
 */
export async function watchFolder(
  folder: string,
  options: WatchOptions = {},
): Promise<WatchedFolder> {
  const {
    pattern = /^[^.].*\.(jpe?g|png|tiff?|bmp|pdf|heic|webp|jp2|gif|p[bgp]m|wsq)$/i,
    existing,
    settleMs = 1000,
  } = options;
  requirePositive(settleMs, 'settleMs');
  const look = (): Promise<Map<string, string>> =>
    statesIn(folder, pattern).catch((cause: unknown) =>
      options.removable ? new Map() : Promise.reject(cause),
    );
  let before = await look().catch((cause: unknown) => {
    throw new DuctusError('file-unavailable', messageOf(cause), { file: folder, cause });
  });
  const given = new Map(existing ? [] : before);
  const closed = new AbortController();
  const { sink, stream } = createQueue<ArrivedFile>(folder, () => closed.abort());

  async function poll(): Promise<void> {
    for (;;) {
      await sleep(settleMs, closed.signal);
      if (closed.signal.aborted) return;
      const now = await look();
      for (const [path, state] of now) {
        if (before.get(path) !== state || given.get(path) === state) continue;
        try {
          sink.push({ timeMs: performance.now(), path, bytes: await readFile(path) });
          given.set(path, state);
        } catch (cause) {
          sink.warn('unreadable', `A file will be tried again: ${messageOf(cause)}`);
        }
      }
      before = now;
    }
  }

  poll().catch(sink.fail);
  return stream;
}
