import { DuctusError } from '@ductus/core';
import { cutFile, latin1, requireSignature, viewOf } from '../binary/records.js';
import type { ReadOptions, ReadResult } from '../content.js';
import { guarded } from '../guard.js';
import { requireGridSize } from '../limits.js';
import { floatAt, surfaceResult } from './grid.js';

const AT = {
  comment: 132,
  rows: 388,
  columns: 392,
  stepX: 404,
  stepY: 408,
  type: 428,
  layers: 489,
  dataRows: 500,
  dataColumns: 504,
  data: 508,
};
const TOPOGRAPHY = 3;
const NOT_MEASURED = 1_000_001;
const DATE_BYTES = 128;

/** The format has no signature. It starts with a date as text, padded with zeros. */
export const isPlu = (bytes: Uint8Array): boolean =>
  (bytes.length >= AT.data &&
    /^\w{3} \w{3} [ \d]\d \d\d:\d\d:\d\d \d{4}\s*\0/.test(latin1(bytes.subarray(0, DATE_BYTES)))) ||
  statesSizeTwice(bytes);

function statesSizeTwice(bytes: Uint8Array): boolean {
  if (bytes.length < AT.data) return false;
  const number = (at: number): number => viewOf(bytes).getUint32(at, true);
  return (
    number(AT.type) === TOPOGRAPHY &&
    number(AT.rows) > 0 &&
    number(AT.rows) === number(AT.dataRows) &&
    number(AT.columns) === number(AT.dataColumns)
  );
}

/**
 * Reads a topography in Sensofar's PLU format, whose lengths are in µm.
 *
 * @example
 * const { data: surface } = readPlu(bytes);
 */
export function readPlu(bytes: Uint8Array, options: ReadOptions = {}): ReadResult<'surface'> {
  return guarded('PLU', bytes, options, () => {
    requireSignature(isPlu(bytes), 'PLU');
    const view = viewOf(bytes);
    if (view.getUint32(AT.type, true) !== TOPOGRAPHY)
      throw new DuctusError(
        'unsupported',
        'This PLU file holds no single topography; export it as X3P.',
      );
    const width = view.getUint32(AT.dataColumns, true);
    const height = view.getUint32(AT.dataRows, true);
    requireGridSize(width, height);
    if (AT.data + 4 * width * height > bytes.length) throw cutFile('PLU', bytes);
    const heightsUm = new Float64Array(width * height).map((_, i) => {
      const value = view.getFloat32(AT.data + 4 * i, true);
      return value === NOT_MEASURED ? NaN : value;
    });
    const textAt = (from: number, to: number): string =>
      latin1(bytes.subarray(from, to)).split('\0')[0].trim();
    const metadata = { Date: textAt(0, DATE_BYTES), Comment: textAt(AT.comment, AT.rows) };
    const surface = {
      width,
      height,
      spacingXUm: floatAt(view, AT.stepX),
      spacingYUm: floatAt(view, AT.stepY),
      heightsUm,
      metadata,
    };
    const layers = bytes[AT.layers];
    return surfaceResult(
      'plu',
      surface,
      layers > 1
        ? [{ code: 'not-read', message: `Only the first of ${layers} layers was read.` }]
        : [],
    );
  });
}
