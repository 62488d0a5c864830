import { DuctusError, extent, type PenTrace, type Warning } from '@ductus/core';
import type { ReadOptions, ReadResult } from '../content.js';
import { readText } from '../text/read-text.js';
import { gather, type RawStroke } from './gather.js';
import { doubtInto, type InkDocument, parseInk } from './inkml-document.js';
import { type InkSample, type InkTrace, joinClocks } from './inkml-samples.js';
import { penResult } from './settings.js';

export const isInkml = (head: string): boolean =>
  /^\s*</.test(head) && /<(\w+:)?ink[\s>]/.test(head);

/** Joins continued traces, and parts them where the pen goes down or up. */
function strokesOf(traces: InkTrace[]): RawStroke[] {
  const paths: InkSample[][][] = [];
  const pathById = new Map<string | undefined, InkSample[][]>();
  for (const { element, samples } of traces) {
    const { id, continuation, priorRef } = element.attributes;
    const continues = continuation === 'middle' || continuation === 'end';
    const prior = continues
      ? (priorRef && pathById.get(priorRef.replace(/^#/, ''))) || paths.at(-1)
      : undefined;
    const path = prior ?? [];
    if (!prior) paths.push(path);
    path.push(samples);
    pathById.set(id, path);
  }
  return paths.flatMap((path) => {
    const strokes: RawStroke[] = [];
    for (const sample of path.flat()) {
      if (strokes.at(-1)?.lifted !== !sample.down)
        strokes.push({ samples: [], lifted: !sample.down });
      strokes[strokes.length - 1].samples.push(sample);
    }
    return strokes;
  });
}

export function traceFromInk(
  { traces, labels, metadata }: InkDocument,
  warnings: Warning[],
): PenTrace {
  const scaled = new Set(traces.flatMap((trace) => trace.scaled));
  if (scaled.size > 1)
    throw new DuctusError('unsupported', 'Some positions have a unit and others have none.');
  joinClocks(traces, doubtInto(warnings));
  const strokes = strokesOf(traces);
  const trace = gather(strokes, scaled.has(true) ? 'mm' : 'device', metadata);
  const places = new Map(
    labels.length > 0
      ? strokes.flatMap(({ samples }) => samples).map((sample, i) => [sample, i])
      : [],
  );
  const spans = labels
    .filter(({ samples }) => samples.length > 0)
    .map(({ label, samples }) => {
      const [start, last] = extent(samples.map((sample) => places.get(sample) ?? NaN));
      return { label, start, end: last + 1 };
    });
  const pressureMax = traces
    .flatMap(({ context }) => context.channels)
    .find(({ name }) => name === 'F')?.max;
  return {
    ...trace,
    ...(spans.length > 0 && { labels: spans }),
    ...(pressureMax && { pressureMax }),
  };
}

/**
 * Reads W3C InkML, with its difference coding, units, timestamps, canvas transform, brush colours
 * and annotated groups and views.
 *
 * @example
 * const { data: trace } = readInkml(bytes);
 */
export function readInkml(bytes: Uint8Array, options: ReadOptions = {}): ReadResult<'pen'> {
  return readText('InkML', bytes, options, (text) => {
    const warnings: Warning[] = [];
    return penResult('inkml', traceFromInk(parseInk(text, options, warnings), warnings), options, {
      warnings,
    });
  });
}
