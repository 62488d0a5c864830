import { clamp } from '@ductus/core';
import { chunksOf } from './riff.js';

/** The length of a WAV file, or `undefined` if the bytes are none. */
export function wavDurationMs(bytes: Uint8Array): number | undefined {
  const chunks = chunksOf(bytes, 'WAVE');
  const [format, data] = ['fmt ', 'data'].map((name) => chunks.find(({ id }) => id === name)?.view);
  const bytesPerSecond = format && format.byteLength >= 16 && format.getUint32(8, true);
  return data && bytesPerSecond ? (1000 * data.byteLength) / bytesPerSecond : undefined;
}

/** One channel of samples from -1 to 1, as a 16-bit WAV file. */
export function writeWav(samples: ArrayLike<number>, rateHz: number): Uint8Array {
  const bytes = new Uint8Array(44 + 2 * samples.length);
  const view = new DataView(bytes.buffer);
  const [onePcmChannel, twoBytesOf16Bits] = [1 | (1 << 16), 2 | (16 << 16)];
  const header = ['RIFF', bytes.length - 8, 'WAVE', 'fmt ', 16, onePcmChannel, rateHz, 2 * rateHz];
  [...header, twoBytesOf16Bits, 'data', 2 * samples.length].forEach((field, i) =>
    typeof field === 'string'
      ? bytes.set(new TextEncoder().encode(field), 4 * i)
      : view.setUint32(4 * i, field, true),
  );
  for (let i = 0; i < samples.length; i++)
    view.setInt16(44 + 2 * i, Math.round(32_767 * clamp(samples[i], -1, 1)), true);
  return bytes;
}
