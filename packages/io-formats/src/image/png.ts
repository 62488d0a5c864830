import { zipLibrary } from '#libraries';
import { clamp, type Raster } from '@ductus/core';
import type { DecodedPng } from 'fast-png';
import { crc32 } from '../binary/crc32.js';
import {
  concatBytes,
  cutFile,
  hasSignature,
  requireHeader,
  signatureBytes,
  viewOf,
} from '../binary/records.js';
import { requireGridSize } from '../limits.js';
import { type Decoded, flatten } from './flatten.js';
import { deinterlace } from './png-interlace.js';
import { dpiFromMetric, INCHES_PER_METRE } from './resolution.js';
import { exifTags, upright } from './tiff-tags.js';

/** The signature and the IHDR chunk. */
const HEADER_BYTES = 33;
const DEPTH_AT = 24;
const INTERLACE_AT = 28;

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

function* chunksOf(bytes: Uint8Array, type: string): Generator<Uint8Array, undefined> {
  for (let at = 8; at + 12 <= bytes.length;) {
    const end = at + 8 + viewOf(bytes).getUint32(at);
    if (hasSignature(bytes, type, at + 4)) yield bytes.subarray(at + 8, end);
    at = end + 4;
  }
  return undefined;
}

export const chunkOf = (bytes: Uint8Array, type: string): Uint8Array | undefined =>
  chunksOf(bytes, type).next().value;

/** A chunk with its length, type and checksum. */
function framed(type: string, body: Uint8Array): Uint8Array {
  const chunk = concatBytes([new Uint8Array(4), signatureBytes(type), body, new Uint8Array(4)]);
  viewOf(chunk).setUint32(0, body.length);
  viewOf(chunk).setUint32(8 + body.length, crc32(chunk.subarray(4, -4)));
  return chunk;
}

/** The same picture without interlacing. */
function progressive(bytes: Uint8Array): Uint8Array {
  const view = viewOf(bytes);
  const rows = deinterlace(
    concatBytes([...chunksOf(bytes, 'IDAT')]),
    view.getUint32(16),
    view.getUint32(20),
    bytes[DEPTH_AT],
  );
  return concatBytes([
    bytes.subarray(0, 8),
    framed('IHDR', concatBytes([bytes.subarray(16, INTERLACE_AT), [0]])),
    ...['PLTE', 'tRNS'].flatMap((type) =>
      [...chunksOf(bytes, type)].map((body) => framed(type, body)),
    ),
    framed('IDAT', zipLibrary().zlibSync(rows, { level: 0 })),
    framed('IEND', new Uint8Array()),
  ]);
}

export async function decodePng(bytes: Uint8Array): Promise<Raster> {
  requireHeader(bytes, HEADER_BYTES);
  requireGridSize(viewOf(bytes).getUint32(16), viewOf(bytes).getUint32(20));
  if (!chunkOf(bytes, 'IEND')) throw cutFile('PNG', bytes);
  const { decode } = await import('fast-png');
  const isPackedAndInterlaced = bytes[DEPTH_AT] < 8 && bytes[INTERLACE_AT] === 1;
  const raster = flatten(
    expand(decode(isPackedAndInterlaced ? progressive(bytes) : bytes, { checkCrc: true })),
  );
  const scale = chunkOf(bytes, 'pHYs');
  const dpi =
    scale?.[8] === 1
      ? dpiFromMetric(viewOf(scale).getUint32(0), viewOf(scale).getUint32(4))
      : undefined;
  if (dpi) raster.dpi = dpi;
  return upright(raster, exifTags(chunkOf(bytes, 'eXIf')));
}

/** Integer samples for a raster: floats become 16 bits. */
function integerSamples({ data }: Raster): Uint8Array | Uint16Array {
  return data instanceof Float32Array
    ? new Uint16Array(data.length).map((_, i) => Math.round(clamp(data[i], 0, 1) * 65535))
    : data;
}

export async function encodePng(raster: Raster): Promise<Uint8Array> {
  const { encode } = await import('fast-png');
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
  const scale = new Uint8Array(9).fill(1);
  viewOf(scale).setUint32(0, Math.round(dpi.x * INCHES_PER_METRE));
  viewOf(scale).setUint32(4, Math.round(dpi.y * INCHES_PER_METRE));
  return concatBytes([
    plain.subarray(0, HEADER_BYTES),
    framed('pHYs', scale),
    plain.subarray(HEADER_BYTES),
  ]);
}
