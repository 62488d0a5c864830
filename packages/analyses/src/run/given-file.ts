import { DuctusError } from '@ductus/core';
import type { Reading } from '../definition/reading.js';

/** A file with its content, or with its own way of being read. */
export interface DescribedFile extends Reading {
  /** Its path or, where the content is given, what results call it. */
  name: string;
  bytes?: Uint8Array | Blob;
  /** What the file would hold once read, such as a `PenTrace`. */
  data?: unknown;
  /** Makes it a folder of these files, in this order. */
  files?: readonly GivenFile[];
}

/** A path, a browser's `File`, or a description. */
export type GivenFile = string | File | DescribedFile;

export function described(given: GivenFile): DescribedFile {
  if (typeof given === 'string') return { name: given };
  if (given instanceof Blob) return { name: given.name, bytes: given };
  if (typeof given?.name === 'string') return given;
  throw new DuctusError(
    'invalid-argument',
    'A file is given as a path, a File, { name, bytes } or { name, data }.',
  );
}

/** A file of a run as plain data, which can pass to another thread. */
export interface FileSource {
  given: DescribedFile;
  /** The reading options that were given for all files of its kind. */
  shared: Reading;
  role?: string;
}
