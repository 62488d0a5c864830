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

/** Reads each view of an ISO/IEC 19794-2:2005 record. A minutia without a stated quality gets 1. */
export function readIsoMinutiae(bytes: Uint8Array): (MinutiaeSet & Required<IsoOptions>)[] {
  if (!MAGIC.every((byte, i) => bytes[i] === byte))
    throw new DuctusError('unknown-format', 'This is no minutiae record of ISO/IEC 19794-2:2005.');
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let at = 0;
  const take = (count: number): number => {
    if (at + count > bytes.length)
      throw new DuctusError('truncated-file', 'The record ends early.', { byte: bytes.length });
    at += count;
    return at - count;
  };
  take(BYTES.header);
  // ANSI 378 has the same magic, but a length of two bytes where ISO's has four.
  if (view.getUint16(8) > 0 && view.getUint32(8) > bytes.length)
    throw new DuctusError(
      'unsupported',
      'This is an ANSI 378 record, whose angles differ from ISO.',
    );
  const [width, height, x, y] = [14, 16, 18, 20].map((offset) => view.getUint16(offset));
  return Array.from({ length: bytes[22] }, () => {
    const head = take(BYTES.view);
    const minutiae = Array.from({ length: bytes[head + 3] }, () => {
      const byte = take(BYTES.minutia);
      if (bytes[byte] >> 6 === 3 || bytes[byte + 5] > 100)
        throw new DuctusError('damaged-file', 'A minutia has an impossible type or quality.', {
          byte,
        });
      return {
        x: view.getUint16(byte) & MOST.coordinate,
        y: view.getUint16(byte + 2) & MOST.coordinate,
        type: TYPES[bytes[byte] >> 6],
        angleDeg: (bytes[byte + 4] * 360) / 256,
        quality: bytes[byte + 5] / 100 || 1,
      };
    });
    take(view.getUint16(take(BYTES.extension)));
    return {
      width,
      height,
      ...(x > 0 && y > 0 && { dpi: { x: x * CM_PER_INCH, y: y * CM_PER_INCH } }),
      finger: bytes[head],
      impression: bytes[head + 1] & 15,
      quality: bytes[head + 2] / 100,
      minutiae,
    };
  });
}
