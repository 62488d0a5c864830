import { DuctusError } from '@ductus/core';
import { chunksOf } from './riff.js';

/** A film of the kinds that Eye and Pen plays: uncompressed or MS-RLE. */
export interface Avi {
  width: number;
  height: number;
  durationMs: number;
  /** The picture at a time, as RGBA. The array is reused. */
  frameAt(timeMs: number): Uint8ClampedArray<ArrayBuffer>;
}

const [UNCOMPRESSED, RLE8] = [0, 1];
type Put = (x: number, row: number, index: number) => void;

/** Runs and literal stretches of palette indices; what a frame skips stays as it was. */
function decodeRle(data: Uint8Array, put: Put): void {
  for (let at = 0, x = 0, row = 0; at + 1 < data.length;) {
    const [count, code] = [data[at++], data[at++]];
    if (count > 0) for (let i = 0; i < count; i++) put(x++, row, code);
    else if (code === 0) [x, row] = [0, row + 1];
    else if (code === 1) return;
    else if (code === 2) [x, row] = [x + data[at++], row + data[at++]];
    else {
      for (let i = 0; i < code; i++) put(x++, row, data[at++]);
      at += code % 2;
    }
  }
}

/** Reads an AVI file's pictures, or gives `undefined` if the bytes are no AVI. */
export function readAvi(bytes: Uint8Array, file: string): Avi | undefined {
  const chunks = chunksOf(bytes, 'AVI ');
  if (chunks.length === 0) return undefined;
  const headers = chunks.filter(({ id, view }) => id === 'strh' && view.byteLength >= 28);
  const stream = headers.findIndex(({ view }) => view.getUint32(0) === 0x76696473); // "vids"
  const format = chunks[chunks.indexOf(headers[stream]) + 1]?.view;
  const frames = chunks.filter(({ id }) => /^\d\dd[bc]$/.test(id) && +id.slice(0, 2) === stream);
  if (frames.length === 0 || !(format?.byteLength >= 40))
    throw new DuctusError('damaged-file', 'This film has no pictures.', { file });
  const [width, signedHeight] = [format.getInt32(4, true), format.getInt32(8, true)];
  const [bits, compression] = [format.getUint16(14, true), format.getUint32(16, true)];
  const height = Math.abs(signedHeight);
  const isPlain = compression === UNCOMPRESSED && [8, 24, 32].includes(bits);
  const frameMs =
    (1000 * headers[stream].view.getUint32(20, true)) / headers[stream].view.getUint32(24, true);
  if (
    !(isPlain || (compression === RLE8 && bits === 8)) ||
    !(width > 0 && width * height < 2 ** 26 && frameMs < Infinity)
  ) {
    const reason =
      'Only uncompressed and MS-RLE films are read; keep a WebM or MP4 of the same name beside this one.';
    throw new DuctusError('unsupported', reason, { file });
  }
  const bytesOf = (view: DataView): Uint8Array =>
    new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
  const palette = bytesOf(format).subarray(40);
  const pixels = new Uint8ClampedArray(width * height * 4).fill(255);
  function paint(x: number, row: number, source: Uint8Array, from: number): void {
    if (x >= width || row >= height) return;
    const at = 4 * ((signedHeight < 0 ? row : height - 1 - row) * width + x);
    for (let c = 0; c < 3; c++) pixels[at + c] = source[from + 2 - c];
  }
  const put: Put = (x, row, index) => paint(x, row, palette, 4 * index);
  const stride = Math.ceil((width * bits) / 32) * 4;
  function decode(data: Uint8Array): void {
    if (!isPlain) return decodeRle(data, put);
    for (let row = 0; row < height && data.length > 0; row++) {
      for (let x = 0; x < width; x++) {
        if (bits === 8) put(x, row, data[row * stride + x]);
        else paint(x, row, data, row * stride + (x * bits) / 8);
      }
    }
  }
  let decoded = -1;
  return {
    width,
    height,
    durationMs: frames.length * frameMs,
    frameAt(timeMs) {
      const wanted = Math.min(frames.length - 1, Math.floor(Math.max(0, timeMs) / frameMs));
      if (wanted < decoded) decoded = -1;
      while (decoded < wanted) decode(bytesOf(frames[++decoded].view));
      return pixels;
    },
  };
}
