import { DuctusError, type Point, requireChoice, toRadians } from '@ductus/core';
import { flattenCurve } from './tools.js';

/**
 * A drawing that points something out and is not measured. In pixels: `line` has two or more points,
 * `polygon` three or more, `rectangle` and `ellipse` two opposite corners, `curve` Bézier anchors and
 * handles, and `text`, which may be any symbol, one place.
 */
export interface DrawnShape {
  type: 'line' | 'polygon' | 'rectangle' | 'ellipse' | 'curve' | 'text';
  points: Point[];
  text?: string;
  /** Any CSS colour. */
  color?: string;
  /** Of the line, in pixels of the picture. */
  width?: number;
  /** Turns the outline about the middle of its points. */
  rotationDeg?: number;
}

const OUTLINES: Record<
  DrawnShape['type'],
  [(count: number) => boolean, (points: Point[]) => Point[]]
> = {
  line: [(count) => count >= 2, (points) => points],
  polygon: [(count) => count >= 3, (points) => [...points, points[0]]],
  rectangle: [
    (count) => count === 2,
    ([a, b]) => [a, { x: b.x, y: a.y }, b, { x: a.x, y: b.y }, a],
  ],
  ellipse: [
    (count) => count === 2,
    ([a, b]) =>
      Array.from({ length: 73 }, (_, i) => ({
        x: (a.x + b.x + (b.x - a.x) * Math.cos((i * Math.PI) / 36)) / 2,
        y: (a.y + b.y + (b.y - a.y) * Math.sin((i * Math.PI) / 36)) / 2,
      })),
  ],
  curve: [(count) => count >= 4 && count % 3 === 1, flattenCurve],
  text: [(count) => count === 1, (points) => points],
};

/** The broken line that draws a shape. */
export function outlineOf(shape: DrawnShape): Point[] {
  const type = requireChoice(
    shape?.type,
    Object.keys(OUTLINES) as DrawnShape['type'][],
    "A shape's type",
  );
  const [takes, outline] = OUTLINES[type];
  const { points, rotationDeg = 0 } = shape;
  if (
    !Array.isArray(points) ||
    !takes(points.length) ||
    !points.every((point) => Number.isFinite(point?.x + point?.y))
  )
    throw new DuctusError(
      'invalid-argument',
      `A shape of the type ${type} has the wrong number of points, or one without x and y.`,
    );
  const [x, y] = (['x', 'y'] as const).map(
    (key) => points.reduce((total, point) => total + point[key], 0) / points.length,
  );
  const [cos, sin] = [Math.cos, Math.sin].map((part) => part(toRadians(rotationDeg)));
  return outline(points).map((point) => ({
    x: x + (point.x - x) * cos + (point.y - y) * sin,
    y: y - (point.x - x) * sin + (point.y - y) * cos,
  }));
}
