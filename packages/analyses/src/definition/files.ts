import type { Kind } from '@ductus/io-formats';
import type { InputFile } from '../run/input-file.js';
import { READING_BY_KIND, type Reading } from './reading.js';
import type { Parameter } from './settings.js';

/** A role that files play in an analysis. */
export interface Input<Files = unknown> extends Parameter {
  /** What its files may hold. `text` is a file of Ductus's own, such as a list of areas. */
  kinds: readonly (Kind | 'text')[];
  /** Which of the reading options that are given for all files reach these. */
  reading: readonly (keyof Reading)[];
  many?: boolean;
  /** With `many`: how many files it needs. */
  fewest?: number;
  /** With `many`: what becomes of a folder or a mask. `distinct` also takes each file once. @defaultValue 'files' */
  folders?: 'files' | 'distinct' | 'kept';
  /** Never set: it carries the type that `run` receives. */
  readonly received?: Files;
}

/** A file, or a folder of files, that an analysis can write. */
export interface Output<Name = unknown> extends Parameter {
  /** The analysis itself decides whether a file of this name may exist. */
  mayExist?: boolean;
  /** Never set: it carries the type that `run` receives. */
  readonly received?: Name;
}

type Kinds = Input['kinds'] | Input['kinds'][number];
type Details = Partial<Omit<Input, 'received'>>;

function input<Files>(kind: Kinds, help: string, details: Details): Input<Files> {
  const kinds = [kind].flat();
  const reading = [...new Set(kinds.flatMap((one) => READING_BY_KIND[one]))];
  return { kinds, help, reading, ...details };
}

/** One file that must be given. */
export const file = (kind: Kinds, help: string, details?: Details): Input<InputFile> =>
  input(kind, help, { required: true, ...details });

/** One further file, such as a mask. Reading options that are given for all files do not reach it. */
export const optionalFile = (
  kind: Kinds,
  help: string,
  details?: Details,
): Input<InputFile | undefined> => input(kind, help, { reading: [], ...details });

/** One file or more, which folders and masks may stand for. With `fewest: 0` it may be left out. */
export const files = (kind: Kinds, help: string, details?: Details): Input<InputFile[]> =>
  input(kind, help, { many: true, fewest: 1, required: details?.fewest !== 0, ...details });

/** A file that is always written. */
export const output = (
  help: string,
  details?: Partial<Omit<Output, 'received'>>,
): Output<string> => ({ help, required: true, ...details });

/** A file that is written if it is given a name. */
export const optionalOutput = (
  help: string,
  details?: Partial<Omit<Output, 'received'>>,
): Output<string | undefined> => ({ help, ...details });
