import { blurred, type Plane, planeOf, sample, shrunk } from '@ductus/imaging/planes';
import { indexOfMax } from '@ductus/core';
import { type Affine, invertAffine, similarityTransform } from '@ductus/imaging';
import { createFft2d32, nextFastSize32 } from '@ductus/spectral';
import { chained } from '../similarity.js';
import type { Pattern } from './pattern.js';

/** The search sees a seal this many cells in radius: enough to show its glyphs as blobs. */
const RADIUS_CELLS = 30;
/** One step moves the rim by about two cells. */
const TURNS = 90;
const LARGEST_GRID = 640;

/** A pattern's mid-sized detail, on cells of a given size, with the transform from cells to the pattern. */
function detail({ ink }: Pattern, cell: number): { plane: Plane; toPattern: Affine } {
  const step = Math.max(1, Math.floor(cell / 1.5));
  const zoom = cell / step;
  const soft = blurred(shrunk(ink, step), 0.7 * zoom);
  const margin = 6;
  const [width, height] = [soft.width, soft.height].map(
    (side) => Math.ceil(side / zoom) + 2 * margin,
  );
  const fine = planeOf({ width, height }, (_, x, y) =>
    sample(soft, (x - margin) * zoom, (y - margin) * zoom),
  );
  const coarse = blurred(fine, 3);
  const origin = (step - 1) / 2 - margin * cell;
  return {
    plane: planeOf(fine, (i) => fine.data[i] - coarse.data[i]),
    toPattern: [cell, 0, origin, 0, cell, origin],
  };
}

/** Tries every turn and shift at one scale. Returns the best transforms from the reference to the other pattern. */
export async function coarsePoses(
  reference: Pattern,
  other: Pattern,
  scale: number,
  count: number,
): Promise<Affine[]> {
  const longest = Math.max(other.ink.width, other.ink.height) / scale;
  const cell = Math.max(reference.radius / RADIUS_CELLS, longest / LARGEST_GRID);
  const [turned, fixed] = [detail(reference, cell), detail(other, cell * scale)];
  const reach = Math.ceil(reference.radius / cell) + 4;
  const [width, height] = [fixed.plane.width, fixed.plane.height].map((side) =>
    nextFastSize32(Math.max(side + reach, 2 * reach + 1)),
  );
  const toCells = invertAffine(turned.toPattern);
  const centre = {
    x: toCells[0] * reference.centre.x + toCells[2],
    y: toCells[4] * reference.centre.y + toCells[5],
  };
  const plan = await createFft2d32({ width, height });
  try {
    const grid = planeOf({ width, height }, (_, x, y) => sample(fixed.plane, x, y)).data;
    const target = plan.forwardReal(grid);
    const bins = new Float32Array(target.length);
    const poses = Array.from({ length: TURNS }, (_, turn) => {
      const angleDeg = (360 * turn) / TURNS;
      const [a, b, c, d, e, f] = similarityTransform(-angleDeg, 1, { x: 0, y: 0 }, centre);
      grid.fill(0);
      for (let y = -reach; y <= reach; y++)
        for (let x = -reach; x <= reach; x++)
          if (x * x + y * y <= reach * reach)
            grid[((y + height) % height) * width + ((x + width) % width)] = sample(
              turned.plane,
              a * x + b * y + c,
              d * x + e * y + f,
            );
      plan.forwardReal(grid, bins);
      for (let i = 0; i < bins.length; i += 2) {
        const real = target[i] * bins[i] + target[i + 1] * bins[i + 1];
        bins[i + 1] = target[i + 1] * bins[i] - target[i] * bins[i + 1];
        bins[i] = real;
      }
      const peak = indexOfMax(plan.inverseReal(bins, grid));
      const unwrap = (at: number, side: number, used: number): number =>
        at > (side + used) / 2 ? at - side : at;
      const to = {
        x: unwrap(peak % width, width, fixed.plane.width),
        y: unwrap(Math.floor(peak / width), height, fixed.plane.height),
      };
      return { score: grid[peak], onCells: similarityTransform(angleDeg, 1, centre, to) };
    });
    const scoreAt = (turn: number): number => poses[(turn + TURNS) % TURNS].score;
    return poses
      .filter(({ score }, turn) => score >= scoreAt(turn - 1) && score >= scoreAt(turn + 1))
      .sort((a, b) => b.score - a.score)
      .slice(0, count)
      .map(({ onCells }) => chained(chained(toCells, onCells), fixed.toPattern));
  } finally {
    plan.dispose();
  }
}
