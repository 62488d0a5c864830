import { DuctusError } from '@ductus/core';
import type { IFD } from 'utif2';
import { packedSample } from '../binary/records.js';
import { type BlockSize, decodeJpegBlock, type JpegDecoder } from './tiff-jpeg.js';
import { first, TAG, type Tags } from './tiff-tags.js';

export const COMPRESSION = {
  none: 1,
  runLengths: 2,
  fax3: 3,
  fax4: 4,
  lzw: 5,
  oldJpeg: 6,
  jpeg: 7,
  deflate: 8,
  oldDeflate: 32946,
  packBits: 32773,
};

/** The run length of each code of CCITT T.4, for white and for black, by its bits as text. */
type RunCodes = Partial<Record<string, number>>[];

/** UTIF, with the two parts that it does not declare. */
interface Utif {
  decodeImage(file: ArrayBuffer, picture: IFD): void;
  JpegDecoder: JpegDecoder;
  decode: { _lens: RunCodes };
}

const LONGEST_CODE = 13;
/** A run this long or longer is followed by another code of the same colour. */
const MAKE_UP_RUN = 64;
const LOWEST_BIT_FIRST = 2;

function reversedBits(byte: number): number {
  let reversed = 0;
  for (let bit = 0; bit < 8; bit++) reversed |= ((byte >> bit) & 1) << (7 - bit);
  return reversed;
}

/** Modified Huffman coding: runs of white and black in turn, each row from a fresh byte. */
function expandRuns(coded: Uint8Array, codes: RunCodes, { width, rows }: BlockSize): Uint8Array {
  const stride = Math.ceil(width / 8);
  const data = new Uint8Array(stride * rows);
  let bit = 0;
  for (let y = 0; y < rows; y++, bit = 8 * Math.ceil(bit / 8)) {
    for (let x = 0, color = 0, run: number | undefined = 0; x < width || run >= MAKE_UP_RUN;) {
      run = undefined;
      for (
        let code = '';
        run === undefined && code.length < LONGEST_CODE && bit < 8 * coded.length;
      )
        run = codes[color][(code += packedSample(coded, 0, bit++, 1))];
      if (run === undefined || x + run > width)
        throw new DuctusError(
          'damaged-file',
          'The run lengths of a TIFF row do not add up to its width.',
        );
      for (const end = x + run; x < end; x++) data[y * stride + (x >> 3)] |= color << (7 - (x & 7));
      if (run < MAKE_UP_RUN) color = 1 - color;
    }
  }
  return data;
}

/** Makes the function that unpacks each strip or tile of a page. Samples of 16 bits come out little-endian. */
export async function blockDecoder(
  bytes: Uint8Array,
  tags: Tags,
): Promise<(stored: Uint8Array, size: BlockSize) => Uint8Array> {
  const utif = (await import('utif2')).default as unknown as Utif;
  const compression = first(tags, TAG.compression, COMPRESSION.none);
  const bits = first(tags, TAG.bits, 1);
  const passed = Object.fromEntries(
    [TAG.compression, TAG.photometric, TAG.faxOptions, TAG.predictor].map((tag) => [
      `t${tag}`,
      tags.get(tag),
    ]),
  );
  return (stored, size) => {
    if (compression === COMPRESSION.jpeg || compression === COMPRESSION.oldJpeg)
      return decodeJpegBlock(utif.JpegDecoder, stored, tags, size);
    const coded =
      first(tags, TAG.fillOrder, 1) === LOWEST_BIT_FIRST
        ? Uint8Array.from(stored, reversedBits)
        : stored;
    if (compression === COMPRESSION.runLengths) return expandRuns(coded, utif.decode._lens, size);
    const needed = size.rows * Math.ceil((size.width * size.samples * bits) / 8);
    if (compression === COMPRESSION.none && coded.length < needed)
      throw new DuctusError('damaged-file', 'A TIFF strip is shorter than its rows.');
    const used = compression === COMPRESSION.none ? coded.subarray(0, needed) : coded;
    // UTIF reads the byte order from the first two bytes of what it is given.
    const file = new Uint8Array(8 + used.length);
    file.set(bytes.subarray(0, 2));
    file.set(used, 8);
    const picture = {
      ...passed,
      t256: [size.width],
      t257: [size.rows],
      t258: Array(size.samples).fill(bits),
      t273: [8],
      t277: [size.samples],
      t279: [used.length],
    } as unknown as IFD;
    utif.decodeImage(file.buffer, picture);
    return picture.data;
  };
}
