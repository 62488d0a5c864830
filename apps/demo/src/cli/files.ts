import type { DataByKind, Kind } from '@ductus/io-formats';
import type { Context } from './command.js';
import { type InputFlags, readOptions } from './flags.js';

export { aboutFile as about } from '@ductus/io-formats/node';

/** The data in a file of one kind. */
export function load<K extends Kind>(
  file: string,
  kind: K,
  flags: InputFlags,
  { files }: Context,
): Promise<DataByKind[K]> {
  return files.file(file, readOptions(flags)).read(kind);
}

export function loadText(
  file: string,
  { encoding }: InputFlags,
  { files }: Context,
): Promise<string> {
  return files.file(file, { encoding }).text();
}
