import { type Box, DuctusError, type PenTrace, requireData, requireTime } from '@ductus/core';

/** A part of a recording. A sample must meet every condition that is given. */
export interface PenSelection {
  /** On the recording's clock, and included. */
  fromMs?: number;
  /** On the recording's clock, and included. */
  toMs?: number;
  /** A region of the page. */
  box?: Box;
  /** Numbers of strokes from pen down to pen up, counted from 1. */
  strokes?: readonly number[];
}

/**
 * The part of a recording that lies in a time, a region or some strokes. Where samples are left
 * out, the ink is not joined up.
 *
 * @example
 * const word = selectTrace(trace, { fromMs: 2000, toMs: 3500 });
 */
export function selectTrace(trace: PenTrace, selection: PenSelection): PenTrace {
  requireData(trace, 'a pen trace');
  const { fromMs = -Infinity, toMs = Infinity, box, strokes } = selection;
  const { x, y } = trace;
  const timeMs = fromMs === -Infinity && toMs === Infinity ? undefined : requireTime(trace);
  const wanted = strokes && new Set(strokes);
  const kept: number[] = [];
  for (let i = 0; i < x.length; i++) {
    if (timeMs && !(timeMs[i] >= fromMs && timeMs[i] <= toMs)) continue;
    if (box && !(x[i] >= box.x && x[i] <= box.x + box.width)) continue;
    if (box && !(y[i] >= box.y && y[i] <= box.y + box.height)) continue;
    if (!wanted || wanted.has(trace.stroke[i])) kept.push(i);
  }
  if (kept.length === 0)
    throw new DuctusError(
      'no-signal',
      "No sample lies in the selection; times are on the recording's own clock.",
    );
  const columns = Object.entries(trace).flatMap(([name, column]: [string, unknown]) =>
    column instanceof Float64Array || column instanceof Uint32Array
      ? [[name, column.slice(0, kept.length).map((_, k) => column[kept[k]])]]
      : [],
  );
  let count = 0;
  const stroke = Uint32Array.from(kept, (i, k) => {
    if (trace.stroke[i] === 0) return 0;
    return kept[k - 1] === i - 1 && trace.stroke[i - 1] === trace.stroke[i] ? count : ++count;
  });
  return {
    ...trace,
    ...(Object.fromEntries(columns) as object),
    stroke,
    metadata: { ...trace.metadata },
  };
}
