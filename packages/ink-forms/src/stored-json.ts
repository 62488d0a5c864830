import { DuctusError, messageOf } from '@ductus/core';
import type { z } from 'zod';

const VERSION = 1;

/** Returns `value` if it has the shape; otherwise names the first place where it has not. */
export function shaped<T>(shape: z.ZodType<T>, value: unknown, what: string): T {
  const result = shape.safeParse(value);
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues;
  const place = path
    .map((part) => (typeof part === 'number' ? `[${part}]` : `.${String(part)}`))
    .join('')
    .replace(/^\./, '');
  throw new DuctusError(
    'invalid-argument',
    `The ${what} is wrong${place && ` at ${place}`}: ${messageOf(message).replace(/\.$/, '')}.`,
  );
}

export const toStoredJson = (format: string, content: object, indent?: number): string =>
  `${JSON.stringify({ format, version: VERSION, ...content }, undefined, indent)}\n`;

/** The content of a stored file, without its `format` and `version`. */
export function fromStoredJson(format: string, json: string, what: string): unknown {
  let value: Record<string, unknown> | null;
  try {
    value = JSON.parse(json.replace(/^\uFEFF/, ''));
  } catch (cause) {
    throw new DuctusError('syntax-error', `The ${what} is not JSON: ${messageOf(cause)}`, {
      cause,
    });
  }
  const { format: stated, version, ...content } = value ?? {};
  if (stated !== format)
    throw new DuctusError('unknown-format', `This is no ${what}: it lacks "format": "${format}".`);
  if (version !== VERSION) {
    throw new DuctusError(
      'unsupported',
      `The ${what} has version ${JSON.stringify(version)}, and this release reads version ${VERSION}; correct it, or update @ductus/ink-forms.`,
    );
  }
  return content;
}
