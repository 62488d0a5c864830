/** A position, with y down. */
export interface Point {
  x: number;
  y: number;
}

/** An upright rectangle by its top left corner. */
export interface Box extends Point {
  width: number;
  height: number;
}

/** The straight distance between two points. */
export function distance(a: Point, b: Point): number {
  return Math.hypot(a.x - b.x, a.y - b.y);
}

/** The area of a closed polygon that does not cross itself. */
export function polygonArea(polygon: readonly Point[]): number {
  const twice = polygon.reduce((sum, point, i) => {
    const next = polygon[(i + 1) % polygon.length];
    return sum + point.x * next.y - next.x * point.y;
  }, 0);
  return Math.abs(twice) / 2;
}

/** The length around a closed polygon. */
export function polygonPerimeter(polygon: readonly Point[]): number {
  return polygon.reduce(
    (sum, point, i) => sum + distance(point, polygon[(i + 1) % polygon.length]),
    0,
  );
}

/** The distance from a point to the nearest point of the segment from `a` to `b`. */
export function distanceToSegment(point: Point, a: Point, b: Point): number {
  const [dx, dy] = [b.x - a.x, b.y - a.y];
  const along = ((point.x - a.x) * dx + (point.y - a.y) * dy) / (dx * dx + dy * dy || 1);
  const share = Math.min(1, Math.max(0, along));
  return Math.hypot(a.x + share * dx - point.x, a.y + share * dy - point.y);
}

/** Drops the points of an open line that move it by no more than `tolerance` (Douglas-Peucker). */
export function simplifyLine(line: readonly Point[], tolerance: number): Point[] {
  const keep = new Set([0, line.length - 1]);
  const pending = [[0, line.length - 1]];
  for (let span = pending.pop(); span; span = pending.pop()) {
    const [first, last] = span;
    let [farthest, gap] = [-1, tolerance];
    for (let i = first + 1; i < last; i++) {
      const offset = distanceToSegment(line[i], line[first], line[last]);
      if (offset > gap) [farthest, gap] = [i, offset];
    }
    if (farthest < 0) continue;
    keep.add(farthest);
    pending.push([first, farthest], [farthest, last]);
  }
  return line.filter((_, i) => keep.has(i));
}

/** Whether a point lies in a box, edges included, or in a polygon. */
export function contains(shape: Box | readonly Point[], point: Point): boolean {
  const { x, y } = point;
  if ('width' in shape)
    return (
      x >= shape.x && x <= shape.x + shape.width && y >= shape.y && y <= shape.y + shape.height
    );
  return shape.reduce((inside, a, i) => {
    const b = shape[(i + 1) % shape.length];
    const crosses = a.y > y !== b.y > y && x < a.x + ((y - a.y) * (b.x - a.x)) / (b.y - a.y);
    return inside !== crosses;
  }, false);
}

/** The length along an open line. */
export function polylineLength(points: readonly Point[]): number {
  let length = 0;
  for (let i = 1; i < points.length; i++) length += distance(points[i - 1], points[i]) || 0;
  return length;
}

/** An angle in radians. */
export const toRadians = (degrees: number): number => (degrees * Math.PI) / 180;

/** An angle in degrees. */
export const toDegrees = (radians: number): number => (radians * 180) / Math.PI;

/** One degree, for loops in which a product is plainer than a call. */
export const RADIANS_PER_DEGREE: number = Math.PI / 180;
