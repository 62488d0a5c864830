import { clamp, type Point, sum } from '@ductus/core';
import { type Cloud, cloudOf } from './elastic.js';
import { binsOf, hingeOf, rootShares, turnsOf } from './skeleton.js';
import { LANDMARKS, type Stretch, type StrokeLine, turned } from './stroke-line.js';

/** What is compared of a signature, once it is turned into line with the references. */
export interface Description {
  turnDeg: number;
  cloud: Cloud;
  /** For each landmark, how much line runs in each direction in each cell around it. */
  patches: Float32Array[];
  columns: Float32Array[];
  hinge: Float32Array;
  /** Standard deviations along the axes, and the length of the line, in radii. */
  spread: Point;
  length: number;
}

export const COLUMNS = 32;
const ROWS = 8;
const DIRECTIONS = 8;
/** The grid covers this many standard deviations on each side of the centre. */
export const GRID_SPREADS = 2.2;
/** How far line spills into the next columns and rows, in cells. */
const COLUMN_BLUR = 0.8;
const ROW_BLUR = 0.7;
/** A patch has this many cells to a side, each this many radii wide: it holds a letter or two. */
const PATCH_CELLS = 3;
const PATCH_CELL = 0.35;

/** A stretch's length, shared out among the directions. */
function directionsOf({ legs, length }: Stretch): Float32Array {
  const shares = new Float32Array(DIRECTIONS);
  for (const leg of legs)
    for (const [direction, share] of binsOf(2 * turnsOf(leg), DIRECTIONS))
      shares[direction] += (share * length) / legs.length;
  return shares;
}

function addTo(counts: Float32Array, cell: number, shares: Float32Array, weight: number): void {
  for (let k = 0; k < DIRECTIONS; k++) counts[cell * DIRECTIONS + k] += weight * shares[k];
}

/** A place's nearby cells along one axis of the grid, with Gaussian weights. */
function cellsAround(
  spreads: number,
  count: number,
  sigma: number,
): { cell: number; weight: number }[] {
  const at = clamp(((spreads / GRID_SPREADS + 1) / 2) * count - 0.5, 0, count - 1);
  return [-2, -1, 0, 1, 2]
    .map((step) => Math.round(at) + step)
    .filter((cell) => cell >= 0 && cell < count)
    .map((cell) => ({ cell, weight: Math.exp(-0.5 * ((cell - at) / sigma) ** 2) }));
}

function columnsOf(
  stretches: Stretch[],
  directions: Float32Array[],
  spread: Point,
): Float32Array[] {
  const size = ROWS * DIRECTIONS;
  const counts = new Float32Array(COLUMNS * size);
  stretches.forEach(({ x, y }, i) => {
    const rows = cellsAround(y / spread.y, ROWS, ROW_BLUR);
    for (const column of cellsAround(x / spread.x, COLUMNS, COLUMN_BLUR))
      for (const row of rows)
        addTo(counts, column.cell * ROWS + row.cell, directions[i], column.weight * row.weight);
  });
  const roots = rootShares(counts);
  return Array.from({ length: COLUMNS }, (_, i) => roots.slice(i * size, (i + 1) * size));
}

function patchAt(centre: Point, stretches: Stretch[], directions: Float32Array[]): Float32Array {
  const counts = new Float32Array(PATCH_CELLS ** 2 * DIRECTIONS);
  const middle = (PATCH_CELLS - 1) / 2;
  for (let i = 0; i < stretches.length; i++) {
    const u = (stretches[i].x - centre.x) / PATCH_CELL + middle;
    const v = (stretches[i].y - centre.y) / PATCH_CELL + middle;
    for (let x = Math.max(0, Math.floor(u)); x < PATCH_CELLS && x < u + 1; x++) {
      for (let y = Math.max(0, Math.floor(v)); y < PATCH_CELLS && y < v + 1; y++) {
        const weight = (1 - Math.abs(u - x)) * (1 - Math.abs(v - y));
        addTo(counts, y * PATCH_CELLS + x, directions[i], weight);
      }
    }
  }
  return rootShares(counts);
}

export function describe(line: StrokeLine, turnDeg: number): Description {
  const stretches = turned(line.stretches, turnDeg);
  const directions = stretches.map(directionsOf);
  const length = sum(stretches.map((stretch) => stretch.length));
  const deviation = (axis: keyof Point): number =>
    Math.sqrt(sum(stretches.map((stretch) => stretch.length * stretch[axis] ** 2)) / length);
  const spread = { x: deviation('x'), y: deviation('y') };
  return {
    turnDeg,
    cloud: cloudOf(stretches, LANDMARKS),
    patches: stretches.slice(0, LANDMARKS).map((at) => patchAt(at, stretches, directions)),
    columns: columnsOf(stretches, directions, spread),
    hinge: hingeOf(
      stretches.map(({ legs }) => legs),
      stretches.map((stretch) => stretch.length),
    ),
    spread,
    length,
  };
}
