import { clamp, DuctusError, type Raster } from '@ductus/core';
import { decode, type DecodedPng, encode } from 'fast-png';
import { hasSignature, requireHeader, signatureBytes, viewOf } from '../binary/records.js';
import { requireGridSize } from '../limits.js';
import { type Decoded, flatten } from './flatten.js';
import { decodeRgba } from './jimp-codecs.js';
import { dpiFromMetric, INCHES_PER_METRE } from './resolution.js';
import { exifTags, upright } from './tiff-tags.js';

/** The signature and the IHDR chunk. */
const HEADER_BYTES = 33;
const [DEPTH_AT, INTERLACE_AT] = [24, 28];

export const isPng = (bytes: Uint8Array): boolean => hasSignature(bytes, '\x89PNG\r\n\x1a\n');

/** Gives each sample its own element, and turns palette entries and a transparent colour into RGBA. */
function expand(png: DecodedPng): Decoded {
  const { width, height, depth, channels, palette, transparency } = png;
  let samples = png.data as Uint8Array | Uint16Array;
  if (depth < 8) {
    const stride = Math.ceil((width * depth) / 8);
    samples = new Uint8Array(width * height).map((_, i) => {
      const bit = (i % width) * depth;
      return (
        (png.data[Math.floor(i / width) * stride + (bit >> 3)] >> (8 - depth - (bit & 7))) &
        (2 ** depth - 1)
      );
    });
  }
  if (palette && channels === 1) {
    const data = new Uint8Array(4 * samples.length);
    const colors = palette.map(([red, green, blue, alpha = 255]) => [red, green, blue, alpha]);
    samples.forEach((index, i) => {
      for (let c = 0; c < 4; c++) data[4 * i + c] = colors[index][c];
    });
    return { width, height, channels: 4, data };
  }
  const white = 2 ** depth - 1;
  for (let at = 0; transparency && at < samples.length; at += channels) {
    if (transparency.every((value, c) => samples[at + c] === value))
      samples.fill(white, at, at + channels);
  }
  return {
    width,
    height,
    channels,
    data: depth < 8 ? samples.map((value) => (value * 255) / white) : samples,
  };
}

export function chunkOf(bytes: Uint8Array, type: string): Uint8Array | undefined {
  for (let at = 8; at + 12 <= bytes.length;) {
    const end = at + 8 + viewOf(bytes).getUint32(at);
    if (hasSignature(bytes, type, at + 4)) return bytes.subarray(at + 8, end);
    at = end + 4;
  }
  return undefined;
}

export async function decodePng(bytes: Uint8Array): Promise<Raster> {
  requireHeader(bytes, HEADER_BYTES);
  requireGridSize(viewOf(bytes).getUint32(16), viewOf(bytes).getUint32(20));
  if (!chunkOf(bytes, 'IEND')) {
    throw new DuctusError('truncated-file', 'The PNG file is cut off; copy it again.', {
      byte: bytes.length,
    });
  }
  // fast-png cannot undo the interlacing of samples smaller than a byte.
  const needsJimp = bytes[DEPTH_AT] < 8 && bytes[INTERLACE_AT] === 1;
  const raster = flatten(
    needsJimp ? await decodeRgba(bytes, 'png') : expand(decode(bytes, { checkCrc: true })),
  );
  const scale = chunkOf(bytes, 'pHYs');
  const dpi =
    scale?.[8] === 1
      ? dpiFromMetric(viewOf(scale).getUint32(0), viewOf(scale).getUint32(4))
      : undefined;
  if (dpi) raster.dpi = dpi;
  return upright(raster, exifTags(chunkOf(bytes, 'eXIf')));
}

function crc32(bytes: Uint8Array): number {
  let crc = -1;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return ~crc >>> 0;
}

/** Integer samples for a raster: floats become 16 bits. */
function integerSamples({ data }: Raster): Uint8Array | Uint16Array {
  return data instanceof Float32Array
    ? new Uint16Array(data.length).map((_, i) => Math.round(clamp(data[i], 0, 1) * 65535))
    : data;
}

export function encodePng(raster: Raster): Uint8Array {
  const { width, height, channels, dpi } = raster;
  const data = integerSamples(raster);
  const plain = encode({
    width,
    height,
    channels,
    data,
    depth: data instanceof Uint16Array ? 16 : 8,
  });
  if (!dpi) return plain;
  // fast-png reads the resolution chunk but does not write it.
  const chunk = new Uint8Array(21);
  const view = viewOf(chunk);
  view.setUint32(0, 9);
  chunk.set(signatureBytes('pHYs'), 4);
  view.setUint32(8, Math.round(dpi.x * INCHES_PER_METRE));
  view.setUint32(12, Math.round(dpi.y * INCHES_PER_METRE));
  chunk[16] = 1;
  view.setUint32(17, crc32(chunk.subarray(4, 17)));
  const bytes = new Uint8Array(plain.length + chunk.length);
  bytes.set(plain.subarray(0, HEADER_BYTES));
  bytes.set(chunk, HEADER_BYTES);
  bytes.set(plain.subarray(HEADER_BYTES), HEADER_BYTES + chunk.length);
  return bytes;
}
