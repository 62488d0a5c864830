import type { Metadata, Warning } from '@ductus/core';
import { hasSignature, viewOf } from '../binary/records.js';
import { exifOf, isJpeg, splitJpeg } from './jpeg-segments.js';
import { chunkOf, isPng } from './png.js';
import { isWebp, webpExif } from './webp.js';

/** Tag numbers from EXIF 2.3, by directory. */
const NAMES: Record<'main' | 'exif' | 'gps', Partial<Record<number, string>>> = {
  main: {
    270: 'ImageDescription',
    271: 'Make',
    272: 'Model',
    274: 'Orientation',
    305: 'Software',
    306: 'DateTime',
    315: 'Artist',
    33432: 'Copyright',
  },
  exif: {
    33434: 'ExposureTime',
    33437: 'FNumber',
    34855: 'ISOSpeedRatings',
    36867: 'DateTimeOriginal',
    36868: 'DateTimeDigitized',
    36881: 'OffsetTimeOriginal',
    37380: 'ExposureBiasValue',
    37382: 'SubjectDistance',
    37385: 'Flash',
    37386: 'FocalLength',
    41987: 'WhiteBalance',
    41989: 'FocalLengthIn35mmFilm',
    42033: 'BodySerialNumber',
    42036: 'LensModel',
  },
  gps: {
    1: 'GPSLatitudeRef',
    2: 'GPSLatitude',
    3: 'GPSLongitudeRef',
    4: 'GPSLongitude',
    5: 'GPSAltitudeRef',
    6: 'GPSAltitude',
  },
};
const POINTERS: Partial<Record<number, 'exif' | 'gps'>> = { 34665: 'exif', 34853: 'gps' };
const BYTE = 1;
const TEXT = 2;
const SHORT = 3;
const LONG = 4;
const RATIONAL = 5;
const SIGNED_RATIONAL = 10;
const SIZES: Partial<Record<number, number>> = {
  [BYTE]: 1,
  [TEXT]: 1,
  [SHORT]: 2,
  [LONG]: 4,
  [RATIONAL]: 8,
  [SIGNED_RATIONAL]: 8,
};

function readDirectory(
  block: Uint8Array,
  start: number,
  kind: keyof typeof NAMES,
  found: Metadata,
): void {
  const [view, little] = [viewOf(block), block[0] === 0x49];
  const numberAt = (at: number, type: number): number => {
    if (type === SIGNED_RATIONAL) return view.getInt32(at, little) / view.getInt32(at + 4, little);
    if (type === RATIONAL) return numberAt(at, LONG) / numberAt(at + 4, LONG);
    return type === BYTE
      ? view.getUint8(at)
      : type === SHORT
        ? view.getUint16(at, little)
        : view.getUint32(at, little);
  };
  for (let entry = 0; entry < numberAt(start, SHORT); entry++) {
    const at = start + 2 + 12 * entry;
    const [tag, type, count] = [
      numberAt(at, SHORT),
      numberAt(at + 2, SHORT),
      numberAt(at + 4, LONG),
    ];
    const [name, size, inner] = [NAMES[kind][tag], SIZES[type], kind === 'main' && POINTERS[tag]];
    if (inner) readDirectory(block, numberAt(at + 8, LONG), inner, found);
    if (!name || !size) continue;
    const from = size * count > 4 ? numberAt(at + 8, LONG) : at + 8;
    if (type === TEXT)
      found[name] = new TextDecoder()
        .decode(block.subarray(from, from + count))
        .split('\0')[0]
        .trim();
    else if (kind === 'gps' && count === 3)
      found[name] = [1, 60, 3600].reduce(
        (degrees, parts, i) => degrees + numberAt(from + i * size, type) / parts,
        0,
      );
    else found[name] = numberAt(from, type);
  }
}

function exifBlock(bytes: Uint8Array): Uint8Array | undefined {
  if (isPng(bytes)) return chunkOf(bytes, 'eXIf');
  if (isWebp(bytes)) return webpExif(bytes);
  return isJpeg(bytes) ? exifOf(splitJpeg(bytes).segments) : bytes;
}

/**
 * What a camera or scanner noted in a JPEG, PNG, WebP or TIFF file: its make, the date, exposure, lens and
 * place, under EXIF's own names. Latitude and longitude are in degrees. Anyone can change these fields.
 *
 * @example
 * const { Model, DateTimeOriginal } = readExif(bytes).fields;
 */
export function readExif(bytes: Uint8Array): { fields: Metadata; warnings: Warning[] } {
  const block = exifBlock(bytes);
  const fields: Metadata = {};
  if (!block || !['II*\0', 'MM\0*'].some((start) => hasSignature(block, start)))
    return { fields, warnings: [] };
  try {
    readDirectory(block, viewOf(block).getUint32(4, block[0] === 0x49), 'main', fields);
    return { fields, warnings: [] };
  } catch (thrown) {
    if (!(thrown instanceof RangeError)) throw thrown;
    return {
      fields,
      warnings: [
        { code: 'damaged-exif', message: 'The EXIF fields are damaged, so some may be missing.' },
      ],
    };
  }
}
