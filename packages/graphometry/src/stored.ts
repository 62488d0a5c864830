import { DuctusError, messageOf, type Raster } from '@ductus/core';
import { type Fingerprint, fingerprint } from '@ductus/imaging';

/** Reads JSON of one of this package's formats, which all name their image and hold some lists. */
export function parseStored(text: string, format: string, lists: readonly string[]): unknown {
  let value: Record<string, unknown> | null;
  try {
    value = JSON.parse(text.replace(/^\uFEFF/, '')) as typeof value;
  } catch (cause) {
    throw new DuctusError('damaged-file', `This is not JSON: ${messageOf(cause)}`, { cause });
  }
  if (value?.format !== format)
    throw new DuctusError('damaged-file', `This is not a file of the format "${format}".`);
  if (typeof value.version !== 'number')
    throw new DuctusError('damaged-file', 'The file lacks a number as its "version".');
  if (value.version !== 1)
    throw new DuctusError(
      'unsupported',
      `Version ${String(value.version)} of "${format}" needs a newer Ductus.`,
    );
  const missing = lists.find((key) => !Array.isArray(value[key]));
  if (missing || typeof (value.image as Fingerprint | undefined)?.sha256 !== 'string')
    throw new DuctusError('damaged-file', `The file lacks its "${missing ?? 'image'}".`);
  return value;
}

/**
 * Throws unless stored measurements were made on exactly these pixels.
 *
 * @example
 * await requireSameImage(parsePage(text), scan);
 */
export async function requireSameImage(
  stored: { image: Fingerprint },
  scan: Raster,
): Promise<void> {
  const { sha256, width } = await fingerprint(scan);
  if (sha256 !== stored.image.sha256 || width !== stored.image.width) {
    throw new DuctusError(
      'invalid-argument',
      `These measurements belong to another image, whose pixels have the hash ${stored.image.sha256.slice(0, 12)}.`,
    );
  }
}
