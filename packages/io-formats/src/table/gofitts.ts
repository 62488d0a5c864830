import { distance, DuctusError, extent, mean, type Point } from '@ductus/core';
import type { FittsRow } from './fitts.js';

/** One trial of a GoFitts `.sd3` file, in pixels. It ends at the last sample. */
export interface GoFittsPath extends FittsRow {
  trial: number;
  start: Point;
  target: Point;
  shape: 'circle' | 'strip';
  /** Whether `start` and `target` are still rounded to whole pixels, as the file gives them. */
  rounded: boolean;
  timeMs: number[];
  x: number[];
  y: number[];
}

const NEEDED = ['a', 'w', 'trial', 'from_x', 'from_y', 'to_x', 'to_y'];
const AXES = ['x', 'y'] as const;
const ROUNDING = 0.5 + 1e-9;
/** GoFitts counts a click this far outside a target as a hit, as its own tables of trials show. */
const HIT_MARGIN_PX = 1;
const SERIES = ['t=', 'x=', 'y='];

const damaged = (reason: string, line: number): DuctusError =>
  new DuctusError('damaged-file', reason, { line });

/**
 * The targets of a sequence lie evenly on a ring whose centre is on the half pixel. Where such a
 * ring rounds to every position in the file, its exact positions take their place.
 */
function restoreRing(sequence: GoFittsPath[]): void {
  const points = sequence.flatMap(({ start, target }) => [start, target]);
  const [middleX, middleY] = AXES.map((axis) => mean(points.map((point) => point[axis])));
  const step = (2 * Math.PI) / sequence.length;
  const radius = sequence[0].amplitude / 2;
  const spokes = points.map(({ x, y }) => {
    const angle = step * Math.round(Math.atan2(y - middleY, x - middleX) / step);
    return { x: radius * Math.cos(angle), y: radius * Math.sin(angle) };
  });
  const [x, y] = AXES.map((axis) => {
    const [low, high] = extent(points.map((point, i) => point[axis] - spokes[i][axis]));
    const centre = Math.round(low + high) / 2;
    return Math.max(high - centre, centre - low) <= ROUNDING ? centre : NaN;
  });
  if (Number.isNaN(x + y)) return;
  points.forEach((point, i) => Object.assign(point, { x: x + spokes[i].x, y: y + spokes[i].y }));
  for (const path of sequence) path.rounded = false;
}

/** Adds misses and effective amplitudes. The task is serial: each movement begins where the one before it ended, and so makes up that one's overshoot. */
function addOutcomes(sequence: GoFittsPath[]): void {
  let carried = 0;
  for (const path of sequence) {
    const { start, target, end = target } = path;
    const axis = distance(start, target);
    const covered =
      ((end.x - start.x) * (target.x - start.x) + (end.y - start.y) * (target.y - start.y)) / axis;
    path.effectiveAmplitude = covered + carried;
    carried = covered - axis;
    const off = path.shape === 'strip' ? Math.abs(end.x - target.x) : distance(end, target);
    path.missed = off > path.width / 2 + HIT_MARGIN_PX;
  }
}

/**
 * Reads the pointer's paths from the text of a GoFitts or FittsTask `.sd3` file, in which each
 * trial has a line of times, one of x and one of y.
 *
 * @throws `wrong-kind` without the headings of such a file; `damaged-file` for a trial that is not whole.
 * @example
 * const [{ start, target, x, y }] = parseGoFittsPaths(text);
 */
export function parseGoFittsPaths(text: string): GoFittsPath[] {
  const lines = text
    .split(/\r\n?|\n/)
    .map((line, i) => {
      const cells = line.split(/[,;\t]/).map((cell) => cell.replaceAll('"', '').trim().normalize());
      return { number: i + 1, cells: cells.slice(0, cells.findLastIndex(Boolean) + 1) };
    })
    .filter(({ cells }) => cells.length > 0);
  const lower = (cells: string[]): string[] => cells.map((cell) => cell.toLowerCase());
  const isHeader = (cells: string[]): boolean =>
    NEEDED.every((name) => lower(cells).includes(name));
  const first = lines.findIndex(({ cells }) => isHeader(cells));
  if (first < 0)
    throw new DuctusError(
      'wrong-kind',
      `This holds no GoFitts paths: no line has the headings ${NEEDED.join(', ')}.`,
    );
  const header = lower(lines[first].cells);
  const body = lines
    .slice(first + 1)
    .filter(({ cells }) => !isHeader(cells) && cells[0] !== 'TRACE DATA');
  const paths: GoFittsPath[] = [];
  for (let at = 0; at < body.length; at += SERIES.length) {
    const { cells, number: line } = body[at];
    const numberFrom = (cell: string | undefined, place: number): number => {
      if (cell && Number.isFinite(Number(cell))) return Number(cell);
      throw damaged(`"${cell ?? ''}" is not a number.`, place);
    };
    const [timeMs, x, y] = SERIES.map((mark, k) => {
      const own = body.at(at + k);
      const from = own ? lower(own.cells).indexOf(mark) : -1;
      if (!own || from < 0 || own.cells.slice(0, from).join() !== cells.slice(0, from).join())
        throw damaged(`This trial lacks its "${mark}" line.`, line);
      return own.cells.slice(from + 1).map((cell) => numberFrom(cell, own.number));
    });
    if (x.length === 0 || x.length !== y.length || x.length !== timeMs.length)
      throw damaged(
        `This trial has ${timeMs.length} times, ${x.length} x and ${y.length} y.`,
        line,
      );
    const label = (name: string): string | undefined => cells[header.indexOf(name)];
    const value = (name: string): number => numberFrom(label(name), line);
    paths.push({
      participant: label('participant'),
      condition: label('condition'),
      block: [label('session'), label('block')].filter(Boolean).join(' ') || undefined,
      sequence: label('sequence'),
      trial: value('trial'),
      amplitude: value('a'),
      width: value('w'),
      movementTimeMs: timeMs[timeMs.length - 1],
      start: { x: value('from_x'), y: value('from_y') },
      target: { x: value('to_x'), y: value('to_y') },
      end: { x: x[x.length - 1], y: y[y.length - 1] },
      shape: cells.slice(0, header.length).includes('1D') ? 'strip' : 'circle',
      rounded: true,
      timeMs,
      x,
      y,
    });
  }
  if (paths.length === 0) throw new DuctusError('empty-input', 'The file holds no trials.');
  const sequences = new Map<string, GoFittsPath[]>();
  for (const path of paths) {
    const key = JSON.stringify([
      path.participant,
      path.condition,
      path.block,
      path.sequence,
      path.amplitude,
      path.width,
    ]);
    sequences.set(key, [...(sequences.get(key) ?? []), path]);
  }
  for (const sequence of sequences.values()) {
    restoreRing(sequence);
    addOutcomes(sequence);
  }
  return paths;
}
