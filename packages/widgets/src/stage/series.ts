import { extent, formatCell } from '@ductus/core';
import { type Paint, roundStep } from './paint.js';
import type { Stage } from './stage.js';

/** Samples to one entry of the table of extremes. */
const BLOCK = 64;
export const AXIS_PX = 20;

/** The count of rising values that are at most `limit`. */
export function countUpTo(values: ArrayLike<number>, limit: number): number {
  let [low, high] = [0, values.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (values[middle] <= limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** A curve that draws in a time set by the screen's width, not by its length. NaN breaks it. */
export class Series {
  readonly along: Float64Array;
  readonly range: [number, number];
  readonly #lows: Float64Array;
  readonly #highs: Float64Array;

  constructor(
    along: Float64Array,
    readonly values: Float64Array,
  ) {
    this.along = along.slice();
    for (let i = 0; i < along.length; i++)
      if (Number.isNaN(along[i])) this.along[i] = this.along[i - 1] ?? -Infinity;
    this.#lows = new Float64Array(Math.ceil(values.length / BLOCK)).fill(Infinity);
    this.#highs = this.#lows.map(() => -Infinity);
    for (let i = 0; i < values.length; i++) {
      const block = Math.floor(i / BLOCK);
      if (values[i] < this.#lows[block]) this.#lows[block] = values[i];
      if (values[i] > this.#highs[block]) this.#highs[block] = values[i];
    }
    this.range = [extent(this.#lows)[0], extent(this.#highs)[1]];
  }

  /** The last sample up to a place; NaN outside the curve. */
  at(place: number): number {
    const index = countUpTo(this.along, place) - 1;
    const isPast = place > this.along[index] && Number.isNaN(this.values[index + 1] ?? NaN);
    return isPast ? NaN : (this.values[index] ?? NaN);
  }

  extremes(start: number, end: number): [number, number] {
    let low = Infinity;
    let high = -Infinity;
    for (let i = start; i < end;) {
      const isBlock = i % BLOCK === 0 && i + BLOCK <= end;
      const least = isBlock ? this.#lows[i / BLOCK] : this.values[i];
      const most = isBlock ? this.#highs[i / BLOCK] : least;
      if (least < low) low = least;
      if (most > high) high = most;
      i += isBlock ? BLOCK : 1;
    }
    return [low, high];
  }

  /** Draws between two heights on the screen. */
  draw(
    { context }: Paint,
    stage: Stage,
    color: string,
    lane: { top: number; bottom: number; range?: number[]; shift?: number },
  ): void {
    const { top, bottom, range: [low, high] = this.range, shift = 0 } = lane;
    const [left, scale] = [stage.view.x - shift, stage.view.scaleX];
    const yOf = (value: number): number =>
      bottom - (bottom - top) * (high > low ? (value - low) / (high - low) : 0.5);
    let start = Math.max(0, countUpTo(this.along, left) - 1);
    const end = Math.min(this.along.length, countUpTo(this.along, left + stage.width / scale) + 1);
    Object.assign(context, { strokeStyle: color, fillStyle: color, lineWidth: 1.25 });
    if (end - start > 4 * stage.width) {
      for (let x = 0; x < stage.width; x++) {
        const next = countUpTo(this.along, left + (x + 1) / scale);
        const [least, most] = this.extremes(Math.max(0, start - 1), next);
        if (next > start && least <= most)
          context.fillRect(x, yOf(most), 1, Math.max(1, yOf(least) - yOf(most)));
        start = next;
      }
      return;
    }
    context.beginPath();
    for (let i = start; i < end; i++) {
      const to = Number.isNaN(this.values[i - 1]) ? context.moveTo : context.lineTo;
      to.call(context, (this.along[i] - left) * scale, yOf(this.values[i]));
    }
    context.stroke();
  }
}

/** A lane's name and its range. */
export function drawLaneTitle(
  paint: Paint,
  stage: Stage,
  top: number,
  title: string,
  [low, high]: number[],
): void {
  paint.label(title, stage.toWorld({ x: 0, y: top }), [10, 9]);
  if (low <= high)
    paint.label(
      `${formatCell(Number(low.toPrecision(3)))} to ${formatCell(Number(high.toPrecision(3)))}`,
      stage.toWorld({ x: stage.width, y: top }),
      [-22, 9],
      'right',
    );
}

/** Grid lines, and their values along the foot. `per` units of the world make one of `unit`. */
export function drawAxis(paint: Paint, stage: Stage, unit: string, per = 1): void {
  const { x, width } = stage.visible;
  const step = roundStep(80 / stage.view.scaleX / per);
  for (let n = Math.ceil(x / per / step); n * step * per < x + width; n++) {
    const foot = { x: n * step * per, y: stage.toWorld({ x: 0, y: stage.height - AXIS_PX }).y };
    paint.within({ opacity: 0.12 }, () =>
      paint.line([{ ...foot, y: 0 }, foot], paint.ink, { width: 1 }),
    );
    paint.label(`${Number((n * step).toPrecision(12))} ${unit}`, foot, [0, 10], 'center');
  }
}
