import { readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { requirePositive } from '@ductus/core';

/** Options of {@link watchFolder}. */
export interface WatchOptions {
  /** Ends the watch. */
  signal?: AbortSignal;
  /** @defaultValue 1000 */
  pollMs?: number;
}

/** The size and time of each file. A folder that is not there has none: the notepad is unplugged. */
async function stamps(folder: string): Promise<Map<string, string>> {
  const names = await readdir(folder).catch(() => []);
  const found = new Map<string, string>();
  for (const name of names.sort(new Intl.Collator('en', { numeric: true }).compare)) {
    if (/^\.|\.partial$/.test(name)) continue;
    const entry = await stat(join(folder, name)).catch(() => undefined);
    if (entry?.isFile() && entry.size > 0) found.set(join(folder, name), `${entry.size} ${entry.mtimeMs}`);
  }
  return found;
}

/**
 * Gives the files of a folder, and then each batch of new or changed ones, in natural order. A file
 * waits until it has not changed between two looks, so that half a copy is not read. It polls,
 * since removable and network drives send no events.
 *
 * @example
 * for await (const paths of watchFolder('/media/TECHNOTE', { signal })) console.log(paths);
 */
export async function* watchFolder(folder: string, options: WatchOptions = {}): AsyncGenerator<string[]> {
  const { signal, pollMs = 1000 } = options;
  requirePositive(pollMs, 'pollMs');
  const given = new Map<string, string>();
  let before = new Map<string, string>();
  while (!signal?.aborted) {
    const now = await stamps(folder);
    const settled = [...now].filter(([path, stamp]) => before.get(path) === stamp && given.get(path) !== stamp);
    for (const path of given.keys()) if (!now.has(path)) given.delete(path);
    for (const [path, stamp] of settled) given.set(path, stamp);
    before = now;
    if (settled.length > 0) yield settled.map(([path]) => path);
    await setTimeout(pollMs, undefined, { signal }).catch(() => undefined);
  }
}
