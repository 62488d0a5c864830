import {
  distance,
  DuctusError,
  extent,
  type Point,
  polygonArea,
  polylineLength,
  requireChoice,
  sum,
  toDegrees,
} from '@ductus/core';
import type { Scale } from '../scale.js';

/**
 * What the points mean. `distance`: two ends. `slant`: two ends, against the horizontal or against a
 * baseline given as two more, from 0° to 180°. `angle`: an arm, the vertex and an arm, or two lines.
 * `size`: an outline, for its greatest diameter. `area`: a polygon. `proportion`: two lines, the first
 * over the second. `path`: a broken line. `curve`: an anchor, then two handles and an anchor for each cubic Bézier piece.
 */
export type Tool =
  'distance' | 'slant' | 'angle' | 'size' | 'area' | 'proportion' | 'path' | 'curve';

export const directionDeg = (from: Point, to: Point): number => {
  if (distance(from, to) === 0)
    throw new DuctusError('invalid-argument', 'A line needs two different points.');
  return toDegrees(Math.atan2(from.y - to.y, to.x - from.x));
};

/** The signed turn from one direction to another, within ±180°. */
export const turnDeg = (from: number, to: number): number => ((to - from + 540) % 360) - 180;

/** The area of a polygon, which would be meaningless if its sides crossed. */
export function simpleArea(corners: readonly Point[]): number {
  const side = (a: Point, b: Point, c: Point): number =>
    (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
  const edges = corners.map((corner, i) => [corner, corners[(i + 1) % corners.length]]);
  edges.forEach(([a, b], i) => {
    const j = edges.findIndex(
      ([c, d]) => side(a, b, c) * side(a, b, d) < 0 && side(c, d, a) * side(c, d, b) < 0,
    );
    if (j >= 0)
      throw new DuctusError(
        'invalid-argument',
        `Sides ${i + 1} and ${j + 1} of the polygon cross; put its corners in order.`,
      );
  });
  return polygonArea(corners);
}

/** Enough chords to a piece for an error under a hundred-thousandth. */
const CHORDS = 256;

/** The points along a chain of cubic Bézier pieces. */
export function flattenCurve(points: readonly Point[]): Point[] {
  return Array.from({ length: ((points.length - 1) / 3) * CHORDS + 1 }, (_, i) => {
    const piece = Math.max(0, Math.ceil(i / CHORDS) - 1);
    const t = i / CHORDS - piece;
    const weights = [(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t * t * (1 - t), t ** 3];
    const at = (key: 'x' | 'y'): number =>
      sum(weights.map((weight, k) => weight * points[3 * piece + k][key]));
    return { x: at('x'), y: at('y') };
  });
}

interface ToolSpec {
  needs: string;
  takes(count: number): boolean;
  /** The power of length in its unit. */
  power: 0 | 1 | 2;
  unit?: string;
  measure(points: readonly Point[]): number;
}

const TOOLS: Record<Tool, ToolSpec> = {
  distance: { needs: '2', takes: (n) => n === 2, power: 1, measure: polylineLength },
  path: { needs: '2 or more', takes: (n) => n >= 2, power: 1, measure: polylineLength },
  curve: {
    needs: '4, 7, 10...',
    takes: (n) => n >= 4 && n % 3 === 1,
    power: 1,
    measure: (points) => polylineLength(flattenCurve(points)),
  },
  size: {
    needs: '2 or more',
    takes: (n) => n >= 2,
    power: 1,
    measure: (points) => extent(points.flatMap((a) => points.map((b) => distance(a, b))))[1],
  },
  area: { needs: '3 or more', takes: (n) => n >= 3, power: 2, measure: simpleArea },
  proportion: {
    needs: '4',
    takes: (n) => n === 4,
    power: 0,
    unit: '',
    measure: ([a, b, c, d]) => distance(a, b) / distance(c, d),
  },
  slant: {
    needs: '2 or 4',
    takes: (n) => n === 2 || n === 4,
    power: 0,
    unit: '°',
    measure: ([a, b, c, d]) => (directionDeg(a, b) - (c ? directionDeg(c, d) : 0) + 360) % 180,
  },
  angle: {
    needs: '3 or 4',
    takes: (n) => n === 3 || n === 4,
    power: 0,
    unit: '°',
    measure: ([a, b, c, d]) =>
      Math.abs(
        d
          ? turnDeg(directionDeg(a, b), directionDeg(c, d))
          : turnDeg(directionDeg(b, a), directionDeg(b, c)),
      ),
  },
};

/**
 * Measures points, given in pixels, with one tool.
 *
 * @example
 * measurePoints('distance', [{ x: 0, y: 0 }, { x: 300, y: 0 }], scaleOf(scan)); // 25.4 mm at 300 dpi
 */
export function measurePoints(
  tool: Tool,
  points: readonly Point[],
  scale: Scale = { unit: 'px', pixelSize: 1 },
): { value: number; unit: string } {
  const spec = TOOLS[requireChoice<Tool>(tool, Object.keys(TOOLS) as Tool[], 'The tool')];
  if (
    !Array.isArray(points) ||
    !spec.takes(points.length) ||
    !points.every((point) => Number.isFinite(point?.x) && Number.isFinite(point.y))
  )
    throw new DuctusError(
      'invalid-argument',
      `The tool ${tool} needs ${spec.needs} points, each with x and y.`,
    );
  const value = spec.measure(points) * scale.pixelSize ** spec.power;
  if (!Number.isFinite(value))
    throw new DuctusError('invalid-argument', 'A line needs two different points.');
  return { value, unit: spec.unit ?? scale.unit + (spec.power === 2 ? '²' : '') };
}
