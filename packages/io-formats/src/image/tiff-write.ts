import { zipLibrary } from '#libraries';
import { DuctusError, type Raster, requirePixels } from '@ductus/core';
import { signatureBytes, viewOf } from '../binary/records.js';
import { TAG } from './tiff-tags.js';

const [SHORT, LONG, RATIONAL] = [3, 4, 5];
const DEFLATE = 8;
/** Room for a directory of up to 16 entries, then for the values that do not fit in an entry. */
const [DIRECTORY_BYTES, VALUE_BYTES] = [200, 32];

type Entry = [tag: number, type: number, values: number[]];

function entriesOf(
  { width, height, channels, data, dpi }: Raster,
  stripAt: number,
  stripBytes: number,
): Entry[] {
  const each = (value: number): number[] => Array.from({ length: channels }, () => value);
  const fraction = (value = 1): number[] => [Math.round(100 * value), 100];
  return [
    [TAG.width, LONG, [width]],
    [TAG.height, LONG, [height]],
    [TAG.bits, SHORT, each(8 * data.BYTES_PER_ELEMENT)],
    [TAG.compression, SHORT, [DEFLATE]],
    [TAG.photometric, SHORT, [channels === 1 ? 1 : 2]],
    [TAG.stripOffsets, LONG, [stripAt]],
    [TAG.samples, SHORT, [channels]],
    [TAG.rowsPerStrip, LONG, [height]],
    [TAG.stripBytes, LONG, [stripBytes]],
    [TAG.xResolution, RATIONAL, fraction(dpi?.x)],
    [TAG.yResolution, RATIONAL, fraction(dpi?.y)],
    [TAG.resolutionUnit, SHORT, [dpi ? 2 : 1]],
    [TAG.sampleFormat, SHORT, each(data instanceof Float32Array ? 3 : 1)],
  ];
}

/** Writes one or more pages as TIFF with lossless compression, keeping their depth and resolution. */
export function writeTiff(pages: readonly Raster[]): Uint8Array {
  if (pages.length === 0)
    throw new DuctusError('empty-input', 'A TIFF file needs at least one page.');
  pages.forEach((page) => requirePixels(page));
  // Typed arrays are little-endian wherever JavaScript runs, and so is this file.
  const strips = pages.map(({ data }) =>
    zipLibrary().zlibSync(new Uint8Array(data.buffer, data.byteOffset, data.byteLength), {
      level: 3,
    }),
  );
  const sizes = strips.map(
    (strip) => DIRECTORY_BYTES + VALUE_BYTES + strip.length + (strip.length % 2),
  );
  const bytes = new Uint8Array(sizes.reduce((total, size) => total + size, 8));
  const view = viewOf(bytes);
  bytes.set(signatureBytes('II*\0'));
  let [start, link] = [8, 4];
  pages.forEach((page, index) => {
    let spare = start + DIRECTORY_BYTES;
    const entries = entriesOf(page, spare + VALUE_BYTES, strips[index].length);
    bytes.set(strips[index], spare + VALUE_BYTES);
    view.setUint32(link, start, true);
    view.setUint16(start, entries.length, true);
    entries.forEach(([tag, type, values], i) => {
      const [at, size] = [start + 2 + 12 * i, type === SHORT ? 2 : 4];
      view.setUint16(at, tag, true);
      view.setUint16(at + 2, type, true);
      view.setUint32(at + 4, type === RATIONAL ? 1 : values.length, true);
      const fits = size * values.length <= 4;
      if (!fits) view.setUint32(at + 8, spare, true);
      values.forEach((value, k) =>
        view[size === 2 ? 'setUint16' : 'setUint32'](
          (fits ? at + 8 : spare) + k * size,
          value,
          true,
        ),
      );
      if (!fits) spare += size * values.length;
    });
    link = start + 2 + 12 * entries.length;
    start += sizes[index];
  });
  return bytes;
}
