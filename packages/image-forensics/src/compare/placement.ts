import { rasterLike } from '@ductus/imaging/planes';
import {
  distance,
  DuctusError,
  mean,
  type Point,
  type Raster,
  requirePositive,
} from '@ductus/core';
import { type Affine, similarityTransform, transformPoint, warp } from '@ductus/imaging';
import { requireNumber, requirePoints } from '../checks.js';
import { levelReader } from '../color.js';
import { chained, fitSimilarity, scaleOf, turnOf } from '../similarity.js';

/** Options of {@link placeImage}. */
export interface PlacementOptions {
  /** The point of each image that is brought together: (0, 0) is the top left corner and (1, 1) the bottom right. @defaultValue the centre */
  anchor?: Point;
  /** To the right, in the front image's pixels. */
  x?: number;
  /** Down. */
  y?: number;
  /** Counter-clockwise, about the anchor. */
  angleDeg?: number;
  /** On top of what the resolutions ask for. */
  scale?: number;
}

/** The transform that lays the back image under the front one, at one scale if both have a resolution. */
export function placeImage(front: Raster, back: Raster, options: PlacementOptions = {}): Affine {
  const [anchor] = requirePoints([options.anchor ?? { x: 0.5, y: 0.5 }], 'anchor', 1);
  const [x, y, angleDeg] = (['x', 'y', 'angleDeg'] as const).map((name) =>
    requireNumber(options[name] ?? 0, name),
  );
  const [across, down] = (['x', 'y'] as const).map((axis) =>
    front.dpi && back.dpi ? front.dpi[axis] / back.dpi[axis] : 1,
  );
  const [target, source] = [front, back].map(({ width, height }) => ({
    x: anchor.x * width - 0.5,
    y: anchor.y * height - 0.5,
  }));
  const scale = requirePositive(options.scale ?? 1, 'scale');
  return chained(
    [across, 0, -across * source.x, 0, down, -down * source.y],
    similarityTransform(angleDeg, scale, { x: 0, y: 0 }, { x: target.x + x, y: target.y + y }),
  );
}

/** How the back image lies, by points marked on both. */
export interface PointAlignment {
  /** From the back image to the front one. */
  transform: Affine;
  /** Of the back image against the front one, counter-clockwise as seen. */
  rotationDeg: number;
  /** Of the back image against the front one, in pixels. The transform takes it out. */
  scale: number;
  /** The root-mean-square miss. Two pairs always fit exactly. */
  residualPx: number;
}

/** Finds the turn, shift and scale from two or more pairs of points. */
export function alignByPoints(front: readonly Point[], back: readonly Point[]): PointAlignment {
  const [to, from] = [front, back].map((points) => requirePoints(points, 'Each image', 2));
  if (to.length !== from.length)
    throw new DuctusError(
      'size-mismatch',
      `One image has ${to.length} points and the other ${from.length}.`,
    );
  const transform = fitSimilarity(from, to);
  const misses = from.map((point, k) => distance(transformPoint(point, transform), to[k]) ** 2);
  return {
    transform,
    rotationDeg: -turnOf(transform),
    scale: 1 / scaleOf(transform),
    residualPx: Math.sqrt(mean(misses)),
  };
}

/** What every function on two images takes. */
export interface PairOptions {
  /** From the back image to the front one. @defaultValue that of {@link placeImage} */
  transform?: Affine;
}

/** Mixes two images in the front one's frame and depth. Where the back one does not reach, the front one shows. */
export function mixed(
  front: Raster,
  back: Raster,
  { transform = placeImage(front, back) }: PairOptions,
  mix: (front: number, back: number, pixel: number) => number,
): Raster {
  const frame = { transform, width: front.width, height: front.height };
  const [own, other] = [front, warp(back, frame)].map(levelReader);
  const whole = {
    width: back.width,
    height: back.height,
    channels: 1,
    data: new Uint8Array(back.width * back.height).fill(1),
  };
  const reached = warp(whole, { ...frame, method: 'nearest', fill: 0 }).data;
  if (!reached.some((inside) => inside > 0))
    throw new DuctusError('invalid-argument', 'The images do not overlap as they are placed.');
  return rasterLike(front, Math.max(front.channels, back.channels) < 3 ? 1 : 3, (i, channel) =>
    reached[i] ? mix(own(i, channel), other(i, channel), i) : own(i, channel),
  );
}
