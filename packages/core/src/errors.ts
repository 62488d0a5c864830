/** What went wrong, for programs. Codes are stable; messages may improve. */
export type ErrorCode =
  | 'aborted'
  | 'ambiguous-input'
  | 'conflict'
  | 'damaged-file'
  | 'database-unavailable'
  | 'device-unavailable'
  | 'empty-input'
  | 'file-exists'
  | 'file-unavailable'
  | 'invalid-argument'
  | 'limit-exceeded'
  | 'missing-scale'
  | 'missing-time'
  | 'no-signal'
  | 'not-allowed'
  | 'not-found'
  | 'size-mismatch'
  | 'syntax-error'
  | 'truncated-file'
  | 'unknown-format'
  | 'unsupported'
  | 'wrong-kind';

/** Where an error was found. */
export interface ErrorPlace {
  file?: string;
  /** Counted from 1. */
  line?: number;
  /** Counted from 0. */
  byte?: number;
  cause?: unknown;
}

/** The only error that Ductus throws on purpose. Its message is one line: place, cause, remedy. */
export class DuctusError extends Error {
  override readonly name = 'DuctusError';
  readonly code: ErrorCode;
  /** The message without its place. */
  readonly reason: string;
  readonly file?: string;
  readonly line?: number;
  readonly byte?: number;

  constructor(code: ErrorCode, reason: string, place: ErrorPlace = {}) {
    const { file, line, byte, cause } = place;
    const where = [
      file,
      line === undefined ? undefined : `line ${line}`,
      byte === undefined ? undefined : `byte ${byte}`,
    ].filter(Boolean);
    super(where.length > 0 ? `${where.join(', ')}: ${reason}` : reason, { cause });
    this.code = code;
    this.reason = reason;
    this.file = file;
    this.line = line;
    this.byte = byte;
  }

  /** The same error with the file named, unless it names one already. */
  inFile(file: string | undefined): DuctusError {
    if (this.file !== undefined || file === undefined) return this;
    const { code, reason, line, byte, cause } = this;
    return new DuctusError(code, reason, { file, line, byte, cause });
  }
}

/** A doubt that did not stop the work. */
export interface Warning {
  /** Stable, in kebab case, such as `cut-off`. */
  code: string;
  message: string;
}

/** The message of anything thrown, on one line. */
export function messageOf(thrown: unknown): string {
  return (thrown instanceof Error ? thrown.message : String(thrown)).replace(/\s*[\r\n]+\s*/g, ' ');
}

/** A value as an error names it, so that the text "30" is not taken for the number. */
export function shown(value: unknown): string {
  if (typeof value === 'string') return `the text ${JSON.stringify(value.slice(0, 40))}`;
  if (typeof value !== 'object' || value === null) return String(value);
  if (value instanceof Promise) return 'a promise';
  if (Array.isArray(value) || ArrayBuffer.isView(value))
    return `a list of ${(value as unknown[]).length}`;
  return `an object with { ${Object.keys(value).slice(0, 5).join(', ')} }`;
}

/** Returns `value`, or throws if it is not a finite number above zero. */
export function requirePositive(value: number, name: string): number {
  if (Number.isFinite(value) && value > 0) return value;
  throw new DuctusError(
    'invalid-argument',
    `${name} must be a number above 0, not ${shown(value)}.`,
  );
}

/** Returns `value`, or throws if it is not among `choices`. Guards callers who have no type checker. */
export function requireChoice<T extends string>(
  value: string,
  choices: readonly T[],
  name: string,
): T {
  const found = choices.find((choice) => choice === value);
  if (found !== undefined) return found;
  throw new DuctusError(
    'invalid-argument',
    `${name} must be one of ${choices.join(', ')}, not "${value}".`,
  );
}

/** Throws unless every column that is present has the same length. */
export function requireSameLength(columns: Record<string, ArrayLike<unknown> | undefined>): void {
  const lengths = Object.entries(columns).flatMap(([name, column]) =>
    column ? [{ name, length: column.length }] : [],
  );
  const odd = lengths.find(({ length }) => length !== lengths[0].length);
  if (!odd) return;
  throw new DuctusError(
    'size-mismatch',
    `${odd.name} has ${odd.length} values but ${lengths[0].name} has ${lengths[0].length}; they must match.`,
  );
}

/**
 * Throws if settings that came as JSON hold an unknown name, since a misspelt one would be passed over in
 * silence. Their values are not checked.
 *
 * @throws `invalid-argument`.
 * @example
 * const { dpi } = requireSettings<{ dpi?: number }>(JSON.parse(text), ['dpi']);
 */
export function requireSettings<Settings>(
  settings: unknown,
  known: (keyof Settings & string)[],
): Settings {
  const stray = Object.keys(settings ?? {}).find((key) => !(known as string[]).includes(key));
  if (stray)
    throw new DuctusError(
      'invalid-argument',
      `There is no setting "${stray}"; there are ${known.join(', ')}.`,
    );
  return (settings ?? {}) as Settings;
}
