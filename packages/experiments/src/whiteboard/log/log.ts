import { clamp, type Point, type Warning } from '@ductus/core';
import { paintOf } from '../study/colors.js';
import { type WhiteboardOptions, LINE_WIDTH } from '../study/options.js';

/** One line, drawn or erased. Times count from 1970, and positions are pixels of the log's own board. */
export interface BoardStroke {
  /** Whether the log's own subject drew it. */
  local: boolean;
  /** A name or `r,g,b`. The background's colour erases. */
  color: string;
  startMs: number;
  endMs: number;
  points: Point[];
  /** When each point was drawn. Pigeon keeps none, and its points count as evenly spaced in time. */
  timesMs?: number[];
}

/** Any other record of a log, such as `Started`, or `MouseStuff` for a button. */
export interface BoardEvent {
  type: string;
  startMs: number;
  endMs: number;
  /** `local`, `remote` or an address. */
  origin: string;
  text: string;
}

/** One subject's record of one item. */
export interface BoardLog {
  /** The time in its heading. */
  dateMs: number;
  machine: string;
  options: WhiteboardOptions;
  /** When the item began and ended. */
  startMs: number;
  endMs: number;
  /** How long of that it stood still for a lost connection. */
  pausedMs: number;
  /** In the order in which they began. */
  strokes: BoardStroke[];
  events: BoardEvent[];
  /** The task's own lines. */
  extra: string[];
  warnings: Warning[];
}

/** Which part of a drawing is wanted. */
export interface DrawingView {
  /** Since the item began. @defaultValue its end */
  timeMs?: number;
  /** @defaultValue both */
  who?: 'local' | 'remote' | 'both';
}

export const isErasure = ({ color }: BoardStroke, options: WhiteboardOptions): boolean =>
  paintOf(color) === paintOf(options.backgroundColor);

export const widthOf = (stroke: BoardStroke, options: WhiteboardOptions): number =>
  isErasure(stroke, options) ? options.eraserWidth : LINE_WIDTH;

export const byStart = (a: { startMs: number }, b: { startMs: number }): number =>
  a.startMs - b.startMs;

export const timeOfPoint = (
  { startMs, endMs, points, timesMs }: BoardStroke,
  index: number,
): number =>
  timesMs?.[index] ?? startMs + ((endMs - startMs) * index) / Math.max(1, points.length - 1);

/** Where the pen was at some time. */
export function positionAt(stroke: BoardStroke, timeMs: number): Point {
  const { points } = stroke;
  const next = points.findIndex((_, i) => timeOfPoint(stroke, i) > timeMs);
  if (next <= 0) return points[next === 0 ? 0 : points.length - 1];
  const [fromMs, toMs] = [timeOfPoint(stroke, next - 1), timeOfPoint(stroke, next)];
  const [from, to, share] = [
    points[next - 1],
    points[next],
    clamp((timeMs - fromMs) / (toMs - fromMs), 0, 1),
  ];
  return { x: from.x + share * (to.x - from.x), y: from.y + share * (to.y - from.y) };
}

/** The strokes of a view, each cut off at its time. */
export function strokesIn(
  log: BoardLog,
  { timeMs = Infinity, who = 'both' }: DrawingView,
): BoardStroke[] {
  const untilMs = log.startMs + timeMs;
  return log.strokes
    .filter(
      ({ local, startMs }) => startMs <= untilMs && (who === 'both' || local === (who === 'local')),
    )
    .map((stroke) =>
      stroke.endMs <= untilMs
        ? stroke
        : { ...stroke, points: stroke.points.filter((_, i) => timeOfPoint(stroke, i) <= untilMs) },
    );
}
