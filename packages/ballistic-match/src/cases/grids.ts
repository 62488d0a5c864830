import { toRadians } from '@ductus/core';
import type { CaseMark } from './marks.js';

/** A square of values, centred on its middle. */
export type Square = Pick<CaseMark, 'size' | 'values'>;

/** Half the size, by means of four. Missing values count as 0. */
export function halved({ size, values }: Square): Square {
  const half = size / 2;
  const at = (i: number): number => values[i] || 0;
  return {
    size: half,
    values: new Float32Array(half * half).map((_, i) => {
      const corner = 2 * (Math.floor(i / half) * size + (i % half));
      return at(corner) + at(corner + 1) + at(corner + size) + at(corner + size + 1);
    }),
  };
}

/** A square turned counter-clockwise, in the middle of a frame of `frame` points a side. Missing values become 0. */
export function framed({ size, values }: Square, frame: number, angleDeg = 0): Float32Array {
  const [cos, sin] = [Math.cos, Math.sin].map((part) => part(toRadians(angleDeg)));
  const [corner, middle] = [(frame - size) >> 1, (size - 1) / 2];
  const result = new Float32Array(frame * frame);
  for (let row = Math.max(0, -corner); row < Math.min(size, frame - corner); row++) {
    for (let column = Math.max(0, -corner); column < Math.min(size, frame - corner); column++) {
      const x = middle + (column - middle) * cos - (row - middle) * sin;
      const y = middle + (column - middle) * sin + (row - middle) * cos;
      if (!(x >= 0 && y >= 0 && x < size - 1 && y < size - 1)) continue;
      const i = (y | 0) * size + (x | 0);
      const right = x - (x | 0);
      const upper = (values[i] || 0) * (1 - right) + (values[i + 1] || 0) * right;
      const lower = (values[i + size] || 0) * (1 - right) + (values[i + size + 1] || 0) * right;
      result[(row + corner) * frame + column + corner] = upper + (y - (y | 0)) * (lower - upper);
    }
  }
  return result;
}

export function energyOf(values: Float32Array): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i] * values[i];
  return total;
}
