import { seededRandom, solveLinear } from '@ductus/core';
import { type Affine, invertAffine, transformPoint } from '@ductus/imaging';
import { blurred, type Plane, shrunk } from '../plane.js';
import { chained } from '../similarity.js';
import type { Pattern } from './pattern.js';

/** A transform from the reference's pattern to another, and the correlation that it gives. */
export interface Fit {
  transform: Affine;
  correlation: number;
}

const ROUNDS = 10;
const SETTLED_PX = 0.04;

interface Level {
  ink: Plane;
  visible: Plane;
  toPattern: Affine;
}

/** A pattern blurred by `sigma`, on as few pixels as that needs. */
function levelOf({ ink, visible }: Pattern, sigma: number): Level {
  const step = Math.max(1, Math.floor(sigma / 1.2));
  const [soft, shown] = [ink, visible].map((plane) => blurred(shrunk(plane, step), sigma / step));
  for (let i = 0; i < shown.data.length; i++) shown.data[i] = Math.max(0, 3 * shown.data[i] - 2);
  return {
    ink: soft,
    visible: shown,
    toPattern: [step, 0, (step - 1) / 2, 0, step, (step - 1) / 2],
  };
}

/** The pixels on and beside the strokes. */
function pointsOf({ ink }: Level, most: number): number[] {
  const { data } = blurred(ink, 2);
  const near: number[] = [];
  for (let i = 0; i < data.length; i++) if (data[i] > 0.02) near.push(i);
  const stride = Math.max(1, near.length / most);
  if (stride === 1) return near;
  // Even steps could fall in line with the strokes.
  const random = seededRandom(1);
  return Array.from({ length: most }, (_, i) => near[Math.floor((i + random.uniform()) * stride)]);
}

/**
 * Makes a function that improves a pose by Gauss-Newton steps, on patterns blurred by `sigma`.
 * Covered pixels do not count, nor do parts of the reference that the other impression lacks.
 */
export function refiner(
  reference: Pattern,
  other: Pattern,
  sigma: number,
  scale: number,
  options: { fixedScale: boolean; points: number },
): (start: Affine) => Fit {
  const [fixed, moving] = [levelOf(reference, sigma), levelOf(other, sigma * scale)];
  const { width, height, data: ink } = moving.ink;
  const trust = blurred(moving.ink, 4).data;
  for (let i = 0; i < trust.length; i++)
    trust[i] = moving.visible.data[i] * Math.min(1, 0.02 + 10 * trust[i]);
  const points = pointsOf(fixed, options.points);
  const centre = transformPoint(reference.centre, invertAffine(fixed.toPattern));
  const radius = reference.radius / fixed.toPattern[0];
  return (start) => {
    let pose = chained(chained(fixed.toPattern, start), invertAffine(moving.toPattern));
    let correlation = 0;
    for (let round = 0; round < ROUNDS; round++) {
      const [a, b, c, d, e, f] = pose;
      // The unknowns are growth, turn and shift in the reference's frame, then gain and offset.
      const normal = new Float64Array(49);
      const row = new Float64Array(7);
      for (const i of points) {
        const x = i % fixed.ink.width;
        const y = (i - x) / fixed.ink.width;
        const u = a * x + b * y + c;
        const v = d * x + e * y + f;
        if (!(u >= 0 && v >= 0 && u < width - 1 && v < height - 1)) continue;
        const at = (v | 0) * width + (u | 0);
        const weight = fixed.visible.data[i] * trust[at];
        if (weight < 0.01) continue;
        const across = u - (u | 0);
        const down = v - (v | 0);
        const upper = ink[at + 1] - ink[at];
        const lower = ink[at + width + 1] - ink[at + width];
        const du = upper + down * (lower - upper);
        const dv = ink[at + width] - ink[at] + across * (lower - upper);
        row[2] = a * du + d * dv;
        row[3] = b * du + e * dv;
        const grow = (row[2] * (x - centre.x) + row[3] * (y - centre.y)) / radius;
        row[0] = options.fixedScale ? 0 : grow;
        row[1] = (row[2] * (y - centre.y) - row[3] * (x - centre.x)) / radius;
        row[4] = fixed.ink.data[i];
        row[5] = 1;
        row[6] = ink[at] + across * upper + down * dv;
        for (let j = 0; j < 7; j++) {
          const weighted = weight * row[j];
          for (let k = j; k < 7; k++) normal[7 * j + k] += weighted * row[k];
        }
      }
      const sum = (j: number, k: number): number => normal[7 * Math.min(j, k) + Math.max(j, k)];
      const covariance = (j: number, k: number): number =>
        sum(j, k) - (sum(j, 5) * sum(k, 5)) / sum(5, 5);
      correlation = covariance(4, 6) / Math.sqrt(covariance(4, 4) * covariance(6, 6)) || 0;
      if (correlation <= 0) break;
      const unknowns = [0, 1, 2, 3, 4, 5];
      const damping = 1e-6 * sum(5, 5);
      const [grow, turn, x, y] = solveLinear(
        unknowns.map((j) => unknowns.map((k) => sum(j, k) + (j === k ? damping : 0))),
        unknowns.map((j) => -sum(j, 6)),
      );
      const moved = Math.hypot(grow, turn, x, y);
      if (!(moved < radius / 4)) break;
      const [cos, sin] = [1 + grow / radius, turn / radius].map(
        (part) => part / (options.fixedScale ? Math.hypot(1, turn / radius) : 1),
      );
      const shiftX = centre.x + x - cos * centre.x - sin * centre.y;
      const shiftY = centre.y + y + sin * centre.x - cos * centre.y;
      pose = chained([cos, sin, shiftX, -sin, cos, shiftY], pose);
      if (moved < SETTLED_PX) break;
    }
    const transform = chained(chained(invertAffine(fixed.toPattern), pose), moving.toPattern);
    return { transform, correlation };
  };
}
