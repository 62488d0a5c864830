import {
  distance,
  DuctusError,
  pearson,
  type Point,
  polygonPerimeter,
  requireSameLength,
  signTails,
  sum,
  tTails,
} from '@ductus/core';
import { simpleArea } from '../examination/tools.js';
import {
  agreementPercent,
  type GrafotypFigures,
  grafotypFigures,
  type GrafotypMeasures,
} from './grafotyp.js';

/** The corners that an examiner set around the writing, from where the pen started, and the two diagonals. */
export interface GrafotypPolygon {
  corners: Point[];
  diagonals: [[Point, Point], [Point, Point]];
}

/** Two polygons compared as in Grafotyp 1 and 2. */
export interface PolygonComparison {
  samples: (GrafotypMeasures & GrafotypFigures & { polygon: GrafotypPolygon; sides: number[] })[];
  agreementPercent: GrafotypFigures;
  /** Spearman's R between the lengths of corresponding sides, and its two-sided p by Student's t. */
  rankCorrelation: { r: number; p: number };
  /** The test of the median: how many sides take a larger share of the perimeter in the first sample, and the two-sided p. */
  quantileTest: { longer: number; unequal: number; p: number };
}

const ranksOf = (values: number[]): number[] =>
  values.map((value) =>
    sum(values.map((other) => (Math.abs(other - value) < 1e-9 ? 0.5 : Number(other < value)))),
  );

/**
 * Compares two of an examiner's polygons, whose corners must correspond.
 *
 * @example
 * const { agreementPercent, rankCorrelation } = comparePolygons(questioned, known);
 */
export function comparePolygons(a: GrafotypPolygon, b: GrafotypPolygon): PolygonComparison {
  requireSameLength({ 'the first polygon': a.corners, 'the second polygon': b.corners });
  const samples = [a, b].map((polygon) => {
    const { corners, diagonals } = polygon;
    const measures: GrafotypMeasures = {
      area: simpleArea(corners),
      perimeter: polygonPerimeter(corners),
      diagonals: [distance(...diagonals[0]), distance(...diagonals[1])],
    };
    const sides = corners.map((corner, i) => distance(corner, corners[(i + 1) % corners.length]));
    return { polygon, sides, ...measures, ...grafotypFigures(measures) };
  });
  const [first, second] = samples;
  const r = pearson(ranksOf(first.sides), ranksOf(second.sides));
  if (!Number.isFinite(r))
    throw new DuctusError('no-signal', "A polygon's sides are all equal, so they have no ranks.");
  const freedom = a.corners.length - 2;
  const excess = first.sides
    .map((side, i) => side / first.perimeter - second.sides[i] / second.perimeter)
    .filter((share) => Math.abs(share) > 1e-9);
  const longer = excess.filter((share) => share > 0).length;
  const agreement = (key: keyof GrafotypFigures): number =>
    agreementPercent(first[key], second[key]);
  return {
    samples,
    agreementPercent: {
      shapeCoefficient: agreement('shapeCoefficient'),
      proportion: agreement('proportion'),
      grafotyp: agreement('grafotyp'),
    },
    rankCorrelation: { r, p: tTails(r * Math.sqrt(freedom / Math.max(0, 1 - r * r)), freedom) },
    quantileTest: { longer, unequal: excess.length, p: signTails(longer, excess.length) },
  };
}
