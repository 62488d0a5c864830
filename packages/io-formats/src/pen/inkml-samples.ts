import { toDegrees, toRadians } from '@ductus/core';
import type { ReadOptions } from '../content.js';
import type { XmlElement } from '../text/xml.js';
import { otherAzimuth } from './axes.js';
import type { RawSample } from './gather.js';
import type { Channel, Context } from './inkml-context.js';
import { compileMapping } from './inkml-mapping.js';
import { decodePoints } from './inkml-values.js';

export interface InkSample extends RawSample {
  down: boolean;
}

/** A trace element with its samples, whose times are still those of its T channel. */
export interface InkTrace {
  element: XmlElement;
  context: Context;
  samples: InkSample[];
  /** Whether X and Y have a unit. */
  scaled: boolean[];
}

/** Notes a doubt once, by its code. */
export type Doubt = (code: string, message: string) => void;

const MS_PER_UNIT = { s: 1000, ms: 1, us: 0.001 };

/** The pen's direction from its lean towards +x and towards +y. */
function anglesFromTilt(xDeg: number, yDeg: number): Pick<RawSample, 'azimuthDeg' | 'altitudeDeg'> {
  const [right, down] = [xDeg, yDeg].map((tilt) => Math.tan(toRadians(tilt)));
  return {
    azimuthDeg: (toDegrees(Math.atan2(-down, right)) + 360) % 360,
    altitudeDeg: toDegrees(Math.atan2(1, Math.hypot(right, down))),
  };
}

export function decodeTrace(
  element: XmlElement,
  context: Context,
  options: ReadOptions,
  doubt: Doubt,
): InkTrace {
  const { channels, canvas, mapping, color } = context;
  const names = channels.map(({ name }) => name);
  const mapped =
    mapping && compileMapping(mapping, names, canvas?.map(({ name }) => name) ?? names);
  if (mapping && !mapped)
    doubt(
      'transform-ignored',
      "The file's canvas transform is not affine and was not applied, so positions are the device's own.",
    );
  if (channels.some(({ isMapped }) => isMapped))
    doubt(
      'mapping-ignored',
      "A channel's mapping from its device was not undone; its values were read as stored.",
    );
  const channelOf = (name: string): Channel | undefined =>
    (mapped?.has(name) ? canvas?.find((channel) => channel.name === name) : undefined) ??
    channels[names.indexOf(name)];
  const reader = (name: string, factor?: number): ((point: number[]) => number) | undefined => {
    const channel = channelOf(name);
    if (!channel) return undefined;
    const index = names.indexOf(name);
    const stored = mapped?.get(name) ?? ((point: number[]) => point[index] ?? channel.initial);
    return (point) => stored(point) * channel.sign * (factor ?? channel.factor ?? 1);
  };
  const timeUnit = names.includes('T') ? options.timeUnit : undefined;
  const time = reader('T', timeUnit && MS_PER_UNIT[timeUnit]);
  if (time && !timeUnit && !channelOf('T')?.factor)
    doubt('assumed-time', 'The time channel states no unit and was read as ms (`timeUnit`).');
  const [x, y, force, tip, azimuth, elevation, tiltX, tiltY] = [
    'X',
    'Y',
    'F',
    'S',
    'OA',
    'OE',
    'OTx',
    'OTy',
  ].map((name) => reader(name));
  const { type = 'penDown' } = element.attributes;
  const contact = tip ?? (type === 'indeterminate' ? force : undefined);
  if (type === 'indeterminate' && !contact)
    doubt('assumed-contact', 'A trace does not say whether the pen was down, and was read as ink.');
  const samples = decodePoints(element.text).map((point) => ({
    x: x?.(point) ?? NaN,
    y: y?.(point) ?? NaN,
    timeMs: time?.(point),
    pressure: force?.(point),
    ...(tiltX && tiltY && anglesFromTilt(tiltX(point), tiltY(point))),
    ...(azimuth && { azimuthDeg: otherAzimuth(azimuth(point)) }),
    ...(elevation && { altitudeDeg: elevation(point) }),
    color,
    down: type !== 'penUp' && (!contact || contact(point) > 0),
  }));
  return {
    element,
    context,
    samples,
    scaled: ['X', 'Y'].map((name) => channelOf(name)?.factor !== undefined),
  };
}

/** The moment that a trace's T counts from: the timestamp that the channel names, or else the trace's own start. */
function originOf({ element, context }: InkTrace): { stampMs: number; offsetMs: number } {
  const named = context.channels.find(({ name }) => name === 'T')?.originMs;
  if (named !== undefined) return { stampMs: named, offsetMs: 0 };
  return {
    stampMs: context.timestampMs ?? 0,
    offsetMs: Number(element.attributes.timeOffset) || 0,
  };
}

/** The time between the samples of a trace that has a start but no T channel, or NaN. */
function periodOf({ element, context, samples }: InkTrace): number {
  const { duration } = element.attributes;
  return duration
    ? Number(duration) / Math.max(1, samples.length - 1)
    : 1000 / (context.sampleRateHz ?? NaN);
}

/** Puts all traces on one clock, in place. It counts from the earliest timestamp. */
export function joinClocks(traces: InkTrace[], doubt: Doubt): void {
  const filled = traces.filter(({ samples }) => samples.length > 0);
  const origins = filled.map(originOf);
  const untimed = filled.filter(({ samples }) => samples[0].timeMs === undefined);
  const hasStarts =
    new Set(origins.map(({ stampMs, offsetMs }) => stampMs + offsetMs)).size === filled.length;
  if (untimed.length > 0 && hasStarts && untimed.every((trace) => periodOf(trace) >= 0)) {
    for (const trace of untimed)
      trace.samples.forEach((sample, i) => (sample.timeMs = i * periodOf(trace)));
    doubt(
      'even-time',
      "The file times only its strokes, so each stroke's samples were spaced evenly.",
    );
  }
  // Some writers state each trace's offset and also let T run on, which must not count twice.
  const runsOn =
    filled.length > 1 &&
    origins.some(({ offsetMs }) => offsetMs !== 0) &&
    filled
      .slice(1)
      .every(
        ({ samples }, i) => Number(samples[0].timeMs) > Number(filled[i].samples.at(-1)?.timeMs),
      );
  if (runsOn)
    doubt(
      'offsets-ignored',
      "The time channel runs on from stroke to stroke, so the strokes' offsets were not added to it.",
    );
  const earliestMs = origins.reduce((least, { stampMs }) => Math.min(least, stampMs), Infinity);
  filled.forEach(({ samples }, i) => {
    const shiftMs = origins[i].stampMs - earliestMs + (runsOn ? 0 : origins[i].offsetMs);
    for (const sample of samples) if (sample.timeMs !== undefined) sample.timeMs += shiftMs;
  });
}
