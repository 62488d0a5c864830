import { seededRandom } from '@ductus/core';
import { afterEach, expect, test, vi } from 'vitest';

afterEach(() => vi.unstubAllGlobals());

/** The module afresh, so that it looks for WebAssembly again. */
async function peaksOf(query, mark, pooled) {
  vi.resetModules();
  const { createLagPeaks } = await import('./lag-peaks.js');
  const found = new Float64Array(query.length);
  createLagPeaks(query, pooled)(mark, found);
  return [...found];
}

test.each([1, 3])(
  'with %i points pooled, a shifted square wave correlates fully, with or without WebAssembly',
  async (pooled) => {
    const random = seededRandom(1);
    const signs = Array.from({ length: 150 }, () => (random.uniform() < 0.5 ? -20 : 20));
    const wave = new Int8Array(450).map((_, i) => signs[Math.floor(i / 3)]);
    const noise = new Int8Array(431).map(() => 30 * random.normal());
    noise.fill(-128, 100, 110);
    const query = [wave, noise, wave.subarray(30, 330)];
    const mark = wave.subarray(12, 441);

    const simd = await peaksOf(query, mark, pooled);
    expect(simd).toEqual([expect.closeTo(1, 9), expect.closeTo(0.1, 0), expect.closeTo(1, 9)]);
    vi.stubGlobal('WebAssembly', undefined);
    expect(await peaksOf(query, mark, pooled)).toEqual(simd);
  },
);
