import { zipLibrary } from '#libraries';
import { requireWithin } from '../limits.js';
import { hasSignature } from './records.js';

export const isZip = (bytes: Uint8Array): boolean => hasSignature(bytes, 'PK\x03\x04');

/** A zip archive whose entries are unpacked one at a time, within the limit. */
export interface Zip {
  /** With forward slashes, and without the copies that macOS adds. */
  names: string[];
  /** The entry of that name in any letter case. One that is text has the limit of text. */
  entry(name: string, limit?: 'textBytes'): Uint8Array | undefined;
}

export function openZip(bytes: Uint8Array): Zip {
  const stored = new Map<string, { name: string; size: number }>();
  const tidy = (name: string): string => name.replaceAll('\\', '/');
  zipLibrary().unzipSync(bytes, {
    filter({ name, originalSize }) {
      if (!name.startsWith('__MACOSX'))
        stored.set(tidy(name).toLowerCase(), { name, size: originalSize });
      return false;
    },
  });
  let unpacked = 0;
  return {
    names: [...stored.values()].map(({ name }) => tidy(name)),
    entry(name, limit) {
      const found = stored.get(tidy(name).toLowerCase());
      if (!found) return undefined;
      if (limit) requireWithin(limit, found.size, `The size of ${name}`);
      // fflate never writes past the declared size, so that is what has to be within the limit.
      const filter = (file: { name: string; originalSize: number }): boolean => {
        if (file.name === found.name)
          requireWithin(
            'unzippedBytes',
            (unpacked += file.originalSize),
            'The unpacked size of the archive',
          );
        return file.name === found.name;
      };
      return zipLibrary().unzipSync(bytes, { filter })[found.name];
    },
  };
}
