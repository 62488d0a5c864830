import { lazyKernels } from '../kernel.js';
import { KERNELS } from '../kernels.generated.js';

/** Memory, and a weighted sum of pairs of rows in it. Each tap is two byte addresses and a weight. */
export interface Weigher {
  buffer: ArrayBuffer;
  weigh(output: number, bytes: number, taps: number, count: number): void;
}

const kernelsWith = lazyKernels<Pick<Weigher, 'weigh'>>(KERNELS);

export function simdWeigher(bytes: number): Weigher | undefined {
  const kernels = kernelsWith(bytes);
  return kernels && { buffer: kernels.memory.buffer, weigh: kernels.weigh };
}

/** Rounds where the kernel does, so that both give the same bits. */
export function plainWeigher(size: number): Weigher {
  const buffer = new ArrayBuffer(size);
  const [values, addresses] = [new Float32Array(buffer), new Uint32Array(buffer)];
  return {
    buffer,
    weigh(output, bytes, taps, count) {
      const totals = values.subarray(output / 4, (output + bytes) / 4).fill(0);
      for (let tap = taps / 4; tap < taps / 4 + 3 * count; tap += 3) {
        const [a, b, weight] = [addresses[tap] / 4, addresses[tap + 1] / 4, values[tap + 2]];
        for (let i = 0; i < totals.length; i++)
          totals[i] += Math.fround(weight * Math.fround(values[a + i] + values[b + i]));
      }
    },
  };
}
