import { colorPlanes, planeOf, rasterLike, withPlanes } from '@ductus/imaging/planes';
import {
  DuctusError,
  mean,
  median,
  type Raster,
  requireChoice,
  standardDeviation,
} from '@ductus/core';
import { fromRgb } from '@ductus/imaging';
import { requireNumber } from '../checks.js';
import { colorChannels, levelReader, parseColor } from '../color.js';
import { greyOf } from '../prints/density.js';
import { type Region, regionWeights } from '../region.js';

/** Options of {@link matchColors}. */
export interface ColorMatchOptions {
  /** `moments` matches each channel's mean and spread; `histogram` its whole distribution. @defaultValue 'moments' */
  method?: 'moments' | 'histogram';
}

/** How many of some sorted values lie below a level, or up to it. */
function rank(sorted: Float32Array, level: number, inclusive: boolean): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle] < level || (inclusive && sorted[middle] === level)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Gives an image the brightness, contrast and tint of another that shows much the same things. */
export function matchColors(image: Raster, model: Raster, options: ColorMatchOptions = {}): Raster {
  const method = requireChoice(options.method ?? 'moments', ['moments', 'histogram'], 'method');
  const targets = colorChannels(image) === 1 ? [greyOf(model)] : colorPlanes(model);
  const planes = colorPlanes(image).map((plane, channel) => {
    const [own, wanted] = [plane.data, targets[channel % targets.length].data];
    if (method === 'moments') {
      const spread = standardDeviation(own);
      const gain = spread > 1e-6 ? standardDeviation(wanted) / spread || 0 : 0;
      const [from, to] = [mean(own), mean(wanted)];
      return planeOf(plane, (i) => to + gain * (own[i] - from));
    }
    const [from, to] = [own, wanted].map((levels) => levels.slice().sort());
    return planeOf(plane, (i) => {
      const middle = (rank(from, own[i], false) + rank(from, own[i], true)) / 2;
      return to[Math.floor((middle * to.length) / from.length)];
    });
  });
  return withPlanes(image, planes);
}

/** Options of {@link isolateMark}. */
export interface IsolationOptions {
  /** The mark's colour, as `#rrggbb`. */
  color: string;
  /** The ground's colour. @defaultValue the image's median colour */
  background?: string;
  /** From 0 to 1: how far colours other than the mark's are left out, however dark. @defaultValue 0.5 */
  selectivity?: number;
  /** @defaultValue 1 */
  contrast?: number;
  /** Added to the result, from -1 to 1. @defaultValue 0 */
  brightness?: number;
}

/** At a selectivity of 0.5, a colour that strays from the line by this share of the way along it counts half. */
const HALVING_STRAY = 0.35;

/**
 * Shows a mark of one colour, such as a ninhydrin print, dark on white. Each pixel is placed on the
 * line from the ground's colour to the mark's in CIE Lab.
 */
export function isolateMark(image: Raster, options: IsolationOptions): Raster {
  const selectivity = requireNumber(options.selectivity ?? 0.5, 'selectivity', 0, 1);
  const contrast = requireNumber(options.contrast ?? 1, 'contrast', 0);
  const brightness = requireNumber(options.brightness ?? 0, 'brightness', -1, 1);
  if (colorChannels(image) === 1)
    throw new DuctusError('wrong-kind', 'The image is grey, so no mark can be told by its colour.');
  const lab = fromRgb(rasterLike(image, 3, levelReader(image)), { space: 'lab' }).data;
  const labOf = (color: string): number[] => [
    ...fromRgb(
      { width: 1, height: 1, channels: 3, data: Float32Array.from(parseColor(color)) },
      { space: 'lab' },
    ).data,
  ];
  const ground =
    options.background === undefined
      ? [0, 1, 2].map((axis) => median(planeOf(image, (i) => lab[3 * i + axis]).data))
      : labOf(options.background);
  const line = labOf(options.color).map((value, axis) => value - ground[axis]);
  const length = Math.hypot(...line) ** 2;
  if (length < 1e-4) throw new DuctusError('no-signal', "The mark's colour is that of the ground.");
  const strictness = ((2 * selectivity) / HALVING_STRAY) ** 2;
  return rasterLike(image, 1, (i) => {
    let along = 0;
    let away = 0;
    for (let axis = 0; axis < 3; axis++) {
      const step = lab[3 * i + axis] - ground[axis];
      along += (step * line[axis]) / length;
      away += (step * step) / length;
    }
    const amount = along > 0 ? along * 2 ** (-strictness * (away / along ** 2 - 1)) : 0;
    return 1 + brightness - contrast * amount;
  });
}

/** Paints a region in one colour. */
export function fillRegion(image: Raster, options: { region: Region; color: string }): Raster {
  const rgb = parseColor(options.color);
  const levels =
    colorChannels(image) === 1 ? [0.299 * rgb[0] + 0.587 * rgb[1] + 0.114 * rgb[2]] : rgb;
  const planes = colorPlanes(image).map((plane, channel) => planeOf(plane, () => levels[channel]));
  return withPlanes(image, planes, regionWeights(image, options.region ?? { shapes: [] }));
}

/** Options of {@link toneCurve}. */
export interface ToneCurveOptions {
  /** Old and new levels from 0 to 1, in rising order of the old, joined by straight lines. */
  points: [number, number][];
  /** @defaultValue all */
  channel?: 'red' | 'green' | 'blue';
  /** Only this part changes. */
  region?: Region;
}

/** Maps levels along a curve. Beyond its ends the curve is flat. */
export function toneCurve(image: Raster, { points, channel, region }: ToneCurveOptions): Raster {
  const rising =
    Array.isArray(points) &&
    points.length > 1 &&
    points.every(
      (point, k) => Number.isFinite(point?.[1]) && point[0] > (k ? points[k - 1][0] : -1),
    );
  if (!rising)
    throw new DuctusError(
      'invalid-argument',
      'points must list two or more pairs of levels, in rising order.',
    );
  for (const level of points.flat()) requireNumber(level, 'A level', 0, 1);
  const names = ['red', 'green', 'blue'];
  if (channel !== undefined && colorChannels(image) === 1)
    throw new DuctusError('wrong-kind', `The image is grey, so it has no ${channel} channel.`);
  const only = channel && names.indexOf(requireChoice(channel, names, 'channel'));
  const mapped = (level: number): number => {
    const next = points.findIndex(([from]) => from >= level);
    if (next <= 0) return points[next === 0 ? 0 : points.length - 1][1];
    const [[x0, y0], [x1, y1]] = [points[next - 1], points[next]];
    return y0 + ((level - x0) * (y1 - y0)) / (x1 - x0);
  };
  const planes = colorPlanes(image).map((plane, k) =>
    only === undefined || only === k ? { ...plane, data: plane.data.map(mapped) } : plane,
  );
  return withPlanes(image, planes, regionWeights(image, region));
}
