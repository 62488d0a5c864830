import { MM_PER_INCH, type Raster } from '@ductus/core';
import { type NistRecord, numberIn } from './nist-records.js';

/** A minutia as a transaction states it, in pixels of its print with y down. */
export interface NistMinutia {
  x: number;
  y: number;
  type: 'ending' | 'bifurcation' | 'other';
  /** Counter-clockwise as seen: into the ridge that ends, or between the two branches. */
  angleDeg: number;
  /** From 0 to 1, and 1 where the record states none. */
  quality: number;
}

/** The size and resolution of the picture that minutiae lie in. */
export type Frame = Pick<Raster, 'width' | 'height' | 'dpi'>;

const FIELD = {
  standard: 12,
  width: 128,
  height: 129,
  scaleUnit: 130,
  incits378: 137,
  region: 300,
  extended: 331,
};
const TYPES: Partial<Record<string, NistMinutia['type']>> = {
  1: 'ending',
  A: 'ending',
  E: 'ending',
  2: 'bifurcation',
  B: 'bifurcation',
};
/** The standard and extended blocks count in hundredths of a millimetre. */
const STEPS_PER_INCH = 100 * MM_PER_INCH;
/** In the standard block 0 is marked by a person, 1 unrated, and 2 to 63 run from best to worst. */
const WORST_QUALITY = 63;

/** Three fields in a row: the unit (1 per inch, 2 per cm), and the density along x and y. */
export function dpiIn(record: NistRecord, unitField: number): Raster['dpi'] {
  const perUnit = [NaN, 1, MM_PER_INCH / 10][numberIn(record, unitField)];
  const [x, y] = [1, 2].map((next) => Math.round(perUnit * numberIn(record, unitField + next)));
  return x > 1 && y > 1 ? { x, y } : undefined;
}

/** The picture that an INCITS 378 block describes. */
export function statedFrame(record: NistRecord): Frame | undefined {
  const width = numberIn(record, FIELD.width);
  const height = numberIn(record, FIELD.height);
  return width > 0 && height > 0
    ? { width, height, dpi: dpiIn(record, FIELD.scaleUnit) }
    : undefined;
}

/** The minutiae of a type-9 record, or `undefined` if they are in a vendor's block or lack a scale. */
export function minutiaeIn(record: NistRecord, { height, dpi }: Frame): NistMinutia[] | undefined {
  const { fields } = record;
  const own = statedFrame(record)?.dpi;
  const inPixels = fields.get(FIELD.incits378)?.map(([, x, y, angle, type, quality]) => ({
    x: Number(x) * (own && dpi ? dpi.x / own.x : 1),
    y: Number(y) * (own && dpi ? dpi.y / own.y : 1),
    type: TYPES[type] ?? 'other',
    angleDeg: 2 * Number(angle),
    quality: Math.min(1, Number(quality) / 100) || 1,
  }));
  if (inPixels || !dpi) return inPixels;
  const [, , left, top] = fields.get(FIELD.region)?.[0] ?? [];
  const extended = fields.get(FIELD.extended)?.map(([x, y, angle, type]) => ({
    x: ((Number(x) + (Number(left) || 0)) * dpi.x) / STEPS_PER_INCH,
    y: ((Number(y) + (Number(top) || 0)) * dpi.y) / STEPS_PER_INCH,
    type: TYPES[type] ?? 'other',
    angleDeg: ((Number(angle) % 360) + 360) % 360,
    quality: 1,
  }));
  // The standard block counts y from the bottom, and its directions point the other way.
  return (
    extended ??
    fields.get(FIELD.standard)?.map(([, place = '', quality, type]) => ({
      x: (Number(place.slice(0, 4)) * dpi.x) / STEPS_PER_INCH,
      y: height - (Number(place.slice(4, 8)) * dpi.y) / STEPS_PER_INCH,
      type: TYPES[type] ?? 'other',
      angleDeg: (Number(place.slice(8)) + 180) % 360,
      quality:
        Number(quality) > 2
          ? Math.max(1, WORST_QUALITY + 1 - Number(quality)) / (WORST_QUALITY - 1)
          : 1,
    }))
  );
}
