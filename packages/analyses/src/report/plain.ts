// Turns what a run was given, and what it found, into JSON of a size that fits in a report.
import type { Json } from '@ductus/core';

const TYPED = {
  Uint8Array,
  Uint8ClampedArray,
  Uint16Array,
  Uint32Array,
  Int8Array,
  Int16Array,
  Int32Array,
  Float32Array,
  Float64Array,
};
/** A result longer than this, as JSON, has its long lists replaced by checksums. */
const WHOLE_RESULT_CHARS = 300_000;
const LONG_LIST = 50;
/** Enough to show any change of method, and too few to show the rounding of another machine. */
const CHECKED_DIGITS = 9;
const FNV = { start: 0x811c9dc5, prime: 0x01000193 };

/** Each value with the number of times that it repeats, which makes a painted mask small. */
function runsOf(values: ArrayLike<number>): number[] {
  const runs: number[] = [];
  for (let i = 0; i < values.length; i++)
    if (i > 0 && Object.is(values[i], values[i - 1])) runs[runs.length - 1]++;
    else runs.push(values[i], 1);
  return runs;
}

/** JSON from which {@link unpacked} gives the same value back, typed arrays and NaN included. */
export function packed(value: unknown): Json {
  const text = JSON.stringify(value ?? null, (_, part: unknown) => {
    if (typeof part === 'number' && !Number.isFinite(part)) return { $number: String(part) };
    if (!ArrayBuffer.isView(part)) return part;
    const array = part as Uint8Array;
    return { $array: array[Symbol.toStringTag], runs: runsOf(array) };
  });
  return JSON.parse(text) as Json;
}

export function unpacked(value: Json): unknown {
  return JSON.parse(
    JSON.stringify(value),
    (_, part: { $number?: string; $array?: keyof typeof TYPED; runs: number[] } | null) => {
      if (part?.$number) return Number(part.$number);
      if (!part?.$array || !Object.hasOwn(TYPED, part.$array)) return part;
      const { runs } = part;
      const array = new TYPED[part.$array](
        runs.reduce((total, count, i) => total + (i % 2) * (count || 0), 0),
      );
      for (let i = 0, at = 0; i < runs.length; at += runs[i + 1], i += 2)
        array.fill(runs[i], at, at + runs[i + 1]);
      return array;
    },
  );
}

/** A list's length, and a checksum (FNV-1a) of its rounded content. */
export function checksumOf(list: readonly unknown[]): Json {
  const rounded = (_: string, part: unknown): unknown =>
    typeof part === 'number' ? part.toPrecision(CHECKED_DIGITS) : part;
  let hash = FNV.start;
  for (const entry of list) {
    const text = JSON.stringify(entry ?? null, rounded);
    for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), FNV.prime);
  }
  return { length: list.length, checksum: (hash >>> 0).toString(16) };
}

/** A result as its command prints it, shortened if it is long. */
export function condensed(value: unknown): Json {
  const text = JSON.stringify(value);
  const shorten = (_: string, part: unknown): unknown =>
    Array.isArray(part) && part.length > LONG_LIST ? checksumOf(part) : part;
  return JSON.parse(text, text.length > WHOLE_RESULT_CHARS ? shorten : undefined) as Json;
}
