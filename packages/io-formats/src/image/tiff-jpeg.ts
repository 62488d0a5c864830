import { DuctusError } from '@ductus/core';
import { concatBytes, signatureBytes, viewOf } from '../binary/records.js';
import { frameOf, isJpeg, jpegParts, MARKER, type Segment, splitJpeg } from './jpeg-segments.js';
import { TAG, type Tags } from './tiff-tags.js';

/** The JPEG decoder inside UTIF. Unlike Jimp's, it gives the components as they are stored. */
export type JpegDecoder = new () => {
  parse(bytes: Uint8Array): void;
  getData(options: {
    width: number;
    height: number;
    forceRGB: boolean;
    isSourcePDF: boolean;
  }): Uint8ClampedArray;
};

/** The size of a strip or tile. */
export interface BlockSize {
  width: number;
  rows: number;
  samples: number;
}

const Y_CB_CR = 6;
const BLOCK_SIDE = 8;
const CODE_LENGTHS = 16;
/** A last strip may be coded as high as the others, and any may be padded to whole blocks. */
const MOST_PADDING = 64;

const word = (value: number): number[] => [value >> 8, value & 0xff];

/** Decodes one strip or tile to interleaved samples, with YCbCr turned into RGB. */
export function decodeJpegBlock(
  Decoder: JpegDecoder,
  coded: Uint8Array,
  tags: Tags,
  size: BlockSize,
): Uint8Array {
  const tables = splitJpeg(Uint8Array.from(tags.get(TAG.jpegTables) ?? [])).segments;
  const own = splitJpeg(coded).segments;
  const frame = frameOf(own);
  const width = frame ? viewOf(frame).getUint16(3) : 0;
  const height = frame ? viewOf(frame).getUint16(1) : 0;
  const mostRows = Math.max(
    size.rows,
    Math.min(tags.get(TAG.rowsPerStrip)?.[0] ?? 0, tags.get(TAG.height)?.[0] ?? 0),
  );
  const fits = (side: number, least: number, most: number): boolean =>
    side >= least && side <= most + MOST_PADDING;
  if (
    frame?.[5] !== size.samples ||
    !fits(width, size.width, size.width) ||
    !fits(height, size.rows, mostRows)
  )
    throw new DuctusError('damaged-file', 'A JPEG strip does not fit its TIFF page.');
  // The page's colour model holds. Adobe's marker is the way to tell the decoder, unless the strip has its own.
  const isYCbCr =
    tags.get(TAG.photometric)?.[0] === Y_CB_CR ||
    (size.samples === 3 && own.some(({ marker }) => marker === MARKER.jfif));
  const adobe = {
    marker: MARKER.adobe,
    body: signatureBytes(`Adobe\0d\0\0\0\0${isYCbCr ? '\x01' : '\0'}`),
  };
  const decoder = new Decoder();
  decoder.parse(concatBytes(jpegParts([adobe, ...tables, ...own])));
  const data = decoder.getData({ width, height, forceRGB: false, isSourcePDF: true });
  const stride = width * size.samples;
  return concatBytes(
    Array.from({ length: size.rows }, (_, y) =>
      data.subarray(y * stride, y * stride + size.width * size.samples),
    ),
  );
}

/** The tables and frame of an old-style page that keeps them in tags. */
function segmentsFromTags(bytes: Uint8Array, tags: Tags, size: BlockSize): Segment[] {
  const segment = (marker: number, ...parts: ArrayLike<number>[]): Segment => ({
    marker,
    body: concatBytes(parts),
  });
  const huffman = (tag: number, kind: number): Segment[] =>
    (tags.get(tag) ?? []).slice(0, size.samples).map((at, id) => {
      const count = bytes
        .subarray(at, at + CODE_LENGTHS)
        .reduce((total, codes) => total + codes, 0);
      return segment(
        MARKER.huffman,
        [(kind << 4) | id],
        bytes.subarray(at, at + CODE_LENGTHS + count),
      );
    });
  const quantization = (tags.get(TAG.oldJpegQuantization) ?? []).slice(0, size.samples);
  const [across, down] = size.samples === 3 ? (tags.get(TAG.subsampling) ?? [2, 2]) : [1, 1];
  const components = Array.from({ length: size.samples }, (_, id) => [
    id,
    id ? 0x11 : (across << 4) | down,
    Math.min(id, quantization.length - 1),
  ]);
  return [
    ...quantization.map((at, id) =>
      segment(MARKER.quantization, [id], bytes.subarray(at, at + BLOCK_SIDE ** 2)),
    ),
    ...huffman(TAG.oldJpegDc, 0),
    ...huffman(TAG.oldJpegAc, 1),
    segment(MARKER.baseline, [8], word(size.rows), word(size.width), [size.samples], ...components),
  ];
}

/** The whole JPEG stream of a page in the style of TIFF 6.0, whose writers spread it over a header, tags and strips. */
export function oldJpegStream(
  bytes: Uint8Array,
  tags: Tags,
  strips: Uint8Array[],
  size: BlockSize,
): Uint8Array {
  const start = tags.get(TAG.oldJpegStream)?.[0];
  const length = tags.get(TAG.oldJpegStreamBytes)?.[0];
  const first = isJpeg(strips[0] ?? bytes) ? strips[0] : undefined;
  const head = start ? bytes.subarray(start, length ? start + length : undefined) : first;
  const { segments, hasEnd } = head
    ? splitJpeg(head)
    : { segments: segmentsFromTags(bytes, tags, size), hasEnd: false };
  const stored = segments.find(({ marker }) => marker === MARKER.scan);
  if (head && hasEnd && stored) return head;
  const frame = frameOf(segments);
  if (!frame) throw new DuctusError('damaged-file', 'The old-style JPEG page has no frame header.');
  const lastTable = Math.min(frame[5], tags.get(TAG.oldJpegDc)?.length ?? 2) - 1;
  const selectors = Array.from({ length: frame[5] }, (_, i) => [
    frame[6 + 3 * i],
    0x11 * Math.min(i, lastTable),
  ]);
  // The first strip may begin with headers of its own.
  const ownScan =
    strips[0][0] === 0xff && strips[0][1] !== 0
      ? splitJpeg(strips[0]).segments.find(({ coded }) => coded)
      : undefined;
  const coded = strips.flatMap((strip, i) =>
    i ? [[0xff, MARKER.restart + ((i - 1) % 8)], strip] : [ownScan?.coded ?? strip],
  );
  const body = ownScan?.body ?? stored?.body ?? concatBytes([[frame[5]], ...selectors, [0, 63, 0]]);
  // Each strip starts the coder anew.
  const perStrip =
    Math.ceil(size.width / (BLOCK_SIDE * (frame[7] >> 4))) *
    Math.ceil((tags.get(TAG.rowsPerStrip)?.[0] ?? size.rows) / (BLOCK_SIDE * (frame[7] & 15)));
  const interval = tags.get(TAG.oldJpegRestart)?.[0] || (strips.length > 1 ? perStrip : 0);
  const restarts = { marker: MARKER.restartInterval, body: Uint8Array.from(word(interval)) };
  const headers = segments.filter(({ marker }) => marker !== MARKER.scan);
  return concatBytes(
    jpegParts([restarts, ...headers, { marker: MARKER.scan, body, coded: concatBytes(coded) }]),
  );
}
