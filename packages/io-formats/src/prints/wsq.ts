import { clamp, DuctusError, type Raster } from '@ductus/core';
import { cutFile, hasSignature, latin1, viewOf } from '../binary/records.js';
import { requireGridSize } from '../limits.js';
import { type Filters, joinSubbands, subbandLayout } from './wsq-subbands.js';

const MARKER = {
  end: 0xa1,
  frame: 0xa2,
  block: 0xa3,
  filters: 0xa4,
  quantization: 0xa5,
  huffman: 0xa6,
  comment: 0xa8,
};
const CODED_SUBBANDS = 60;
const LONGEST_CODE = 16;
const LONGEST_SHORT_RUN = 100;
/** Symbols beyond the escapes are coefficients plus this. */
const COEFFICIENT_BIAS = 180;
/** Symbols that announce a number: a coefficient with that sign, or a run of zeros. */
const ESCAPES: Partial<Record<number, { bits: number; sign: number }>> = {
  101: { bits: 8, sign: 1 },
  102: { bits: 8, sign: -1 },
  103: { bits: 16, sign: 1 },
  104: { bits: 16, sign: -1 },
  105: { bits: 8, sign: 0 },
  106: { bits: 16, sign: 0 },
};

/** A Huffman table: how many codes have each length, and then their symbols. */
type Table = Uint8Array;

interface Stream {
  frame?: DataView;
  filters?: Filters;
  quantization?: DataView;
  blocks: { table?: Table; coded: Uint8Array }[];
  dpi?: number;
}

export const isWsq = (bytes: Uint8Array): boolean => hasSignature(bytes, '\xff\xa0\xff');

const damaged = (what: string): DuctusError =>
  new DuctusError('damaged-file', `This WSQ file is damaged: ${what}.`);

/** A power of ten, then the digits. */
const decimalAt = (view: DataView, at: number): number =>
  view.getUint16(at + 1) / 10 ** view.getUint8(at);

/** The file holds half of each analysis filter. Each gives the other band's synthesis filter, with alternate signs. */
function filtersOf(view: DataView): Filters {
  let at = 2;
  const [high, low] = [view.getUint8(0), view.getUint8(1)].map((taps) => {
    if (taps % 2 === 0)
      throw new DuctusError('unsupported', 'WSQ with filters of even length is not read.');
    return Array.from({ length: (taps + 1) / 2 }, (_, i) => {
      const value = view.getUint32(at + 2) / 10 ** view.getUint8(at + 1);
      const isNegative = Boolean(view.getUint8(at)) !== (i % 2 === 1);
      at += 6;
      return isNegative ? -value : value;
    });
  });
  return { low, high };
}

function parse(bytes: Uint8Array): Stream {
  const stream: Stream = { blocks: [] };
  const tables = new Map<number, Table>();
  for (let at = 2; bytes[at + 1] !== MARKER.end;) {
    if (at + 4 > bytes.length) throw cutFile('WSQ', bytes);
    if (bytes[at] !== 0xff) throw damaged('a marker is missing');
    const marker = bytes[at + 1];
    const body = bytes.subarray(at + 4, (at += 2 + viewOf(bytes).getUint16(at + 2)));
    if (marker === MARKER.frame) stream.frame = viewOf(body);
    if (marker === MARKER.filters) stream.filters = filtersOf(viewOf(body));
    if (marker === MARKER.quantization) stream.quantization = viewOf(body);
    if (marker === MARKER.comment) stream.dpi ||= Number(/^PPI (\d+)/m.exec(latin1(body))?.[1]);
    for (let from = 0; marker === MARKER.huffman && from < body.length;) {
      const id = body[from++];
      const symbols = body
        .subarray(from, from + LONGEST_CODE)
        .reduce((total, count) => total + count, 0);
      tables.set(id, body.subarray(from, (from += LONGEST_CODE + symbols)));
    }
    if (marker !== MARKER.block) continue;
    const start = at;
    while (at < bytes.length && (bytes[at] !== 0xff || bytes[at + 1] === 0)) at++;
    // A zero is stuffed in after each 0xFF of coded data.
    const coded = bytes.subarray(start, at).filter((_, i, all) => all[i - 1] !== 0xff);
    stream.blocks.push({ table: tables.get(body[0]), coded });
  }
  return stream;
}

/** The quantized coefficients of all blocks, one subband after another. */
function coefficientsOf(blocks: Stream['blocks'], count: number): Int32Array {
  const values = new Int32Array(count);
  let to = 0;
  for (const { table, coded } of blocks) {
    if (!table) throw damaged('a Huffman table is missing');
    let bit = 0;
    const take = (bits: number): number => {
      let value = 0;
      for (const end = bit + bits; bit < end; bit++)
        value = (value << 1) | ((coded[bit >> 3] >> (7 - (bit & 7))) & 1);
      return value;
    };
    // The last byte is padded with ones, which are no code.
    const takeSymbol = (): number | undefined => {
      for (let length = 0, rank = 0, passed = 0; bit < 8 * coded.length; length++) {
        if (length === LONGEST_CODE) throw damaged('a code is unknown');
        rank = 2 * rank + take(1);
        if (rank < table[length]) return table[LONGEST_CODE + passed + rank];
        rank -= table[length];
        passed += table[length];
      }
      return undefined;
    };
    for (let symbol = takeSymbol(); symbol !== undefined; symbol = takeSymbol()) {
      const escape = ESCAPES[symbol];
      if (symbol <= LONGEST_SHORT_RUN) to += symbol;
      else if (escape?.sign === 0) to += take(escape.bits);
      else values[to++] = escape ? escape.sign * take(escape.bits) : symbol - COEFFICIENT_BIAS;
    }
  }
  if (to !== count) throw damaged(`it codes ${to} coefficients where ${count} are needed`);
  return values;
}

/** Decodes the FBI's Wavelet Scalar Quantization. The resolution comes from NIST's comment, if there is one. */
export function decodeWsq(bytes: Uint8Array): Raster {
  const { frame, filters, quantization, blocks, dpi } = parse(bytes);
  if (!frame || !filters || !quantization) throw damaged('a table is missing');
  const height = frame.getUint16(2);
  const width = frame.getUint16(4);
  requireGridSize(width, height);
  const { subbands, regions } = subbandLayout(width, height);
  const binCentre = decimalAt(quantization, 0);
  const coded = subbands
    .slice(0, CODED_SUBBANDS)
    .map((box, i) => ({
      ...box,
      bin: decimalAt(quantization, 3 + 6 * i),
      zeroBin: decimalAt(quantization, 6 + 6 * i),
    }))
    .filter(({ bin }) => bin > 0);
  const values = coefficientsOf(
    blocks,
    coded.reduce((total, band) => total + band.width * band.height, 0),
  );
  const plane = new Float32Array(width * height);
  let from = 0;
  for (const band of coded)
    for (let y = band.y; y < band.y + band.height; y++)
      for (let x = band.x; x < band.x + band.width; x++) {
        const value = values[from++];
        plane[y * width + x] =
          Math.sign(value) * (band.bin * (Math.abs(value) - binCentre) + band.zeroBin / 2);
      }
  joinSubbands(plane, width, regions, filters);
  const mean = decimalAt(frame, 6);
  const gain = decimalAt(frame, 9);
  const data = new Uint8Array(plane.length).map((_, i) =>
    clamp(Math.round(plane[i] * gain + mean), 0, 255),
  );
  return { width, height, channels: 1, data, ...(dpi && { dpi: { x: dpi, y: dpi } }) };
}
