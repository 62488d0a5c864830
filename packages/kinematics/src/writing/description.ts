import { extent, mean, quantiles, standardDeviation } from '@ductus/core';
import { type Category, categoryOf, type TrackName, trackOf } from './events.js';
import type { Protocol } from './protocol.js';
import { eventDistance, eventDurationMs, EXCLUDED, type Track } from './track.js';

/** One kind of event. From `min` on, the figures are of durations (ms) for stops, and of speeds (unit per ms) for movements. */
export interface EventStatistics {
  events: 'up pauses' | 'down pauses' | 'pen movements' | 'fixations' | 'eye movements';
  count: number;
  totalMs: number;
  /** Movements only. */
  totalDistance: number;
  /** Movements only: the total distance over the total time. */
  meanSpeed: number;
  min: number;
  max: number;
  range: number;
  q1: number;
  median: number;
  q3: number;
  mean: number;
  standardDeviation: number;
  /** Corrected for sample size, as in SPSS and Excel; kurtosis is 0 for a normal distribution. */
  skew: number;
  kurtosis: number;
}

/** Eye and Pen's statistical description of a protocol. */
export interface ProtocolDescription {
  /** From the start of the recording until the pen first touches. It is not counted among the up pauses. */
  pauseZeroMs: number;
  /** From then to the end. */
  productionMs: number;
  /** NaN if there is none. */
  lastUpPauseMs: number;
  details: EventStatistics[];
}

const KINDS: [EventStatistics['events'], TrackName, Category][] = [
  ['up pauses', 'pen', 'Up'],
  ['down pauses', 'pen', 'Dn'],
  ['pen movements', 'pen', 'Mov'],
  ['fixations', 'eye', 'Fix'],
  ['eye movements', 'eye', 'Mov'],
];

function shapeOf(values: Float64Array): { skew: number; kurtosis: number } {
  const [n, centre, deviation] = [values.length, mean(values), standardDeviation(values)];
  const moment = (power: number): number => {
    let total = 0;
    for (const value of values) total += ((value - centre) / deviation) ** power;
    return total;
  };
  return {
    skew: n > 2 && deviation > 0 ? (n * moment(3)) / ((n - 1) * (n - 2)) : NaN,
    kurtosis:
      n > 3 && deviation > 0
        ? (n * (n + 1) * moment(4)) / ((n - 1) * (n - 2) * (n - 3)) -
          (3 * (n - 1) ** 2) / ((n - 2) * (n - 3))
        : NaN,
  };
}

/** Of the events that `picks` takes. `room` has a place for each event of the track. */
function statisticsOf(
  name: EventStatistics['events'],
  track: Track,
  picks: (index: number) => boolean,
  room: Float64Array,
): EventStatistics {
  const isMovement = name.endsWith('movements');
  let count = 0;
  let known = 0;
  let totalMs = 0;
  let totalDistance = isMovement ? 0 : NaN;
  for (let i = 0; i < track.x.length; i++) {
    if (!picks(i)) continue;
    const durationMs = eventDurationMs(track, i);
    const distance = isMovement ? eventDistance(track, i) : NaN;
    const value = isMovement ? distance / durationMs : durationMs;
    count++;
    totalMs += durationMs;
    if (!Number.isNaN(distance)) totalDistance += distance;
    if (Number.isFinite(value)) room[known++] = value;
  }
  const values = room.subarray(0, known);
  const [min, max] = extent(values);
  const moments = {
    mean: mean(values),
    standardDeviation: standardDeviation(values),
    ...shapeOf(values),
  };
  const [q1, median, q3] = quantiles(values, [0.25, 0.5, 0.75], { overwrite: true });
  return {
    events: name,
    count,
    totalMs,
    totalDistance,
    meanSpeed: totalDistance / totalMs,
    min,
    max,
    range: max - min,
    q1,
    median,
    q3,
    ...moments,
  };
}

/** When the pen first touches the page. */
export function writingStartMs({ pen }: Protocol): number {
  return pen.timeMs[pen.pressure.findIndex(Boolean)] ?? pen.endMs;
}

/**
 * Describes a protocol's pauses, fixations and movements. Events coded -1 are left out.
 *
 * @example
 * const { pauseZeroMs, details } = describeProtocol(protocol);
 */
export function describeProtocol(protocol: Protocol): ProtocolDescription {
  const startMs = writingStartMs(protocol);
  const room = new Float64Array(Math.max(protocol.pen.x.length, protocol.eye?.x.length ?? 0));
  const picker = (name: TrackName, category: Category): ((index: number) => boolean) => {
    const track = trackOf(protocol, name);
    return (i) =>
      track.code[i] !== EXCLUDED &&
      (name === 'eye' || track.timeMs[i] >= startMs) &&
      categoryOf(protocol, name, i) === category;
  };
  const details = KINDS.filter(([, name]) => protocol[name]).map(([events, name, category]) =>
    statisticsOf(events, trackOf(protocol, name), picker(name, category), room),
  );
  const isUp = picker('pen', 'Up');
  const lastUp = protocol.pen.x.findLastIndex((_, i) => isUp(i));
  return {
    pauseZeroMs: startMs - protocol.pen.timeMs[0],
    productionMs: protocol.pen.endMs - startMs,
    lastUpPauseMs: lastUp < 0 ? NaN : eventDurationMs(protocol.pen, lastUp),
    details,
  };
}
