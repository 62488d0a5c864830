import { polylineLength, sum } from '@ductus/core';
import { type BoardLog, type BoardStroke, isErasure } from '../log/log.js';
import { hexOf } from '../study/colors.js';
import { inkStatistics, type InkStatistics } from './ink.js';
import { type Overlaps, overlapsOf } from './overlaps.js';

/** What one subject did. */
export interface Activity {
  lines: number;
  erasures: number;
  drawMs: number;
  eraseMs: number;
  lineLengthPx: number;
  eraseLengthPx: number;
  colors: number;
}

/** The statistics of section 7.3 of Pigeon's manual. */
export interface DrawingStatistics extends InkStatistics {
  totalMs: number;
  /** From the start until either subject drew or erased; NaN if neither did. */
  firstDrawMs: number;
  local: Activity;
  remote: Activity;
  overlap: Overlaps;
  /** How many colours were used in all. */
  colors: number;
  /** How many were used by one subject only. */
  unsharedColors: number;
}

const colorsOf = (lines: BoardStroke[]): number =>
  new Set(lines.map(({ color }) => hexOf(color) ?? color)).size;
const timeOf = (strokes: BoardStroke[]): number =>
  sum(strokes.map(({ startMs, endMs }) => endMs - startMs));
const pathOf = (strokes: BoardStroke[]): number =>
  sum(strokes.map(({ points }) => polylineLength(points)));

function activityOf({ strokes, options }: BoardLog, isLocal: boolean): Activity {
  const [lines, erasures] = [false, true].map((erases) =>
    strokes.filter((stroke) => stroke.local === isLocal && isErasure(stroke, options) === erases),
  );
  return {
    lines: lines.length,
    erasures: erasures.length,
    drawMs: timeOf(lines),
    eraseMs: timeOf(erasures),
    lineLengthPx: pathOf(lines),
    eraseLengthPx: pathOf(erasures),
    colors: colorsOf(lines),
  };
}

/**
 * Counts, times, lengths, overlap, complexity and screen usage of one log.
 *
 * @source Pigeon's statistics; complexity after Pelli et al. 2006
 * @command whiteboard stats
 * @throws Nothing of its own.
 * @example
 * const { overlap, complexity } = drawingStatistics(parsePigeonLog(text));
 */
export function drawingStatistics(log: BoardLog): DrawingStatistics {
  const [local, remote] = [activityOf(log, true), activityOf(log, false)];
  const colors = colorsOf(log.strokes.filter((stroke) => !isErasure(stroke, log.options)));
  return {
    totalMs: log.endMs - log.startMs,
    firstDrawMs: (log.strokes.at(0)?.startMs ?? NaN) - log.startMs,
    local,
    remote,
    overlap: overlapsOf(log),
    colors,
    unsharedColors: 2 * colors - local.colors - remote.colors,
    ...inkStatistics(log),
  };
}
