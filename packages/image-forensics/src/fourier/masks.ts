import {
  DuctusError,
  type Point,
  RADIANS_PER_DEGREE,
  requireChoice,
  requirePositive,
} from '@ductus/core';
import { requireNumber } from '../checks.js';
import { type Region, regionReader, softStep } from '../region.js';

/** A sector of the spectrum. */
export interface Wedge {
  /** Its middle, counter-clockwise as seen. Lines in the image run at right angles to it. */
  angleDeg: number;
  /** Its whole width. */
  widthDeg: number;
  /** The lowest frequency, in cycles per pixel. @defaultValue 0 */
  from?: number;
  /** The highest frequency. @defaultValue no limit */
  to?: number;
}

/** A part of the spectrum, in cycles per pixel with y down. Its mirror image in the centre is always included. */
export type FrequencyShape =
  | (Point & { shape: 'notch'; radius: number })
  | (Wedge & { shape: 'wedge' })
  | { shape: 'ring'; from?: number; to?: number }
  | {
      shape: 'painted';
      /** In the pixels of a `spectrumImage`. Its own `feather` makes the soft edge. */
      region: Region;
      /** That picture's side. @defaultValue 512 */
      size?: number;
    };

/** A part of the spectrum, and what happens to it. */
export type FrequencyMask = FrequencyShape & {
  /** `keep` suppresses all that no keeping mask holds. @defaultValue 'suppress' */
  action?: 'suppress' | 'keep' | 'boost';
  /** The share of the amplitude that is taken away, or added by `boost`. @defaultValue 1 */
  level?: number;
  /** The width of the edge, in cycles per pixel. A hard edge rings. @defaultValue 0.01, or a notch's radius */
  softness?: number;
};

type Weight = (x: number, y: number) => number;

const KEYS = {
  notch: ['x', 'y', 'radius', 'softness'],
  wedge: ['angleDeg', 'widthDeg', 'from', 'to', 'softness'],
  ring: ['from', 'to', 'softness'],
  painted: ['region', 'size'],
};

/** The width of a mask's edge, in cycles per pixel. */
export function softnessOf(mask: FrequencyMask): number {
  if (mask.shape === 'painted') return (mask.region.feather ?? 0) / (mask.size ?? 512);
  return requireNumber(
    mask.softness ?? (mask.shape === 'notch' ? mask.radius : 0.01),
    'softness',
    0,
    1,
  );
}

function weightOf(mask: FrequencyMask): Weight {
  const shape = requireChoice(mask?.shape, ['notch', 'wedge', 'ring', 'painted'], "A mask's shape");
  const stray = Object.keys(mask).find(
    (key) => !['shape', 'action', 'level', ...KEYS[shape]].includes(key),
  );
  if (stray)
    throw new DuctusError('invalid-argument', `A ${shape} mask has no setting "${stray}".`);
  if (mask.shape === 'painted') {
    const [read, size] = [
      regionReader({ ...mask.region, invert: false }),
      requirePositive(mask.size ?? 512, 'size'),
    ];
    return (x, y) => {
      const weight = Math.max(
        read((0.5 + x) * size, (0.5 + y) * size),
        read((0.5 - x) * size, (0.5 - y) * size),
      );
      return mask.region.invert ? 1 - weight : weight;
    };
  }
  if (mask.shape === 'notch') {
    const [u, v] = [mask.x, mask.y].map((at) =>
      requireNumber(at, "A notch's frequency, in cycles per pixel,", -0.5, 0.5),
    );
    const [radius, softness] = [requirePositive(mask.radius, 'radius'), softnessOf(mask)];
    return (x, y) => {
      const nearest = Math.min((x - u) ** 2 + (y - v) ** 2, (x + u) ** 2 + (y + v) ** 2);
      return softStep(radius - Math.sqrt(nearest), softness);
    };
  }
  const softness = softnessOf(mask);
  const from = requireNumber(mask.from ?? 0, 'from, in cycles per pixel,', 0, 1);
  const to = requireNumber(mask.to ?? 1, 'to, in cycles per pixel,', from, 1);
  const inRing = (radius: number): number =>
    softStep(Math.min(from > 0 ? radius - from : 1, to - radius), softness);
  if (mask.shape === 'ring') return (x, y) => inRing(Math.sqrt(x * x + y * y));
  const middle = requireNumber(mask.angleDeg, 'angleDeg') * RADIANS_PER_DEGREE;
  const half = (requireNumber(mask.widthDeg, 'widthDeg', 0, 180) / 2) * RADIANS_PER_DEGREE;
  const [cos, sin, cosHalf, sinHalf] = [
    Math.cos(middle),
    Math.sin(middle),
    Math.cos(half),
    Math.sin(half),
  ];
  return (x, y) => {
    const depth = Math.abs(x * cos - y * sin) * sinHalf - Math.abs(x * sin + y * cos) * cosHalf;
    return (mask.widthDeg < 180 ? softStep(depth, softness) : 1) * inRing(Math.sqrt(x * x + y * y));
  };
}

/** Makes the function that gives the gain of some masks at a frequency. */
export function gainOf(masks: readonly FrequencyMask[]): Weight {
  if (!Array.isArray(masks) || masks.length === 0)
    throw new DuctusError('invalid-argument', 'masks must list at least one mask.');
  const parts = masks.map((mask: FrequencyMask) => {
    const weight = weightOf(mask);
    const action = requireChoice(
      mask.action ?? 'suppress',
      ['suppress', 'keep', 'boost'],
      'action',
    );
    return {
      weight,
      action,
      level: requireNumber(mask.level ?? 1, 'level', 0, action === 'boost' ? 100 : 1),
    };
  });
  return (x, y) => {
    let gain = 1;
    let kept = -1;
    for (const { weight, action, level } of parts) {
      if (action === 'keep') kept = Math.max(kept, 1 - level * (1 - weight(x, y)));
      else gain *= 1 + (action === 'boost' ? level : -level) * weight(x, y);
    }
    return kept < 0 ? gain : gain * kept;
  };
}
