import { DuctusError } from '@ductus/core';

/** Whether text can be one file's name on every system, and leads to no other folder. */
export function isPlainName(name: string): boolean {
  return (
    name !== '' &&
    name.length <= 200 &&
    !/[\\/:*?"<>|\p{Cc}]|^[. ]|[. ]$/u.test(name) &&
    !/^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i.test(name)
  );
}

/** Returns a name that will be part of file names, or throws. */
export function requirePlainName(name: string, what: string): string {
  if (isPlainName(name)) return name;
  throw new DuctusError(
    'invalid-argument',
    `${what} "${name.slice(0, 60)}" cannot be part of a file name: leave out \\ / : * ? " < > | and dots or spaces at its ends.`,
  );
}
