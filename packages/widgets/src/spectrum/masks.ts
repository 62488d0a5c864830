import { distance, type Point, toDegrees, toRadians } from '@ductus/core';
import type { FrequencyMask } from '@ductus/image-forensics/fourier';
import { GREEN, ORANGE, type Paint, SKY } from '../stage/paint.js';

export const SHAPES = { brush: 'Brush', notch: 'Spot', wedge: 'Wedge', ring: 'Ring' };
export type MaskTool = keyof typeof SHAPES;

/** The blur of a brush's edge, as a share of its radius: a hard edge would ring. */
const FEATHER = 0.4;
const COLORS = { suppress: ORANGE, keep: SKY, boost: GREEN };

/** The mask that a gesture stands for. Points and the radius are in pixels of a spectrum whose side is `size`. */
export function maskOf(
  tool: MaskTool,
  points: Point[],
  radius: number,
  size: number,
): FrequencyMask {
  const [first, last] = [points[0], points[points.length - 1]].map(({ x, y }) => ({
    x: x / size - 0.5,
    y: y / size - 0.5,
  }));
  if (tool === 'brush')
    return {
      shape: 'painted',
      size,
      region: { shapes: [{ type: 'brush', points, radius }], feather: FEATHER * radius },
    };
  if (tool === 'notch')
    return { shape: 'notch', ...first, radius: Math.max(radius / size, distance(first, last)) };
  if (tool === 'ring') {
    const [from, to] = [first, last].map(({ x, y }) => Math.hypot(x, y)).sort((a, b) => a - b);
    const more = Math.max(0, radius / size - (to - from) / 2);
    return { shape: 'ring', from: Math.max(0, from - more), to: to + more };
  }
  const [start, end] = [first, last].map(({ x, y }) => toDegrees(Math.atan2(-y, x)));
  const turn = ((end - start + 540) % 360) - 180;
  // The middle holds the picture's overall tone, and is left alone.
  return {
    shape: 'wedge',
    angleDeg: start + turn / 2,
    widthDeg: Math.max(10, Math.abs(turn)),
    from: 0.02,
  };
}

/** Shows a mask and its mirror image. */
export function drawMask(paint: Paint, mask: FrequencyMask, size: number, zoom: number): void {
  const color = COLORS[mask.action ?? 'suppress'];
  const style = { closed: true, fill: 0.3, width: 1 };
  for (const side of [1, -1]) {
    const at = ({ x, y }: Point): Point => ({
      x: size * (0.5 + side * x),
      y: size * (0.5 + side * y),
    });
    if (mask.shape === 'notch') paint.circle(at(mask), mask.radius * size * zoom, color, style);
    else if (mask.shape === 'painted') {
      const own = mask.size ?? 512;
      for (const shape of mask.region.shapes) {
        if (shape.type !== 'brush' && shape.type !== 'polygon') continue;
        const points = shape.points.map(({ x, y }) => at({ x: x / own - 0.5, y: y / own - 0.5 }));
        if (shape.type === 'polygon') paint.line(points, color, style);
        else
          paint.within({ opacity: 0.45 }, () =>
            paint.line([{ ...points[0], x: points[0].x + 0.01 }, ...points], color, {
              width: (2 * shape.radius * zoom * size) / own,
            }),
          );
      }
    } else {
      const { angleDeg = 0, widthDeg = 180 } = mask.shape === 'wedge' ? mask : {};
      const arc = (radius: number): Point[] =>
        Array.from({ length: 49 }, (_, i) => {
          const angle = toRadians(angleDeg + widthDeg * (i / 48 - 0.5));
          return at({ x: radius * Math.cos(angle), y: -radius * Math.sin(angle) });
        });
      paint.line([...arc(mask.from ?? 0), ...arc(mask.to ?? Math.SQRT1_2).reverse()], color, {
        ...style,
        width: 0,
      });
    }
  }
}
