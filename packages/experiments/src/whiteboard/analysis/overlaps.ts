import { distance, mean, type Point, polylineLength, sum } from '@ductus/core';
import { type BoardLog, type BoardStroke, isErasure, positionAt, timeOfPoint } from '../log/log.js';

/** What happened while both pens were down. Means are NaN where that never was. */
export interface Overlap {
  durationMs: number;
  /** How often a pen came down while the other was down. */
  count: number;
  /** The mean distance between the two lines' centres of gravity. */
  centreDistancePx: number;
  /** The mean distance between the pens, sampled five times a second. */
  penDistancePx: number;
  /** How far each pen went meanwhile. */
  localLengthPx: number;
  remoteLengthPx: number;
}

/** Overlap in all, and by what the two were doing. */
export type Overlaps = Record<'all' | 'drawDraw' | 'drawErase' | 'eraseErase', Overlap>;

interface Meeting {
  local: BoardStroke;
  remote: BoardStroke;
  fromMs: number;
  toMs: number;
}

const SAMPLE_MS = 200;

const centreOf = ({ points }: BoardStroke): Point => ({
  x: mean(points.map(({ x }) => x)),
  y: mean(points.map(({ y }) => y)),
});

function lengthBetween(stroke: BoardStroke, { fromMs, toMs }: Meeting): number {
  const inside = stroke.points.filter(
    (_, i) => timeOfPoint(stroke, i) > fromMs && timeOfPoint(stroke, i) <= toMs,
  );
  return polylineLength([positionAt(stroke, fromMs), ...inside, positionAt(stroke, toMs)]);
}

function penDistances({ local, remote, fromMs, toMs }: Meeting): number[] {
  return Array.from({ length: Math.floor((toMs - fromMs) / SAMPLE_MS) + 1 }, (_, i) =>
    distance(positionAt(local, fromMs + i * SAMPLE_MS), positionAt(remote, fromMs + i * SAMPLE_MS)),
  );
}

const summarise = (meetings: Meeting[]): Overlap => ({
  durationMs: sum(meetings.map(({ fromMs, toMs }) => toMs - fromMs)),
  count: meetings.length,
  centreDistancePx: mean(
    meetings.map(({ local, remote }) => distance(centreOf(local), centreOf(remote))),
  ),
  penDistancePx: mean(meetings.flatMap(penDistances)),
  localLengthPx: sum(meetings.map((meeting) => lengthBetween(meeting.local, meeting))),
  remoteLengthPx: sum(meetings.map((meeting) => lengthBetween(meeting.remote, meeting))),
});

export function overlapsOf({ strokes, options }: BoardLog): Overlaps {
  const theirs = strokes.filter(({ local }) => !local);
  const meetings = strokes
    .filter(({ local }) => local)
    .flatMap((local) =>
      theirs
        .filter((remote) => local.startMs < remote.endMs && remote.startMs < local.endMs)
        .map((remote) => ({
          local,
          remote,
          fromMs: Math.max(local.startMs, remote.startMs),
          toMs: Math.min(local.endMs, remote.endMs),
        })),
    );
  const withErasers = (count: number): Overlap =>
    summarise(
      meetings.filter(
        ({ local, remote }) =>
          Number(isErasure(local, options)) + Number(isErasure(remote, options)) === count,
      ),
    );
  return {
    all: summarise(meetings),
    drawDraw: withErasers(0),
    drawErase: withErasers(1),
    eraseErase: withErasers(2),
  };
}
