import { DuctusError, inkSpans, type PenTrace, type Warning } from '@ductus/core';

const REMEDY = 'give the resolution (`stepsPerMm`)';

/** Says so when results are not in mm. */
export function scaleWarnings({ unit }: PenTrace): Warning[] {
  if (unit === 'mm') return [];
  return [{ code: 'no-scale', message: `Lengths are in ${unit} units; for mm, ${REMEDY}.` }];
}

/** A setting whose default is in mm, and so holds only for a trace in mm. */
export function inTraceUnit<T>(
  trace: PenTrace,
  given: T | undefined,
  defaultMm: T,
  name: string,
): T {
  if (given !== undefined || trace.unit === 'mm') return given ?? defaultMm;
  throw new DuctusError(
    'missing-scale',
    `The recording is in ${trace.unit} units, not mm; ${REMEDY}, or ${name} in those units.`,
  );
}

export function requireInk(trace: PenTrace): void {
  if (inkSpans(trace).length === 0)
    throw new DuctusError('no-signal', 'The pen never touches the page in this recording.');
}
