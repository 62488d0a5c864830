import { Matrix, solve } from 'ml-matrix';
import type { Raster } from '@ductus/core';
import { type Affine, centreOf } from '../geometry/affine.js';
import { sampleAt } from '../pixels.js';

/** What may differ between two images: rotation and shift; those and size; or any affine change. */
export type MotionModel = 'rigid' | 'similarity' | 'affine';

/** A transform from the reference to the moving image, and how well they then agree. */
export interface Fit {
  transform: Affine;
  score: number;
  /** The share of the smaller image that the two have in common. */
  overlap: number;
}

/** The changes that each model allows, as affine maps about the reference's centre. */
const SHIFTS: Affine[] = [
  [0, 0, 1, 0, 0, 0],
  [0, 0, 0, 0, 0, 1],
];
const RIGID: Affine[] = [...SHIFTS, [0, -1, 0, 1, 0, 0]];
const SIMILARITY: Affine[] = [...RIGID, [1, 0, 0, 0, 1, 0]];
const CHANGES = {
  rigid: RIGID,
  similarity: SIMILARITY,
  affine: [...SIMILARITY, [1, 0, 0, 0, -1, 0], [0, 1, 0, 1, 0, 0]],
};
const SETTLED_PX = 0.005;

/** Sums of products, over the overlap, of the columns: each change's effect, the reference, 1, and the moving image. */
function moments(
  reference: Raster,
  moving: Raster,
  [a, b, c, d, e, f]: Affine,
  changes: Float64Array,
): number[][] {
  const { width, height, data } = reference;
  const count = changes.length / 6;
  const size = count + 3;
  const [terms, sums, centre] = [
    new Float64Array(size),
    new Float64Array(size * size),
    centreOf(reference),
  ];
  terms[count + 1] = 1;
  for (let y = 1; y < height - 1; y++) {
    for (let x = 1, i = y * width + 1; x < width - 1; x++, i++) {
      const u = a * x + b * y + c;
      const v = d * x + e * y + f;
      if (!(u >= 0 && v >= 0 && u <= moving.width - 1 && v <= moving.height - 1)) continue;
      const gx = (data[i + 1] - data[i - 1]) / 2,
        gy = (data[i + width] - data[i - width]) / 2;
      const dx = x - centre.x,
        dy = y - centre.y;
      for (let k = 0, at = 0; k < count; k++, at += 6) {
        terms[k] =
          gx * (changes[at] * dx + changes[at + 1] * dy + changes[at + 2]) +
          gy * (changes[at + 3] * dx + changes[at + 4] * dy + changes[at + 5]);
      }
      terms[count] = data[i];
      terms[count + 2] = sampleAt(moving, u, v);
      for (let row = 0; row < size; row++)
        for (let k = row; k < size; k++) sums[row * size + k] += terms[row] * terms[k];
    }
  }
  return Array.from(terms, (_, row) =>
    Array.from(terms, (_, k) => sums[Math.min(row, k) * size + Math.max(row, k)]),
  );
}

/** Inverse compositional Gauss-Newton steps (Baker and Matthews 2004), with brightness and contrast left free. */
export function refine(
  reference: Raster,
  moving: Raster,
  start: Affine,
  model: MotionModel,
  rounds: number,
): Fit {
  const changes = CHANGES[model];
  const [tone, one, seen] = [0, 1, 2].map((offset) => changes.length + offset);
  const centre = centreOf(reference);
  for (let round = 0, transform = start, movedPx = Infinity; ; round++) {
    const sums = moments(reference, moving, transform, Float64Array.from(changes.flat()));
    const spread = (i: number, k: number): number =>
      sums[i][k] - (sums[i][one] * sums[k][one]) / sums[one][one];
    const [a, b, c, d, e, f] = transform;
    const overlap =
      sums[one][one] /
      Math.min(reference.data.length, moving.data.length / Math.abs(a * e - b * d));
    const score = spread(tone, seen) / Math.sqrt(spread(tone, tone) * spread(seen, seen));
    if (!(score > 0 && score < Infinity)) return { transform, score: 0, overlap };
    if (round === rounds || movedPx < SETTLED_PX) return { transform, score, overlap };
    // The slight damping holds still any direction that the picture does not constrain.
    const normal = sums
      .slice(0, seen)
      .map((row, i) =>
        row.slice(0, seen).map((sum, k) => (i === k ? sum * (1 + 1e-9) + 1e-12 : sum)),
      );
    const solved = solve(
      new Matrix(normal),
      Matrix.columnVector(sums[seen].slice(0, seen)),
    ).to1DArray();
    const step = [0, 1, 2, 3, 4, 5].map((at) =>
      changes.reduce((total, change, k) => total - (change[at] * solved[k]) / solved[tone], 0),
    );
    const norm = model === 'rigid' ? Math.hypot(1, step[3]) : 1;
    const [p, q, r, s] = [1 + step[0], step[1], step[3], 1 + step[4]].map((value) => value / norm);
    const [x, y] = [
      step[2] + centre.x - p * centre.x - q * centre.y,
      step[5] + centre.y - r * centre.x - s * centre.y,
    ];
    transform = [
      a * p + b * r,
      a * q + b * s,
      a * x + b * y + c,
      d * p + e * r,
      d * q + e * s,
      d * x + e * y + f,
    ];
    movedPx =
      Math.hypot(step[2], step[5]) + Math.hypot(p - 1, q, r, s - 1) * Math.max(centre.x, centre.y);
  }
}
