import { DuctusError, type Metadata } from '@ductus/core';
import { cutFile, hasSignature, latin1, requireSignature, viewOf } from '../binary/records.js';
import type { ReadOptions, ReadResult } from '../content.js';
import { guarded } from '../guard.js';
import { requireGridSize } from '../limits.js';
import { surfaceResult, UM_PER_METRE } from './grid.js';

const SIGNATURE = 'AliconaImaging\0';
const FIRST_TAG_AT = 17;
const TAG_BYTES = { key: 20, value: 30, whole: 52 };
/** The version and the count come before the counted tags. */
const LEADING_TAGS = 2;
const ROW_ALIGNMENT = 8;
/** The mark for a missing point is written in decimal, so it matches only nearly. */
const MARK_TOLERANCE = 1e-6;

export const isAl3d = (bytes: Uint8Array): boolean => hasSignature(bytes, SIGNATURE);

function tagsOf(bytes: Uint8Array): Metadata {
  const textAt = (at: number, length: number): string =>
    latin1(bytes.subarray(at, at + length))
      .split('\0')[0]
      .trim();
  const tags: Metadata = {};
  for (let i = 0; i < LEADING_TAGS + Number(tags.TagCount ?? 0); i++) {
    const at = FIRST_TAG_AT + i * TAG_BYTES.whole;
    if (at + TAG_BYTES.whole > bytes.length) throw cutFile('AL3D', bytes);
    tags[textAt(at, TAG_BYTES.key)] = textAt(at + TAG_BYTES.key, TAG_BYTES.value);
  }
  return tags;
}

/**
 * Reads the heights of an Alicona AL3D file.
 *
 * @example
 * const { data: surface } = readAl3d(bytes);
 */
export function readAl3d(bytes: Uint8Array, options: ReadOptions = {}): ReadResult<'surface'> {
  return guarded('AL3D', bytes, options, () => {
    requireSignature(isAl3d(bytes), 'AL3D');
    const metadata = tagsOf(bytes);
    const width = Number(metadata.Cols);
    const height = Number(metadata.Rows);
    const start = Number(metadata.DepthImageOffset);
    requireGridSize(width, height);
    if (!(start > 0)) throw new DuctusError('wrong-kind', 'This AL3D file holds no heights.');
    const later = [metadata.TextureImageOffset, metadata.IconOffset]
      .map(Number)
      .filter((offset) => offset > start);
    const room = Math.min(bytes.length, ...later) - start;
    // Alicona pads each row, and other writers do not.
    const stride = [ROW_ALIGNMENT * Math.ceil((4 * width) / ROW_ALIGNMENT), 4 * width].find(
      (row, i) => (i ? row * height === room : row * height <= room),
    );
    if (!stride) throw cutFile('AL3D', bytes);
    const view = viewOf(bytes);
    const mark = parseFloat(String(metadata.InvalidPixelValue));
    const heightsUm = new Float64Array(width * height).map((_, i) => {
      const metres = view.getFloat32(
        start + Math.floor(i / width) * stride + 4 * (i % width),
        true,
      );
      return Math.abs(metres - mark) <= MARK_TOLERANCE * Math.abs(mark)
        ? NaN
        : metres * UM_PER_METRE;
    });
    const spacingXUm = Number(metadata.PixelSizeXMeter) * UM_PER_METRE;
    const spacingYUm = Number(metadata.PixelSizeYMeter) * UM_PER_METRE;
    return surfaceResult('al3d', { width, height, spacingXUm, spacingYUm, heightsUm, metadata });
  });
}
