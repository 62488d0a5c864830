import { hasSignature, viewOf } from '../binary/records.js';

export const MARKER = {
  baseline: 0xc0,
  huffman: 0xc4,
  restart: 0xd0,
  start: 0xd8,
  end: 0xd9,
  scan: 0xda,
  quantization: 0xdb,
  restartInterval: 0xdd,
  jfif: 0xe0,
  exif: 0xe1,
  adobe: 0xee,
};

/** A segment without its marker and length. A scan is followed by its coded data. */
export interface Segment {
  marker: number;
  body: Uint8Array;
  coded?: Uint8Array;
}

/** The segments of a JPEG stream, and what was irregular about it. */
export interface JpegStream {
  segments: Segment[];
  strayBytes: number;
  hasEnd: boolean;
}

const RESTART_MASK = 0xf8;
const LOWEST_MARKER = 0xc0;

export const isJpeg = (bytes: Uint8Array): boolean => hasSignature(bytes, '\xff\xd8\xff');

/** Where the next marker that starts a segment is, or the end of the bytes. */
function nextMarker(bytes: Uint8Array, from: number): number {
  for (let at = bytes.indexOf(0xff, from); at >= 0; at = bytes.indexOf(0xff, at + 1)) {
    const code = bytes[at + 1];
    if (code >= LOWEST_MARKER && code !== 0xff && (code & RESTART_MASK) !== MARKER.restart)
      return at;
  }
  return bytes.length;
}

export function splitJpeg(bytes: Uint8Array): JpegStream {
  const stream: JpegStream = { segments: [], strayBytes: 0, hasEnd: false };
  for (let from = 0; from < bytes.length;) {
    const at = nextMarker(bytes, from);
    const marker = bytes[at + 1];
    // Any number of 0xFF bytes may pad a marker.
    stream.strayBytes += bytes.subarray(from, at).filter((byte) => byte !== 0xff).length;
    stream.hasEnd = marker === MARKER.end;
    if (stream.hasEnd || at + 4 > bytes.length) break;
    from = at + 2;
    if (marker === MARKER.start) continue;
    from += viewOf(bytes).getUint16(from);
    const segment: Segment = { marker, body: bytes.subarray(at + 4, from) };
    if (marker === MARKER.scan) {
      segment.coded = bytes.subarray(from, nextMarker(bytes, from));
      from += segment.coded.length;
    }
    stream.segments.push(segment);
  }
  return stream;
}

/** The parts of a whole stream, from its start marker to its end marker. */
export function jpegParts(segments: readonly Segment[]): ArrayLike<number>[] {
  const parts = segments.flatMap(({ marker, body, coded }) => [
    [0xff, marker, (body.length + 2) >> 8, (body.length + 2) & 0xff],
    body,
    coded ?? [],
  ]);
  return [[0xff, MARKER.start], ...parts, [0xff, MARKER.end]];
}

export const exifOf = (segments: readonly Segment[]): Uint8Array | undefined =>
  segments
    .find(({ marker, body }) => marker === MARKER.exif && hasSignature(body, 'Exif\0'))
    ?.body.subarray(6);

/** The frame header of baseline, extended or progressive coding. */
export const frameOf = (segments: readonly Segment[]): Uint8Array | undefined =>
  segments.find(({ marker }) => marker >= MARKER.baseline && marker <= MARKER.baseline + 2)?.body;
