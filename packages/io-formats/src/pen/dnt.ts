import {
  DuctusError,
  extent,
  MM_PER_INCH,
  penTrace,
  type PenTrace,
  type Warning,
} from '@ductus/core';
import {
  countRecords,
  fitField,
  hasSignature,
  requireHeader,
  requireSignature,
  signatureBytes,
  viewOf,
} from '../binary/records.js';
import type { ReadOptions, ReadResult, WriteOptions } from '../content.js';
import { guarded } from '../guard.js';
import { extrasOf, reportLosses } from '../losses.js';
import { rowsWithLifts } from './rows.js';
import { penResult } from './settings.js';

const SIGNATURE = 'UEDY\0\0\0\0HARD';
const AT = {
  major: 12,
  minor: 14,
  dpi: 22,
  width: 24,
  height: 28,
  four: 32,
  rotation: 34,
  firmware: 36,
  records: 44,
};
const FIELD_BYTES = 46;
const HEADER_BYTES = 64;
const RECORD_BYTES = 8;
const [BLACK, LIFTED] = [0xa1, 0xe0];
const COLORS = new Map([
  [BLACK, 0x000000],
  [0xa3, 0x0000ff],
  [0xa5, 0xff0000],
]);
/** The only rotation known from real files. */
const KNOWN_ROTATION = 3;
/** Written when a trace in mm has no resolution of its own; it reaches 1.6 m in 16 bits. */
const DEFAULT_DPI = 1000;

export const isDnt = (bytes: Uint8Array): boolean => hasSignature(bytes, SIGNATURE);

/** Turns a stored point counter-clockwise by quarter turns, within a page of the stored size. */
function upright(
  x: number,
  y: number,
  width: number,
  height: number,
  turns: number,
): [number, number] {
  if (turns === 1) return [y, width - x];
  if (turns === 2) return [width - x, height - y];
  return turns === 3 ? [height - y, x] : [x, y];
}

/**
 * Reads a page of a Technote or G-Note notepad. The format has no timestamps.
 *
 * @example
 * const { data: trace } = readDnt(bytes);
 */
export function readDnt(bytes: Uint8Array, options: ReadOptions = {}): ReadResult<'pen'> {
  return guarded('DNT', bytes, options, () => {
    requireSignature(isDnt(bytes), 'DNT');
    requireHeader(bytes, FIELD_BYTES);
    const view = viewOf(bytes);
    const [width, height] = [view.getUint32(AT.width, true), view.getUint32(AT.height, true)];
    const [start, turns] = [view.getUint16(AT.records, true), bytes[AT.rotation]];
    if (start < FIELD_BYTES || turns > 3)
      throw new DuctusError(
        'damaged-file',
        'The DNT header gives an impossible rotation or record offset.',
      );
    const warnings: Warning[] = [];
    const count = countRecords(bytes, start, RECORD_BYTES, warnings);
    if (turns !== KNOWN_ROTATION) {
      warnings.push({
        code: 'unverified',
        message: `Rotation ${turns} is not known from real files; check that the page is upright.`,
      });
    }

    const [x, y] = [new Float64Array(count), new Float64Array(count)];
    const [down, color] = [new Uint8Array(count), new Uint32Array(count)];
    let unknownPens = 0;
    for (let i = 0, at = start; i < count; i++, at += RECORD_BYTES) {
      const storedX =
        (bytes[at + 1] & 0x7f) | ((bytes[at + 2] & 0x7f) << 7) | ((bytes[at + 6] & 3) << 14);
      const storedY =
        (bytes[at + 3] & 0x7f) | ((bytes[at + 4] & 0x7f) << 7) | ((bytes[at + 6] & 12) << 12);
      [x[i], y[i]] = upright(storedX, storedY, width, height, turns);
      down[i] = Number(COLORS.has(bytes[at]));
      color[i] = COLORS.get(bytes[at]) ?? 0;
      if (!down[i] && bytes[at] !== LIFTED) unknownPens++;
    }
    if (unknownPens > 0)
      warnings.push({
        code: 'unknown-record',
        message: `${unknownPens} records name an unknown pen and were read as lifted.`,
      });

    const metadata = {
      version: `${view.getUint16(AT.major, true)}.${view.getUint16(AT.minor, true)}`,
      firmware: String.fromCharCode(...bytes.subarray(AT.firmware, AT.firmware + 4)).replace(
        /[^ -~]/g,
        '',
      ),
    };
    const page = turns % 2 ? { width: height, height: width } : { width, height };
    const trace = { ...penTrace({ x, y, down, group: color, metadata }), color, page };
    const stepsPerMm = view.getUint16(AT.dpi, true) / MM_PER_INCH || undefined;
    return penResult('dnt', trace, options, { stepsPerMm, warnings });
  });
}

/** Writes a trace in mm as a DNT page. */
export function writeDnt(trace: PenTrace, options: WriteOptions = {}): Uint8Array {
  if (trace.unit !== 'mm') {
    throw new DuctusError(
      'missing-scale',
      'DNT needs a true scale; give the resolution (`stepsPerMm`).',
    );
  }
  const dpi = fitField(
    trace.stepsPerMm ? trace.stepsPerMm * MM_PER_INCH : DEFAULT_DPI,
    1,
    0xffff,
    'dots per inch',
  );
  const toDots = (mm: number): number =>
    fitField((mm * dpi) / MM_PER_INCH, 0, 0xffff, 'positions in dots');
  const pageWidth = toDots(Math.max(trace.page?.width ?? 0, extent(trace.x)[1] || 0));
  const pageHeight = toDots(Math.max(trace.page?.height ?? 0, extent(trace.y)[1] || 0));
  const rows = rowsWithLifts(trace);
  const bytes = new Uint8Array(HEADER_BYTES + rows.length * RECORD_BYTES);
  const view = viewOf(bytes);
  bytes.set(signatureBytes(SIGNATURE));
  view.setUint16(AT.major, 1, true);
  view.setUint16(AT.dpi, dpi, true);
  view.setUint32(AT.width, pageHeight, true);
  view.setUint32(AT.height, pageWidth, true);
  bytes[AT.four] = 4;
  bytes[AT.rotation] = KNOWN_ROTATION;
  bytes.set(signatureBytes('1.2C'), AT.firmware);
  view.setUint16(AT.records, HEADER_BYTES, true);
  bytes.fill(0xff, FIELD_BYTES, HEADER_BYTES);

  const pens = new Map([...COLORS].map(([pen, color]) => [color, pen]));
  rows.forEach(({ index, down }, row) => {
    const [x, y] = [toDots(trace.y[index]), pageWidth - toDots(trace.x[index])];
    const pen = down ? (pens.get(trace.color?.[index] ?? 0) ?? BLACK) : LIFTED;
    const record = [
      pen,
      x & 0x7f,
      (x >> 7) & 0x7f,
      y & 0x7f,
      (y >> 7) & 0x7f,
      0,
      (x >> 14) | ((y >> 14) << 2),
    ];
    bytes.set(record, HEADER_BYTES + row * RECORD_BYTES);
  });
  const otherColors = trace.color?.some((color) => !pens.has(color));
  reportLosses(
    'DNT',
    {
      ...extrasOf(trace),
      colour: false,
      time: trace.timeMs,
      pressure: trace.pressure,
      'colours other than black, blue and red': otherColors,
    },
    options,
  );
  return bytes;
}
