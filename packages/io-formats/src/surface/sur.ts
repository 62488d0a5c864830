import { zipLibrary } from '#libraries';
import { DuctusError, type Warning } from '@ductus/core';
import {
  concatBytes,
  cutFile,
  hasSignature,
  latin1,
  requireHeader,
  requireSignature,
  viewOf,
} from '../binary/records.js';
import type { ReadOptions, ReadResult } from '../content.js';
import { guarded } from '../guard.js';
import { requireGridSize } from '../limits.js';
import { MM_PER_UNIT, parseHeading } from '../text/headings.js';
import { floatAt, surfaceResult } from './grid.js';

const HEADER_BYTES = 512;
const AT = {
  objects: 14,
  type: 18,
  name: 20,
  operator: 50,
  hasMissing: 86,
  bits: 98,
  lowest: 100,
  width: 108,
  height: 112,
  steps: 120,
  stepUnits: 180,
  inversion: 290,
  commentBytes: 334,
  privateBytes: 336,
  heightOffset: 474,
};
const TEXT_BYTES = { name: 30, unit: 16 };
const TYPES = { profile: 1, surface: 2 };
/** A missing point is stored this far below the lowest height. */
const MISSING_BELOW = 2;
const COMPRESSED = 'DSCOMPRESSED';

export const isSur = (bytes: Uint8Array): boolean =>
  hasSignature(bytes, 'DIGITAL SURF') || hasSignature(bytes, COMPRESSED);

/** A count, each stream's unpacked and packed size, and then the streams. */
function inflated(packed: Uint8Array, size: number): Uint8Array {
  const number = (index: number): number => viewOf(packed).getUint32(4 * index, true);
  const parts = [];
  for (let i = 0, at = 4 + 8 * number(0), room = size; i < number(0); i++) {
    if ((room -= number(1 + 2 * i)) < 0)
      throw new DuctusError('damaged-file', 'The SUR file holds more data than points.');
    parts.push(
      zipLibrary().unzlibSync(packed.subarray(at, (at += number(2 + 2 * i))), {
        out: new Uint8Array(number(1 + 2 * i)),
      }),
    );
  }
  return concatBytes(parts);
}

/**
 * Reads a surface or profile in Digital Surf's SUR format.
 *
 * @example
 * const { data: surface } = readSur(bytes);
 */
export function readSur(bytes: Uint8Array, options: ReadOptions = {}): ReadResult<'surface'> {
  return guarded('SUR', bytes, options, () => {
    requireSignature(isSur(bytes), 'SUR');
    requireHeader(bytes, HEADER_BYTES);
    const view = viewOf(bytes);
    const short = (at: number): number => view.getUint16(at, true);
    const textAt = (at: number, length: number): string =>
      latin1(bytes.subarray(at, at + length))
        .split('\0')[0]
        .trim();
    const bits = short(AT.bits);
    if (!Object.values(TYPES).includes(short(AT.type)) || (bits !== 16 && bits !== 32))
      throw new DuctusError(
        'unsupported',
        `This SUR file holds an object of type ${short(AT.type)}; export it as one surface.`,
      );
    const width = view.getInt32(AT.width, true);
    const height = view.getInt32(AT.height, true);
    requireGridSize(width, height);
    const [spacingXUm, spacingYUm, stepUm] = [0, 1, 2].map((axis) => {
      const unit = textAt(AT.stepUnits + axis * TEXT_BYTES.unit, TEXT_BYTES.unit);
      const mm = MM_PER_UNIT[parseHeading(unit).unit ?? ''];
      if (!mm && !(axis === 1 && height === 1))
        throw new DuctusError(
          'missing-scale',
          `The ${'xyz'[axis]} axis is in "${unit}", which is no known length.`,
        );
      return 1000 * (mm ?? NaN) * floatAt(view, AT.steps + 4 * axis);
    });
    const size = (width * height * bits) / 8;
    const rest = bytes.subarray(HEADER_BYTES + short(AT.commentBytes) + short(AT.privateBytes));
    const data = viewOf(hasSignature(bytes, COMPRESSED) ? inflated(rest, size) : rest);
    if (data.byteLength < size) throw cutFile('SUR', bytes);
    const missing = short(AT.hasMissing) ? view.getInt32(AT.lowest, true) - MISSING_BELOW : NaN;
    const heightsUm = new Float64Array(width * height).map((_, i) => {
      const steps = bits === 16 ? data.getInt16(2 * i, true) : data.getInt32(4 * i, true);
      return steps === missing ? NaN : steps * stepUm;
    });
    const warnings: Warning[] = [];
    if (short(AT.inversion))
      warnings.push({
        code: 'transform-ignored',
        message:
          'The file is marked as inverted. Heights were read as stored, so they may be upside down or mirrored.',
      });
    if (short(AT.objects) > 1)
      warnings.push({
        code: 'not-read',
        message: `Only the first of ${short(AT.objects)} objects was read.`,
      });
    const metadata = {
      name: textAt(AT.name, TEXT_BYTES.name),
      operator: textAt(AT.operator, TEXT_BYTES.name),
      heightOffset: floatAt(view, AT.heightOffset) || 0,
    };
    return surfaceResult(
      'sur',
      { width, height, spacingXUm, spacingYUm, heightsUm, metadata },
      warnings,
    );
  });
}
