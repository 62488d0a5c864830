import { DuctusError, type Metadata } from '@ductus/core';
import { cutFile, latin1, requireSignature, viewOf } from '../binary/records.js';
import type { ReadOptions, ReadResult } from '../content.js';
import { guarded } from '../guard.js';
import { requireGridSize } from '../limits.js';
import { decodeText, isText } from '../text/decode.js';
import { parseNumber } from '../text/numbers.js';
import { surfaceResult, UM_PER_METRE } from './grid.js';

/** The header under the names of the text form, and the stored values. */
interface Stored {
  header: Metadata;
  values(count: number): Float64Array;
}

const SIGNATURE = /^\s*[ab](ISO|BCR|NIST)-\d\.\d/i;
const SIZE_AT = 42;
/** Floats mark a missing point with the end of their range. */
const FLOAT_MARK = 1e38;
/** By the header's DataType. Whole numbers mark a missing point with the end of their range. */
const TYPES: {
  read: `get${'Uint' | 'Int'}${8 | 16 | 32}` | `getFloat${32 | 64}`;
  bytes: number;
  marks: number[];
}[] = [
  { read: 'getUint8', bytes: 1, marks: [0xff] },
  { read: 'getUint16', bytes: 2, marks: [0xffff] },
  { read: 'getUint32', bytes: 4, marks: [0xffffffff] },
  { read: 'getFloat32', bytes: 4, marks: [] },
  { read: 'getInt8', bytes: 1, marks: [-0x80] },
  { read: 'getInt16', bytes: 2, marks: [-0x8000] },
  { read: 'getInt32', bytes: 4, marks: [-0x80000000] },
  { read: 'getFloat64', bytes: 8, marks: [] },
];

export const isSdf = (bytes: Uint8Array): boolean =>
  SIGNATURE.test(decodeText(bytes.subarray(0, 32)).text);

function fromText(bytes: Uint8Array, options: ReadOptions): Stored {
  const [head, data, trailer] = decodeText(bytes, options).text.split(/^[ \t]*\*/m);
  const header = Object.fromEntries(
    [...head.matchAll(/^\s*(\w+)\s*=[ \t]*(.*)/gm)].map(([, name, value]) => [name, value.trim()]),
  );
  const values = (count: number): Float64Array => {
    const words = data?.match(/\S+/g) ?? [];
    if (words.length < count && trailer === undefined) throw cutFile('SDF', bytes);
    if (words.length !== count)
      throw new DuctusError('damaged-file', `The file has ${words.length} heights, not ${count}.`);
    return Float64Array.from(words, (word) => {
      const value = /^bad$/i.test(word) ? NaN : parseNumber(word, word.includes(',') ? ',' : '.');
      if (value === undefined)
        throw new DuctusError('damaged-file', `"${word.slice(0, 40)}" is no height.`);
      return value;
    });
  };
  return { header, values };
}

function fromBytes(bytes: Uint8Array): Stored {
  const view = viewOf(bytes);
  const textAt = (from: number, to: number): string =>
    latin1(bytes.subarray(from, to)).split('\0')[0].trim();
  // The second version counts points in four bytes.
  const countBytes = textAt(5, 8) === '2.0' ? 4 : 2;
  const [NumPoints, NumProfiles] = [SIZE_AT, SIZE_AT + countBytes].map((at) =>
    countBytes === 4 ? view.getUint32(at, true) : view.getUint16(at, true),
  );
  const scalesAt = SIZE_AT + 2 * countBytes;
  const [Xscale, Yscale, Zscale, Zresolution] = [0, 1, 2, 3].map((i) =>
    view.getFloat64(scalesAt + 8 * i, true),
  );
  const [Compression, DataType, CheckType] = bytes.subarray(scalesAt + 32);
  const start = scalesAt + 35;
  const values = (count: number): Float64Array => {
    const type = TYPES[DataType];
    if (!type || CheckType)
      throw new DuctusError(
        'unsupported',
        'This SDF file has an unknown data type, or checksums among its heights.',
      );
    if (start + count * type.bytes > bytes.length) throw cutFile('SDF', bytes);
    return new Float64Array(count).map((_, i) => {
      const value = view[type.read](start + i * type.bytes, true);
      return type.marks.includes(value) ? NaN : value;
    });
  };
  const texts = {
    ManufacID: textAt(8, 18),
    CreateDate: textAt(18, 30),
    ModDate: textAt(30, SIZE_AT),
  };
  return {
    header: { ...texts, NumPoints, NumProfiles, Xscale, Yscale, Zscale, Zresolution, Compression },
    values,
  };
}

/**
 * Reads a surface data file of ISO 25178-71, as text or binary.
 *
 * @example
 * const { data: surface } = readSdf(bytes);
 */
export function readSdf(bytes: Uint8Array, options: ReadOptions = {}): ReadResult<'surface'> {
  return guarded('SDF', bytes, options, () => {
    requireSignature(isSdf(bytes), 'SDF');
    const { header, values } = isText(bytes) ? fromText(bytes, options) : fromBytes(bytes);
    const number = (name: string): number =>
      parseFloat(
        String(
          Object.entries(header).find(([key]) => key.toLowerCase() === name.toLowerCase())?.[1],
        ).replace(',', '.'),
      );
    const width = number('NumPoints');
    const height = number('NumProfiles');
    requireGridSize(width, height);
    if (number('Compression') > 0)
      throw new DuctusError(
        'unsupported',
        'Compressed SDF is not read; save it without compression.',
      );
    const [spacingXUm, spacingYUm, stepUm] = ['X', 'Y', 'Z'].map(
      (axis) => number(`${axis}scale`) * UM_PER_METRE,
    );
    if (!(stepUm > 0)) throw new DuctusError('missing-scale', 'The file gives no Zscale.');
    const heightsUm = values(width * height).map((value) =>
      Math.abs(value) < FLOAT_MARK ? value * stepUm : NaN,
    );
    return surfaceResult('sdf', {
      width,
      height,
      spacingXUm,
      spacingYUm,
      heightsUm,
      metadata: header,
    });
  });
}
