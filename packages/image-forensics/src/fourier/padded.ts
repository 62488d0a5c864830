import type { Plane, PlaneSize } from '@ductus/imaging/planes';
import { clamp, DuctusError } from '@ductus/core';
import { createFft2d32, type Fft2dPlan, nextFastSize32 } from '@ductus/spectral';

/** Beyond this the transform would need gigabytes. */
const MOST_CELLS = 9e7;

/** Runs work with a transform that is at least `padding` larger than an image each way. */
export async function withTransform<Result>(
  size: PlaneSize,
  padding: number,
  work: (plan: Fft2dPlan<Float32Array>) => Result,
): Promise<Result> {
  const [width, height] = [size.width, size.height].map((side) =>
    nextFastSize32(side + Math.ceil(clamp(padding, 0, side))),
  );
  if (width * height > MOST_CELLS)
    throw new DuctusError('limit-exceeded', 'The image is too large to transform; crop it.');
  const plan = await createFft2d32({ width, height });
  try {
    return work(plan);
  } finally {
    plan.dispose();
  }
}

/** A value for each bin of a real transform, from its frequency in cycles per pixel. */
export function overBins(plan: PlaneSize, value: (x: number, y: number) => number): Float32Array {
  const pitch = plan.width / 2 + 1;
  const values = new Float32Array(pitch * plan.height);
  for (let row = 0; row < plan.height; row++) {
    const y = (row < plan.height / 2 ? row : row - plan.height) / plan.height;
    for (let column = 0; column < pitch; column++)
      values[row * pitch + column] = value(column / plan.width, y);
  }
  return values;
}

/** Copies a plane into the top left corner of a transform's grid. */
export function pasted(
  { width, height, data }: Plane,
  plan: PlaneSize,
  grid?: Float32Array,
): Float32Array {
  const target = grid ?? new Float32Array(plan.width * plan.height);
  for (let y = 0; y < height; y++)
    target.set(data.subarray(y * width, (y + 1) * width), y * plan.width);
  return target;
}

/** The amplitudes of the waves in a plane, under a Hann window and the given weights. */
export function amplitudes(
  plane: Plane,
  weights: Plane,
  plan: Fft2dPlan<Float32Array>,
): Float32Array {
  const { width, height } = plane;
  const [across, down] = [width, height].map((side) =>
    new Float32Array(side).map((_, i) => Math.sin((Math.PI * (i + 0.5)) / side) ** 2),
  );
  const grid = new Float32Array(plan.width * plan.height);
  let [total, level] = [0, 0];
  for (let y = 0, i = 0; y < height; y++) {
    for (let x = 0; x < width; x++, i++) {
      const weight = (grid[y * plan.width + x] = across[x] * down[y] * weights.data[i]);
      total += weight;
      level += weight * plane.data[i];
    }
  }
  for (let y = 0, i = 0; y < height; y++)
    for (let x = 0; x < width; x++, i++) grid[y * plan.width + x] *= plane.data[i] - level / total;
  const bins = plan.forwardReal(grid);
  const result = new Float32Array(bins.length / 2);
  for (let i = 0; i < result.length; i++)
    result[i] = (2 * Math.sqrt(bins[2 * i] ** 2 + bins[2 * i + 1] ** 2)) / total;
  return result;
}

/** Makes a function that reads a real transform's half plane at any bin, by its symmetry. */
export function binReader(
  values: Float32Array,
  { width, height }: PlaneSize,
): (column: number, row: number) => number {
  return (column, row) => {
    const wrapped = (column + 2 * width) % width;
    const mirrored = wrapped > width / 2;
    const line = ((mirrored ? -row : row) + 2 * height) % height;
    return values[line * (width / 2 + 1) + (mirrored ? width - wrapped : wrapped)];
  };
}
