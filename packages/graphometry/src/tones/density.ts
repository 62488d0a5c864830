import { DuctusError, extent, type Mask, type Raster, sum } from '@ductus/core';
import { type LineProfileOptions, lineProfile, toBytes, toGrey } from '@ductus/imaging';
import { type ImageArea, eachPixel } from '../area.js';

/** The pixels whose grey level lies in a range, ends included. */
export interface DensityGroup {
  from: number;
  to: number;
  count: number;
  /** `null` for an empty group. */
  meanLevel: number | null;
  mask: Mask;
}

/** How many pixels have each grey level, from 0 (black) to 255. */
export function densityLevels(image: Raster, options: { area?: ImageArea } = {}): Uint32Array {
  const { data } = toBytes(toGrey(image));
  const counts = new Uint32Array(256);
  eachPixel(image, options.area, (at) => counts[data[at]]++);
  return counts;
}

/**
 * Groups pixels by grey level, each group with its mask for drawing.
 *
 * @example
 * const [heavy, light] = densityGroups(scan, { ranges: [[0, 60], [61, 140]] });
 */
export function densityGroups(
  image: Raster,
  options: { ranges: readonly (readonly [number, number])[]; area?: ImageArea },
): DensityGroup[] {
  const { width, height, data: levels } = toBytes(toGrey(image));
  return options.ranges.map(([from, to]) => {
    if (!(from >= 0 && from <= to && to <= 255))
      throw new DuctusError('invalid-argument', 'A range of levels runs upward, within 0 to 255.');
    const data = new Uint8Array(levels.length);
    let [count, total] = [0, 0];
    eachPixel(image, options.area, (at) => {
      if (levels[at] < from || levels[at] > to) return;
      data[at] = 1;
      count++;
      total += levels[at];
    });
    return {
      from,
      to,
      count,
      meanLevel: count ? total / count : null,
      mask: { width, height, data },
    };
  });
}

/** The grey levels along a line, and their relief. The formulas are ours. */
export interface DensityProfile {
  distance: Float64Array;
  unit: 'mm' | 'px';
  /** From 0 to 255. */
  levels: Float64Array;
  /** The length of the curve, with one level as long as one pixel, over that of a flat one. Compare only at one resolution. */
  ruggedness: number;
  /** The lightest level over the darkest, each counted from 1. */
  unevenness: number;
  /** Ruggedness over unevenness. */
  relief: number;
}

/** Reads the density along a line, as Vestigium does to judge a nib or a writing surface. */
export function densityProfile(image: Raster, line: LineProfileOptions): DensityProfile {
  const {
    distance,
    unit,
    levels: [shares],
  } = lineProfile(toGrey(image), line);
  const length = Math.hypot(line.to.x - line.from.x, line.to.y - line.from.y);
  if (shares.some(Number.isNaN) || length === 0)
    throw new DuctusError(
      'invalid-argument',
      'The line must have a length and lie inside the image.',
    );
  const levels = shares.map((share) => 255 * share);
  const ruggedness =
    sum(
      levels
        .slice(1)
        .map((level, i) => Math.hypot(level - levels[i], length / (levels.length - 1))),
    ) / length;
  const [darkest, lightest] = extent(levels);
  const unevenness = (lightest + 1) / (darkest + 1);
  return { distance, unit, levels, ruggedness, unevenness, relief: ruggedness / unevenness };
}
