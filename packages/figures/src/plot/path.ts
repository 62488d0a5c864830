import { pixels } from './elements.js';
import type { Series } from './plot.js';

/** From data units to pixels. */
export type Scales = Record<'x' | 'y', (value: number) => number>;

/** Steps shorter than this many pixels cannot be seen. */
const VISIBLE_STEP_PX = 0.3;
/** A line of more samples than this is drawn as the pixels that it covers. */
const LONG_LINE = 20_000;
/** No picture is larger.  */
const CANVAS_PX = 2048;

/** Every visible step of a line or an outline. */
export function pathData({ x, y }: Series, scales: Scales): string {
  let path = '';
  let last: [number, number] | undefined;
  for (let i = 0; i < x.length; i++) {
    const left = pixels(scales.x(x[i]));
    const top = pixels(scales.y(y[i]));
    if (!Number.isFinite(left + top)) last = undefined;
    else if (!last || Math.abs(left - last[0]) + Math.abs(top - last[1]) > VISIBLE_STEP_PX) {
      // The zero-length line makes a lone sample show as a dot.
      path += last ? `L${left} ${top}` : `M${left} ${top}h0`;
      last = [left, top];
    }
  }
  return path;
}

/** Marks the pixels that a line passes. */
function paint({ x, y }: Series, scales: Scales, canvas: Uint8Array): void {
  let fromX = NaN;
  let fromY = NaN;
  for (let i = 0; i < x.length; i++) {
    const toX = scales.x(x[i]);
    const toY = scales.y(y[i]);
    const length = Math.max(Math.abs(toX - fromX), Math.abs(toY - fromY));
    const steps = Math.min(Math.ceil(length) || 1, 2 * CANVAS_PX);
    for (let k = 0; k < steps; k++) {
      const left = Math.round(k === 0 ? toX : toX + ((fromX - toX) * k) / steps);
      const top = Math.round(k === 0 ? toY : toY + ((fromY - toY) * k) / steps);
      if (left >= 0 && left < CANVAS_PX && top >= 0 && top < CANVAS_PX)
        canvas[left * CANVAS_PX + top] = 1;
    }
    fromX = toX;
    fromY = toY;
  }
}

/** The pixels that a line covers, as upright strokes. Its size depends on the picture's, not on the line's. */
function coveredPath(series: Series, scales: Scales): string {
  const canvas = new Uint8Array(CANVAS_PX * CANVAS_PX + 1);
  paint(series, scales, canvas);
  let path = 'M0 0';
  let pen = 0;
  for (let start = canvas.indexOf(1); start >= 0;) {
    const columnEnd = (Math.floor(start / CANVAS_PX) + 1) * CANVAS_PX;
    const end = Math.min(canvas.indexOf(0, start), columnEnd) - 1;
    const across = Math.floor(start / CANVAS_PX) - Math.floor(pen / CANVAS_PX);
    path += `m${across} ${(start % CANVAS_PX) - (pen % CANVAS_PX)}v${end - start}`;
    pen = end;
    start = canvas.indexOf(1, end + 1);
  }
  return path;
}

/** A line at the resolution that can be seen. */
export function lineData(series: Series & { dashed?: boolean }, scales: Scales): string {
  return series.x.length > LONG_LINE && !series.dashed
    ? coveredPath(series, scales)
    : pathData(series, scales);
}
