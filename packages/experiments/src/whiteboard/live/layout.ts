import { clamp, type Point } from '@ductus/core';
import type { WhiteboardOptions } from '../study/options.js';

/** The first pixel of the second half. */
const middleOf = (size: number): number => Math.floor(size / 2);

/** Whether a subject may begin a line at a point: the controller owns the top or left, and after transposing each owns the top or right. */
export function mayDrawAt(options: WhiteboardOptions, { x, y }: Point): boolean {
  const { otherAreaLocked, transposeRegions, iControlTask } = options;
  const [ownsLeft, ownsTop] = [iControlTask && !transposeRegions, iControlTask || transposeRegions];
  const [isLeft, isTop] = [x < middleOf(options.editorWidth), y < middleOf(options.editorHeight)];
  return (
    !otherAreaLocked ||
    ((!options.divideScreenVertical || isLeft === ownsLeft) &&
      (!options.divideScreenHorizontal || isTop === ownsTop))
  );
}

function within(at: number, anchor: number, size: number, isDivided: boolean): number {
  const middle = middleOf(size);
  if (!isDivided) return clamp(at, 0, size - 1);
  return anchor < middle ? clamp(at, 0, middle - 1) : clamp(at, middle, size - 1);
}

/** Keeps a point on the board, and on the side of any divide where its line began. */
export const confined = (options: WhiteboardOptions, anchor: Point, { x, y }: Point): Point => ({
  x: within(x, anchor.x, options.editorWidth, options.divideScreenVertical),
  y: within(y, anchor.y, options.editorHeight, options.divideScreenHorizontal),
});

const inOtherHalf = (at: number, size: number): number =>
  at < middleOf(size) ? at + middleOf(size) : at - middleOf(size);

function transposed(options: WhiteboardOptions, point: Point): Point {
  if (!options.transposeRegions) return point;
  return {
    x: options.divideScreenVertical ? inOtherHalf(point.x, options.editorWidth) : point.x,
    y: options.divideScreenHorizontal ? inOtherHalf(point.y, options.editorHeight) : point.y,
  };
}

function turned(options: WhiteboardOptions, { x, y }: Point): Point {
  if (options.rotateDrawing === 0) return { x, y };
  const [right, bottom] = [options.editorWidth - 1, options.editorHeight - 1];
  if (options.rotateDrawing === 180) return { x: right - x, y: bottom - y };
  const [shiftX, shiftY] = [Math.round((right - bottom) / 2), Math.round((right + bottom) / 2)];
  return options.iControlTask ? { x: y + shiftX, y: shiftY - x } : { x: shiftY - y, y: x - shiftX };
}

/** Where the partner sees a point. The controller's drawing turns counter-clockwise, and the other's turns back. */
export const onPartnersBoard = (options: WhiteboardOptions, point: Point): Point =>
  options.iControlTask
    ? turned(options, transposed(options, point))
    : transposed(options, turned(options, point));
