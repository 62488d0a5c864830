import { DuctusError, parseStored, requireShape } from '@ductus/core';
import type { z } from 'zod';

/** Reads JSON that this package stored, whose shape includes its version. */
export function parseShaped<Value>(text: string, shape: z.ZodType<Value>, file?: string): Value {
  try {
    return parseStored(text, {
      check: (content, version) => requireShape<Value>(shape, { ...content, version }),
    });
  } catch (thrown) {
    throw thrown instanceof DuctusError ? thrown.inFile(file) : thrown;
  }
}
