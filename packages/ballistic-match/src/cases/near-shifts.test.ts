import { seededRandom } from '@ductus/core';
import { expect, it } from 'vitest';
import { createNearShiftSums } from './near-shifts.js';
import { createShiftSums } from './shift-sums.js';

it.each([
  [32, 0],
  [32, 8],
  [96, 12],
  [64, 3],
])('sums the products of %i points a side at shifts of up to %i', async (size, reach) => {
  const random = seededRandom(size + reach);
  const [a, b] = [0, 1].map(() => new Float32Array(size * size).map(() => random.uniform(-1, 1)));
  const span = 2 * reach + 1;
  const wrap = (at) => (at + size) % size;
  const expected = Array.from({ length: span * span }, (_, shift) => {
    const [dx, dy] = [(shift % span) - reach, Math.floor(shift / span) - reach];
    let sum = 0;
    for (let y = 0; y < size; y++)
      for (let x = 0; x < size; x++) sum += b[y * size + x] * a[wrap(y + dy) * size + wrap(x + dx)];
    return expect.closeTo(sum, 3);
  });
  for (const plan of [
    await createNearShiftSums(size, reach),
    await createShiftSums(size, -reach, span),
  ]) {
    const sums = plan.sums(plan.spectrumOf(a), plan.spectrumOf(b), new Float32Array(span * span));
    plan.dispose();
    expect([...sums]).toEqual(expected);
  }
});
