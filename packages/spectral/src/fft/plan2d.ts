import { DuctusError } from '@ductus/core';
import { simdGrids } from './columns-simd.js';
import { columnTransform, type ComplexGrid } from './columns.js';
import {
  type FftPlan,
  type FloatArray,
  realSpectrumLength,
  requireFiniteResult,
  requireLength,
} from './plan.js';
import { createFft32 } from './plan32.js';
import { createFft64 } from './plan64.js';

/** The size of a 2-D transform. */
export interface Fft2dSize {
  width: number;
  height: number;
}

/**
 * Transforms of values stored in rows, with the methods of {@link FftPlan}. The spectrum of real
 * values has `height` rows of `floor(width / 2) + 1` complex bins, as in NumPy's `rfft2`.
 */
export type Fft2dPlan<Values extends FloatArray> = Readonly<Fft2dSize> &
  Omit<FftPlan<Values>, 'size'>;

function eachRow(height: number, work: (y: number) => unknown): void {
  let y = 0;
  try {
    for (; y < height; y++) work(y);
  } catch (cause) {
    throw cause instanceof DuctusError
      ? new DuctusError(cause.code, `Row ${y}: ${cause.reason}`)
      : cause;
  }
}

function combine<Values extends FloatArray>(
  rows: FftPlan<Values>,
  columns: FftPlan<Values>,
  scratch?: (length: number) => ComplexGrid<Values> | undefined,
): Fft2dPlan<Values> {
  const [width, height] = [rows.size, columns.size];
  const transformColumns = columnTransform(columns);

  const method =
    (
      name: 'forward' | 'inverse' | 'forwardReal' | 'inverseReal',
      inputs: number,
      outputs: number,
    ) =>
    (input: Values, output: Values = rows.allocate(height * outputs)): Values => {
      requireLength(input, height * inputs);
      requireLength(output, height * outputs);
      const rowOf = (values: Values, y: number, length: number): Values =>
        values.subarray(y * length, (y + 1) * length) as Values;
      const gridOn = (values: Values, length: number): ComplexGrid<Values> => ({
        row: (y) => rowOf(values, y, length),
        transformColumns: (direction) => transformColumns(values, direction),
      });
      if (name === 'inverseReal') {
        const grid = scratch?.(inputs) ?? gridOn(rows.allocate(input.length), inputs);
        eachRow(height, (y) => grid.row(y).set(rowOf(input, y, inputs)));
        grid.transformColumns('inverse');
        eachRow(height, (y) => rows[name](grid.row(y), rowOf(output, y, outputs)));
        return output;
      }
      const aside = scratch?.(outputs);
      const grid = aside ?? gridOn(output, outputs);
      eachRow(height, (y) => rows[name](rowOf(input, y, inputs), grid.row(y)));
      grid.transformColumns(name === 'inverse' ? name : 'forward');
      if (aside) eachRow(height, (y) => output.set(aside.row(y), y * outputs));
      requireFiniteResult(output, output);
      return output;
    };

  return {
    width,
    height,
    allocate: rows.allocate,
    forward: method('forward', 2 * width, 2 * width),
    inverse: method('inverse', 2 * width, 2 * width),
    forwardReal: method('forwardReal', width, realSpectrumLength(width)),
    inverseReal: method('inverseReal', realSpectrumLength(width), width),
    dispose() {
      rows.dispose();
      columns.dispose();
    },
  };
}

/**
 * A double-precision 2-D plan of any size.
 *
 * @example
 * const bins = createFft2d64({ width: 3, height: 2 }).forwardReal(Float64Array.of(1, 2, 3, 4, 5, 6));
 */
export function createFft2d64({ width, height }: Fft2dSize): Fft2dPlan<Float64Array> {
  return combine(createFft64(width), createFft64(height));
}

/** A single-precision 2-D plan of any size, as fast as {@link createFft32} is on each side. Dispose of it when done. */
export async function createFft2d32({
  width,
  height,
}: Fft2dSize): Promise<Fft2dPlan<Float32Array>> {
  return combine(await createFft32(width), await createFft32(height), simdGrids(height));
}
