import { createFft2d32 } from '@ductus/spectral';
import { lazyKernels } from '@ductus/spectral/kernel';
import { KERNELS } from '../kernels.generated.js';
import { createShiftSums, type ShiftSums } from './shift-sums.js';

const kernelsWith =
  lazyKernels<Record<'fold' | 'multiply', (...addressesAndSizes: number[]) => void>>(KERNELS);

const roundUp = (count: number, step: number): number => step * Math.ceil(count / step);

/**
 * {@link ShiftSums} for shifts of up to `reach` each way, in a frame of even size. So few values of
 * the inverse transform are wanted that summing their cosines and sines in SIMD beats an FFT.
 */
export async function createNearShiftSums(size: number, reach: number): Promise<ShiftSums> {
  const [bins, span] = [size / 2 + 1, 2 * reach + 1];
  const [half, rows, columns] = [roundUp(bins, 4), roundUp(reach + 1, 4), roundUp(reach + 1, 8)];

  let floats = 0;
  const reserve = (count: number): number => (floats += roundUp(count, 4)) - roundUp(count, 4);
  const down = [reserve(rows * bins), reserve(rows * bins)];
  const across = [reserve(half * columns), reserve(half * columns)];
  const tables = new Float32Array(floats);
  const spectra = [reserve(2 * half * size), reserve(2 * half * size)];
  const folded = [reserve(2 * half * bins), reserve(2 * half * bins)];
  // Even and odd in y; read as rows of `half`, real and imaginary parts alternate.
  const parts = reserve(4 * half * rows);
  const [byCos, bySin] = [reserve(4 * rows * columns), reserve(4 * rows * columns)];
  if (!kernelsWith(4 * floats)) return createShiftSums(size, -reach, span);

  [Math.cos, Math.sin].forEach((wave, i) => {
    for (let bin = 0; bin < bins; bin++) {
      for (let shift = 0; shift <= reach; shift++) {
        // The first and last bins are their own mirrors.
        const value = wave((2 * Math.PI * bin * shift) / size) / (bin % (bins - 1) ? 1 : 2) / size;
        tables[down[i] + shift * bins + bin] = value;
        tables[across[i] + bin * columns + shift] = 2 * value;
      }
    }
  });
  const grid = await createFft2d32({ width: size, height: size });
  const byRows = grid.allocate(2 * bins * size);

  return {
    spectrumOf(values) {
      grid.forwardReal(values, byRows);
      const planar = new Float32Array(2 * half * size);
      for (let v = 0, from = 0; v < size; v++) {
        for (let to = 2 * half * v, end = to + bins; to < end; to++) {
          planar[to] = byRows[from++];
          planar[to + half] = byRows[from++];
        }
      }
      return planar;
    },
    sums(a, b, into) {
      const { memory, fold, multiply } = kernelsWith(4 * floats) as NonNullable<
        ReturnType<typeof kernelsWith>
      >;
      const heap = new Float32Array(memory.buffer);
      heap.set(tables);
      heap.set(a, spectra[0]);
      heap.set(b, spectra[1]);
      fold(4 * spectra[0], 4 * spectra[1], size, 4 * half, 4 * folded[0], 4 * folded[1]);
      for (let i = 0; i < 2; i++)
        multiply(
          4 * down[i],
          rows,
          4 * bins,
          4 * folded[i],
          8 * half,
          4 * (parts + 2 * half * rows * i),
        );
      multiply(4 * parts, 4 * rows, 4 * half, 4 * across[0], 4 * columns, 4 * byCos);
      multiply(4 * parts, 4 * rows, 4 * half, 4 * across[1], 4 * columns, 4 * bySin);
      for (let y = 0; y <= reach; y++) {
        const [even, odd] = [2 * y * columns, 2 * (rows + y) * columns];
        const [below, above] = [(reach + y) * span + reach, (reach - y) * span + reach];
        for (let x = 0; x <= reach; x++) {
          const steady = heap[byCos + even + x];
          const withY = heap[byCos + odd + columns + x];
          const withX = heap[bySin + even + columns + x];
          const withBoth = heap[bySin + odd + x];
          into[below + x] = steady - withY - withX - withBoth;
          into[below - x] = steady - withY + withX + withBoth;
          into[above + x] = steady + withY - withX + withBoth;
          into[above - x] = steady + withY + withX - withBoth;
        }
      }
      return into;
    },
    dispose: grid.dispose,
  };
}
