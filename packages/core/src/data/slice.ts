import type { EyeColumns, GazeTrace } from './gaze-trace.js';
import { requireData } from './guards.js';
import type { LabelledSpan, Span } from './metadata.js';
import type { PenTrace } from './pen-trace.js';

/** The same object with each of its columns cut. */
function cut<Columns extends object>(columns: Columns, { start, end }: Span): Columns {
  const parts = Object.entries(columns).filter(([, value]) => ArrayBuffer.isView(value));
  return {
    ...columns,
    ...Object.fromEntries(parts.map(([name, column]) => [name, column.slice(start, end)])),
  };
}

const within = (spans: LabelledSpan[], { start, end }: Span): LabelledSpan[] =>
  spans
    .filter((span) => span.start >= start && span.end <= end)
    .map((span) => ({ ...span, start: span.start - start, end: span.end - start }));

function sliceGaze(trace: GazeTrace, span: Span): GazeTrace {
  const part = cut(trace, span);
  const isInside = (timeMs: number): boolean =>
    timeMs >= part.timeMs[0] && timeMs <= part.timeMs[part.timeMs.length - 1];
  for (const eye of ['left', 'right'] as const)
    if (trace[eye]) part[eye] = cut<EyeColumns>(trace[eye], span);
  if (trace.trials) part.trials = within(trace.trials, span);
  if (trace.messages) part.messages = trace.messages.filter(({ timeMs }) => isInside(timeMs));
  if (trace.trackerEvents)
    part.trackerEvents = trace.trackerEvents.filter(
      ({ startMs, endMs }) => isInside(startMs) && isInside(endMs),
    );
  return part;
}

/**
 * A run of samples of a pen or gaze trace as a trace of its own, with the labels, trials, messages
 * and events that lie wholly inside it.
 *
 * @throws `invalid-argument` if it is given no trace.
 * @example
 * const characters = trace.labels?.map((span) => sliceTrace(trace, span));
 */
export function sliceTrace(trace: PenTrace, span: Span): PenTrace;
export function sliceTrace(trace: GazeTrace, span: Span): GazeTrace;
export function sliceTrace(trace: PenTrace | GazeTrace, span: Span): PenTrace | GazeTrace {
  const isPen = 'stroke' in Object(trace);
  requireData(trace, isPen ? 'a pen trace' : 'a gaze trace');
  if (!('stroke' in trace)) return sliceGaze(trace, span);
  return { ...cut(trace, span), ...(trace.labels && { labels: within(trace.labels, span) }) };
}
