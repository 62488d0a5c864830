import {
  DuctusError,
  extent,
  mean,
  type Point,
  requireChoice,
  requireData,
  type Surface,
  type Warning,
} from '@ductus/core';
import { CASE_MARKS, type CaseRegion } from './regions.js';
import { filterSurface, localMean, removeOutliers } from '../surfaces/filters.js';
import { removeForm } from '../surfaces/form.js';
import { requireSound } from '../surfaces/quality.js';
import {
  angleAtDeg,
  heightAt,
  inShape,
  maskSurface,
  resampleSurface,
  type SurfaceShape,
  surfaceFrom,
} from '../surfaces/sampling.js';
import { findCaseRegions } from './find-regions.js';

/** A mark ready for comparison: its fine relief on a square grid, centred, with amplitude evened out. NaN is outside it. */
export interface CaseMark {
  kind: CaseRegion['kind'];
  size: number;
  values: Float32Array;
}

/** What all firearms of one make share. */
export interface CaseClass {
  /** Counter-clockwise from the ejector mark to the extractor mark, seen on the head. */
  ejectorExtractorDeg?: number;
  firingPinMm?: number;
}

/** A cartridge case, reduced to what is compared. */
export interface CartridgeCase {
  type: 'case';
  class: CaseClass;
  marks: CaseMark[];
  regions: CaseRegion[];
  warnings: Warning[];
}

/** An examiner's coding for {@link caseFromScan}. */
export interface CaseOptions {
  /** Each takes the place of a found region of its kind, or is added to them. */
  regions?: readonly CaseRegion[];
  /** False for a scan that shows no primer, such as the side of a case. @defaultValue true */
  findRegions?: boolean;
  badAreas?: readonly SurfaceShape[];
  /** Places on the head: its centre, and the ejector and extractor marks. */
  pointers?: Record<'centre' | 'ejector' | 'extractor', Point>;
}

/** The spacing of every {@link CaseMark}. */
export const MARK_UM = 20;
const WORKING_UM = 10;
/** Gaussians of 10 and 45 µm sigma: the grain of a breech face, without the form that its maker shares. */
const BAND = { shortUm: 53, longUm: 240 };
const LEVELLING = { sigmaUm: 100, floor: 0.1 };
const LEAST = { points: 100, largestUm: 8000 };

/** Leaves only the region, less its outermost points, where filters ring. */
function cutOut(surface: Surface, { shape, hole }: CaseRegion): Surface {
  const { width, heightsUm } = surface;
  return surfaceFrom(surface, (x, y, i) => {
    const inside = (!shape || inShape(shape, { x, y })) && !(hole && inShape(hole, { x, y }));
    return inside &&
      !Number.isNaN(
        heightsUm[i - 1] + heightsUm[i + 1] + heightsUm[i - width] + heightsUm[i + width],
      )
      ? heightsUm[i]
      : NaN;
  });
}

function markOf(surface: Surface, region: CaseRegion): CaseMark {
  const kind = requireChoice(region.kind, CASE_MARKS, "A region's kind");
  const cut = cutOut(surface, region);
  const measured = Array.from(cut.heightsUm.keys()).filter((i) => !Number.isNaN(cut.heightsUm[i]));
  if (measured.length * (WORKING_UM / MARK_UM) ** 2 < LEAST.points)
    throw new DuctusError(
      'no-signal',
      `The ${kind} region holds too little of the scan to compare.`,
    );
  const band = filterSurface(removeForm(cut, { degree: kind === 'firing-pin' ? 4 : 2 }), BAND);
  const power = { ...band, heightsUm: band.heightsUm.map((value) => value * value) };
  const [local, floor] = [
    localMean(power, LEVELLING.sigmaUm).mean,
    LEVELLING.floor * mean(power.heightsUm),
  ];
  const even = {
    ...band,
    heightsUm: band.heightsUm.map((value, i) => value / Math.sqrt(local[i] + floor)),
  };

  const xs = measured.map((i) => (i % cut.width) * WORKING_UM);
  const ys = measured.map((i) => Math.floor(i / cut.width) * WORKING_UM);
  const [[left, right], [top, bottom]] = [extent(xs), extent(ys)];
  const centre = { x: (left + right) / 2, y: (top + bottom) / 2 };
  // The square holds the mark at every rotation.
  const acrossUm = 2 * extent(xs.map((x, i) => Math.hypot(x - centre.x, ys[i] - centre.y)))[1];
  if (acrossUm > LEAST.largestUm)
    throw new DuctusError(
      'wrong-kind',
      `The ${kind} region is ${(acrossUm / 1000).toFixed(1)} mm across, too wide for one mark; code it by hand (regions).`,
    );
  const size = 2 * Math.ceil(acrossUm / MARK_UM / 2);
  const offset = (index: number): number => (index - (size - 1) / 2) * MARK_UM;
  return {
    kind,
    size,
    values: new Float32Array(size * size).map((_, i) =>
      heightAt(even, centre.x + offset(i % size), centre.y + offset(Math.floor(i / size))),
    ),
  };
}

/**
 * Reduces a scan of a case to its marks.
 *
 * @example
 * const [breechFace] = caseFromScan(scan).marks;
 */
export function caseFromScan(scan: Surface, options: CaseOptions = {}): CartridgeCase {
  requireData(scan, 'a surface or profile');
  requireSound(scan);
  const { regions: coded = [], findRegions = true, pointers } = options;
  const sides = [scan.width * scan.spacingXUm, scan.height * scan.spacingYUm];
  if (findRegions && Math.max(...sides) > 2 * Math.min(...sides))
    throw new DuctusError(
      'wrong-kind',
      'This scan is too long and narrow to show a primer; is it a bullet land?',
    );
  const surface = maskSurface(
    resampleSurface(removeOutliers(scan), { spacingUm: WORKING_UM }),
    options.badAreas ?? [],
  );
  const wantsSearch =
    findRegions &&
    !['breech-face', 'firing-pin'].every((kind) => coded.some((region) => region.kind === kind));
  const regions = [
    ...(wantsSearch ? findCaseRegions(surface) : []).filter(
      ({ kind }) => !coded.some((region) => region.kind === kind),
    ),
    ...coded,
  ];
  const marks = regions.map((region) => markOf(surface, region));
  const pin = regions.find(({ kind }) => kind === 'firing-pin')?.shape;
  const measured = {
    ...(pin && 'radius' in pin && { firingPinMm: pin.radius / 500 }),
    ...(pointers && {
      ejectorExtractorDeg: angleAtDeg(pointers.centre, pointers.ejector, pointers.extractor),
    }),
  };
  return { type: 'case', class: measured, marks, regions, warnings: [] };
}
