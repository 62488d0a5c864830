import { DuctusError, indexOfMax, mean, requireSameSize } from '@ductus/core';
import { requireFinite } from '../checks.js';
import { nextPowerOfTwo } from '../fft/plan.js';
import { createFft2d64 } from '../fft/plan2d.js';
import { createWindow, type WindowShape } from '../spectra/windows.js';
import { gridPeak, type Shift } from './best-match.js';
import { type Grid, requireGrid } from './grid.js';
import { crossSpectrum } from './products.js';

/** Options of {@link phaseCorrelate}. */
export interface PhaseCorrelationOptions {
  /** Hides the edges, which would otherwise match at no shift. @defaultValue a Tukey window tapered over half its length */
  window?: WindowShape;
}

/** Frequencies are weighted by a Gaussian this wide, in cycles per sample: the highest are mostly noise and aliasing. */
const PASS_BAND = 0.15;
/** Bins this far below the strongest hold only leakage, and are not raised to full weight. */
const FAINT_SHARE = 1e-4;

const signed = (index: number, size: number): number => (index > size / 2 ? index - size : index);

/**
 * The shift between two grids of one size, from the phase of their cross-spectrum (Kuglin and Hines
 * 1975). It ignores brightness and contrast, and finds shifts up to about a third of the size. The
 * score is 1 for equal grids and near 0 for unrelated ones. A signal is a grid of height 1.
 *
 * @source Textbook phase correlation
 * @throws `empty-input` for empty input; `invalid-argument` for wrong data or an option out of
 * range; `no-signal` if there is too little to measure; `size-mismatch` if sizes differ.
 * @example
 * const { x, y } = phaseCorrelate(a, b);
 */
export function phaseCorrelate(a: Grid, b: Grid, options: PhaseCorrelationOptions = {}): Shift {
  const { window = { type: 'tukey', alpha: 0.5 } } = options;
  for (const [name, grid] of Object.entries({ 'the first grid': a, 'the second grid': b })) {
    requireGrid(grid, name);
    requireFinite(grid.data, 'use bestShift for data with gaps', name);
  }
  requireSameSize({ 'the first grid': a, 'the second grid': b });
  const rough = windowedShift(a, b, window);
  const [dx, dy] = [Math.round(rough.x), Math.round(rough.y)];
  if ((dx === 0 && dy === 0) || a.width <= 2 * Math.abs(dx) || a.height <= 2 * Math.abs(dy))
    return rough;
  // The window does not move with the content, and so pulls the peak towards no shift. Measuring
  // again on the parts that overlap leaves it under a sample to pull on.
  try {
    const rest = windowedShift(overlap(a, dx, dy), overlap(b, -dx, -dy), window);
    return Math.hypot(rest.x, rest.y) < 1.5 ? { ...rough, x: dx + rest.x, y: dy + rest.y } : rough;
  } catch (error) {
    if (error instanceof DuctusError && error.code === 'no-signal') return rough;
    throw error;
  }
}

/** The part of a grid that another, shifted by whole samples, lies on. */
function overlap(grid: Grid, dx: number, dy: number): Grid {
  const [width, height] = [grid.width - Math.abs(dx), grid.height - Math.abs(dy)];
  const corner = Math.max(0, dy) * grid.width + Math.max(0, dx);
  const data = new Float64Array(width * height).map(
    (_, i) => grid.data[corner + Math.floor(i / width) * grid.width + (i % width)],
  );
  return { width, height, data };
}

function windowedShift(a: Grid, b: Grid, window: WindowShape): Shift {
  const [width, height] = [nextPowerOfTwo(a.width), nextPowerOfTwo(a.height)];
  const plan = createFft2d64({ width, height });
  const [across, down] = [a.width, a.height].map((length) =>
    createWindow(window, { length, symmetric: true }),
  );
  const [first, second] = [a, b].map(({ data }) => {
    const [padded, centre] = [plan.allocate(width * height), mean(data)];
    let varies = false;
    for (let y = 0, i = 0; y < a.height; y++) {
      for (let x = 0; x < a.width; x++, i++) {
        padded[y * width + x] = (data[i] - centre) * across[x] * down[y];
        varies ||= data[i] !== data[0];
      }
    }
    if (!varies) throw new DuctusError('no-signal', 'A flat grid has no shift.');
    return plan.forwardReal(padded);
  });
  const surface = plan.inverseReal(whiten(crossSpectrum(first, second, first), width, height));
  const top = indexOfMax(surface);
  const [column, row] = [top % width, Math.floor(top / width)];
  // The Gaussian pass band makes the peak a Gaussian, whose logarithm is an exact quadratic.
  const around = Array.from({ length: 9 }, (_, i) => {
    const [x, y] = [
      (column + (i % 3) - 1 + width) % width,
      (row + Math.floor(i / 3) - 1 + height) % height,
    ];
    return i === 4 || surface[y * width + x] < surface[top]
      ? Math.log(Math.max(surface[y * width + x], 1e-12))
      : NaN;
  });
  const peak = gridPeak({ width: 3, height: 3, data: around });
  return {
    x: signed(column, width) + peak.x - 1,
    y: signed(row, height) + peak.y - 1,
    score: surface[top],
  };
}

/** Gives each bin the pass band's magnitude, scaled so that phases which all agree sum to 1. */
function whiten(bins: Float64Array, width: number, height: number): Float64Array {
  const columns = bins.length / 2 / height;
  const magnitudes = new Float64Array(bins.length / 2).map((_, i) =>
    Math.sqrt(bins[2 * i] ** 2 + bins[2 * i + 1] ** 2),
  );
  const floor = FAINT_SHARE * magnitudes[indexOfMax(magnitudes)];
  const [across, down] = [width, height].map((size) =>
    new Float64Array(size).map((_, k) =>
      Math.exp(-0.5 * (signed(k, size) / size / PASS_BAND) ** 2),
    ),
  );
  let total = 0;
  for (let y = 0, i = 0; y < height; y++) {
    for (let x = 0; x < columns; x++, i++) {
      const gain = (across[x] * down[y]) / (magnitudes[i] + floor);
      bins[2 * i] *= gain;
      bins[2 * i + 1] *= gain;
      total += (x === 0 || 2 * x === width ? 1 : 2) * gain * magnitudes[i];
    }
  }
  if (!(total > 0))
    throw new DuctusError(
      'no-signal',
      'Nothing is left inside the window; the grids are too small.',
    );
  for (let i = 0; i < bins.length; i++) bins[i] *= (width * height) / total;
  return bins;
}
