import { DuctusError, shown } from '../errors.js';
import { median } from '../statistics.js';
import type { GazeTrace } from './gaze-trace.js';
import type { PenTrace } from './pen-trace.js';

/** No pen or eye tracker samples this fast, but seconds that are taken for milliseconds seem to. */
const SHORTEST_PERIOD_MS = 0.1;
/** The clock is judged by this many of its first steps, and by no fewer than a tenth of that. */
const JUDGED_STEPS = 100;

/** The arrays that each kind of data holds, and how to get one. */
const KINDS = {
  'a pen trace': {
    keys: ['x', 'y', 'stroke'],
    remedy: 'build one with penTrace({ x, y, timeMs, unit })',
  },
  'a gaze trace': {
    keys: ['x', 'y', 'timeMs'],
    remedy: 'build one with gazeTrace({ x, y, timeMs })',
  },
  'a surface or profile': { keys: ['heightsUm'], remedy: 'read one from a file' },
  'an image or mask': { keys: ['data'], remedy: 'read one from a file' },
};

function remedyFor(value: unknown, usual: string): string {
  if (value instanceof Promise) return 'await it first';
  if (ArrayBuffer.isView(value) || typeof value === 'string')
    return 'read the file first, with read(bytes) of @ductus/io-formats';
  if (Array.isArray(value)) return 'pass one of its items';
  return 'format' in Object(value) && 'data' in Object(value)
    ? 'pass the "data" of what read() returned'
    : usual;
}

/**
 * Throws unless a value is data of this kind. It guards callers who have no type checker, and names
 * the likely slip: a missing `await`, a missing `.data`, or plain arrays.
 *
 * @throws `invalid-argument`
 * @example
 * requireData(scan, 'a surface or profile');
 */
export function requireData(value: unknown, kind: keyof typeof KINDS): void {
  const { keys, remedy } = KINDS[kind];
  const isColumn = (column: unknown): boolean =>
    ArrayBuffer.isView(column) || Array.isArray(column);
  if (keys.every((key) => isColumn((value as Record<string, unknown> | undefined)?.[key]))) return;
  throw new DuctusError(
    'invalid-argument',
    `This needs ${kind}, not ${shown(value)}; ${remedyFor(value, remedy)}.`,
  );
}

function requireMilliseconds(timeMs: Float64Array | undefined): void {
  if (!timeMs || timeMs.length <= JUDGED_STEPS / 10) return;
  const meanStepMs = (timeMs[timeMs.length - 1] - timeMs[0]) / (timeMs.length - 1);
  if (!(meanStepMs > 0 && meanStepMs < SHORTEST_PERIOD_MS)) return;
  // A clock that restarts also ends near its start, so the steps themselves must be short too.
  const steps = Float64Array.from(timeMs.slice(1, JUDGED_STEPS), (time, i) => time - timeMs[i]);
  if (median(steps) >= SHORTEST_PERIOD_MS) return;
  throw new DuctusError(
    'invalid-argument',
    `These times imply ${Math.round(1000 / meanStepMs)} samples a second, so they seem to be in seconds; give them in ms, or state their unit when reading (\`timeUnit\`).`,
  );
}

/**
 * Throws unless a value is a pen trace whose clock, if it has one, can be in milliseconds.
 *
 * @throws `invalid-argument`
 * @example
 * requirePenTrace(trace);
 */
export function requirePenTrace(trace: PenTrace): void {
  requireData(trace, 'a pen trace');
  requireMilliseconds(trace.timeMs);
}

/**
 * Throws unless a value is a gaze trace whose clock can be in milliseconds.
 *
 * @throws `invalid-argument`
 * @example
 * requireGazeTrace(trace);
 */
export function requireGazeTrace(trace: GazeTrace): void {
  requireData(trace, 'a gaze trace');
  requireMilliseconds(trace.timeMs);
}
