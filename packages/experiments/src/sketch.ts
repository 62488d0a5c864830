import { distanceToSegment, parseHexColor, type Point, type Raster } from '@ductus/core';

export function blankRaster(width: number, height: number, color: string): Raster<Uint8Array> {
  const rgb = parseHexColor(color);
  return {
    width,
    height,
    channels: 3,
    data: new Uint8Array(width * height * 3).map((_, i) => rgb[i % 3]),
  };
}

/** Visits the index of every pixel whose centre a round pen covers on its way between two points. */
export function sweep(
  size: { width: number; height: number },
  from: Point,
  to: Point,
  penWidth: number,
  visit: (index: number) => void,
): void {
  const radius = Math.max(penWidth, 1) / 2;
  const range = (a: number, b: number, limit: number): [number, number] => [
    Math.max(0, Math.floor(Math.min(a, b) - radius)),
    Math.min(limit - 1, Math.ceil(Math.max(a, b) + radius)),
  ];
  const [[left, right], [top, bottom]] = [
    range(from.x, to.x, size.width),
    range(from.y, to.y, size.height),
  ];
  for (let y = top; y <= bottom; y++)
    for (let x = left; x <= right; x++)
      if (distanceToSegment({ x: x + 0.5, y: y + 0.5 }, from, to) <= radius)
        visit(y * size.width + x);
}

/** Draws a line of straight pieces into an RGB picture. */
export function drawLine(
  raster: Raster<Uint8Array>,
  points: readonly Point[],
  penWidth: number,
  color: string,
): void {
  const rgb = parseHexColor(color);
  points.forEach((to, i) =>
    sweep(raster, points[i - 1] ?? to, to, penWidth, (at) => raster.data.set(rgb, 3 * at)),
  );
}
