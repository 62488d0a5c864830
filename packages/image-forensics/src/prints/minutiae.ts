import { maskOf, type Plane, ramp } from '@ductus/imaging/planes';
import { distance, type Mask, type Point, RADIANS_PER_DEGREE, type Raster } from '@ductus/core';
import { components, thin } from '@ductus/imaging';
import type { Ridges } from './ridge-fields.js';

/** Where a ridge ends or forks, in pixels. */
export interface Minutia extends Point {
  /** Pressure can turn either of the first two into the other. `other` comes only from files. */
  type: 'ending' | 'bifurcation' | 'other';
  /** From 0 to 360, counter-clockwise as seen: into the ridge that ends, or between the two branches. */
  angleDeg: number;
  /** From 0 to 1. */
  quality: number;
}

/** The minutiae of one print, with the size and resolution of its image. */
export interface MinutiaeSet extends Pick<Raster, 'width' | 'height' | 'dpi'> {
  minutiae: Minutia[];
  /** The usual distance between ridges, which gives a rough scale when there is no `dpi`. */
  ridgePeriodPx?: number;
  /** From 0 to 1: the mean clarity of the ridges. */
  quality?: number;
  /** Along the ridges, from 0 to 180, counter-clockwise as seen; NaN where there are none. */
  orientationDeg?: Raster<Float32Array>;
}

/** A branch is followed this far. One that ends or joins sooner than the others say is a spur or a bridge. */
const BRANCH_PX = { followed: 16, spur: 8, bridge: 9 };
/** Ridges also end at the print's edge, which is no feature of the finger. */
const MARGIN_PX = { none: 6, full: 14 };
const SPECK_PX = 20;
const LEAST_QUALITY = 0.1;
const CROWD_PX = 14;

function withoutSpecks(mask: Mask): Mask {
  const { labels, areas } = components(
    maskOf(mask, (i) => !mask.data[i]),
    { connectivity: 4 },
  );
  return maskOf(mask, (i) => labels[i] === 0 || areas[labels[i] - 1] < SPECK_PX);
}

/** The forks of a skeleton, each with the ends of its three branches. */
function forksOf({ width, height, data }: Mask): { at: number; ends: number[] }[] {
  const ring = [-width, 1 - width, 1, width + 1, width, width - 1, -1, -width - 1];
  const nearestFirst = [0, 2, 4, 6, 1, 3, 5, 7].map((k) => ring[k]);
  const branches = (at: number): number[] =>
    ring.flatMap((step, k) => {
      if (!data[at + step] || data[at + ring[(k + 7) % 8]]) return [];
      const next = ring[(k + 1) % 8];
      return [at + (k % 2 && data[at + next] ? next : step)];
    });
  const forks = new Set<number>();
  for (let i = width; i < width * (height - 1); i++)
    if (data[i] && branches(i).length > 2) forks.add(i);
  const follow = (start: number, seen: Set<number>): number | undefined => {
    let at = start;
    for (let length = 1; length < BRANCH_PX.followed; length++) {
      if (forks.has(at)) return length < BRANCH_PX.bridge ? undefined : at;
      const step = nearestFirst.find((by) => data[at + by] && !seen.has(at + by));
      if (step === undefined) return length < BRANCH_PX.spur ? undefined : at;
      at += step;
      seen.add(at);
    }
    return at;
  };
  return [...forks].flatMap((at) => {
    const starts = branches(at);
    const seen = new Set([at, ...starts]);
    const ends = starts.flatMap((start) => follow(start, seen) ?? []);
    return starts.length === 3 && ends.length === 3 ? [{ at, ends }] : [];
  });
}

/** As in ISO/IEC 19794-2, a bifurcation is a fork of the ridges' skeleton, and an ending one of the valleys'. */
export function minutiaeOf({ area, along, pattern, quality }: Ridges, depth: Plane): Minutia[] {
  const { width } = area;
  const pointAt = (i: number): Point => ({ x: i % width, y: Math.floor(i / width) });
  const found = (['bifurcation', 'ending'] as const).flatMap((type) => {
    const sign = type === 'ending' ? -1 : 1;
    const lines = withoutSpecks(maskOf(area, (i) => sign * pattern.data[i] > 0));
    return forksOf(thin(lines)).flatMap(({ at, ends }) => {
      const { x, y } = pointAt(at);
      const flow = along.data[at];
      const ahead = ends
        .map(pointAt)
        .filter((end) => (end.x - x) * Math.cos(flow) + (end.y - y) * Math.sin(flow) > 0).length;
      if (ahead === 0 || ahead === 3) return [];
      const angleDeg = ((ahead === 2 ? 360 : 540) - flow / RADIANS_PER_DEGREE) % 360;
      const inside = ramp(depth.data[at], MARGIN_PX.none, MARGIN_PX.full);
      return [{ x, y, type, angleDeg, quality: quality.data[at] * inside }];
    });
  });
  // Scars and smudges give crowds of false minutiae.
  return found
    .map((minutia) => {
      const crowd = found.filter((other) => distance(minutia, other) < CROWD_PX).length;
      return { ...minutia, quality: minutia.quality / Math.sqrt(crowd) };
    })
    .filter(({ quality }) => quality >= LEAST_QUALITY)
    .sort((a, b) => b.quality - a.quality);
}
