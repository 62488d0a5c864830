import { parabolaTop } from '@ductus/core';

/** A Gaussian smoothing of a row, with zeros beyond its ends. */
export function smoothRow(values: ArrayLike<number>, sigma: number): Float32Array {
  const radius = Math.ceil(2.5 * sigma);
  const kernel = new Float32Array(2 * radius + 1).map(
    (_, i) => Math.exp(-0.5 * ((i - radius) / sigma) ** 2) / (sigma * Math.sqrt(2 * Math.PI)),
  );
  const result = new Float32Array(values.length);
  for (let i = 0; i < values.length; i++) {
    if (values[i] === 0) continue;
    const last = Math.min(values.length - 1, i + radius);
    for (let to = Math.max(0, i - radius); to <= last; to++)
      result[to] += values[i] * kernel[to - i + radius];
  }
  return result;
}

/** The local maxima that reach a level. */
export function peaksOf(values: ArrayLike<number>, level: number): number[] {
  const peaks = [];
  for (let i = 1; i < values.length - 1; i++)
    if (values[i] >= level && values[i] > values[i - 1] && values[i] >= values[i + 1])
      peaks.push(i);
  return peaks;
}

/** The top of the parabola through a peak and its neighbours. */
export function refinePeak(values: ArrayLike<number>, at: number): number {
  return at + parabolaTop(values[at - 1], values[at], values[at + 1]).offset;
}

/** The smallest value around which readings crowd at least `share` as densely as anywhere. */
export function firstCrowd(values: readonly number[], spread: number, share: number): number {
  const sorted = [...values].sort((a, b) => a - b);
  const step = spread / 3;
  const origin = sorted[0] - 3 * spread;
  const counts = new Float32Array(Math.ceil((sorted[sorted.length - 1] - origin) / step) + 10 || 0);
  for (const value of sorted) counts[Math.round((value - origin) / step)]++;
  const density = smoothRow(counts, 3);
  const most = density.reduce((a, b) => Math.max(a, b), 0);
  return origin + step * refinePeak(density, peaksOf(density, share * most)[0]);
}
