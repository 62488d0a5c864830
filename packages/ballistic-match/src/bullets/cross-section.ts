import {
  clamp,
  indexOfMax,
  median,
  type Profile,
  type Span,
  type Surface,
  toDegrees,
  toRadians,
} from '@ductus/core';
import { gaussianFilter } from '@ductus/spectral';
import { wellMarkedRows } from './band.js';

/** Rifling twists by under 8°. */
const SHEAR = { limit: 0.14, step: 0.004 };
/** The angle is judged on rows this far apart, on detail finer than this, with steep walls capped. */
const ANGLE_SEARCH = { rowStepUm: 8, detailUm: 30, maxSlope: 0.25 };
/** A column needs this share of its rows measured. */
const MIN_MEASURED_SHARE = 0.25;

/** Each row's rise from one sample to the next. Slopes, unlike heights, agree between rows at different levels. */
function rowRises({ width, height, heightsUm }: Surface): Float64Array[] {
  return Array.from({ length: height }, (_, y) =>
    new Float64Array(width - 1).map(
      (_, x) => heightsUm[y * width + x + 1] - heightsUm[y * width + x],
    ),
  );
}

function sampleAt(row: Float64Array, position: number): number {
  const left = Math.floor(position);
  if (left < 0 || left + 1 >= row.length) return NaN;
  return row[left] + (position - left) * (row[left + 1] - row[left]);
}

/** How many columns a line of the given slope lies aside in row `y`, counted from the middle row. */
const offsetAt = (land: Surface, shear: number, y: number): number =>
  (shear * (y - land.height / 2) * land.spacingYUm) / land.spacingXUm;

/** The slope, in x per y, along which the rows add up most sharply. */
function striationShear(land: Surface, rises: Float64Array[]): number {
  const rowStep = Math.max(1, Math.round(ANGLE_SEARCH.rowStepUm / land.spacingYUm));
  const cap = ANGLE_SEARCH.maxSlope * land.spacingXUm;
  const details = rises
    .filter((_, y) => y % rowStep === 0)
    .map((row) => {
      const trend = gaussianFilter(row, { sigma: ANGLE_SEARCH.detailUm / land.spacingXUm });
      return row.map((rise, x) => clamp(rise - trend[x], -cap, cap) || 0);
    });
  const shears = Array.from(
    { length: Math.round((2 * SHEAR.limit) / SHEAR.step) + 1 },
    (_, i) => i * SHEAR.step - SHEAR.limit,
  );
  const sharpness = shears.map((shear) => {
    const totals = new Float64Array(land.width - 1);
    details.forEach((row, i) => {
      const offset = offsetAt(land, shear, i * rowStep);
      const whole = Math.floor(offset);
      const part = offset - whole;
      for (
        let x = Math.max(0, -whole), end = Math.min(totals.length, row.length - 1 - whole);
        x < end;
        x++
      ) {
        totals[x] += row[x + whole] + part * (row[x + whole + 1] - row[x + whole]);
      }
    });
    return totals.reduce((sum, total) => sum + total * total, 0);
  });
  return shears[indexOfMax(sharpness)];
}

/** A scan's typical cross-section, and how it was taken. */
export interface CrossSection {
  profile: Profile;
  striationAngleDeg: number;
  rows: Span;
}

/** The median slope along the striae in the well-marked rows, summed up. Pits and scratches drop out. */
export function crossSection(
  land: Surface,
  given: { rows?: Span; angleDeg?: number } = {},
): CrossSection {
  const rises = rowRises(land);
  const shear =
    given.angleDeg === undefined
      ? striationShear(land, rises)
      : Math.tan(toRadians(given.angleDeg));
  const along = (y: number): Float64Array => {
    const offset = offsetAt(land, shear, y);
    return rises[y].map((_, x) => sampleAt(rises[y], x + offset));
  };
  const rows = given.rows ?? wellMarkedRows(land, along);
  const band = Array.from({ length: rows.end - rows.start }, (_, i) => along(rows.start + i));
  let level = 0;
  const heightsUm = new Float64Array(land.width - 1).map((_, x) => {
    const measured = band.map((row) => row[x]).filter((rise) => !Number.isNaN(rise));
    return measured.length < MIN_MEASURED_SHARE * band.length ? NaN : (level += median(measured));
  });
  return {
    profile: { startUm: land.spacingXUm, spacingUm: land.spacingXUm, heightsUm },
    striationAngleDeg: toDegrees(Math.atan(shear)),
    rows,
  };
}
