import { maskOf, type Plane, planeOf, ramp, sample, type PlaneSize } from '@ductus/imaging/planes';
import {
  type Box,
  clamp,
  contains,
  distanceToSegment,
  DuctusError,
  type Mask,
  type Point,
  RADIANS_PER_DEGREE,
  requireChoice,
  requirePixels,
  requirePositive,
  sum,
} from '@ductus/core';
import { distanceTransform } from '@ductus/imaging';
import { requireNumber, requirePoints } from './checks.js';

/** One shape of a {@link Region}. */
export type Shape =
  | (Box & { type: 'rectangle' })
  | (Point & { type: 'ellipse'; radiusX: number; radiusY?: number; angleDeg?: number })
  | { type: 'polygon'; points: Point[] }
  | { type: 'brush'; points: Point[]; radius: number }
  | { type: 'mask'; width: number; height: number; runs: number[] };

/** A selection as plain JSON, so that an edit history can hold it. Lengths are in pixels. */
export interface Region {
  /** The region is their union. */
  shapes: Shape[];
  /** The width of the soft edge, which is centred on the outline. @defaultValue 0 */
  feather?: number;
  /** Selects the outside. */
  invert?: boolean;
}

/** A painted mask as a region. Its `runs` are the lengths outside and inside in turn, in reading order. */
export function regionFromMask(mask: Mask): Region {
  requirePixels(mask, 'The mask');
  const runs = [0];
  for (const value of mask.data) {
    if (value > 0 === (runs.length % 2 === 1)) runs.push(0);
    runs[runs.length - 1]++;
  }
  return { shapes: [{ type: 'mask', width: mask.width, height: mask.height, runs }] };
}

type Depth = (x: number, y: number) => number;

function maskDepth({ width, height, runs }: Extract<Shape, { type: 'mask' }>): Depth {
  const whole = Array.isArray(runs) && runs.every((run) => Number.isInteger(run) && run >= 0);
  if (!whole || sum(runs) !== width * height)
    throw new DuctusError('invalid-argument', "A mask's runs must add up to its pixels.");
  const data = new Uint8Array(width * height);
  runs.reduce((at, run, k) => (data.fill(k % 2, at, at + run), at + run), 0);
  const [inward, outward] = [1, 0].map(
    (side) => distanceTransform(maskOf({ width, height }, (i) => data[i] === side)).data,
  );
  const depth = planeOf({ width, height }, (i) =>
    clamp(data[i] ? inward[i] - 0.5 : 0.5 - outward[i], -1e6, 1e6),
  );
  return (x, y) => sample(depth, clamp(x, 0, width - 1), clamp(y, 0, height - 1));
}

function lineDistance(points: Point[]): Depth {
  return (x, y) => {
    let nearest = Infinity;
    for (let k = 0; k < points.length; k++)
      nearest = Math.min(
        nearest,
        distanceToSegment({ x, y }, points[k], points[k + 1] ?? points[k]),
      );
    return nearest;
  };
}

/** Makes a function that says how far inside a shape a point lies. */
function depthIn(shape: Shape): Depth {
  requireChoice(
    shape?.type,
    ['rectangle', 'ellipse', 'polygon', 'brush', 'mask'],
    "A shape's type",
  );
  if (shape.type === 'mask') return maskDepth(shape);
  if (shape.type === 'brush') {
    const radius = requirePositive(shape.radius, 'radius');
    const away = lineDistance(requirePoints(shape.points, 'A brush stroke', 1));
    return (x, y) => radius - away(x, y);
  }
  if (shape.type === 'polygon') {
    const points = requirePoints(shape.points, 'A polygon', 3);
    const away = lineDistance([...points, points[0]]);
    return (x, y) => (contains(points, { x, y }) ? 1 : -1) * away(x, y);
  }
  const [left, top] = [requireNumber(shape.x, 'x'), requireNumber(shape.y, 'y')];
  if (shape.type === 'rectangle') {
    const right = left + requirePositive(shape.width, 'width') - 1;
    const bottom = top + requirePositive(shape.height, 'height') - 1;
    return (x, y) => 0.5 + Math.min(x - left, right - x, y - top, bottom - y);
  }
  const long = requirePositive(shape.radiusX, 'radiusX');
  const short = requirePositive(shape.radiusY ?? long, 'radiusY');
  const turn = requireNumber(shape.angleDeg ?? 0, 'angleDeg') * RADIANS_PER_DEGREE;
  const [cos, sin] = [Math.cos(turn), Math.sin(turn)];
  return (x, y) => {
    const u = ((x - left) * cos - (y - top) * sin) / long;
    const v = ((x - left) * sin + (y - top) * cos) / short;
    const reach = Math.sqrt(u * u + v * v);
    if (reach === 0) return Math.min(long, short);
    return ((1 - reach) * reach) / Math.sqrt((u / long) ** 2 + (v / short) ** 2);
  };
}

/** From 0 outside to 1 inside, over an edge of the given width. */
export const softStep = (depth: number, width: number): number =>
  width > 0 ? ramp(depth, -width / 2, width / 2) : Number(depth >= 0);

/** Makes a function that gives a region's weight at a point, from 0 to 1. */
export function regionReader(region: Region): (x: number, y: number) => number {
  if (!Array.isArray(region?.shapes) || region.shapes.length === 0)
    throw new DuctusError('invalid-argument', 'A region must list its shapes.');
  const feather = requireNumber(region.feather ?? 0, 'feather', 0);
  const depths = region.shapes.map(depthIn);
  return (x, y) => {
    let deepest = -Infinity;
    for (const depth of depths) deepest = Math.max(deepest, depth(x, y));
    const weight = softStep(deepest, feather);
    return region.invert ? 1 - weight : weight;
  };
}

/** A region's weight on each pixel of an image; without a region, 1 everywhere. */
export function regionWeights(size: PlaneSize, region?: Region): Plane {
  if (region === undefined) return planeOf(size, () => 1);
  const weight = regionReader(region);
  for (const shape of region.shapes) {
    if (shape.type === 'mask' && (shape.width !== size.width || shape.height !== size.height))
      throw new DuctusError(
        'size-mismatch',
        `The mask is ${shape.width} x ${shape.height}, but the image ${size.width} x ${size.height}.`,
      );
  }
  const weights = planeOf(size, (_, x, y) => weight(x, y));
  if (!weights.data.some((value) => value > 0))
    throw new DuctusError('invalid-argument', 'The region holds no pixel of the image.');
  return weights;
}

/** The pixels of an image that are at least half inside a region. */
export function maskFromRegion(region: Region, size: Pick<Mask, 'width' | 'height'>): Mask {
  const { data } = regionWeights(size, region);
  return maskOf(size, (i) => data[i] >= 0.5);
}
