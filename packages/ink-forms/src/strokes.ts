import { type Box, inkSpans, type PenTrace, penTrace, type Point, requireData } from '@ductus/core';

/** The points from pen down to pen up, with y down. */
export type InkStroke = readonly Point[];

/** The strokes of a trace, in the order written and in its own unit. Results number strokes by this list. */
export function inkStrokes(trace: PenTrace): Point[][] {
  requireData(trace, 'a pen trace');
  return inkSpans(trace).map(({ start, end }) =>
    Array.from({ length: end - start }, (_, i) => ({
      x: trace.x[start + i],
      y: trace.y[start + i],
    })),
  );
}

/** A trace of some of another's strokes, without time: a field's ink, to save or draw. */
export function strokesTrace(trace: PenTrace, indexes: readonly number[]): PenTrace {
  const all = inkStrokes(trace);
  const points = indexes.flatMap((group) => all[group].map((point) => ({ ...point, group })));
  const [x, y, group] = (['x', 'y', 'group'] as const).map((key) =>
    points.map((point) => point[key]),
  );
  return penTrace({ unit: trace.unit, x, y, group });
}

export function boxOf(strokes: readonly InkStroke[]): Box {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const stroke of strokes) {
    for (const { x, y } of stroke) {
      left = Math.min(left, x);
      right = Math.max(right, x);
      top = Math.min(top, y);
      bottom = Math.max(bottom, y);
    }
  }
  return { x: left, y: top, width: right - left, height: bottom - top };
}

export const centreOf = (box: Box): Point => ({
  x: box.x + box.width / 2,
  y: box.y + box.height / 2,
});

export const grown = (box: Box, margin: number): Box => ({
  x: box.x - margin,
  y: box.y - margin,
  width: box.width + 2 * margin,
  height: box.height + 2 * margin,
});

/** Several times quicker than `Math.hypot`, which matters in the recognisers' loops. */
export const norm = (dx: number, dy: number): number => Math.sqrt(dx * dx + dy * dy);

export function lengthOf(stroke: InkStroke): number {
  let length = 0;
  for (let i = 1; i < stroke.length; i++)
    length += norm(stroke[i].x - stroke[i - 1].x, stroke[i].y - stroke[i - 1].y);
  return length;
}

/** `count` points, evenly spaced along a stroke from its first point to its last. */
export function resample(stroke: InkStroke, count: number): Point[] {
  const step = lengthOf(stroke) / (count - 1);
  const points = [stroke[0]];
  let passed = 0;
  for (let i = 1; i < stroke.length && step > 0; i++) {
    const from = stroke[i - 1];
    const dx = stroke[i].x - from.x;
    const dy = stroke[i].y - from.y;
    const length = norm(dx, dy);
    while (points.length < count - 1 && points.length * step <= passed + length) {
      const share = (points.length * step - passed) / length;
      points.push({ x: from.x + share * dx, y: from.y + share * dy });
    }
    passed += length;
  }
  while (points.length < count) points.push(stroke[stroke.length - 1]);
  return points;
}
