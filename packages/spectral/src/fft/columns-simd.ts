import { lazyKernels } from '../kernel.js';
import { KERNELS } from '../kernels.generated.js';
import type { ComplexGrid } from './columns.js';

const kernelsWith = lazyKernels<{ columns(...addressesAndSizes: number[]): void }>(KERNELS);
const PANEL_ROW_BYTES = 128;
/** Above this, a second copy of the grid would cost more than the kernel saves. */
const MOST_BYTES = 2 ** 25;

/** For a height that is a power of two: gives scratch grids in WebAssembly memory, each good until the next. */
export function simdGrids(
  height: number,
): ((length: number) => ComplexGrid<Float32Array> | undefined) | undefined {
  if (height < 4 || (height & (height - 1)) !== 0) return undefined;
  const twiddles = new Float32Array(2 * height).map((_, i) =>
    (i % 2 ? Math.sin : Math.cos)((-2 * Math.PI * (i >> 1)) / height),
  );
  const reversed = new Uint32Array(height);
  for (let y = 1; y < height; y++)
    reversed[y] = (reversed[y >> 1] >> 1) | ((y & 1) * (height >> 1));
  const [order, panel] = [8 * height, 16 * height];
  const grid = panel + PANEL_ROW_BYTES * height;
  return (length) => {
    // An odd multiple spreads a column over all of the cache's sets.
    const stride = PANEL_ROW_BYTES * (Math.ceil((4 * length) / PANEL_ROW_BYTES) | 1);
    const bytes = grid + stride * height;
    const kernels = bytes <= MOST_BYTES ? kernelsWith(bytes) : undefined;
    if (!kernels) return undefined;
    const { buffer } = kernels.memory;
    new Float32Array(buffer).set(twiddles);
    new Uint32Array(buffer, order).set(reversed);
    return {
      row: (y) => new Float32Array(buffer, grid + y * stride, length),
      transformColumns: (direction) =>
        kernels.columns(grid, stride, height, 0, order, panel, Number(direction === 'inverse')),
    };
  };
}
