import { DuctusError, type Raster, type Warning } from '@ductus/core';
import { concatBytes, cutFile, hasSignature, viewOf } from '../binary/records.js';
import { requireGridSize } from '../limits.js';
import { flatten } from './flatten.js';

const BLOCK = { extension: 0x21, image: 0x2c, graphicControl: 0xf9 };
const FLAG = { palette: 0x80, interlaced: 0x40, transparent: 0x01 };
const HEADER_BYTES = 13;
const DESCRIPTOR_BYTES = 10;
const MOST_CODE_BITS = 12;
const INTERLACE_PASSES = [
  { first: 0, step: 8 },
  { first: 4, step: 8 },
  { first: 2, step: 4 },
  { first: 1, step: 2 },
];

export const isGif = (bytes: Uint8Array): boolean =>
  hasSignature(bytes, 'GIF87a') || hasSignature(bytes, 'GIF89a');

/** Undoes LZW. A table entry is a stretch of what has been written already. */
function expand(coded: Uint8Array, rootBits: number, count: number): Uint8Array {
  const indices = new Uint8Array(count);
  const starts = new Uint32Array(1 << MOST_CODE_BITS);
  const lengths = new Uint16Array(1 << MOST_CODE_BITS);
  const clear = 1 << rootBits;
  let next = clear + 2;
  for (let bit = 0, to = 0; to < count;) {
    const bits = Math.min(MOST_CODE_BITS, Math.max(rootBits + 1, 32 - Math.clz32(next - 1)));
    const at = bit >> 3;
    const code =
      ((coded[at] | (coded[at + 1] << 8) | (coded[at + 2] << 16)) >> (bit & 7)) & ((1 << bits) - 1);
    bit += bits;
    if (bit > 8 * coded.length || code === clear + 1 || code >= next)
      throw new DuctusError('damaged-file', 'The pixels of this GIF file are damaged or cut off.');
    if (code === clear) {
      next = clear + 2;
      continue;
    }
    const length = code < clear ? 1 : lengths[code];
    for (let i = 0; i < length; i++)
      indices[to + i] = code < clear ? code : indices[starts[code] + i];
    if (next < starts.length) {
      starts[next] = to;
      lengths[next++] = length + 1;
    }
    to += length;
  }
  return indices;
}

/** Decodes the first frame, on white paper. */
export function decodeGif(bytes: Uint8Array, warnings: Warning[]): Raster {
  const short = (offset: number): number => viewOf(bytes).getUint16(offset, true);
  let at = HEADER_BYTES;
  const takePalette = (flags: number): Uint8Array | undefined =>
    flags & FLAG.palette ? bytes.subarray(at, (at += 3 * (2 << (flags & 7)))) : undefined;
  const takeBlocks = (): Uint8Array => {
    const parts = [];
    for (; bytes[at] > 0; at += bytes[at] + 1)
      parts.push(bytes.subarray(at + 1, at + 1 + bytes[at]));
    if (at++ >= bytes.length) throw cutFile('GIF', bytes);
    return concatBytes(parts);
  };
  let transparent = -1;
  const takeExtensions = (): void => {
    while (bytes[at] === BLOCK.extension) {
      const label = bytes[(at += 2) - 1];
      const body = takeBlocks();
      if (label === BLOCK.graphicControl && body[0] & FLAG.transparent) transparent = body[3];
    }
  };
  const sharedPalette = takePalette(bytes[10]);
  takeExtensions();
  if (bytes[at] !== BLOCK.image) throw cutFile('GIF', bytes);
  const [left, top, columns, rows] = [1, 3, 5, 7].map((offset) => short(at + offset));
  const width = Math.max(short(6), left + columns);
  const height = Math.max(short(8), top + rows);
  requireGridSize(width, height);
  const flags = bytes[(at += DESCRIPTOR_BYTES) - 1];
  const palette = takePalette(flags) ?? sharedPalette;
  const rootBits = bytes[at++];
  if (!palette || rootBits > 8)
    throw new DuctusError('damaged-file', 'This GIF file has no usable palette.');
  const indices = expand(takeBlocks(), rootBits, columns * rows);
  const data = new Uint8Array(3 * width * height).fill(255);
  let from = 0;
  for (const { first, step } of flags & FLAG.interlaced
    ? INTERLACE_PASSES
    : [{ first: 0, step: 1 }])
    for (let y = first; y < rows; y += step)
      for (let x = 0; x < columns; x++, from++)
        for (let c = 0; c < 3 && indices[from] !== transparent; c++)
          data[3 * ((top + y) * width + left + x) + c] = palette[3 * indices[from] + c];
  takeExtensions();
  if (bytes[at] === BLOCK.image)
    warnings.push({
      code: 'more-frames',
      message: 'Only the first frame of this animation was read.',
    });
  return flatten({ width, height, channels: 3, data });
}
