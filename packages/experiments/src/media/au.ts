import { DuctusError } from '@ductus/core';
import { writeWav } from './wav.js';

const [MAGIC, HEADER_BYTES] = [0x2e736e64, 24];

/** ITU-T G.711. */
function fromMuLaw(byte: number): number {
  const code = ~byte & 0xff;
  const size = ((((code & 0x0f) << 3) + 0x84) << ((code >> 4) & 7)) - 0x84;
  return code & 0x80 ? -size : size;
}

/** By AU's encoding number: the bytes of a sample, and its value on a 16-bit scale. */
const ENCODINGS: Partial<Record<number, [number, (view: DataView, at: number) => number]>> = {
  1: [1, (view, at) => fromMuLaw(view.getUint8(at))],
  2: [1, (view, at) => view.getInt8(at) * 256],
  3: [2, (view, at) => view.getInt16(at)],
};

/** A sound as browsers play it: Sun's AU becomes a WAV file of one channel, and any other stays as it is. */
export function playable(bytes: Uint8Array, file: string): Uint8Array {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  if (bytes.length < HEADER_BYTES || view.getUint32(0) !== MAGIC) {
    if (/\.au$/i.test(file))
      throw new DuctusError('damaged-file', 'This is not an AU file.', { file });
    return bytes;
  }
  const [start, size, encoding, rateHz, channels] = [4, 8, 12, 16, 20].map((at) =>
    view.getUint32(at),
  );
  const [width, read] = ENCODINGS[encoding] ?? [];
  if (!width || !read)
    throw new DuctusError('unsupported', 'Save this AU file as µ-law, or as 8 or 16 bits.', {
      file,
    });
  const frames = Math.floor(Math.min(size, bytes.length - start) / (width * channels));
  if (!(frames > 0 && channels > 0 && rateHz > 0))
    throw new DuctusError('damaged-file', 'This AU file holds no sound.', { file });
  const samples = new Float32Array(frames);
  for (let i = 0; i < frames * channels; i++)
    samples[Math.floor(i / channels)] += read(view, start + i * width) / 32_767 / channels;
  return writeWav(samples, rateHz);
}
