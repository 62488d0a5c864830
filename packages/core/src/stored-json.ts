import { DuctusError, messageOf } from './errors.js';

/** Every stored format is at this version so far. */
const FIRST_VERSION = 1;

/** Where the text stops being JSON, if the engine's message says. */
function lineOf(text: string, message: string): number | undefined {
  const position = /position (\d+)/.exec(message)?.[1];
  return position === undefined ? undefined : text.slice(0, Number(position)).split('\n').length;
}

/**
 * Parses JSON as editors save it, with or without a byte-order mark.
 *
 * @throws `syntax-error`, with the line where that is known.
 * @example
 * parseJson('\uFEFF{"a": 1}'); // { a: 1 }
 */
export function parseJson(text: string, reviver?: Parameters<typeof JSON.parse>[1]): unknown {
  if (typeof text !== 'string')
    throw new DuctusError('invalid-argument', 'JSON is parsed from text; decode bytes first.');
  try {
    return JSON.parse(text.replace(/^\uFEFF/, ''), reviver);
  } catch (cause) {
    const message = messageOf(cause);
    throw new DuctusError('syntax-error', `This is not JSON: ${message.slice(0, 120)}`, {
      line: lineOf(text, message),
      cause,
    });
  }
}

/** The error for a value of the wrong shape, naming its key as `steps[0].radius`. */
export function shapeError(path: readonly PropertyKey[], fault: string): DuctusError {
  const key = path
    .map((part) => (typeof part === 'number' ? `[${part}]` : `.${String(part)}`))
    .join('');
  return new DuctusError(
    'invalid-argument',
    `At ${key.replace(/^\./, '') || 'the top'}: ${messageOf(fault).replace(/\.$/, '')}.`,
  );
}

/** A stored format. */
export interface StoredFormat<Content> {
  /** Its `format` key; absent for the few that have none. */
  format?: string;
  /** The latest version that this release reads, or false if files state none. @defaultValue 1 */
  version?: number | false;
  /** Checks the content, which is without `format` and `version`, and returns it in today's shape. */
  check(content: Record<string, unknown>, version: number): Content;
}

function requireVersion(stated: unknown, latest: number): number {
  if (typeof stated !== 'number' || !Number.isInteger(stated) || stated < FIRST_VERSION)
    throw new DuctusError(
      'damaged-file',
      `At version: a whole number from ${FIRST_VERSION} is needed.`,
    );
  if (stated <= latest) return stated;
  throw new DuctusError(
    'unsupported',
    `This is version ${stated} of the format, and this release reads version ${latest}; update Ductus.`,
  );
}

/**
 * Reads JSON that Ductus stored. All its formats fail in the same ways.
 *
 * @throws `syntax-error` if it is not JSON, `unknown-format` if it is other JSON, `unsupported` if
 * a later release wrote it, and `damaged-file`, naming the key, if its content is wrong.
 * @example
 * const { k } = parseStored(text, { format: 'my-model', check: (content) => content });
 */
export function parseStored<Content>(
  text: string,
  stored: StoredFormat<Content>,
  reviver?: Parameters<typeof JSON.parse>[1],
): Content {
  const value = parseJson(text, reviver) as Record<string, unknown> | null;
  const { format, version, ...content } = value ?? {};
  if (stored.format !== undefined && format !== stored.format)
    throw new DuctusError(
      'unknown-format',
      `This is other JSON: it lacks "format": "${stored.format}".`,
    );
  const stated =
    stored.version === false
      ? FIRST_VERSION
      : requireVersion(version, stored.version ?? FIRST_VERSION);
  try {
    return stored.check(stored.version === false ? (value as typeof content) : content, stated);
  } catch (cause) {
    if (!(cause instanceof DuctusError) || cause.code === 'limit-exceeded') throw cause;
    throw new DuctusError('damaged-file', cause.reason, { cause });
  }
}

/** Content as the versioned JSON that {@link parseStored} reads. */
export function storedJson(
  format: string,
  content: object,
  indent?: number,
  version: number = FIRST_VERSION,
): string {
  return `${JSON.stringify({ format, version, ...content }, undefined, indent)}\n`;
}

/** What a schema of superstruct or zod offers. */
export type Schema<Value> =
  | {
      readonly TYPE: Value;
      validate(
        value: unknown,
        options: { coerce: boolean },
      ): [{ path: PropertyKey[]; type: string; message: string } | undefined, unknown];
    }
  | {
      safeParse(value: unknown): {
        data?: Value;
        error?: { issues: { path: PropertyKey[]; message: string }[] };
      };
    };

/**
 * Returns a value as its schema reads it.
 *
 * @throws `invalid-argument`, naming the first key that is wrong.
 * @example
 * const areas = requireShape(array(AREA), value);
 */
export function requireShape<Value>(schema: Schema<Value>, value: unknown): Value {
  if ('safeParse' in schema) {
    const { data, error } = schema.safeParse(value);
    if (error) throw shapeError(error.issues[0].path, error.issues[0].message);
    return data as Value;
  }
  const [fault, data] = schema.validate(value, { coerce: true });
  if (!fault) return data as Value;
  throw shapeError(
    fault.path,
    fault.type === 'never'
      ? 'There is no such key'
      : fault.message.replace(/^At path: .*? -- /, '').slice(0, 160),
  );
}
