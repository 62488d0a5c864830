import { DuctusError } from '@ductus/core';
import type { Storage } from './storage.js';

/** A path with single forward slashes, and without `.` or `..` where they can be resolved. */
function normalized(path: string): string {
  const kept: string[] = [];
  for (const part of path.split(/[\\/]+/)) {
    if (part === '..' && kept.length > 0) kept.pop();
    else if (part !== '.' && part !== '') kept.push(part);
  }
  return kept.join('/');
}

/**
 * Files held in memory, by path. Folders are implied by the paths.
 *
 * @example
 * const storage = memoryStorage({ 'study/P01.tab': bytes });
 * const result = await runAnalysis(penAnalysis, { files: 'study' }, { storage });
 */
export function memoryStorage(initial: Readonly<Record<string, Uint8Array>> = {}): Storage {
  const held = new Map(Object.entries(initial).map(([path, bytes]) => [normalized(path), bytes]));
  const namesIn = (folder: string): string[] => {
    const prefix = normalized(folder) && `${normalized(folder)}/`;
    const inside = [...held.keys()].filter((path) => path.startsWith(prefix));
    return [...new Set(inside.map((path) => path.slice(prefix.length).split('/')[0]))];
  };
  return {
    identity: normalized,
    join: (...parts) => normalized(parts.join('/')),
    list: async (folder) => namesIn(folder),
    write: async (path, bytes) => void held.set(normalized(path), bytes),
    async stat(path) {
      if (held.has(normalized(path))) return 'file';
      return namesIn(path).length > 0 ? 'folder' : undefined;
    },
    async read(path, most) {
      const bytes = held.get(normalized(path));
      if (bytes) return bytes.subarray(0, most);
      const reason =
        'No such file was given. Pass { name, bytes }, or use @ductus/analyses/node for paths.';
      throw new DuctusError('file-unavailable', reason, { file: path });
    },
  };
}
