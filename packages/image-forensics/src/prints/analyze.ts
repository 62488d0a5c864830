import { maskOf, type Plane, planeOf, ramp, sample } from '@ductus/imaging/planes';
import {
  DuctusError,
  type Mask,
  mean,
  median,
  MM_PER_INCH,
  type Point,
  RADIANS_PER_DEGREE,
  type Raster,
  requireData,
  requirePixels,
  requireSameSize,
  type Warning,
} from '@ductus/core';
import { distanceTransform, toBytes } from '@ductus/imaging';
import { squareDpi } from '../checks.js';
import { greyOf } from './density.js';
import { minutiaeOf, type MinutiaeSet } from './minutiae.js';
import { printArea } from './print-area.js';
import { ridgesOf } from './ridge-fields.js';
import { ridgePeriod, workingZoom, zoomed } from './ridge-scale.js';
import { singularPoints } from './singular-points.js';

/** Options of {@link analyzePrint}. */
export interface PrintOptions {
  /** The image's `dpi` is known to be true, so it is kept even where the ridges seem not to fit it. @defaultValue false */
  trustDpi?: boolean;
  /** Looks only here. @defaultValue wherever there are ridges */
  mask?: Mask;
}

/** What one print shows. The maps have the image's size, and are NaN outside `area`. */
export interface PrintAnalysis extends MinutiaeSet {
  ridgePeriodPx: number;
  quality: number;
  /** A whorl has two. */
  cores: Point[];
  deltas: Point[];
  /** Where there are ridges. */
  area: Mask;
  orientationDeg: Raster<Float32Array>;
  /** Ridges per pixel. */
  frequency: Raster<Float32Array>;
  /** From 0 to 1: how well the image agrees with the filtered ridges. */
  qualityMap: Raster<Float32Array>;
  /** The filtered ridges, dark on white. They fade out where the image does not bear them out. */
  enhanced: Raster<Uint8Array>;
  warnings: Warning[];
}

/** From a newborn's ridges to the coarsest on a sole. */
const HUMAN_PERIOD_MM = { least: 0.15, usual: 0.48, most: 1 };
/** Filtered noise reaches the first quality; ridges are drawn in full from the second. */
const DRAWN = { none: 0.1, full: 0.35 };
const POOR_QUALITY = 0.4;

const noRidges = (): DuctusError =>
  new DuctusError('no-signal', 'The image shows no fingerprint ridges.');

function workingArea(found: Mask, mask: Mask | undefined, zoom: number): Mask {
  const { width, height } = found;
  const allowed =
    mask &&
    zoomed(
      planeOf(mask, (i) => Number(mask.data[i] > 0)),
      zoom,
    ).data;
  const onFrame = (i: number): boolean =>
    i < width || i >= width * (height - 1) || (i + 1) % width < 2;
  return maskOf(found, (i) => found.data[i] > 0 && !onFrame(i) && (!allowed || allowed[i] > 0.5));
}

function fitsSkin(periodPx: number, dpi: number): boolean {
  const periodMm = (periodPx * MM_PER_INCH) / dpi;
  return !(periodMm < HUMAN_PERIOD_MM.least || periodMm > HUMAN_PERIOD_MM.most);
}

function doubtsOf(dpi: number | undefined, periodPx: number, quality: number): Warning[] {
  const warnings: Warning[] = [];
  const periodMm = (periodPx * MM_PER_INCH) / (dpi ?? NaN);
  if (dpi && !fitsSkin(periodPx, dpi)) {
    warnings.push({
      code: 'implausible-resolution',
      message: `At the stated ${dpi?.toFixed(0)} dpi the ridges would be ${periodMm.toFixed(2)} mm apart, so that resolution is not used.`,
    });
  }
  if (quality < POOR_QUALITY) {
    warnings.push({
      code: 'poor-print',
      message: `The ridges are unclear (quality ${quality.toFixed(2)}), so many minutiae may be false.`,
    });
  }
  return warnings;
}

/**
 * Measures one fingerprint with dark ridges, at any resolution: its ridge fields, quality,
 * minutiae, cores and deltas. The filter is that of Hong, Wan and Jain (1998), bent along the ridges.
 *
 * @source Hong, Wan and Jain 1998; Bazen and Gerez 2002
 * @measured Prints of unseen fingers: 2.1% and 16.4% equal error on two sets when paired
 * @command minutiae
 * @throws `empty-input` for empty input; `invalid-argument` for wrong data or an option out of
 * range; `limit-exceeded` past a size limit; `no-signal` if there is too little to measure;
 * `size-mismatch` if sizes differ; `unsupported` for what it cannot handle.
 * @example
 * const { minutiae, cores, enhanced } = await analyzePrint(scan);
 */
export async function analyzePrint(
  image: Raster,
  options: PrintOptions = {},
): Promise<PrintAnalysis> {
  requireData(image, 'an image or mask');
  const grey = greyOf(image);
  const dpi = squareDpi(image, 'The image');
  if (options.mask) {
    requirePixels(options.mask, 'The mask');
    requireSameSize({ 'the image': image, 'the mask': options.mask });
  }
  const commonest = await ridgePeriod(grey);
  if (Number.isNaN(commonest)) throw noRidges();
  const isKnown = dpi !== undefined && options.trustDpi === true;
  // On a mark, the commonest period may be that of the surface under it.
  const roughPeriod =
    isKnown && !fitsSkin(commonest, dpi) ? (HUMAN_PERIOD_MM.usual * dpi) / MM_PER_INCH : commonest;
  const zoom = workingZoom(roughPeriod);
  const found = printArea(zoomed(grey, zoom));
  const ridges = ridgesOf(
    found.pattern,
    workingArea(found.area, options.mask, zoom),
    roughPeriod * zoom,
  );
  const clearPeriods = ridges.period.data.filter((_, i) => ridges.quality.data[i] > DRAWN.full);
  if (clearPeriods.length === 0) throw noRidges();
  const depth = distanceTransform(ridges.area);

  const { width, height } = image;
  const nearest = new Uint32Array(width * height).map(
    (_, i) =>
      Math.floor(Math.floor(i / width) * zoom) * depth.width + Math.floor((i % width) * zoom),
  );
  const area = maskOf(image, (i) => ridges.area.data[nearest[i]] > 0);
  const mapOf = ({ data }: Plane, convert = (value: number): number => value): Plane =>
    planeOf(image, (i) => (area.data[i] ? convert(data[nearest[i]]) : NaN));
  const placed = <Found extends Point>(points: Found[]): Found[] =>
    points.map((point) => ({ ...point, x: point.x / zoom, y: point.y / zoom }));
  const qualityMap = mapOf(ridges.quality);
  const drawn = planeOf(image, (i, x, y) => {
    if (!area.data[i]) return 1;
    const ridge = ramp(sample(ridges.pattern, x * zoom, y * zoom), -0.6, 0.6);
    return 1 - ridge * ramp(qualityMap.data[i], DRAWN.none, DRAWN.full);
  });
  const { cores, deltas } = singularPoints(ridges, depth);
  const [ridgePeriodPx, quality] = [median(clearPeriods) / zoom, mean(qualityMap.data)];
  const warnings = doubtsOf(isKnown ? undefined : dpi, ridgePeriodPx, quality);
  if (roughPeriod !== commonest)
    warnings.push({
      code: 'other-pattern',
      message: `The strongest pattern is not spaced like ridges at ${dpi} dpi. The given resolution was kept; check it, and mask the print.`,
    });
  const trusted = dpi && warnings[0]?.code !== 'implausible-resolution';
  return {
    width,
    height,
    ...(trusted && { dpi: image.dpi }),
    ridgePeriodPx,
    quality,
    minutiae: placed(minutiaeOf(ridges, depth)),
    cores: placed(cores),
    deltas: placed(deltas),
    area,
    orientationDeg: mapOf(ridges.along, (angle) => (180 - angle / RADIANS_PER_DEGREE) % 180),
    frequency: mapOf(ridges.period, (period) => zoom / period),
    qualityMap,
    enhanced: toBytes({ ...grey, data: drawn.data }),
    warnings,
  };
}
