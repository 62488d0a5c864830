import type { Point } from '@ductus/core';
import type { Tool } from '@ductus/graphometry';
import type { Paint } from '../stage/paint.js';

/** For each tool: its button, how many clicks end a mark by themselves, and the fewest that it needs. */
export const TOOLS: Record<Tool, { text: string; clicks?: number; least: number; hint: string }> = {
  distance: { text: 'Distance', clicks: 2, least: 2, hint: 'Click both ends.' },
  slant: {
    text: 'Slant',
    clicks: 2,
    least: 2,
    hint: 'Click both ends of a stroke; 90° is upright.',
  },
  angle: {
    text: 'Angle',
    clicks: 3,
    least: 3,
    hint: 'Click one arm, the vertex, and the other arm.',
  },
  area: { text: 'Polygon', least: 3, hint: 'Click each corner, then the last one again.' },
  path: { text: 'Path', least: 2, hint: 'Click along the line, then the last point again.' },
  curve: {
    text: 'Curve',
    least: 2,
    hint: 'Click along the curve, then the last point again. Drag its handles to fit it.',
  },
  size: { text: 'Size', least: 2, hint: 'Click around the shape, then the last point again.' },
  proportion: { text: 'Ratio', clicks: 4, least: 4, hint: 'Click the ends of two lines.' },
};

/** Bézier anchors and handles of the smooth curve through some points (Catmull and Rom). */
export function curveThrough(anchors: readonly Point[]): Point[] {
  const handle = (i: number, way: number): Point => {
    const [before, after] = [anchors[i - 1] ?? anchors[i], anchors[i + 1] ?? anchors[i]];
    return {
      x: anchors[i].x + (way * (after.x - before.x)) / 6,
      y: anchors[i].y + (way * (after.y - before.y)) / 6,
    };
  };
  return anchors.flatMap((anchor, i) =>
    i === 0 ? [anchor] : [handle(i - 1, 1), handle(i, -1), anchor],
  );
}

/** A mark's points with one moved. A curve's anchor takes its handles along. */
export function movedPoints(
  tool: Tool,
  points: readonly Point[],
  index: number,
  to: Point,
): Point[] {
  const reach = tool === 'curve' && index % 3 === 0 ? 1 : 0;
  const [dx, dy] = [to.x - points[index].x, to.y - points[index].y];
  return points.map((point, i) =>
    Math.abs(i - index) <= reach ? { x: point.x + dx, y: point.y + dy } : point,
  );
}

function flattened(points: readonly Point[]): Point[] {
  return Array.from({ length: 8 * (points.length - 1) + 1 }, (_, step) => {
    const piece = Math.min(Math.floor(step / 24), (points.length - 4) / 3);
    const t = step / 24 - piece;
    const weights = [(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t * t * (1 - t), t ** 3];
    const along = (axis: 'x' | 'y'): number =>
      weights.reduce((all, weight, k) => all + weight * points[3 * piece + k][axis], 0);
    return { x: along('x'), y: along('y') };
  });
}

export function drawMark(paint: Paint, tool: Tool, points: readonly Point[], color: string): void {
  const isCurve = tool === 'curve' && points.length > 3;
  const isTwoLines =
    tool === 'proportion' || (points.length === 4 && (tool === 'angle' || tool === 'slant'));
  const lines = isCurve
    ? [flattened(points)]
    : isTwoLines
      ? [points.slice(0, 2), points.slice(2)]
      : [points];
  for (const line of lines)
    paint.line(line, color, {
      halo: true,
      closed: tool === 'area' || tool === 'size',
      fill: tool === 'area' ? 0.12 : 0,
    });
  points.forEach((point, i) => {
    const isHandle = isCurve && i % 3 > 0;
    if (isHandle)
      paint.line([point, points[i % 3 === 1 ? i - 1 : i + 1]], color, { width: 1, dashed: true });
    paint.circle(point, isHandle ? 3 : 4.5, color, { halo: true, fill: isHandle ? 1 : 0 });
  });
}
