import {
  DuctusError,
  type Raster,
  requireChoice,
  requirePixels,
  requirePositive,
  type Warning,
} from '@ductus/core';
import { hasSignature, requireSignature } from '../binary/records.js';
import type { ReadOptions, ReadResult, WriteOptions } from '../content.js';
import { guarded } from '../guard.js';
import { requireWithin } from '../limits.js';
import { reportLosses } from '../losses.js';
import { decodeBmp, decodeJpeg, encodeWithJimp } from './jimp-codecs.js';
import { decodePng, encodePng, isPng } from './png.js';
import { decodeTiffPage, tiffPages } from './tiff-read.js';
import { TAG } from './tiff-tags.js';
import { writeTiff } from './tiff-write.js';

/** The image formats that are read and written. */
export type ImageFormat = 'png' | 'jpeg' | 'bmp' | 'tiff';

/** What programs write when they know no resolution. */
const SCREEN_DPI = [72, 96];

export function imageFormatOf(bytes: Uint8Array): ImageFormat | undefined {
  if (isPng(bytes)) return 'png';
  if (hasSignature(bytes, '\xff\xd8\xff')) return 'jpeg';
  if (hasSignature(bytes, 'BM') && hasSignature(bytes, '\0\0\0', 15)) return 'bmp';
  return hasSignature(bytes, 'II*\0') || hasSignature(bytes, 'MM\0*') ? 'tiff' : undefined;
}

/**
 * Whether a file is a picture, judged by its first 64 bytes or more.
 *
 * @example
 * const kind = isImage(bytes) ? 'image' : 'pen';
 */
export const isImage = (bytes: Uint8Array): boolean => imageFormatOf(bytes) !== undefined;

/** Decodes the chosen page of a file, or all its pages. */
async function decodePages(
  bytes: Uint8Array,
  options: ReadOptions,
  page?: number,
): Promise<ReadResult<'image'>[]> {
  const format = imageFormatOf(bytes);
  requireSignature(format !== undefined, 'PNG, JPEG, BMP or TIFF');
  const directories = format === 'tiff' ? tiffPages(bytes) : [undefined];
  const chosen = page === undefined ? directories : directories.filter((_, i) => i + 1 === page);
  if (chosen.length === 0)
    throw new DuctusError(
      'invalid-argument',
      `The file has ${directories.length} pages, so there is no page ${page ?? 1}.`,
    );
  const pixels = chosen.reduce(
    (total, tags) => total + (tags?.get(TAG.width)?.[0] ?? 0) * (tags?.get(TAG.height)?.[0] ?? 0),
    0,
  );
  requireWithin('pixels', pixels, 'The number of pixels');

  const results: ReadResult<'image'>[] = [];
  for (const tags of chosen) {
    const data = await (tags
      ? decodeTiffPage(bytes, tags)
      : { png: decodePng, jpeg: decodeJpeg, bmp: decodeBmp }[format as 'png'](bytes));
    const warnings: Warning[] = [];
    if (options.dpi !== undefined)
      data.dpi = { x: requirePositive(options.dpi, 'dpi'), y: options.dpi };
    else if (SCREEN_DPI.includes(Math.round(data.dpi?.x ?? 0))) {
      warnings.push({
        code: 'doubtful-scale',
        message: `The file says ${data.dpi?.x} dpi, which programs also write when they know no scale (\`dpi\`).`,
      });
    }
    if (chosen.length < directories.length && options.page === undefined) {
      warnings.push({
        code: 'more-pages',
        message: `Only the first of ${directories.length} pages was read (\`page\`).`,
      });
    }
    results.push({ format: String(format), kind: 'image', data, warnings });
  }
  return results;
}

/**
 * Reads PNG, JPEG, BMP or one page of a TIFF: upright, with its depth and resolution. Transparency
 * becomes white paper.
 *
 * @example
 * const { data: image } = await readImage(bytes);
 */
export async function readImage(
  bytes: Uint8Array,
  options: ReadOptions = {},
): Promise<ReadResult<'image'>> {
  return guarded(
    'image',
    bytes,
    options,
    async () => (await decodePages(bytes, options, options.page ?? 1))[0],
  );
}

/** Reads every page of an image file; only TIFF has more than one. */
export async function readImagePages(
  bytes: Uint8Array,
  options: ReadOptions = {},
): Promise<ReadResult<'image'>[]> {
  return guarded('image', bytes, options, () => decodePages(bytes, options));
}

/** Writes an image with its resolution. PNG and TIFF keep 16 bits. */
export async function writeImage(
  image: Raster,
  options: WriteOptions & { format: ImageFormat },
): Promise<Uint8Array> {
  requirePixels(image);
  if (image.channels !== 1 && image.channels !== 3)
    throw new DuctusError(
      'unsupported',
      `Images are written in grey or RGB, not in ${image.channels} channels.`,
    );
  const format = requireChoice(options.format, ['png', 'jpeg', 'bmp', 'tiff'], 'format');
  if (format === 'png') return encodePng(image);
  if (format === 'tiff') return writeTiff([image]);
  reportLosses(
    format.toUpperCase(),
    {
      'more than 8 bits': image.data.BYTES_PER_ELEMENT > 1,
      'exact pixel values': format === 'jpeg',
    },
    options,
  );
  return encodeWithJimp(image, format);
}
