import { existsSync, readFileSync, statSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { DuctusError, messageOf } from '@ductus/core';
import type { Kind, ReadOptions, ReadResult } from '../content.js';
import { requireFileSize } from '../file-size.js';
import { LIMITS } from '../limits.js';
import { isBidsName } from '../gaze/bids.js';
import { read } from '../read.js';

/** A BIDS recording lies at most this far below its data set: subject, session and kind of data. */
const BIDS_DEPTH = 3;

/**
 * Finds the files that a UNIPEN file includes, beside it and in each `include` folder above it, and
 * those that describe a BIDS recording, beside it and up to its data set's folder. A path that could
 * lead elsewhere is not followed.
 */
export function unipenIncludes(file: string): (path: string) => Uint8Array | undefined {
  return (path) => {
    if (isAbsolute(path) || path.includes('\0') || path.split(/[\\/]/).includes('..'))
      return undefined;
    const places = [dirname(resolve(file))];
    for (let folder = places[0]; folder !== dirname(folder); folder = dirname(folder))
      places.push(join(folder, 'include'));
    const parents = Array.from({ length: BIDS_DEPTH }, (_, i) =>
      resolve(places[0], '../'.repeat(i + 1)),
    );
    const root = parents.findIndex((folder) =>
      existsSync(join(folder, 'dataset_description.json')),
    );
    if (isBidsName(file)) places.push(...parents.slice(0, root + 1));
    const found = places
      .map((place) => join(place, path))
      .find((candidate) => {
        const stats = statSync(candidate, { throwIfNoEntry: false });
        return stats?.isFile() && stats.size <= LIMITS.textBytes;
      });
    return found === undefined ? undefined : readFileSync(found);
  };
}

const REASONS: Partial<Record<string, string>> = {
  ENOENT: 'There is no such file or folder.',
  EISDIR: 'This is a folder, but a file is needed.',
  ENOTDIR: 'This is a file, but a folder is needed.',
  EACCES: 'Permission is denied.',
  ENOSPC: 'The disk is full.',
};

/**
 * Runs work on a file, naming the file in any error and wording the system's errors plainly.
 *
 * @throws `file-unavailable` for an error of the system.
 * @example
 * const names = await aboutFile(folder, () => readdir(folder));
 */
export async function aboutFile<Result>(
  file: string,
  work: () => Result | Promise<Result>,
): Promise<Result> {
  try {
    return await work();
  } catch (cause) {
    if (cause instanceof DuctusError) throw cause.inFile(file);
    const { code } = cause as NodeJS.ErrnoException;
    if (code === undefined) throw cause;
    throw new DuctusError('file-unavailable', REASONS[code] ?? messageOf(cause), { file, cause });
  }
}

/**
 * A file's bytes, or only the first `most` of them. One that is too large is refused unread.
 *
 * @throws `file-unavailable` or `limit-exceeded`.
 * @example
 * const isScan = isImage(await readBytes('letter', 64));
 */
export function readBytes(path: string, most?: number): Promise<Uint8Array> {
  return aboutFile(path, async () => {
    const file = await open(path);
    try {
      const stats = await file.stat();
      await requireFileSize(
        stats.size,
        async (count) => (await file.read(new Uint8Array(count), 0, count, 0)).buffer,
      );
      if (most === undefined) return await file.readFile();
      // A pipe gives its bytes only once, so it is not looked into.
      if (stats.isFIFO()) return new Uint8Array();
      const { buffer, bytesRead } = await file.read(new Uint8Array(most));
      return buffer.subarray(0, bytesRead);
    } finally {
      await file.close();
    }
  });
}

/**
 * Reads any supported file from disk, finding the files that a UNIPEN file includes.
 *
 * @example
 * const { data: trace } = await readFile('P01.tab', { kind: 'pen' });
 */
export async function readFile<K extends Kind = Kind>(
  path: string,
  options: ReadOptions & { kind?: K } = {},
): Promise<ReadResult<K>> {
  return read(await readBytes(path), { name: path, include: unipenIncludes(path), ...options });
}
