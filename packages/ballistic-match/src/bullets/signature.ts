import {
  DuctusError,
  fitPolynomial,
  median,
  type Profile,
  requireData,
  type Span,
  type Surface,
} from '@ductus/core';
import { filterProfile } from '../surfaces/filters.js';
import { requireSound, type ScanQuality } from '../surfaces/quality.js';
import { maskSurface, resampleSurface, type SurfaceShape } from '../surfaces/sampling.js';
import { heelOf } from './band.js';
import { crossSection } from './cross-section.js';
import { betweenShoulders } from './grooves.js';
import { isHollow, liesOnItsSide, quarterTurned, turnedBy } from './orientation.js';

/** The striae of one land, with the steps that led to them. Positions are in µm from the top left corner of the turned scan. */
export interface LandSignature {
  /** The band-passed heights between the shoulders. */
  signature: Profile;
  /** The whole cross-section, shoulders included. */
  crossSection: Profile;
  /** How far the striae lean from the scan's columns: positive if their lower ends lie further right. */
  striationAngleDeg: number;
  shouldersUm: [number, number];
  /** The rows that were used. */
  bandUm: [number, number];
  /** Where the bullet's base is, if the scan shows it. */
  heel?: 'top' | 'bottom';
  /** How far the scan was turned counter-clockwise, by hand and to set its striae upright. */
  turnedDeg: number;
  /** The scan was hollow, so its heights were mirrored. */
  inverted: boolean;
  /** Of the land's curve; NaN if the scan is flat or hollow. */
  radiusUm: number;
  quality: ScanQuality;
}

/** An examiner's corrections to {@link landSignature}, in µm. What is left out is found automatically. */
export interface LandOptions {
  /** Turns the scan counter-clockwise first. One that then lies on its side is turned by 90° more. The other positions are on the turned scan. */
  rotateDeg?: number;
  shouldersUm?: [number, number];
  bandUm?: [number, number];
  striationAngleDeg?: number;
  badAreas?: readonly SurfaceShape[];
}

/** Gaussians of 2 and 30 µm sigma. Finer detail is instrument noise; coarser waves are shared by all lands. */
const BAND = { shortUm: 10.67, longUm: 160 };
/** Finer scans are averaged to this, so that every instrument's noise weighs alike. */
const WORKING_UM = 1.9;
const LEAST = { widthUm: 150, measuredShare: 0.35 };

/** Checks a striated scan and brings it to the working spacing, with its striae running down the rows. */
export function workingScan(
  scan: Surface,
  options: LandOptions,
): { surface: Surface; quality: ScanQuality; turnedDeg: number } {
  const quality = requireSound(scan, LEAST.measuredShare);
  const isFine = Math.max(scan.spacingXUm, scan.spacingYUm) < 0.75 * WORKING_UM;
  const reduced = isFine ? resampleSurface(scan, { spacingUm: WORKING_UM }) : scan;
  const { rotateDeg = 0, badAreas = [] } = options;
  const given = turnedBy(reduced, rotateDeg);
  const isSideways = liesOnItsSide(given);
  const surface = maskSurface(isSideways ? quarterTurned(given) : given, badAreas);
  return { surface, quality, turnedDeg: (rotateDeg + (isSideways ? 90 : 0)) % 360 };
}

/** The striae in part of a cross-section, and the radius of that part's curve. */
export function signatureOf(
  profile: Profile,
  { start, end }: Span,
): { signature: Profile; radiusUm: number } {
  const { spacingUm } = profile;
  const heights = profile.heightsUm.slice(Math.max(0, start), Math.max(0, end));
  if (heights.filter(Number.isFinite).length * spacingUm < LEAST.widthUm)
    throw new DuctusError('no-signal', 'Too little of this mark was measured to give a signature.');
  const form = fitPolynomial(
    heights.map((_, i) => i),
    heights,
    2,
  );
  const signature = filterProfile(
    {
      startUm: profile.startUm + Math.max(0, start) * spacingUm,
      spacingUm,
      heightsUm: heights.map((height, i) => height - form(i)),
    },
    BAND,
  );
  if (!(median(signature.heightsUm.map(Math.abs)) > 1e-4))
    throw new DuctusError('no-signal', 'This mark is smooth: it has no striae to compare.');
  const curvature = (2 * form(1) - form(0) - form(2)) / spacingUm ** 2;
  return { signature, radiusUm: curvature > 2e-5 ? 1 / curvature : NaN };
}

export function spanOf([from, to]: readonly number[], spacingUm: number, size: number): Span {
  const span = {
    start: Math.max(0, Math.round(from / spacingUm)),
    end: Math.min(size, Math.round(to / spacingUm)),
  };
  if (!(span.end > span.start))
    throw new DuctusError(
      'invalid-argument',
      `The range from ${from} to ${to} µm lies outside the scan.`,
    );
  return span;
}

/**
 * Reduces the scan of one land, whichever way it lies, to a signature.
 *
 * @example
 * const { signature, shouldersUm } = landSignature(scan);
 */
export function landSignature(scan: Surface, options: LandOptions = {}): LandSignature {
  requireData(scan, 'a surface or profile');
  const { surface: upright, quality, turnedDeg } = workingScan(scan, options);
  const inverted = isHollow(upright);
  const surface = inverted
    ? { ...upright, heightsUm: upright.heightsUm.map((value) => -value) }
    : upright;
  const { spacingXUm, spacingYUm } = surface;
  const section = crossSection(surface, {
    rows: options.bandUm && spanOf(options.bandUm, spacingYUm, surface.height),
    angleDeg: options.striationAngleDeg,
  });
  const between = options.shouldersUm
    ? spanOf(options.shouldersUm, spacingXUm, surface.width)
    : betweenShoulders(section.profile);
  return {
    ...signatureOf(section.profile, between),
    crossSection: section.profile,
    striationAngleDeg: section.striationAngleDeg,
    shouldersUm: [between.start * spacingXUm, between.end * spacingXUm],
    bandUm: [section.rows.start * spacingYUm, section.rows.end * spacingYUm],
    heel: heelOf(surface),
    turnedDeg,
    inverted,
    quality,
  };
}
