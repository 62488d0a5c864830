import { MM_PER_INCH, toDegrees } from '@ductus/core';
import { MM_PER_UNIT } from '../text/headings.js';
import { childAt, descendants, type XmlElement } from '../text/xml.js';

/** A channel, with the factor from its stored values to mm, ms or degrees if the file gives one. */
export interface Channel {
  name: string;
  factor?: number;
  sign: number;
  max?: number;
  /** The value of an intermittent channel before its first. */
  initial: number;
  /** The timestamp that a time channel counts from. */
  originMs?: number;
  isMapped?: boolean;
}

/** What holds for a trace. */
export interface Context {
  channels: Channel[];
  timestampMs?: number;
  sampleRateHz?: number;
  color?: number;
  /** From the trace's channels to the canvas's. */
  mapping?: XmlElement;
  canvas?: Channel[];
}

export type Lookup = (reference: string | undefined) => XmlElement | undefined;

/** Office stores hundredths of a mm, whatever its channels say: their range and resolution are the screen's. */
const HIMETRIC_MM = 0.01;
const LENGTHS = {
  ...MM_PER_UNIT,
  pt: MM_PER_INCH / 72,
  pc: MM_PER_INCH / 6,
  himetric: HIMETRIC_MM,
};
const ANGLES = { deg: 1, rad: toDegrees(1) };
const UNITS: Partial<Record<string, Partial<Record<string, number>>>> = {
  X: LENGTHS,
  Y: LENGTHS,
  T: { s: 1000, ms: 1 },
  OA: ANGLES,
  OE: ANGLES,
  OTx: ANGLES,
  OTy: ANGLES,
};
/** References are followed this far, which also ends a circle of them. */
export const MOST_HOPS = 16;

export const DEFAULT_CONTEXT: Context = {
  channels: ['X', 'Y'].map((name) => ({ name, sign: 1, initial: NaN })),
};

export function indexById(root: XmlElement): Lookup {
  const elements = new Map<string, XmlElement>();
  const visit = (element: XmlElement): void => {
    if (element.attributes.id) elements.set(element.attributes.id, element);
    element.children.forEach(visit);
  };
  visit(root);
  return (reference) => elements.get(reference?.replace(/^#/, '') ?? '');
}

/** Resolves the contexts of one document. */
export class Contexts {
  constructor(
    private readonly byId: Lookup,
    private readonly isOffice: boolean,
  ) {}

  /** A part is a child, or else is referred to. */
  private part(element: XmlElement | undefined, name: string): XmlElement | undefined {
    return childAt(element, name) ?? this.byId(element?.attributes[`${name}Ref`]);
  }

  private timeOf(timestamp: XmlElement | undefined, hops = 0): number | undefined {
    if (!timestamp || hops > MOST_HOPS) return undefined;
    const { time, timeString = '', timestampRef, timeOffset = '0' } = timestamp.attributes;
    // A date without a zone is taken as UTC, so that the reader's own zone plays no part.
    const date = Date.parse(/(Z|[+-]\d\d:\d\d)$/.test(timeString) ? timeString : `${timeString}Z`);
    const base = time
      ? Number(time)
      : Number.isNaN(date)
        ? this.timeOf(this.byId(timestampRef), hops + 1)
        : date;
    return (base ?? 0) + Number(timeOffset);
  }

  private channelsOf(format: XmlElement, source?: XmlElement): Channel[] {
    const properties = source
      ? descendants(source, 'channelProperty').map(({ attributes }) => attributes)
      : [];
    return descendants(format, 'channel').map((channel) => {
      const {
        name = '',
        units = '',
        orientation,
        max,
        respectTo,
        default: initial = '0',
      } = channel.attributes;
      const resolution = properties.find(
        (property) => property.channel === name && property.name === 'resolution',
      );
      const stepped =
        (UNITS[name]?.[/^1\/(.*)/.exec(resolution?.units ?? '')?.[1] ?? ''] ?? NaN) /
        Number(resolution?.value);
      const stated = Number.isFinite(stepped) ? stepped : UNITS[name]?.[units];
      return {
        name,
        factor: this.isOffice && UNITS[name] === LENGTHS ? HIMETRIC_MM : stated,
        sign: orientation === '-ve' ? -1 : 1,
        max: Number(max) || undefined,
        initial: format.children.includes(channel)
          ? NaN
          : initial === 'T'
            ? 1
            : Number(initial) || 0,
        originMs: this.timeOf(this.byId(respectTo)),
        isMapped: (this.part(channel, 'mapping')?.attributes.type ?? 'identity') !== 'identity',
      };
    });
  }

  private colorOf(brush: XmlElement | undefined, hops = 0): number | undefined {
    if (!brush || hops > MOST_HOPS) return undefined;
    const value =
      brush.children.find(({ attributes }) => attributes.name === 'color')?.attributes.value ?? '';
    return /^#[\da-f]{6}$/i.test(value)
      ? parseInt(value.slice(1), 16)
      : this.colorOf(this.byId(brush.attributes.brushRef), hops + 1);
  }

  /** The context after an element has changed it: a context, a trace format, or a trace or group that refers to others. */
  after(element: XmlElement, current: Context, hops = 0): Context {
    const parent = hops < MOST_HOPS ? this.byId(element.attributes.contextRef) : undefined;
    const context = {
      ...(parent
        ? this.after(parent, { ...DEFAULT_CONTEXT, channels: current.channels }, hops + 1)
        : current),
    };
    const source = this.part(element, 'inkSource');
    const format =
      element.name === 'traceFormat'
        ? element
        : (this.part(element, 'traceFormat') ?? this.part(source, 'traceFormat'));
    if (format) context.channels = this.channelsOf(format, source);
    const canvasFormat = this.part(this.part(element, 'canvas'), 'traceFormat');
    if (canvasFormat) context.canvas = this.channelsOf(canvasFormat);
    const mapping = childAt(this.part(element, 'canvasTransform'), 'mapping');
    context.mapping = this.byId(mapping?.attributes.mappingRef) ?? mapping ?? context.mapping;
    context.timestampMs = this.timeOf(this.part(element, 'timestamp')) ?? context.timestampMs;
    context.sampleRateHz =
      Number(childAt(source, 'sampleRate')?.attributes.value) || context.sampleRateHz;
    context.color = this.colorOf(this.part(element, 'brush')) ?? context.color;
    return context;
  }
}
