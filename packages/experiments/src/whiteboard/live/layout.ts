import { clamp, type Point } from '@ductus/core';
import type { BoardOptions } from '../study/options.js';

/** The pixels from `low` to `high` along one axis. */
type Span = [low: number, high: number];

function axesOf(
  options: BoardOptions,
): Record<'x' | 'y', { size: number; middle: number; isDivided: boolean }> {
  const axis = (size: number, isDivided: boolean) => ({
    size,
    middle: Math.floor(size / 2),
    isDivided,
  });
  return {
    x: axis(options.editorWidth, options.divideScreenVertical),
    y: axis(options.editorHeight, options.divideScreenHorizontal),
  };
}

/** Whether a subject may begin a line at a point: the controller owns the top or left, and after transposing each owns the top or right. */
export function mayDrawAt(options: BoardOptions, point: Point): boolean {
  const { x, y } = axesOf(options);
  const { otherAreaLocked, transposeRegions, iControlTask } = options;
  const [ownsLeft, ownsTop] = [iControlTask && !transposeRegions, iControlTask || transposeRegions];
  return (
    !otherAreaLocked ||
    ((!x.isDivided || point.x < x.middle === ownsLeft) &&
      (!y.isDivided || point.y < y.middle === ownsTop))
  );
}

/** Keeps a point on the board, and on the side of any divide where its line began. */
export function confined(options: BoardOptions, anchor: Point, point: Point): Point {
  const axes = axesOf(options);
  const [x, y] = (['x', 'y'] as const).map((name) => {
    const { size, middle, isDivided } = axes[name];
    const half: Span = anchor[name] < middle ? [0, middle - 1] : [middle, size - 1];
    return clamp(point[name], ...(isDivided ? half : ([0, size - 1] as Span)));
  });
  return { x, y };
}

/** Where the partner sees a point. The controller's drawing turns counter-clockwise, and the other's turns back. */
export function onPartnersBoard(options: BoardOptions, point: Point): Point {
  const axes = axesOf(options);
  const transposed = (given: Point): Point => {
    const [x, y] = (['x', 'y'] as const).map((name) => {
      const { middle, isDivided } = axes[name];
      return options.transposeRegions && isDivided
        ? given[name] + (given[name] < middle ? middle : -middle)
        : given[name];
    });
    return { x, y };
  };
  const turned = ({ x, y }: Point): Point => {
    const [right, bottom] = [axes.x.size - 1, axes.y.size - 1];
    if (options.rotateDrawing === 0) return { x, y };
    if (options.rotateDrawing === 180) return { x: right - x, y: bottom - y };
    const [shiftX, shiftY] = [Math.round((right - bottom) / 2), Math.round((right + bottom) / 2)];
    return options.iControlTask
      ? { x: y + shiftX, y: shiftY - x }
      : { x: shiftY - y, y: x - shiftX };
  };
  return options.iControlTask ? turned(transposed(point)) : transposed(turned(point));
}
