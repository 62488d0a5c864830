import type { Warning } from '@ductus/core';
import { gunzipped } from '../binary/gzip.js';
import type { ReadOptions } from '../content.js';
import { guarded } from '../guard.js';
import { decodeText } from './decode.js';

/** The frame of every text reader: decodes, parses, names the file in errors and gathers warnings. */
export function readText<Result extends { warnings: Warning[] }>(
  label: string,
  bytes: Uint8Array,
  options: ReadOptions,
  parse: (text: string) => Result,
): Result {
  return guarded(label, bytes, options, () => {
    const { text, warnings } = decodeText(gunzipped(bytes), options);
    const result = parse(text);
    return { ...result, warnings: [...warnings, ...result.warnings] };
  });
}
