// Ways to write that lose nothing: not to a crash, a link or another process.
import { randomUUID } from 'node:crypto';
import { constants } from 'node:fs';
import {
  chmod,
  copyFile,
  mkdir,
  open,
  readlink,
  realpath,
  rename,
  rm,
  rmdir,
  stat,
  utimes,
  writeFile,
} from 'node:fs/promises';
import { dirname, format, parse, resolve } from 'node:path';
import { setTimeout } from 'node:timers/promises';

/** An append takes milliseconds, so a lock of this age was left by a process that died. */
const STALE_LOCK_MS = 15_000;
const RETRY_MS = 20;
const PERMISSION_BITS = 0o7777;

const codeOf = (thrown: unknown): string | undefined => (thrown as NodeJS.ErrnoException).code;
const statOf = (path: string) => stat(path).catch(() => undefined);

/** The file that a path leads to, even through a link to one that does not exist yet. */
async function targetOf(path: string): Promise<string> {
  try {
    return await realpath(path);
  } catch (thrown) {
    if (codeOf(thrown) !== 'ENOENT') throw thrown;
    const link = await readlink(path).catch(() => undefined);
    return link === undefined ? path : targetOf(resolve(dirname(path), link));
  }
}

/**
 * Writes beside the target and then renames, so that a failure never leaves half a file. Links and permissions stay.
 *
 * @example
 * await writeWhole('copy.x3p', session.streamFile(id));
 */
export async function writeWhole(
  path: string,
  content: Uint8Array | AsyncIterable<Uint8Array>,
): Promise<void> {
  const old = await statOf(path);
  // A device or a pipe must not be replaced by a file.
  if (old && !old.isFile()) return writeFile(path, content);
  const target = await targetOf(path);
  const partial = `${target}.${randomUUID().slice(0, 8)}.partial`;
  await mkdir(dirname(target), { recursive: true });
  try {
    await writeFile(partial, content, { mode: old?.mode });
    if (old) await chmod(partial, old.mode & PERMISSION_BITS);
    await rename(partial, target);
  } finally {
    await rm(partial, { force: true });
  }
}

/** Waits for the lock, and returns the call that frees it. */
async function lock(path: string): Promise<() => Promise<void>> {
  const folder = `${path}.lock`;
  const free = (): Promise<void> => rmdir(folder).catch(() => undefined);
  for (;;) {
    try {
      await mkdir(folder);
      return free;
    } catch (thrown) {
      // In a folder that cannot be written, the file exists already, and appending alone loses no row.
      if (codeOf(thrown) !== 'EEXIST') return async () => undefined;
    }
    const held = await statOf(folder);
    if (held && Math.abs(Date.now() - held.mtimeMs) > STALE_LOCK_MS) {
      await free();
      if (await statOf(folder).then((still) => still?.mtimeMs === held.mtimeMs))
        return async () => undefined;
    } else await setTimeout(RETRY_MS * (1 + Math.random()));
  }
}

/** Adds to the end of a file what `addition` makes of its present bytes. Processes take turns. */
export async function appendInTurn(
  path: string,
  addition: (old: Uint8Array) => Uint8Array,
): Promise<void> {
  const target = await targetOf(path);
  await mkdir(dirname(target), { recursive: true });
  const unlock = await lock(target);
  try {
    const file = await open(target, 'a+');
    try {
      const old = await file.readFile();
      await file.appendFile(addition(old)).catch(async (thrown: unknown) => {
        await file.truncate(old.length);
        throw thrown;
      });
    } finally {
      await file.close();
    }
  } finally {
    await unlock();
  }
}

/** Copies `ev.png` to `ev.original.png`, or to the next free name, with its permissions and times. */
export async function keepCopy(path: string): Promise<string> {
  const target = await realpath(path);
  const { dir, name, ext } = parse(target);
  const { atime, mtime } = await stat(target);
  for (let n = 1; ; n++) {
    const copy = format({ dir, name: `${name}.original${n > 1 ? `-${n}` : ''}`, ext });
    try {
      await copyFile(target, copy, constants.COPYFILE_EXCL);
    } catch (thrown) {
      if (codeOf(thrown) === 'EEXIST') continue;
      throw thrown;
    }
    await utimes(copy, atime, mtime);
    return copy;
  }
}

/** The same for every path and link that leads to one file. Some disks number no files. */
export async function fileId(path: string): Promise<string | undefined> {
  const found = await stat(path, { bigint: true }).catch(() => undefined);
  if (!found?.isFile()) return undefined;
  return found.ino ? `${found.dev} ${found.ino}` : realpath(path);
}
