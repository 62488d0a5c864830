import { parse, join } from 'node:path';
import { DuctusError, formatCell, type GazeTrace, type PenTrace, tableOf } from '@ductus/core';
import {
  gazeTraceOf,
  isStreamOf,
  measureBoard,
  measureNoise,
  measureTiming,
  penTraceOf,
  type Recording,
  type SourceKind,
  type Stream,
} from '@ductus/devices';
import type { Content } from '@ductus/io-formats';
import { Option } from 'commander';
import type { Context, Outcome } from '../cli/command.js';
import { numberFlag } from '../cli/flags.js';

export interface TestFlags {
  test?: 'noise' | 'board';
  ruler?: number;
}

export const TEST_FLAGS = [
  new Option('--test <name>', 'also measure noise at rest, or the limits of the board').choices([
    'noise',
    'board',
  ]),
  numberFlag(
    '--ruler <mm>',
    'for the board test: the true distance from first contact to last',
  ).implies({ test: 'board' }),
];

/** The first stream takes the name given; the others add their own, as in `trial.gaze.csv`. */
export function outputPaths(output: string, streams: [string, SourceKind][]): string[] {
  const { dir, name, ext } = parse(output);
  return streams.map(([stream, kind], i) => {
    if (i === 0) return output;
    const suffix = stream.replace(/[^\p{L}\p{N}_-]/gu, '_');
    const clash =
      streams.findIndex(([other]) => other.replace(/[^\p{L}\p{N}_-]/gu, '_') === suffix) < i;
    const extension = kind === streams[0][1] ? ext : '.csv';
    return join(dir, `${name}.${suffix}${clash ? i : ''}${extension}`);
  });
}

function contentOf(stream: Stream): Content {
  if (isStreamOf(stream, 'pen')) return { kind: 'pen', data: penTraceOf(stream) };
  if (isStreamOf(stream, 'gaze')) return { kind: 'gaze', data: gazeTraceOf(stream) };
  const { samples } = stream as Stream<'trigger'>;
  return { kind: 'table', data: tableOf(samples, ['timeMs', 'line', 'value']) };
}

/** Too few samples for a figure are no reason to fail a recording. */
function ifMeasurable<T>(measure: () => T, file: string, context: Context): T | undefined {
  try {
    return measure();
  } catch (thrown) {
    if (!(thrown instanceof DuctusError && thrown.code === 'no-signal')) throw thrown;
    context.warn([{ code: thrown.code, message: thrown.message }], file);
    return undefined;
  }
}

function testOf(trace: PenTrace | GazeTrace, { test, ruler }: TestFlags): object | undefined {
  if (test === 'noise') return measureNoise(trace);
  return test === 'board' && 'stroke' in trace
    ? measureBoard(trace, { rulerMm: ruler })
    : undefined;
}

const linesOf = (result: object, prefix: string): string[] =>
  Object.entries(result).flatMap(([key, value]: [string, string | number | object]) =>
    typeof value === 'object'
      ? linesOf(value, `${prefix} ${key}`)
      : `${prefix} ${key}: ${formatCell(value)}`,
  );

/** Writes each stream to its file, and tells how well each device delivered. */
export async function saveRecording(
  recording: Recording,
  output: string,
  flags: TestFlags,
  context: Context,
): Promise<Outcome> {
  const { startedAt, durationMs, stoppedBy, warnings } = recording;
  const entries = Object.entries(recording.streams);
  const paths = outputPaths(
    output,
    entries.map(([name, { capabilities }]) => [name, capabilities.kind]),
  );
  const pens: PenTrace[] = [];
  const streams = [];
  context.warn(warnings);
  for (const [i, [name, stream]] of entries.entries()) {
    const { capabilities, samples, clock } = stream;
    const content = contentOf(stream);
    const file = samples.length > 0 ? paths[i] : undefined;
    if (file) await context.files.saveContent(file, content);
    if (file && content.kind === 'pen') pens.push(content.data);
    const trace = file && (content.kind === 'pen' || content.kind === 'gaze') && content.data;
    const timing = trace ? ifMeasurable(() => measureTiming(samples), file, context) : undefined;
    const test = trace ? ifMeasurable(() => testOf(trace, flags), file, context) : undefined;
    streams.push({ name, file, samples: samples.length, ...timing, capabilities, clock, test });
  }
  const failed = warnings.some(({ code }) => ['source-failed', 'no-samples'].includes(code));
  return {
    json: { startedAt, durationMs, stoppedBy, streams },
    table: tableOf(streams, [
      'name',
      'file',
      'samples',
      'rateHz',
      'jitterMs',
      'longestGapMs',
      'droppedSamples',
    ]),
    notes: [
      `Length: ${(durationMs / 1000).toFixed(2)} s. Stopped by: ${stoppedBy}.`,
      ...streams.flatMap(({ name, test }) => (test ? linesOf(test, name) : [])),
    ],
    async figures() {
      const { tracePlot } = await import('@ductus/figures');
      return pens.map((trace) => ({ type: 'figure', plots: [tracePlot(trace)] }));
    },
    exitCode: Number(failed),
  };
}
