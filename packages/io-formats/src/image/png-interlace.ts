import { zipLibrary } from '#libraries';
import { DuctusError } from '@ductus/core';
import { packedSample } from '../binary/records.js';

const ADAM7_PASSES = [
  { left: 0, top: 0, across: 8, down: 8 },
  { left: 4, top: 0, across: 8, down: 8 },
  { left: 0, top: 4, across: 4, down: 8 },
  { left: 2, top: 0, across: 4, down: 4 },
  { left: 0, top: 2, across: 2, down: 4 },
  { left: 1, top: 0, across: 2, down: 2 },
  { left: 0, top: 1, across: 1, down: 2 },
];

function paeth(left: number, above: number, corner: number): number {
  const distance = (value: number): number => Math.abs(left + above - corner - value);
  return [above, corner].reduce(
    (best, value) => (distance(value) < distance(best) ? value : best),
    left,
  );
}

const PREDICTORS: (typeof paeth)[] = [
  () => 0,
  (left) => left,
  (_, above) => above,
  (left, above) => (left + above) >> 1,
  paeth,
];

/** The rows of an interlaced PNG with samples smaller than a byte, as a plain PNG holds them. fast-png cannot undo this. */
export function deinterlace(
  packed: Uint8Array,
  width: number,
  height: number,
  depth: number,
): Uint8Array {
  const stride = Math.ceil((width * depth) / 8);
  // Each pass adds at most a filter byte and a part-filled byte to a row.
  const raw = zipLibrary().unzlibSync(packed, {
    out: new Uint8Array((stride + 2 * ADAM7_PASSES.length) * height),
  });
  const rows = new Uint8Array((stride + 1) * height);
  let at = 0;
  for (const { left, top, across, down } of ADAM7_PASSES) {
    const columns = Math.ceil((width - left) / across);
    let above: Uint8Array = new Uint8Array(stride);
    for (let y = top; y < height && columns > 0; y += down) {
      const predict = PREDICTORS[raw[at++]];
      const row = raw.subarray(at, (at += Math.ceil((columns * depth) / 8)));
      if (!predict || at > raw.length)
        throw new DuctusError('damaged-file', 'The rows of this PNG file are damaged.');
      for (let i = 0; i < row.length; i++)
        row[i] += predict(row[i - 1] ?? 0, above[i], above[i - 1] ?? 0);
      for (let i = 0; i < columns; i++) {
        const bit = (left + i * across) * depth;
        rows[y * (stride + 1) + 1 + (bit >> 3)] |=
          packedSample(row, 0, i, depth) << (8 - depth - (bit & 7));
      }
      above = row;
    }
  }
  return rows;
}
