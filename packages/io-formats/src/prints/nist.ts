import { DuctusError, MM_PER_INCH, type Raster, type Warning } from '@ductus/core';
import { requireSignature, viewOf } from '../binary/records.js';
import type { ReadOptions } from '../content.js';
import { guarded } from '../guard.js';
import { flatten } from '../image/flatten.js';
import { decodeJpeg2000, isJpeg2000 } from '../image/jpeg-2000.js';
import { isJpeg } from '../image/jpeg-segments.js';
import { decodeJpeg } from '../image/jpeg.js';
import type { Pages } from '../image/pages.js';
import { decodePng, isPng } from '../image/png.js';
import { requireGridSize } from '../limits.js';
import { dpiIn, type Frame, minutiaeIn, type NistMinutia, statedFrame } from './nist-minutiae.js';
import { isNist, type NistRecord, nistRecords, numberIn } from './nist-records.js';
import { decodeWsq, isWsq } from './wsq.js';

/** The minutiae of one type-9 record, with the size and resolution of their print. */
export interface NistMinutiae extends Frame {
  /** Which of the transaction's pictures they belong to, from 1. Absent if it has no such picture. */
  page?: number;
  minutiae: NistMinutia[];
}

interface Picture extends Frame {
  designation: number;
  bits: number;
  isRaw: boolean;
  data: Uint8Array;
}

const TYPE = { binaryFinger: 4, minutiae: 9 };
/** Marks, fingers and palms, at any resolution. */
const TAGGED_PICTURES = [13, 14, 15];
const FIELD = { width: 6, height: 7, scaleUnit: 8, compression: 11, bits: 12 };
const BINARY_AT = { isNative: 12, width: 13, height: 15, compression: 17, data: 18 };
/** The type-1 record's resolutions of type-4 pictures, in pixels per mm. */
const RESOLUTION_FIELD = { scanned: 11, transmitted: 12 };
/** The least resolution that the standard allows a type-4 record, which is what its flag of 0 means. */
const MINIMUM_DPI = 500;

function pictureOf(record: NistRecord, head: NistRecord): Picture[] {
  const { type, designation, data } = record;
  if (data && TAGGED_PICTURES.includes(type)) {
    const [width, height, bits] = [FIELD.width, FIELD.height, FIELD.bits].map((field) =>
      numberIn(record, field),
    );
    const isRaw = record.fields.get(FIELD.compression)?.[0][0] === 'NONE';
    return [{ designation, width, height, bits, isRaw, data, dpi: dpiIn(record, FIELD.scaleUnit) }];
  }
  if (!data || type !== TYPE.binaryFinger) return [];
  const stated = (field: number): number => Math.round(MM_PER_INCH * numberIn(head, field));
  const dpi =
    stated(RESOLUTION_FIELD.transmitted) ||
    (data[BINARY_AT.isNative] ? stated(RESOLUTION_FIELD.scanned) : MINIMUM_DPI);
  return [
    {
      designation,
      width: viewOf(data).getUint16(BINARY_AT.width),
      height: viewOf(data).getUint16(BINARY_AT.height),
      bits: 8,
      isRaw: data[BINARY_AT.compression] === 0,
      data: data.subarray(BINARY_AT.data),
      dpi: dpi ? { x: dpi, y: dpi } : undefined,
    },
  ];
}

const picturesOf = (records: NistRecord[]): Picture[] =>
  records.flatMap((record) => pictureOf(record, records[0]));

function rawPixels({ width, height, bits, data }: Picture): Raster {
  requireGridSize(width, height);
  if (![8, 16, 24].includes(bits) || data.length !== (width * height * bits) / 8)
    throw new DuctusError(
      'damaged-file',
      `${data.length} bytes are no picture of ${width} x ${height} with ${bits} bits.`,
    );
  if (bits !== 16)
    return flatten({ width, height, channels: bits / 8, data: new Uint8Array(data) });
  const view = viewOf(data);
  return {
    width,
    height,
    channels: 1,
    data: new Uint16Array(width * height).map((_, i) => view.getUint16(2 * i)),
  };
}

function pixelsOf(picture: Picture, warnings: Warning[]): Raster | Promise<Raster> {
  const { data } = picture;
  if (picture.isRaw) return rawPixels(picture);
  if (isWsq(data)) return decodeWsq(data);
  if (isJpeg(data)) return decodeJpeg(data, warnings);
  if (isJpeg2000(data)) return decodeJpeg2000(data, warnings);
  if (isPng(data)) return decodePng(data);
  throw new DuctusError('unsupported', 'This print is in none of WSQ, JPEG, JPEG 2000 and PNG.');
}

/** The prints of a transaction as pages. The record's resolution holds over that of the picture inside it. */
export function openNist(bytes: Uint8Array): Pages {
  const pictures = picturesOf(nistRecords(bytes));
  if (pictures.length === 0)
    throw new DuctusError(
      'wrong-kind',
      'This ANSI/NIST-ITL transaction holds no picture of type 4, 13, 14 or 15.',
    );
  return {
    count: pictures.length,
    async decode(index, warnings) {
      const { dpi } = pictures[index];
      return { ...(await pixelsOf(pictures[index], warnings)), ...(dpi && { dpi }) };
    },
  };
}

/**
 * Reads the minutiae of an ANSI/NIST-ITL transaction: the INCITS 378, extended and standard blocks
 * of its type-9 records. `readImagePages` reads its pictures.
 *
 * @example
 * const [mark, print] = readNistMinutiae(bytes).prints;
 */
export function readNistMinutiae(
  bytes: Uint8Array,
  options: ReadOptions = {},
): { prints: NistMinutiae[]; warnings: Warning[] } {
  return guarded('ANSI/NIST-ITL', bytes, options, () => {
    requireSignature(isNist(bytes), 'ANSI/NIST-ITL');
    const records = nistRecords(bytes);
    const pictures = picturesOf(records);
    const warnings: Warning[] = [];
    const prints = records
      .filter(({ type }) => type === TYPE.minutiae)
      .flatMap((record) => {
        const index = pictures.findIndex(({ designation }) => designation === record.designation);
        const frame = index < 0 ? statedFrame(record) : pictures[index];
        const minutiae = frame && minutiaeIn(record, frame);
        if (!frame || !minutiae) {
          const message = `The minutiae of print ${record.designation} were not read: they are in a vendor's block, or lack a picture with a scale.`;
          warnings.push({ code: 'not-read', message });
          return [];
        }
        if (minutiae.some(({ x, y, angleDeg }) => Number.isNaN(x + y + angleDeg)))
          throw new DuctusError(
            'damaged-file',
            `A minutia of print ${record.designation} lacks its place or direction.`,
          );
        const { width, height, dpi } = frame;
        return [
          { width, height, ...(dpi && { dpi }), ...(index >= 0 && { page: index + 1 }), minutiae },
        ];
      });
    return { prints, warnings };
  });
}
