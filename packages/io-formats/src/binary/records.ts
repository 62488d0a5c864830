import { DuctusError, type Warning } from '@ductus/core';

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

/** Whether the bytes at `offset` spell `signature`, one character per byte. */
export function hasSignature(bytes: Uint8Array, signature: string, offset = 0): boolean {
  return [...signature].every((character, i) => bytes[offset + i] === character.charCodeAt(0));
}

export function signatureBytes(signature: string): Uint8Array {
  return Uint8Array.from(signature, (character) => character.charCodeAt(0));
}

export function requireSignature(matches: boolean, format: string): asserts matches {
  if (!matches)
    throw new DuctusError('unknown-format', `This does not begin as a ${format} file does.`);
}

export function requireHeader(bytes: Uint8Array, headerBytes: number): void {
  if (bytes.length >= headerBytes) return;
  throw new DuctusError(
    'truncated-file',
    `The file ends inside its ${headerBytes}-byte header; copy it again.`,
    { byte: bytes.length },
  );
}

/** The warning for a recording that stops in the middle of a record. */
export function cutOff(where: string): Warning {
  return {
    code: 'cut-off',
    message: `The file is cut off ${where}; the whole records before that were read.`,
  };
}

/** How many whole records follow the header. Warns of a partial one, and refuses a file with none. */
export function countRecords(
  bytes: Uint8Array,
  headerBytes: number,
  recordBytes: number,
  warnings: Warning[],
): number {
  requireHeader(bytes, headerBytes);
  const count = Math.floor((bytes.length - headerBytes) / recordBytes);
  if (count === 0) throw new DuctusError('empty-input', 'The file has a header but no samples.');
  const end = headerBytes + count * recordBytes;
  if (end < bytes.length) warnings.push(cutOff(`in the record at byte ${end}`));
  return count;
}

/** Rounds a value for an integer field, refusing one that the field would wrap. */
export function fitField(value: number, lowest: number, highest: number, what: string): number {
  const rounded = Math.round(value);
  if (rounded >= lowest && rounded <= highest) return rounded;
  throw new DuctusError(
    'unsupported',
    `This format holds ${what} from ${lowest} to ${highest}, not ${value}; write CSV instead.`,
  );
}

/** The error for a picture or surface that ends early. */
export function cutFile(format: string, bytes: Uint8Array): DuctusError {
  return new DuctusError('truncated-file', `The ${format} file is cut off; copy it again.`, {
    byte: bytes.length,
  });
}

/** Bytes as text, one character each. */
export const latin1 = (bytes: Uint8Array): string => new TextDecoder('latin1').decode(bytes);

export function concatBytes(parts: readonly ArrayLike<number>[]): Uint8Array {
  const bytes = new Uint8Array(parts.reduce((total, { length }) => total + length, 0));
  let at = 0;
  for (const part of parts) {
    bytes.set(part, at);
    at += part.length;
  }
  return bytes;
}

/** A sample of 1 to 16 bits in the row that begins at `start`, highest bit first. */
export function packedSample(
  bytes: Uint8Array,
  start: number,
  index: number,
  bits: number,
): number {
  const bit = index * bits;
  const at = start + (bit >>> 3);
  if (bits === 16) return (bytes[at] << 8) | bytes[at + 1];
  return (bytes[at] >> (8 - bits - (bit & 7))) & ((1 << bits) - 1);
}
