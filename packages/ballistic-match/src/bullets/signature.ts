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
import {
  maskSurface,
  resampleSurface,
  rotateSurface,
  type SurfaceShape,
} from '../surfaces/sampling.js';
import { heelOf } from './band.js';
import { crossSection } from './cross-section.js';
import { betweenShoulders } from './grooves.js';

/** The striae of one land, with the steps that led to them. Positions are in µm from the scan's top left corner. */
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
  /** Of the land's curve; NaN if the scan is flat or hollow. */
  radiusUm: number;
  quality: ScanQuality;
}

/** An examiner's corrections to {@link landSignature}, in µm. What is left out is found automatically. */
export interface LandOptions {
  /** Turns the scan counter-clockwise first; the other positions are on the turned scan. */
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
const LEAST = { widthUm: 150, measuredShare: 0.35, slopeUm: 8 };
/** Striae are this many times steeper across than along; a scan in which it is the other way round is turned. */
const TURNED_RATIO = 1.5;

/** How rough a scan is along one axis, from the second differences over a few µm. */
function roughness({ width, heightsUm }: Surface, step: number): number {
  const stride = Math.ceil(heightsUm.length / 20_000) | 1;
  const bends = new Float64Array(Math.floor((heightsUm.length - width) / stride)).map((_, k) =>
    Math.abs(
      2 * heightsUm[k * stride] - heightsUm[k * stride - step] - heightsUm[k * stride + step],
    ),
  );
  return median(bends);
}

/** Checks a striated scan and brings it to the working spacing. */
export function workingScan(
  scan: Surface,
  options: LandOptions,
): { surface: Surface; quality: ScanQuality } {
  const quality = requireSound(scan, LEAST.measuredShare);
  const reduced =
    scan.spacingXUm < 0.75 * WORKING_UM ? resampleSurface(scan, { spacingUm: WORKING_UM }) : scan;
  const surface = maskSurface(
    options.rotateDeg ? rotateSurface(reduced, { angleDeg: options.rotateDeg }) : reduced,
    options.badAreas ?? [],
  );
  const [across, along] = [surface.spacingXUm, surface.spacingYUm].map((spacing) =>
    Math.max(1, Math.round(LEAST.slopeUm / spacing)),
  );
  if (roughness(surface, along * surface.width) > TURNED_RATIO * roughness(surface, across)) {
    throw new DuctusError(
      'wrong-kind',
      'The striae run along the rows, so the scan seems turned by 90°; turn it (`rotateDeg`).',
    );
  }
  return { surface, quality };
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
 * Reduces the scan of one land, with its striae running down the rows, to a signature.
 *
 * @example
 * const { signature, shouldersUm } = landSignature(scan);
 */
export function landSignature(scan: Surface, options: LandOptions = {}): LandSignature {
  requireData(scan, 'a surface or profile');
  const { surface, quality } = workingScan(scan, options);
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
    quality,
  };
}
