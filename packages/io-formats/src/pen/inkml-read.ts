import {
  DuctusError,
  type LabelledSpan,
  type Metadata,
  toDegrees,
  type Warning,
} from '@ductus/core';
import type { ReadOptions, ReadResult } from '../content.js';
import { MM_PER_UNIT } from '../text/headings.js';
import { readText } from '../text/read-text.js';
import { childAt, descendants, parseRecordingXml, type XmlElement } from '../text/xml.js';
import { otherAzimuth } from './axes.js';
import { gather, type RawStroke, strokeOffsets } from './gather.js';
import { decodePoints } from './inkml-values.js';
import { penResult } from './settings.js';

/** A channel, with the factor from its stored values to mm, ms or degrees if the file gives one. */
interface Channel {
  name: string;
  factor?: number;
  sign: number;
  max?: number;
}

type Lookup = (reference: string | undefined) => XmlElement | undefined;

const LENGTHS = { ...MM_PER_UNIT, pt: 25.4 / 72, pc: 25.4 / 6, himetric: 0.01 };
const ANGLES = { deg: 1, rad: toDegrees(1) };
const UNITS: Partial<Record<string, Partial<Record<string, number>>>> = {
  X: LENGTHS,
  Y: LENGTHS,
  T: { s: 1000, ms: 1 },
  OA: ANGLES,
  OE: ANGLES,
};
const DEFAULT_CHANNELS: Channel[] = [
  { name: 'X', sign: 1 },
  { name: 'Y', sign: 1 },
];

export const isInkml = (head: string): boolean =>
  /^\s*</.test(head) && /<(\w+:)?ink[\s>]/.test(head);

/** The channels that a context or trace format declares, following references; `undefined` if it declares none. */
function channelsOf(
  element: XmlElement | undefined,
  byId: Lookup,
  depth = 0,
): Channel[] | undefined {
  if (!element || depth > 16) return undefined;
  const source = childAt(element, 'inkSource') ?? byId(element.attributes.inkSourceRef);
  const format =
    element.name === 'traceFormat'
      ? element
      : (childAt(element, 'traceFormat') ??
        byId(element.attributes.traceFormatRef) ??
        childAt(source, 'traceFormat'));
  if (!format) return channelsOf(byId(element.attributes.contextRef), byId, depth + 1);
  const properties = source
    ? descendants(source, 'channelProperty').map(({ attributes }) => attributes)
    : [];
  return descendants(format, 'channel').map(
    ({ attributes: { name = '', units = '', orientation, max } }) => {
      // Office states both; its resolution, in steps per unit, is the one that holds.
      const resolution = properties.find(
        (property) => property.channel === name && property.name === 'resolution',
      );
      const stepped =
        (UNITS[name]?.[resolution?.units?.replace(/^1\//, '') ?? ''] ?? NaN) /
        Number(resolution?.value);
      const factor =
        resolution?.units?.startsWith('1/') && Number.isFinite(stepped)
          ? stepped
          : UNITS[name]?.[units];
      return { name, factor, sign: orientation === '-ve' ? -1 : 1, max: Number(max) || undefined };
    },
  );
}

function strokeOf(
  trace: XmlElement,
  channels: Channel[],
  byId: Lookup,
  options: ReadOptions,
): RawStroke {
  const colorProperty = byId(trace.attributes.brushRef)?.children.find(
    ({ attributes }) => attributes.name === 'color',
  );
  const color = /^#[\da-f]{6}$/i.test(colorProperty?.attributes.value ?? '')
    ? parseInt(colorProperty?.attributes.value?.slice(1) ?? '', 16)
    : undefined;
  const timeFactor = options.timeUnit && { s: 1000, ms: 1, us: 0.001 }[options.timeUnit];
  const samples = decodePoints(trace.text).map((point) => {
    const value = (name: string, factor?: number): number | undefined => {
      const index = channels.findIndex((channel) => channel.name === name);
      return index < 0
        ? undefined
        : (point[index] ?? NaN) * channels[index].sign * (factor ?? channels[index].factor ?? 1);
    };
    const azimuth = value('OA');
    return {
      x: value('X') ?? NaN,
      y: value('Y') ?? NaN,
      timeMs: value('T', timeFactor),
      pressure: value('F'),
      azimuthDeg: azimuth === undefined ? undefined : otherAzimuth(azimuth),
      altitudeDeg: value('OE'),
      color,
    };
  });
  return { samples, lifted: trace.attributes.type === 'penUp' };
}

function indexById(root: XmlElement): Lookup {
  const elements = new Map<string, XmlElement>();
  const visit = (element: XmlElement): void => {
    if (element.attributes.id) elements.set(element.attributes.id, element);
    element.children.forEach(visit);
  };
  visit(root);
  return (reference) => elements.get(reference?.replace(/^#/, '') ?? '');
}

/** A label for each annotated group, spanning the traces that it holds or refers to. */
function labelsOf(
  root: XmlElement,
  order: Map<XmlElement | undefined, number>,
  offsets: number[],
  byId: Lookup,
): LabelledSpan[] {
  return descendants(root, 'traceGroup').flatMap((group) => {
    const members = [
      ...descendants(group, 'trace'),
      ...descendants(group, 'traceView').map(({ attributes }) => byId(attributes.traceDataRef)),
    ];
    const indices = members.flatMap((member) => order.get(member) ?? []).sort((a, b) => a - b);
    const label = childAt(group, 'annotation')?.text;
    return label && indices.length > 0
      ? [{ label, start: offsets[indices[0]], end: offsets[indices[indices.length - 1] + 1] }]
      : [];
  });
}

/**
 * Reads W3C InkML, with its difference coding, channel units, brush colours and annotated groups.
 *
 * @example
 * const { data: trace } = readInkml(bytes);
 */
export function readInkml(bytes: Uint8Array, options: ReadOptions = {}): ReadResult<'pen'> {
  return readText('InkML', bytes, options, (text) => {
    const warnings: Warning[] = [];
    const root = parseRecordingXml(text, warnings);
    const byId = indexById(root);
    const strokes: RawStroke[] = [];
    const order = new Map<XmlElement | undefined, number>();
    const used = new Set<Channel>();
    const visit = (parent: XmlElement, inherited: Channel[]): void => {
      let current = inherited;
      for (const element of parent.children) {
        if (element.name === 'context' || element.name === 'traceFormat')
          current = channelsOf(element, byId) ?? current;
        const channels = channelsOf(byId(element.attributes.contextRef), byId) ?? current;
        if (element.name === 'traceGroup') visit(element, channels);
        if (element.name !== 'trace') continue;
        channels.forEach((channel) => used.add(channel));
        order.set(element, strokes.push(strokeOf(element, channels, byId, options)) - 1);
      }
    };
    visit(root, DEFAULT_CHANNELS);

    const scaled = new Set(
      [...used]
        .filter(({ name }) => name === 'X' || name === 'Y')
        .map(({ factor }) => factor !== undefined),
    );
    if (scaled.size > 1)
      throw new DuctusError('unsupported', 'Some positions have a unit and others have none.');
    if (!options.timeUnit && [...used].some(({ name, factor }) => name === 'T' && !factor)) {
      warnings.push({
        code: 'assumed-time',
        message: 'The time channel states no unit and was read as ms (`timeUnit`).',
      });
    }
    if (
      descendants(root, 'canvasTransform').some((transform) =>
        descendants(transform, 'mapping').some(({ attributes }) => attributes.type !== 'identity'),
      )
    )
      warnings.push({
        code: 'transform-ignored',
        message: "The file's canvas transform is not applied, so positions are the device's own.",
      });
    if ([...order.keys()].some((trace) => Number(trace?.attributes.timeOffset)))
      warnings.push({
        code: 'offsets-ignored',
        message:
          "The strokes' time offsets are not applied, so times between strokes may be wrong.",
      });
    const annotations = root.children.filter(({ name }) => name === 'annotation');
    const metadata: Metadata = Object.fromEntries(
      annotations.map(({ attributes, text: value }) => [attributes.type ?? 'annotation', value]),
    );
    const trace = gather(strokes, scaled.has(true) ? 'mm' : 'device', metadata);
    const labels = labelsOf(root, order, strokeOffsets(strokes), byId);
    if (labels.length > 0) trace.labels = labels;
    const pressureMax = [...used].find(({ name }) => name === 'F')?.max;
    return penResult('inkml', pressureMax ? { ...trace, pressureMax } : trace, options, {
      warnings,
    });
  });
}
