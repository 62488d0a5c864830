import { DuctusError, type Raster } from '@ductus/core';
import { cutFile, hasSignature, viewOf } from '../binary/records.js';
import { requireGridSize } from '../limits.js';
import { flatten } from './flatten.js';
import { optionalDecoder } from './optional-decoder.js';
import { dpiOf, exifTags, upright } from './tiff-tags.js';

const SIDE_MASK = 0x3fff;

export const isWebp = (bytes: Uint8Array): boolean =>
  hasSignature(bytes, 'RIFF') && hasSignature(bytes, 'WEBP', 8);

const loadDecoder = optionalDecoder('@jsquash/webp', 'WebP', async () => {
  const decoder = await import('@jsquash/webp/decode.js');
  // The decoder fetches its WebAssembly, which Node cannot do from a file.
  const builtin = globalThis.process?.getBuiltinModule;
  const path = builtin?.('node:module')
    .createRequire(import.meta.url)
    .resolve('@jsquash/webp/codec/dec/webp_dec.wasm');
  const init = decoder.init as (options: object) => Promise<void>;
  await init(path ? { wasmBinary: builtin('node:fs').readFileSync(path) } : {});
  return decoder.default;
});

function chunkOf(bytes: Uint8Array, type: string): Uint8Array | undefined {
  for (let at = 12; at + 8 <= bytes.length;) {
    const size = viewOf(bytes).getUint32(at + 4, true);
    if (hasSignature(bytes, type, at)) return bytes.subarray(at + 8, at + 8 + size);
    at += 8 + size + (size % 2);
  }
  return undefined;
}

export function webpExif(bytes: Uint8Array): Uint8Array | undefined {
  const block = chunkOf(bytes, 'EXIF');
  return block && hasSignature(block, 'Exif\0') ? block.subarray(6) : block;
}

function requireStillPicture(bytes: Uint8Array): void {
  const lossy = chunkOf(bytes, 'VP8 ');
  const lossless = chunkOf(bytes, 'VP8L');
  if (lossy)
    requireGridSize(
      viewOf(lossy).getUint16(6, true) & SIDE_MASK,
      viewOf(lossy).getUint16(8, true) & SIDE_MASK,
    );
  else if (lossless) {
    const sides = viewOf(lossless).getUint32(1, true);
    requireGridSize((sides & SIDE_MASK) + 1, ((sides >> 14) & SIDE_MASK) + 1);
  } else
    throw new DuctusError(
      'unsupported',
      'This WebP file holds no still picture; save one frame of it.',
    );
}

export async function decodeWebp(bytes: Uint8Array): Promise<Raster> {
  if (viewOf(bytes).getUint32(4, true) + 8 > bytes.length) throw cutFile('WebP', bytes);
  requireStillPicture(bytes);
  const { width, height, data } = await (await loadDecoder())(new Uint8Array(bytes).buffer);
  const raster = flatten({ width, height, channels: 4, data: new Uint8Array(data) });
  const tags = exifTags(webpExif(bytes));
  const dpi = dpiOf(tags);
  return upright(dpi ? { ...raster, dpi } : raster, tags);
}
