import { DuctusError, parseStored, type Raster, shapeError } from '@ductus/core';
import { type Fingerprint, fingerprint } from '@ductus/imaging';

/** Reads JSON of one of this package's formats, which all name their image and hold some lists. */
export function parseMeasurements(text: string, format: string, lists: readonly string[]): unknown {
  return parseStored(text, {
    format,
    check(content, version) {
      const missing = lists.find((key) => !Array.isArray(content[key]));
      if (missing) throw shapeError([missing], 'A list is needed');
      if (typeof (content.image as Fingerprint | undefined)?.sha256 !== 'string')
        throw shapeError(['image', 'sha256'], 'The hash of the scan is needed');
      return { format, version, ...content };
    },
  });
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
