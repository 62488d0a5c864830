import { DuctusError, type Raster } from '@ductus/core';
import { cutFile, hasSignature, packedSample, signatureBytes, viewOf } from '../binary/records.js';
import { requireGridSize } from '../limits.js';
import { flatten, toRgba } from './flatten.js';
import { dpiFromMetric, INCHES_PER_METRE } from './resolution.js';

/** Offsets in a file with the Windows header. */
const AT = {
  size: 2,
  pixels: 10,
  header: 14,
  width: 18,
  height: 22,
  planes: 26,
  bits: 28,
  compression: 30,
  imageBytes: 34,
  perMetre: 38,
  masks: 54,
};
const HEADER_BYTES = { os2: 12, windows: 40, withAlpha: 56, os2Second: 64 };
const COMPRESSION = { none: 0, rle8: 1, rle4: 2, masks: 3, masksWithAlpha: 6 };
const ESCAPE = { endOfRow: 0, endOfPicture: 1, jump: 2 };

interface Header {
  width: number;
  /** Negative when the rows are stored from the top. */
  signedHeight: number;
  bits: number;
  compression: number;
  headerBytes: number;
}

export const isBmp = (bytes: Uint8Array): boolean =>
  hasSignature(bytes, 'BM') && hasSignature(bytes, '\0\0\0', 15);

const strideOf = (width: number, bits: number): number => 4 * Math.ceil((width * bits) / 32);

function headerOf(view: DataView): Header {
  const headerBytes = view.getUint32(AT.header, true);
  const short = (at: number): number => view.getUint16(at, true);
  if (headerBytes === HEADER_BYTES.os2)
    return {
      width: short(18),
      signedHeight: short(20),
      bits: short(24),
      compression: 0,
      headerBytes,
    };
  return {
    width: view.getInt32(AT.width, true),
    signedHeight: view.getInt32(AT.height, true),
    bits: short(AT.bits),
    compression:
      AT.header + headerBytes > AT.compression ? view.getUint32(AT.compression, true) : 0,
    headerBytes,
  };
}

/** Run-length data as one palette index to a byte. Pixels that it jumps over have index 0. */
function expandRuns(bytes: Uint8Array, start: number, header: Header): Uint8Array {
  const { width, signedHeight, bits } = header;
  const indices = new Uint8Array(width * Math.abs(signedHeight));
  let x = 0;
  let y = 0;
  for (let at = start; y * width + x < indices.length;) {
    if (at + 2 > bytes.length) throw cutFile('BMP', bytes);
    const count = bytes[at++];
    const code = bytes[at++];
    for (let i = 0; i < count && x < width; i++)
      indices[y * width + x++] = packedSample(bytes, at - 1, i % (8 / bits), bits);
    if (count > 0) continue;
    if (code === ESCAPE.endOfPicture) break;
    if (code === ESCAPE.endOfRow) [x, y] = [0, y + 1];
    else if (code === ESCAPE.jump) [x, y] = [x + bytes[at++], y + bytes[at++]];
    else {
      for (let i = 0; i < code && x < width; i++)
        indices[y * width + x++] = packedSample(bytes, at, i, bits);
      at += 2 * Math.ceil((code * bits) / 16);
    }
  }
  return indices;
}

/** The bits of red, green, blue and alpha in a pixel of 16 bits or more. */
function masksOf(view: DataView, { bits, compression, headerBytes }: Header): number[] {
  const stated = (channel: number): number => view.getUint32(AT.masks + 4 * channel, true);
  const hasAlpha =
    compression === COMPRESSION.masksWithAlpha ||
    (headerBytes >= HEADER_BYTES.withAlpha &&
      headerBytes !== HEADER_BYTES.os2Second &&
      bits !== 24);
  const plain = bits === 16 ? [0x7c00, 0x3e0, 0x1f] : [0xff0000, 0xff00, 0xff];
  return [
    ...(compression === COMPRESSION.none ? plain : [0, 1, 2].map(stated)),
    hasAlpha ? stated(3) : 0,
  ];
}

export function decodeBmp(bytes: Uint8Array): Raster {
  const view = viewOf(bytes);
  const header = headerOf(view);
  const { width, signedHeight, bits, compression, headerBytes } = header;
  const height = Math.abs(signedHeight);
  requireGridSize(width, height);
  const depths = {
    [COMPRESSION.none]: [1, 2, 4, 8, 16, 24, 32],
    [COMPRESSION.rle8]: [8],
    [COMPRESSION.rle4]: [4],
    [COMPRESSION.masks]: [16, 32],
    [COMPRESSION.masksWithAlpha]: [16, 32],
  };
  if (!depths[compression]?.includes(bits))
    throw new DuctusError(
      'unsupported',
      `BMP of ${bits} bits with compression ${compression} is not read; save it as PNG.`,
    );
  const start = view.getUint32(AT.pixels, true);
  const stride = strideOf(width, bits);
  const hasRuns = compression === COMPRESSION.rle8 || compression === COMPRESSION.rle4;
  if (!hasRuns && bytes.length < start + stride * height) throw cutFile('BMP', bytes);
  const runs = hasRuns ? expandRuns(bytes, start, header) : undefined;
  const masks = bits > 8 ? masksOf(view, header) : [];
  const entryBytes = headerBytes === HEADER_BYTES.os2 ? 3 : 4;
  const data = new Uint8Array(4 * width * height).fill(255);
  for (let row = 0; row < height; row++) {
    const from = start + row * stride;
    let to = 4 * width * (signedHeight < 0 ? row : height - 1 - row);
    for (let x = 0; x < width; x++, to += 4) {
      if (bits <= 8) {
        const index = runs ? runs[row * width + x] : packedSample(bytes, from, x, bits);
        const entry = AT.header + headerBytes + entryBytes * index;
        for (let c = 0; c < 3; c++) data[to + c] = bytes[entry + 2 - c];
        continue;
      }
      let pixel = 0;
      for (let byte = 0; byte < bits / 8; byte++)
        pixel |= bytes[from + (x * bits) / 8 + byte] << (8 * byte);
      for (let c = 0; c < 4; c++)
        if (masks[c]) data[to + c] = (255 * ((pixel & masks[c]) >>> 0)) / masks[c] + 0.5;
    }
  }
  // Some writers declare an alpha channel and leave it empty.
  if (masks[3] && data.every((value, i) => i % 4 < 3 || value === 0))
    for (let at = 3; at < data.length; at += 4) data[at] = 255;
  const raster = flatten({ width, height, channels: 4, data });
  const dpi =
    headerBytes >= HEADER_BYTES.windows &&
    dpiFromMetric(view.getInt32(AT.perMetre, true), view.getInt32(AT.perMetre + 4, true));
  return dpi ? { ...raster, dpi } : raster;
}

/** Writes 24 bits a pixel, from the bottom row up. */
export function encodeBmp(image: Raster): Uint8Array {
  const { width, height, dpi } = image;
  const start = AT.header + HEADER_BYTES.windows;
  const stride = strideOf(width, 24);
  const bytes = new Uint8Array(start + stride * height);
  bytes.set(signatureBytes('BM'));
  const put = (at: number, value: number): void =>
    viewOf(bytes).setUint32(at, Math.round(value), true);
  put(AT.size, bytes.length);
  put(AT.pixels, start);
  put(AT.header, HEADER_BYTES.windows);
  put(AT.width, width);
  put(AT.height, height);
  put(AT.planes, 1);
  put(AT.bits, 24);
  put(AT.imageBytes, stride * height);
  put(AT.perMetre, (dpi?.x ?? 0) * INCHES_PER_METRE);
  put(AT.perMetre + 4, (dpi?.y ?? 0) * INCHES_PER_METRE);
  const rgba = toRgba(image);
  for (let y = 0; y < height; y++)
    for (let x = 0; x < width; x++)
      for (let c = 0; c < 3; c++)
        bytes[start + (height - 1 - y) * stride + 3 * x + c] = rgba[4 * (y * width + x) + 2 - c];
  return bytes;
}
