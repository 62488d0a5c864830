export interface Chunk {
  id: string;
  view: DataView;
}

/** The chunks of a WAV or AVI file in order, with lists opened; none if it is of another form. */
export function chunksOf(bytes: Uint8Array, form: 'WAVE' | 'AVI '): Chunk[] {
  const text = (at: number): string => String.fromCharCode(...bytes.subarray(at, at + 4));
  if (text(0) !== 'RIFF' || text(8) !== form) return [];
  const whole = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const chunks: Chunk[] = [];
  for (let at = 12; at + 8 <= bytes.length;) {
    const id = text(at);
    const size = Math.min(whole.getUint32(at + 4, true), bytes.length - at - 8);
    const isList = id === 'LIST' || id === 'RIFF';
    if (!isList)
      chunks.push({ id, view: new DataView(bytes.buffer, bytes.byteOffset + at + 8, size) });
    at += isList ? 12 : 8 + size + (size % 2);
  }
  return chunks;
}
