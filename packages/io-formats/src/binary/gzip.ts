import { zipLibrary } from '#libraries';
import { DuctusError } from '@ductus/core';
import { requireWithin } from '../limits.js';
import { isText } from '../text/decode.js';
import { crc32 } from './crc32.js';
import { concatBytes, hasSignature, viewOf } from './records.js';

/** Deflate packs no more than this many bytes into one. */
const BEST_RATIO = 1032;
/** Small steps keep a file that lies about its size from running far past the limit. */
const STEP_BYTES = 16_384;

/** The file inside a gzip file. Any other file is returned as it is. */
export function gunzipped(bytes: Uint8Array): Uint8Array {
  if (!hasSignature(bytes, '\x1f\x8b\x08')) return bytes;
  const stated = viewOf(bytes).getUint32(bytes.length - 4, true);
  // The end of a file that was cut off is no size.
  const expected = stated <= BEST_RATIO * bytes.length ? stated : 0;
  const parts: Uint8Array[] = [];
  let size = 0;
  let lastMemberAt = 0;
  let limit: 'textBytes' | 'unzippedBytes' | undefined;
  const stream = new (zipLibrary().Gunzip)((part) => {
    if (part.length === 0) return;
    limit ??= isText(part) ? 'textBytes' : 'unzippedBytes';
    requireWithin(limit, Math.max(expected, (size += part.length)), 'The unpacked size');
    parts.push(part);
  });
  stream.onmember = () => (lastMemberAt = size);
  for (let at = 0; at < bytes.length; at += STEP_BYTES)
    stream.push(bytes.subarray(at, at + STEP_BYTES), at + STEP_BYTES >= bytes.length);
  const content = concatBytes(parts);
  if (crc32(content.subarray(lastMemberAt)) !== viewOf(bytes).getUint32(bytes.length - 8, true))
    throw new DuctusError('damaged-file', 'This gzip file is damaged or cut off; copy it again.');
  return content;
}
