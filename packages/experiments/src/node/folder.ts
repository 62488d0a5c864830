import { mkdir, readdir, readFile, realpath, rename, stat, writeFile } from 'node:fs/promises';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { DuctusError, messageOf } from '@ductus/core';
import { fileExists, type StudyFiles } from '../scripts/study/files.js';

const REASONS: Partial<Record<string, string>> = {
  ENOENT: 'There is no such file.',
  EISDIR: 'This is a folder, but a file is needed.',
  EACCES: 'Permission is denied.',
  ENOSPC: 'The disk is full.',
};

const codeOf = (thrown: unknown): string => (thrown as NodeJS.ErrnoException).code ?? '';

/** Where a path leads once links are followed, whether or not its end exists. */
async function destination(path: string): Promise<string> {
  try {
    return await realpath(path);
  } catch (thrown) {
    if (codeOf(thrown) !== 'ENOENT' || dirname(path) === path) throw thrown;
    return join(await destination(dirname(path)), relative(dirname(path), path));
  }
}

/**
 * The files of a study's folder. No path leads out of it, by `..` or by a link, or to a hidden file.
 *
 * @example
 * await checkScript({ files: folderFiles('study'), script: 'copy.txt' });
 */
export function folderFiles(folder: string): StudyFiles {
  async function at<Result>(
    file: string,
    work: (path: string) => Promise<Result>,
  ): Promise<Result> {
    try {
      const [top, path] = await Promise.all([
        destination(resolve(folder)),
        destination(resolve(folder, file)),
      ]);
      if (/(^|\/)\.|[\\:\0]/.test(file) || !join(path, sep).startsWith(join(top, sep)))
        throw new DuctusError('invalid-argument', "This leads outside the study's folder.", {
          file,
        });
      return await work(path);
    } catch (cause) {
      if (cause instanceof DuctusError) throw cause;
      if (codeOf(cause) === 'EEXIST') throw fileExists(file);
      throw new DuctusError('file-unavailable', REASONS[codeOf(cause)] ?? messageOf(cause), {
        file,
        cause,
      });
    }
  }
  return {
    list: (inside) =>
      at(inside, async (path) => {
        const entries = await readdir(path, { withFileTypes: true }).catch(() => []);
        const names = [];
        for (const entry of entries.filter(({ name }) => !name.startsWith('.'))) {
          const target = entry.isSymbolicLink()
            ? await stat(join(path, entry.name)).catch(() => entry)
            : entry;
          names.push(entry.name + (target.isDirectory() ? '/' : ''));
        }
        return names;
      }),
    read: (file) => at(file, async (path) => new Uint8Array(await readFile(path))),
    write: (file, bytes, mode) =>
      at(file, async (path) => {
        await mkdir(dirname(path), { recursive: true });
        if (mode !== 'replace')
          return writeFile(path, bytes, { flag: mode === 'create' ? 'wx' : 'a' });
        const partial = `${path}.${process.pid}.partial`;
        await writeFile(partial, bytes);
        await rename(partial, path);
      }),
  };
}
