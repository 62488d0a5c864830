import { DuctusError, type ErrorCode } from '@ductus/core';
import { z } from 'zod';

/** PostgreSQL cannot store NUL, and UTF-8 cannot hold half a surrogate pair. */
export const isStorable = (text: string): boolean => !/[\0\p{Cs}]/u.test(text);

export const TEXT = z.string().refine(isStorable, 'holds a NUL or a broken character');

/** Composed, so that one name typed on two systems is one name. */
export const NAME = TEXT.max(300)
  .refine((text) => text.trim() !== '', 'is empty')
  .transform((text) => text.normalize('NFC'));

export const REASON = TEXT.refine((text) => text.trim() !== '', 'is empty');

/** Returns the value in its shape, or throws one line that says which part is wrong. */
export function shaped<T>(
  shape: z.ZodType<T>,
  value: unknown,
  what: string,
  code: ErrorCode = 'invalid-argument',
): T {
  const parsed = shape.safeParse(value);
  if (parsed.success) return parsed.data;
  const [{ path, message }] = parsed.error.issues;
  const place = path.length > 0 ? `, ${path.join('.')}` : '';
  throw new DuctusError(code, `${what}${place}: ${message}.`);
}
