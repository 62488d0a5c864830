import { extent, mean } from '@ductus/core';
import { COLUMNS, type Description } from './descriptors.js';
import { warpedTo } from './elastic.js';
import type { SignatureShape } from './signature-shape.js';
import { euclidean } from './skeleton.js';

/** The ways in which two scanned signatures differ. */
export interface ScanTerms {
  /** The forms of letter-sized patches, against each reference as a whole. */
  patches: number;
  /** The same, with each patch against the reference that has it best. */
  bestPatches: number;
  /** Where the strokes lie and which way they run, once stretched into line. */
  layout: number;
  /** Their slant and curvature, wherever they lie. */
  curvature: number;
  /** Width, height and length of line. */
  size: number;
}

/** A column of each of two signatures, and how much they differ. */
export interface ColumnPair {
  questioned: number;
  reference: number;
  distance: number;
}

/** A signature, turned into line with the references. */
export type Posed = Description & { shape: SignatureShape };

/** How one signature differs from one other. */
export interface Difference extends Omit<ScanTerms, 'bestPatches'> {
  /** For each of its landmarks, the distance to the likest patch near that place in the other. */
  local: Float64Array;
  alignment: ColumnPair[];
}

/** After warping, a patch is looked for within this many radii. One that finds none has this distance. */
const PATCH_SEARCH = 0.4;
const UNMATCHED = 1;
/** No two signatures count as closer in size than this, so that chance agreement earns nothing. */
const LEAST_SIZE = 0.03;
/** Columns may shift by this many, each step aside costing this much. */
const BAND = COLUMNS / 6;
const STEP_COST = 0.001;

/** The cheapest way to pair two signatures' columns in order (dynamic time warping). */
function align(a: Description, b: Description): { cost: number; path: ColumnPair[] } {
  type Cell = { cost: number; pair?: ColumnPair; from?: Cell };
  const none: Cell = { cost: Infinity };
  let above: Cell[] = [{ cost: 0 }, ...b.columns.map(() => none)];
  a.columns.forEach((column, questioned) => {
    const row = [none];
    b.columns.forEach((other, reference) => {
      if (Math.abs(questioned - reference) > BAND) return row.push(none);
      const distance = euclidean(column, other);
      const pair = { questioned, reference, distance };
      const ways = [above[reference], above[reference + 1], row[reference]].map((from, way) => ({
        cost: from.cost + (way === 0 ? distance ** 2 : distance ** 2 / 2 + STEP_COST),
        pair,
        from,
      }));
      return row.push(ways.reduce((best, way) => (way.cost < best.cost ? way : best)));
    });
    above = row;
  });
  const path = [];
  for (let cell: Cell | undefined = above[COLUMNS]; cell?.pair; cell = cell.from)
    path.unshift(cell.pair);
  return { cost: Math.sqrt(above[COLUMNS].cost), path };
}

/** Size is compared only where both scans have a scale; otherwise only the proportions are. */
function sizeDistance(a: Posed, b: Posed): number {
  const [first, second] = [a, b].map(({ spread, length, shape }) =>
    [spread.x, spread.y, length].map((radii) =>
      Math.log(radii * shape.line.radiusPx * shape.pixelSize),
    ),
  );
  const ratios = first.map((value, i) => value - second[i]);
  const common = a.shape.unit === 'mm' && b.shape.unit === 'mm' ? 0 : mean(ratios);
  return LEAST_SIZE + Math.hypot(...ratios.map((ratio) => ratio - common));
}

export function differenceOf(own: Posed, other: Posed): Difference {
  const { x, y } = warpedTo(own.cloud, other.cloud);
  const { x: otherX, y: otherY } = other.cloud;
  const local = new Float64Array(x.length).fill(UNMATCHED);
  const back = new Float64Array(otherX.length).fill(UNMATCHED);
  for (let i = 0; i < local.length; i++) {
    for (let j = 0; j < back.length; j++) {
      const dx = x[i] - otherX[j];
      const dy = y[i] - otherY[j];
      if (dx * dx + dy * dy > PATCH_SEARCH * PATCH_SEARCH) continue;
      const distance = euclidean(own.patches[i], other.patches[j]);
      if (distance < local[i]) local[i] = distance;
      if (distance < back[j]) back[j] = distance;
    }
  }
  const { cost, path } = align(own, other);
  return {
    patches: (mean(local) + mean(back)) / 2,
    layout: cost,
    curvature: euclidean(own.hinge, other.hinge),
    size: sizeDistance(own, other),
    local,
    alignment: path,
  };
}

/** At each landmark, the best match that any of the others offers. */
export function bestLocal(differences: readonly Difference[]): Float64Array {
  return differences[0].local.map((_, i) => Math.min(...differences.map(({ local }) => local[i])));
}

/** More references offer nearer matches: a distance falls as their count to these powers. */
const COUNT_POWER = 0.04;
const BEST_COUNT_POWER = 0.18;
export const ADVISED = 5;

/** How far one signature lies from some others, as if there were five of them. */
export function distancesOf(differences: readonly Difference[]): ScanTerms {
  const share = differences.length / ADVISED;
  // Halfway between the nearest and the mean, since a writer may have more than one form.
  const nearness = (term: Exclude<keyof ScanTerms, 'bestPatches'>): number => {
    const values = differences.map((difference) => difference[term]);
    return (share ** COUNT_POWER * (extent(values)[0] + mean(values))) / 2;
  };
  return {
    patches: nearness('patches'),
    bestPatches: share ** BEST_COUNT_POWER * mean(bestLocal(differences)),
    layout: nearness('layout'),
    curvature: nearness('curvature'),
    size: nearness('size'),
  };
}
