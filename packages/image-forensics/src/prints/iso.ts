import { clamp, DuctusError } from '@ductus/core';
import { requireNumber } from '../checks.js';
import type { MinutiaeSet } from './minutiae.js';

/** Options of {@link writeIsoMinutiae}. */
export interface IsoOptions {
  /** 1 to 5 from the right thumb to its little finger, 6 to 10 on the left. @defaultValue 0, unknown */
  finger?: number;
  /** 0 live plain, 1 live rolled, 2 non-live plain, 3 non-live rolled, 8 swipe. @defaultValue 0 */
  impression?: number;
}

const MAGIC = Uint8Array.from('FMR\0 20\0', (letter) => letter.charCodeAt(0));
const BYTES = { header: 24, view: 4, minutia: 6, extension: 2 };
const TYPES = ['other', 'ending', 'bifurcation'] as const;
const MOST = { minutiae: 255, coordinate: 0x3fff };
const CM_PER_INCH = 2.54;

/**
 * Writes a finger minutiae record of ISO/IEC 19794-2:2005, with one view and no extended data. The
 * format holds 255 minutiae; beyond that the best are kept.
 *
 * @example
 * await writeFile('print.fmr', writeIsoMinutiae(await analyzePrint(scan), { finger: 2 }));
 */
export function writeIsoMinutiae(print: MinutiaeSet, options: IsoOptions = {}): Uint8Array {
  const { finger = 0, impression = 0 } = options;
  if (!print.dpi)
    throw new DuctusError(
      'missing-scale',
      "An ISO record needs the print's resolution; give its dpi.",
    );
  if (
    !Number.isInteger(requireNumber(finger, 'finger', 0, 10)) ||
    ![0, 1, 2, 3, 8].includes(impression)
  )
    throw new DuctusError(
      'invalid-argument',
      'finger must be whole, and impression 0, 1, 2, 3 or 8.',
    );
  const minutiae = [...print.minutiae]
    .sort((a, b) => b.quality - a.quality)
    .slice(0, MOST.minutiae);
  const start = BYTES.header + BYTES.view;
  const bytes = new Uint8Array(start + BYTES.minutia * minutiae.length + BYTES.extension);
  const view = new DataView(bytes.buffer);
  bytes.set(MAGIC);
  view.setUint32(8, bytes.length);
  view.setUint16(14, requireNumber(print.width, 'width', 1, MOST.coordinate));
  view.setUint16(16, requireNumber(print.height, 'height', 1, MOST.coordinate));
  view.setUint16(18, Math.round(requireNumber(print.dpi.x, 'dpi', 3, 1e5) / CM_PER_INCH));
  view.setUint16(20, Math.round(requireNumber(print.dpi.y, 'dpi', 3, 1e5) / CM_PER_INCH));
  const quality = Math.round(100 * requireNumber(print.quality ?? 0, 'quality', 0, 1));
  bytes.set([1, 0, finger, impression, quality, minutiae.length], 22);
  minutiae.forEach(({ x, y, type, angleDeg, quality }, k) => {
    const at = start + BYTES.minutia * k;
    const column = Math.round(requireNumber(x, 'x', 0, print.width - 1));
    view.setUint16(at, (Math.max(0, TYPES.indexOf(type)) << 14) | column);
    view.setUint16(at + 2, Math.round(requireNumber(y, 'y', 0, print.height - 1)));
    bytes[at + 4] = Math.round((requireNumber(angleDeg, 'angleDeg') * 256) / 360) & 255;
    bytes[at + 5] = clamp(Math.round(100 * requireNumber(quality, 'quality', 0, 1)), 1, 100);
  });
  return bytes;
}

type View = MinutiaeSet & Required<IsoOptions>;

const VERSION_2011 = '030';
/** The 2011 edition's header, the date and device of a view, and its repeated blocks. */
const BYTES_2011 = { header: 15, capture: 18, quality: 5, certificate: 3, finger: 13 };
/** Above 100, these say that quality was not reported or could not be found. */
const NO_QUALITY = 254;

/** Walks through a record, refusing to pass its end. */
class Cursor {
  readonly view: DataView;
  private at = 0;

  constructor(readonly bytes: Uint8Array) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  /** Passes so many bytes, and gives the offset of the first. */
  take(count: number): number {
    if (this.at + count > this.bytes.length)
      throw new DuctusError('truncated-file', 'The record ends early.', {
        byte: this.bytes.length,
      });
    this.at += count;
    return this.at - count;
  }

  /** The minutiae of a view. Its extended data is passed over. */
  takeMinutiae(count: number, size: number): MinutiaeSet['minutiae'] {
    const { bytes, view } = this;
    const minutiae = Array.from({ length: count }, () => {
      const byte = this.take(size);
      const quality = size < BYTES.minutia || bytes[byte + 5] >= NO_QUALITY ? 0 : bytes[byte + 5];
      if (bytes[byte] >> 6 === 3 || quality > 100)
        throw new DuctusError('damaged-file', 'A minutia has an impossible type or quality.', {
          byte,
        });
      return {
        x: view.getUint16(byte) & MOST.coordinate,
        y: view.getUint16(byte + 2) & MOST.coordinate,
        type: TYPES[bytes[byte] >> 6],
        angleDeg: (bytes[byte + 4] * 360) / 256,
        quality: quality / 100 || 1,
      };
    });
    this.take(view.getUint16(this.take(BYTES.extension)));
    return minutiae;
  }

  /** The size and the resolution, which are each two numbers in a row. */
  frameAt(sizeAt: number, resolutionAt: number): Pick<View, 'width' | 'height' | 'dpi'> {
    const [width, height, x, y] = [sizeAt, sizeAt + 2, resolutionAt, resolutionAt + 2].map((at) =>
      this.view.getUint16(at),
    );
    return {
      width,
      height,
      ...(x > 0 && y > 0 && { dpi: { x: x * CM_PER_INCH, y: y * CM_PER_INCH } }),
    };
  }
}

function viewsOf2005(cursor: Cursor): View[] {
  const { bytes, view } = cursor;
  cursor.take(BYTES.header);
  // ANSI 378 has the same magic, but a length of two bytes where ISO's has four.
  if (view.getUint16(8) > 0 && view.getUint32(8) > bytes.length)
    throw new DuctusError(
      'unsupported',
      'This is an ANSI 378 record, whose angles differ from ISO.',
    );
  return Array.from({ length: bytes[22] }, () => {
    const head = cursor.take(BYTES.view);
    return {
      ...cursor.frameAt(14, 18),
      finger: bytes[head],
      impression: bytes[head + 1] & 15,
      quality: bytes[head + 2] / 100,
      minutiae: cursor.takeMinutiae(bytes[head + 3], BYTES.minutia),
    };
  });
}

function viewsOf2011(cursor: Cursor): View[] {
  const { bytes, view } = cursor;
  cursor.take(BYTES_2011.header);
  const hasCertificates = bytes[14] === 1;
  return Array.from({ length: view.getUint16(12) }, () => {
    const start = cursor.take(BYTES_2011.capture);
    const scores = bytes[cursor.take(1)];
    const firstScore = bytes[cursor.take(scores * BYTES_2011.quality)];
    if (hasCertificates) cursor.take(bytes[cursor.take(1)] * BYTES_2011.certificate);
    const head = cursor.take(BYTES_2011.finger);
    const size = bytes[head + 11] >> 4;
    const minutiae =
      size === 5 || size === 6 ? cursor.takeMinutiae(bytes[head + 12], size) : undefined;
    // ANSI 378 of 2009 has the same version, and another layout.
    if (!minutiae || cursor.take(0) - start !== view.getUint32(start))
      throw new DuctusError(
        'damaged-file',
        'This record is damaged, or is ANSI 378 and not ISO/IEC 19794-2:2011.',
        { byte: start },
      );
    return {
      ...cursor.frameAt(head + 7, head + 2),
      finger: bytes[head],
      impression: bytes[head + 6],
      ...(scores > 0 && firstScore <= 100 && { quality: firstScore / 100 }),
      minutiae,
    };
  });
}

/** Reads each view of an ISO/IEC 19794-2 record of 2005 or 2011. A minutia without a stated quality gets 1. */
export function readIsoMinutiae(bytes: Uint8Array): (MinutiaeSet & Required<IsoOptions>)[] {
  if (MAGIC.every((byte, i) => bytes[i] === byte)) return viewsOf2005(new Cursor(bytes));
  if (String.fromCharCode(...bytes.subarray(0, MAGIC.length)) === `FMR\0${VERSION_2011}\0`)
    return viewsOf2011(new Cursor(bytes));
  throw new DuctusError(
    'unknown-format',
    'This is no minutiae record of ISO/IEC 19794-2, of 2005 or 2011.',
  );
}
