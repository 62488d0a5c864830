import { existsSync } from 'node:fs';
import { mkdir, readdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { DuctusError, messageOf } from '@ductus/core';
import {
  type Content,
  type DataByKind,
  decodeText,
  type Kind,
  type ReadOptions,
  type ReadResult,
  write,
} from '@ductus/io-formats';
import { readFile as readData } from '@ductus/io-formats/node';
import type { Context } from './command.js';
import { type InputFlags, readOptions } from './flags.js';

const REASONS: Partial<Record<string, string>> = {
  ENOENT: 'There is no such file or folder.',
  EISDIR: 'This is a folder, but a file is needed.',
  ENOTDIR: 'This is a file, but a folder is needed.',
  EACCES: 'Permission is denied.',
  ENOSPC: 'The disk is full.',
};

/** Runs work on a file, naming the file in any error. */
export async function about<T>(file: string, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (cause) {
    if (cause instanceof DuctusError) throw cause.inFile(file);
    const { code } = cause as NodeJS.ErrnoException;
    if (code === undefined) throw cause;
    throw new DuctusError('file-unavailable', REASONS[code] ?? messageOf(cause), { file, cause });
  }
}

/** Reads a file of any format, or of one kind. */
export async function open<K extends Kind>(
  file: string,
  kind: K | undefined,
  flags: InputFlags,
  context: Context,
): Promise<ReadResult<K>> {
  const options: ReadOptions & { kind?: K } = { ...readOptions(flags), name: file, kind };
  const result = await readData(file, options);
  context.warn(result.warnings, file);
  return result;
}

/** The data in a file of one kind. */
export async function load<K extends Kind>(
  file: string,
  kind: K,
  flags: InputFlags,
  context: Context,
): Promise<DataByKind[K]> {
  return (await open(file, kind, flags, context)).data;
}

export async function loadText(file: string, flags: InputFlags, context: Context): Promise<string> {
  const { text, warnings } = await about(file, async () => decodeText(await readFile(file), flags));
  if (text.includes('\0'))
    throw new DuctusError('wrong-kind', 'This is not a text file.', { file });
  context.warn(warnings, file);
  return text;
}

/** A folder's files that match, in natural order: `L2` comes before `L10`. */
export async function filesIn(folder: string, pattern: RegExp): Promise<string[]> {
  const names = (await about(folder, () => readdir(folder))).filter(
    (name) => pattern.test(name) && !name.startsWith('.'),
  );
  return names
    .sort(new Intl.Collator('en', { numeric: true }).compare)
    .map((name) => join(folder, name));
}

/** Refuses, before any work is done, to overwrite a file. */
export function requireFree(paths: (string | undefined)[], context: Context): void {
  const taken = context.force
    ? undefined
    : paths.find((path) => path !== undefined && existsSync(path));
  if (taken)
    throw new DuctusError('file-exists', 'This file exists; pass --force to overwrite it.', {
      file: taken,
    });
}

/** Writes beside the target and then renames, so that a failure never leaves half a file. */
export async function save(
  path: string,
  content: Uint8Array | string,
  context: Context,
): Promise<void> {
  requireFree([path], context);
  const partial = `${path}.${process.pid}.partial`;
  await about(path, async () => {
    await mkdir(dirname(path), { recursive: true });
    try {
      await writeFile(partial, content);
      await rename(partial, path);
    } finally {
      await rm(partial, { force: true });
    }
  });
}

/** Writes data in the format that the path's extension names. */
export async function saveContent(path: string, content: Content, context: Context): Promise<void> {
  await save(
    path,
    await write(content, { name: path, onWarning: (warning) => context.warn([warning], path) }),
    context,
  );
}
