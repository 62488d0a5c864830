import {
  DuctusError,
  median,
  type Profile,
  quantile,
  requireData,
  solveLinear,
  type Surface,
  toRadians,
  type Warning,
} from '@ductus/core';
import { gaussianFilter } from '@ductus/spectral';
import { cropSurface, surfaceFrom } from '../surfaces/sampling.js';
import type { Bullet, BulletMark } from './bullet.js';
import { crossSection } from './cross-section.js';
import { type LandOptions, signatureOf, workingScan } from './signature.js';

/** A coded mark on an unrolled bullet: a frame whose sides follow the striae. In µm. */
export interface BulletRegion {
  kind: BulletMark['kind'];
  land: number;
  /** Around the bullet, at the frame's middle row. The end may lie past the seam. */
  aroundUm: [number, number];
  /** Along the bullet. */
  bandUm: [number, number];
  /** The lean of its striae; a primary mark has none. */
  angleDeg: number;
}

/** Options of {@link bulletFromUnrolled}. */
export interface UnrolledOptions extends Pick<LandOptions, 'rotateDeg' | 'badAreas'> {
  /** Takes the place of the regions that would be found. Start from a result's `regions` to correct or add to them. */
  regions?: readonly BulletRegion[];
}

/** Rifling is at least this deep, and a land or groove at least this wide. */
const RIFLING = { depthUm: 10, widthUm: 300 };
/** The wall between a land and a groove is cut off by this much on each side. */
const WALL_UM = 60;
const SMOOTHING_UM = 20;

/** A stretch of the circumference, which may run past the seam. */
function around(surface: Surface, fromUm: number, toUm: number): Surface {
  const { width, heightsUm, spacingXUm } = surface;
  const [start, length] = [
    Math.round(fromUm / spacingXUm),
    Math.round((toUm - fromUm) / spacingXUm),
  ];
  return surfaceFrom(
    { ...surface, width: length },
    (_x, _y, i) =>
      heightsUm[
        Math.floor(i / length) * width + ((((start + (i % length)) % width) + width) % width)
      ],
  );
}

/** Removes the once- and twice-a-turn waves of a bullet that is off centre or oval, and the drift that summed slopes gather. */
function rounded(heights: Float64Array, turn: number): Float64Array {
  const terms = (i: number): number[] => [
    1,
    i / turn,
    ...[1, 2].flatMap((k) =>
      [Math.cos, Math.sin].map((wave) => wave((2 * Math.PI * k * i) / turn)),
    ),
  ];
  const rows = Array.from(heights.keys())
    .filter((i) => !Number.isNaN(heights[i]))
    .map((i) => ({ terms: terms(i), value: heights[i] }));
  const total = (product: (row: (typeof rows)[number]) => number): number =>
    rows.reduce((sum, row) => sum + product(row), 0);
  const factors = solveLinear(
    terms(0).map((_, i) => terms(0).map((__, j) => total((row) => row.terms[i] * row.terms[j]))),
    terms(0).map((_, i) => total((row) => row.terms[i] * row.value)),
  );
  return heights.map((height, i) =>
    terms(i).reduce((rest, term, k) => rest - term * factors[k], height),
  );
}

/** The start and end of each land impression in one turn. Lands are pressed in, so they are the low stretches. */
function landEdges({ heightsUm, spacingUm, startUm }: Profile, turnUm: number): [number, number][] {
  const smooth = gaussianFilter(rounded(heightsUm, turnUm / spacingUm), {
    sigma: SMOOTHING_UM / spacingUm,
  });
  const [low, high] = [quantile(smooth, 0.1), quantile(smooth, 0.9)];
  const edges: [number, number][] = [];
  let [start, isLow] = [NaN, true];
  smooth.forEach((height, i) => {
    if (Number.isNaN(height) || height < (low + high) / 2 === isLow) return;
    isLow = !isLow;
    const atUm = startUm + i * spacingUm;
    if (isLow) start = atUm;
    else if (
      atUm - start > RIFLING.widthUm &&
      start < (edges.at(0)?.[0] ?? Infinity) + turnUm - RIFLING.widthUm
    )
      edges.push([start, atUm]);
  });
  if (!(high - low > RIFLING.depthUm) || edges.length < 2)
    throw new DuctusError('no-signal', 'No rifling was found; code the marks by hand (regions).');
  return edges;
}

function findRegions(surface: Surface): BulletRegion[] {
  const turnUm = surface.width * surface.spacingXUm;
  // With two turns, a land on the seam is whole once, and the fitted waves cannot pass for drift.
  const {
    profile,
    rows,
    striationAngleDeg: angleDeg,
  } = crossSection(around(surface, 0, 2 * turnUm));
  const bandUm: [number, number] = [rows.start * surface.spacingYUm, rows.end * surface.spacingYUm];
  const offsetUm =
    ((bandUm[0] + bandUm[1] - surface.height * surface.spacingYUm) / 2) *
    Math.tan(toRadians(angleDeg));
  return landEdges(profile, turnUm).flatMap(([start, end], land, all) => {
    const frame = (kind: BulletRegion['kind'], from: number, to: number): BulletRegion => ({
      kind,
      land,
      aroundUm: [from + offsetUm + WALL_UM, to + offsetUm - WALL_UM],
      bandUm,
      angleDeg,
    });
    return [
      frame('land', start, end),
      frame('groove', end, all[land + 1]?.[0] ?? all[0][0] + turnUm),
    ];
  });
}

function markOf(
  surface: Surface,
  { kind, land, aroundUm: [fromUm, toUm], bandUm, angleDeg }: BulletRegion,
): BulletMark {
  const marginUm =
    Math.abs((bandUm[1] - bandUm[0]) * Math.tan(toRadians(angleDeg))) + 5 * surface.spacingXUm;
  const band = cropSurface(surface, {
    x: 0,
    y: bandUm[0],
    width: Infinity,
    height: bandUm[1] - bandUm[0],
  });
  const { profile } = crossSection(around(band, fromUm - marginUm, toUm + marginUm), {
    rows: { start: 0, end: band.height },
    angleDeg,
  });
  const [start, end] = [marginUm, marginUm + toUm - fromUm].map((atUm) =>
    Math.round(atUm / profile.spacingUm),
  );
  return {
    kind,
    land,
    signature: { ...signatureOf(profile, { start, end }).signature, startUm: fromUm },
  };
}

/**
 * Finds the lands and grooves on one unrolled scan of a whole bullet, as seen from outside: x runs
 * once around it, and y along it.
 *
 * @example
 * const { class: rifling, regions } = bulletFromUnrolled(scan);
 */
export function bulletFromUnrolled(
  scan: Surface,
  options: UnrolledOptions = {},
): Bullet & { regions: BulletRegion[] } {
  requireData(scan, 'a surface or profile');
  const { surface } = workingScan(scan, options);
  const regions = [...(options.regions ?? findRegions(surface))];
  const warnings: Warning[] = [];
  const marks = regions.flatMap((region) => {
    try {
      return [markOf(surface, region)];
    } catch (thrown) {
      if (!(thrown instanceof DuctusError && thrown.code === 'no-signal')) throw thrown;
      warnings.push({
        code: 'land-skipped',
        message: `The ${region.kind} mark of land ${region.land + 1}: ${thrown.reason}`,
      });
      return [];
    }
  });
  if (marks.length === 0)
    throw new DuctusError('no-signal', 'No mark on this bullet could be used.');
  const lands = regions.filter(({ kind }) => kind === 'land');
  const landCount = 1 + Math.max(...regions.map(({ land }) => land));
  const landWidthUm = median(lands.map(({ aroundUm: [from, to] }) => to - from)) + 2 * WALL_UM;
  // A right-hand helix, seen from outside with its axis upright, rises to the right whichever end is up.
  const rifling = lands.length > 0 && {
    lands: landCount,
    landWidthUm,
    twistDeg: -median(lands.map(({ angleDeg }) => angleDeg)),
  };
  return {
    type: 'bullet',
    class: { calibreMm: (surface.width * surface.spacingXUm) / Math.PI / 1000, ...rifling },
    landCount,
    marks,
    regions,
    warnings,
  };
}
