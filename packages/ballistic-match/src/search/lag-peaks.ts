// The search's inner loop: the best correlation of packed signatures over a few lags, in SIMD where there is any.
import { lazyKernels } from '@ductus/spectral/kernel';
import { MAX_OVERHANG_UM } from '../bullets/compare.js';
import { KERNELS } from '../kernels.generated.js';
import { INDEXED_UM } from './exhibit-index.js';

interface Kernel {
  pool(from: number, count: number, pooled: number, to: number): number;
  peak(a: number, b: number, bytes: number, lags: number): number;
}

/** Gives the correlations of one mark with each of the query's. */
export type LagPeaks = (mark: Int8Array, into: Float64Array) => void;

const kernelsWith = lazyKernels<Kernel>(KERNELS);
/** No land is wider; the rest of a longer mark is passed over. */
const LONGEST = 4096;
/** The kernel reads this many values past the end of a list. */
const SPARE = 16;

/** What the kernel does, for where it cannot run. Addresses are in bytes. */
function plainKernel(buffer: ArrayBuffer): Kernel {
  const [bytes, words] = [new Int8Array(buffer), new Int16Array(buffer)];
  return {
    pool(from, count, pooled, to) {
      let energy = 0;
      words.fill(0, to / 2, to / 2 + count + SPARE);
      for (let i = 0; i < count; i++) {
        for (let k = from + i * pooled; k < from + (i + 1) * pooled; k++)
          if (bytes[k] > -128) words[to / 2 + i] += bytes[k];
        energy += words[to / 2 + i] ** 2;
      }
      return energy;
    },
    peak(a, b, length, lags) {
      let best = -Infinity;
      for (let lag = 0; lag < lags; lag++) {
        let total = 0;
        for (let i = 0; i < length / 2; i++) total += words[a / 2 + lag + i] * words[b / 2 + i];
        best = Math.max(best, total);
      }
      return best;
    },
  };
}

/** Prepares a query's marks, with `pooled` points added up into one. */
export function createLagPeaks(query: readonly Int8Array[], pooled: number): LagPeaks {
  const overhang = Math.round(MAX_OVERHANG_UM / INDEXED_UM / pooled);
  const margin = 2 * (LONGEST + overhang + 2 * SPARE);
  const [raw, entry, first] = [0, LONGEST, LONGEST + margin];
  const size = first + margin * (2 * query.length + 1);
  // Memory of its own, since the shared instance serves other queries between calls.
  const simd = kernelsWith(size, { own: true });
  const buffer = simd?.memory.buffer ?? new ArrayBuffer(size);
  const { pool, peak } = simd ?? plainKernel(buffer);
  const bytes = new Int8Array(buffer);
  const countOf = (mark: Int8Array): number => Math.floor(Math.min(mark.length, LONGEST) / pooled);
  const load = (mark: Int8Array, to: number): number => {
    bytes.set(mark.length > LONGEST ? mark.subarray(0, LONGEST) : mark, raw);
    return pool(raw, countOf(mark), pooled, to) / countOf(mark);
  };
  const own = query.map((mark, i) => {
    const at = first + margin * (2 * i + 1);
    return { at, count: countOf(mark), power: load(mark, at) };
  });
  return (mark, into) => {
    const count = countOf(mark);
    const power = load(mark, entry);
    for (let i = 0; i < own.length; i++) {
      const slack = own[i].count - count;
      const best = peak(
        own[i].at + 2 * (Math.min(0, slack) - overhang),
        entry,
        2 * count,
        Math.abs(slack) + 2 * overhang + 1,
      );
      into[i] = best / (Math.min(count, own[i].count) * Math.sqrt(power * own[i].power));
    }
  };
}
