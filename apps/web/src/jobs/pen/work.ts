import { type PenTrace, tableOf } from '@ductus/core';
import {
  type Curve,
  type CurveName,
  movementPhases,
  penCurves,
  type PenFilter,
  penSummary,
  selectTrace,
} from '@ductus/kinematics/pen';
import type { ReplayEvent, TimeSpan } from '@ductus/widgets';
import {
  cellsOf,
  type Job,
  literal,
  type Loaded,
  readingCode,
  type Work,
} from '../../worker/work.js';

export interface View {
  trace: PenTrace;
  curves: Curve[];
  events: ReplayEvent[];
}

export interface Edits {
  written: PenTrace;
  selection: TimeSpan | null;
}

/** What was written on the pad, with a way to save it; or else the file or the sample. */
export async function penOf(
  work: Work<Pick<Edits, 'written'>>,
  sample: [string, () => Promise<PenTrace>],
): Promise<Loaded<PenTrace> & { extras?: Record<string, () => Promise<Uint8Array>> }> {
  const { written } = work.edits;
  if (!written) return work.load('pen', 'pen', sample);
  const data = await work.keep(
    'written',
    [written.x.length, written.timeMs?.at(-1)],
    () => written,
  );
  const extras = {
    'written.json': async () =>
      (await import('@ductus/io-formats')).writeTraceJson({ kind: 'pen', data }),
  };
  return {
    data,
    extras,
    name: 'written.json',
    code: readingCode(`${work.job}-written.json`, { kind: 'pen' }),
  };
}

export const job: Job<View, Edits> = async (work) => {
  const {
    data: trace,
    code,
    extras,
  } = await penOf(work, [
    'signature.tab',
    async () => (await import('@ductus/samples/pen')).scribble(1),
  ]);
  const options = { filter: work.text<PenFilter>('filter'), minHeight: work.number('minHeight') };
  const { selection } = work.edits;
  const span = selection ? { fromMs: selection.startMs, toMs: selection.endMs } : undefined;
  const whole = await work.keep('summary', [trace, literal(options)], () =>
    penSummary(trace, options),
  );
  const part = span ? selectTrace(trace, span) : trace;
  const summary = span ? penSummary(part, options) : whole;
  work.warn(summary.warnings);

  const view = await work.keep('view', [whole], (): View => {
    const names: CurveName[] = trace.pressure ? ['speed', 'vy', 'pressure'] : ['speed', 'vy'];
    // Rest is defined by a speed in mm/s.
    const rests =
      trace.unit === 'mm'
        ? movementPhases(trace, options).phases.filter(({ type }) => type === 'rest')
        : [];
    const events = [
      ...whole.segments.map(({ startMs, timeToPeakMs }) => ({
        type: 'peak',
        startMs: startMs + timeToPeakMs,
        endMs: startMs + timeToPeakMs,
      })),
      ...rests.map(({ startMs, durationMs }) => ({
        type: 'pause',
        startMs,
        endMs: startMs + durationMs,
      })),
    ];
    return { trace, events, curves: penCurves(trace, names, options) };
  });
  const { unit, segments } = summary;
  return {
    view,
    extras,
    headline: [
      ['Stroke frequency', summary.frequencyHz, 'Hz'],
      ['Mean peak velocity', summary.meanPeakVelocity, `${unit}/s`],
      ['Velocity inversions', summary.meanVelocityInversions, 'per stroke'],
      ['Up and down strokes', segments.length],
      ['Path', summary.pathLength, unit],
    ],
    notes: span && ['The figures and the table are of the selection alone.'],
    table: tableOf(segments.map(cellsOf), Object.keys(segments[0] ?? { direction: '' })),
    figures: async () =>
      (await import('@ductus/kinematics/report')).penFigures(part, summary, options),
    code: {
      imports: { '@ductus/kinematics/pen': span ? 'penSummary, selectTrace' : 'penSummary' },
      lines: [
        `const trace = ${code};`,
        `const summary = penSummary(${span ? `selectTrace(trace, ${literal(span)})` : 'trace'}, ${literal(options)});`,
        'console.log(summary.frequencyHz);',
      ],
    },
  };
};
