import { DuctusError, type Metadata, type Warning } from '@ductus/core';
import type { ReadOptions } from '../content.js';
import { childAt, parseRecordingXml, type XmlElement } from '../text/xml.js';
import { type Context, Contexts, DEFAULT_CONTEXT, indexById, MOST_HOPS } from './inkml-context.js';
import { decodeTrace, type Doubt, type InkSample, type InkTrace } from './inkml-samples.js';

/** The ink of one InkML document. */
export interface InkDocument {
  /** The traces that are drawn, in order. */
  traces: InkTrace[];
  labels: { label: string; samples: InkSample[] }[];
  metadata: Metadata;
}

/** Some samples of a trace, or a group of such selections. */
type Selection = { trace: InkTrace; samples: InkSample[] } | Selection[];

/** Office names its ink sources so, and may add its own namespace. */
const OFFICE = /schemas\.microsoft\.com\/ink|xml:id="inkSrc\d+"/;
const INK_ELEMENTS = ['trace', 'traceGroup', 'traceView'];
/** Views of views can multiply, so the elements that one view may reach are counted. */
const MOST_VIEWED = 100_000;

export const doubtInto =
  (warnings: Warning[]): Doubt =>
  (code, message) => {
    if (!warnings.some((warning) => warning.code === code)) warnings.push({ code, message });
  };

/** The part between two paths, whose steps count from 1 and include their ends. */
function between(selection: Selection, from: number[], to: number[]): Selection {
  const start = (from[0] || 1) - 1;
  if (!Array.isArray(selection))
    return { ...selection, samples: selection.samples.slice(start, to[0] || undefined) };
  return selection
    .slice(start, to[0] || undefined)
    .map((part, i, parts) =>
      between(part, i === 0 ? from.slice(1) : [], i === parts.length - 1 ? to.slice(1) : []),
    );
}

const piecesOf = (selection: Selection): Exclude<Selection, unknown[]>[] =>
  Array.isArray(selection) ? selection.flatMap(piecesOf) : [selection];

export function parseInk(
  text: string,
  options: ReadOptions,
  warnings: Warning[],
  isOffice = OFFICE.test(text),
): InkDocument {
  const root = parseRecordingXml(text, warnings);
  const byId = indexById(root);
  const contexts = new Contexts(byId, isOffice);
  const doubt = doubtInto(warnings);
  const decoded = new Map<XmlElement, InkTrace>();
  const drawn = new Set<InkTrace>();
  const containers: XmlElement[] = [];
  const visit = (parent: XmlElement, inherited: Context, isDefinition: boolean): void => {
    let current = inherited;
    for (const element of parent.children) {
      if (element.name === 'definitions') visit(element, current, true);
      if (!isDefinition && (element.name === 'context' || element.name === 'traceFormat'))
        current = contexts.after(element, current);
      if (!INK_ELEMENTS.includes(element.name)) continue;
      const context = contexts.after(element, current);
      if (element.name === 'trace') {
        const trace = decodeTrace(element, context, options, doubt);
        decoded.set(element, trace);
        if (!isDefinition) drawn.add(trace);
        continue;
      }
      if (!isDefinition) containers.push(element);
      visit(element, context, isDefinition);
    }
  };
  visit(root, DEFAULT_CONTEXT, false);

  let budget = MOST_VIEWED + MOST_HOPS * (decoded.size + containers.length);
  const select = (element: XmlElement, hops: number): Selection => {
    if (hops > MOST_HOPS || budget-- < 0)
      throw new DuctusError('damaged-file', 'The trace views refer to each other without end.');
    const trace = decoded.get(element);
    if (trace) return { trace, samples: trace.samples };
    const { traceDataRef, from = '', to = '' } = element.attributes;
    if (!traceDataRef)
      return element.children
        .filter(({ name }) => INK_ELEMENTS.includes(name))
        .map((child) => select(child, hops));
    const target = byId(traceDataRef);
    if (!target)
      doubt(
        'not-read',
        `A trace view refers to ${traceDataRef.slice(0, 60)}, which is not in this file.`,
      );
    return target
      ? between(select(target, hops + 1), from.split(':').map(Number), to.split(':').map(Number))
      : [];
  };

  // A trace among the definitions is drawn only as far as a view shows it.
  const traces = [...drawn];
  const shown = new Set<InkSample>();
  const labels = containers.flatMap((element) => {
    const pieces = piecesOf(select(element, 0));
    for (const { trace, samples } of pieces.filter((piece) => !drawn.has(piece.trace))) {
      const fresh = samples.filter((sample) => !shown.has(sample) && shown.add(sample));
      if (fresh.length > 0) traces.push({ ...trace, samples: fresh });
    }
    const label = childAt(element, 'annotation')?.text;
    return label ? [{ label, samples: pieces.flatMap(({ samples }) => samples) }] : [];
  });
  const annotations = root.children.filter(({ name }) => name === 'annotation');
  const metadata = Object.fromEntries(
    annotations.map(({ attributes, text: value }) => [attributes.type ?? 'annotation', value]),
  );
  return { traces, labels, metadata };
}
