import { DuctusError } from '@ductus/core';
import type { z } from 'zod';

/** Reads JSON that this package stored as version 1. */
export function parseStored<Value>(text: string, shape: z.ZodType<Value>, file?: string): Value {
  try {
    const json = JSON.parse(text.replace(/^\uFEFF/, '')) as { version: number };
    if (json.version > 1)
      throw new DuctusError(
        'unsupported',
        'A later release of Ductus wrote this file; upgrade to open it.',
        { file },
      );
    return shape.parse(json);
  } catch (cause) {
    if (cause instanceof DuctusError) throw cause;
    throw new DuctusError(
      'damaged-file',
      'This is not what Ductus stored; restore it or move it away.',
      { file, cause },
    );
  }
}
