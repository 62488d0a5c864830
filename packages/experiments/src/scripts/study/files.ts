import { DuctusError } from '@ductus/core';

/** `create` fails with the code `file-exists` where there is a file already. */
export type WriteMode = 'create' | 'replace' | 'append';

/** A study's files. Paths run from its top folder, with forward slashes and no `..`. */
export interface StudyFiles {
  /** The names in a folder, those of folders ending in `/`; none if there is no such folder. */
  list(folder: string): Promise<string[]>;
  read(path: string): Promise<Uint8Array>;
  write(path: string, bytes: Uint8Array, mode: WriteMode): Promise<void>;
}

/** Files held in memory. */
export interface MemoryFiles extends StudyFiles {
  /** What has been written since the start, by path. */
  readonly written: ReadonlyMap<string, Uint8Array>;
}

export const utf8 = (text: string): Uint8Array => new TextEncoder().encode(text);

export const fileExists = (file: string): DuctusError =>
  new DuctusError('file-exists', 'This file exists; choose another participant name.', { file });

export const isTaken = (thrown: unknown): boolean =>
  thrown instanceof DuctusError && thrown.code === 'file-exists';

export function joinBytes(parts: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  parts.reduce((at, part) => (whole.set(part, at), at + part.length), 0);
  return whole;
}

/**
 * A study in memory. With `beneath`, other files are read from there, and it is never written to.
 *
 * @example
 * const files = memoryFiles({ 'task.txt': 'DisplayPic(cat.png,500,-1,-1)', 'Stimuli/cat.png': bytes });
 */
export function memoryFiles(
  initial: Record<string, Uint8Array | string> = {},
  beneath?: StudyFiles,
): MemoryFiles {
  const held = new Map(
    Object.entries(initial).map(([path, data]) => [
      path,
      typeof data === 'string' ? utf8(data) : data,
    ]),
  );
  const written = new Map<string, Uint8Array>();
  return {
    written,
    async list(folder) {
      const prefix = folder && `${folder}/`;
      const own = [...held.keys()]
        .filter((path) => path.startsWith(prefix))
        .map((path) => path.slice(prefix.length).replace(/\/.*/, '/'));
      return [...new Set([...own, ...((await beneath?.list(folder)) ?? [])])];
    },
    async read(file) {
      const bytes = held.get(file) ?? (await beneath?.read(file));
      if (bytes) return bytes;
      throw new DuctusError('file-unavailable', 'There is no such file.', { file });
    },
    async write(path, bytes, mode) {
      const earlier = held.get(path);
      if (earlier && mode === 'create') throw fileExists(path);
      const whole = earlier && mode === 'append' ? joinBytes([earlier, bytes]) : bytes;
      held.set(path, whole);
      written.set(path, whole);
    },
  };
}
