import type { Plane } from '@ductus/imaging/planes';
import { median, parabolaTop, type Point, toDegrees } from '@ductus/core';
import type { Fft2dPlan } from '@ductus/spectral';
import { amplitudes, binReader } from './padded.js';

/** A wave that stands out of a spectrum. Its position is in cycles per pixel, with y down. */
export interface BackgroundWave extends Point {
  periodPx: number;
  /** Of the wave's travel, from 0 to 180, counter-clockwise as seen. Its lines run at right angles to that. */
  angleDeg: number;
  /** Over the spectrum around it. */
  prominenceDb: number;
}

export type Candidate = BackgroundWave & { amplitude: number };

/** A pattern repeats at least this often in the image; slower waves are lighting. */
const FEWEST_CYCLES = 5;
/** A third of one level in 8 bits. */
const FAINTEST = 0.0013;
/** The surroundings reach this far, in cycles across the image. */
const AROUND = { reach: 9, step: 1.5 };
const MOST_EXAMINED = 1500;

/** Where a parabola through three logarithms peaks, from the middle one. */
function vertex(before: number, at: number, after: number): number {
  const [a, b, c] = [before, at, after].map((value) => Math.log(value + 1e-12));
  return parabolaTop(a, b, c).offset;
}

/** The prominent peaks of a plane's spectrum, strongest first. */
export function peaksOf(
  plane: Plane,
  weights: Plane,
  plan: Fft2dPlan<Float32Array>,
  leastDb: number,
): Candidate[] {
  const values = amplitudes(plane, weights, plan);
  const read = binReader(values, plan);
  const pitch = plan.width / 2 + 1;
  const summits: { column: number; row: number; amplitude: number }[] = [];
  values.forEach((amplitude, i) => {
    if (amplitude < FAINTEST) return;
    const [column, line] = [i % pitch, Math.floor(i / pitch)];
    const row = line > plan.height / 2 ? line - plan.height : line;
    const cycles = Math.hypot(
      (column * plane.width) / plan.width,
      (row * plane.height) / plan.height,
    );
    if (cycles < FEWEST_CYCLES || (column % (pitch - 1) === 0 && row < 0)) return;
    for (let k = 0; k < 9; k++)
      if (read(column + (k % 3) - 1, row + Math.floor(k / 3) - 1) > amplitude) return;
    summits.push({ column, row, amplitude });
  });
  const [binsX, binsY] = [plan.width / plane.width, plan.height / plane.height].map((bins) =>
    Math.min(bins, 2),
  );
  const floorAt = ({ x, y }: Point): number => {
    const around: number[] = [];
    for (let v = -AROUND.reach; v <= AROUND.reach; v += AROUND.step)
      for (let u = -AROUND.reach; u <= AROUND.reach; u += AROUND.step)
        around.push(
          read(Math.round(x * plan.width + u * binsX), Math.round(y * plan.height + v * binsY)),
        );
    return median(around) + 1e-7;
  };
  return summits
    .sort((a, b) => b.amplitude - a.amplitude)
    .slice(0, MOST_EXAMINED)
    .map(({ column, row, amplitude }) => {
      const x =
        (column + vertex(read(column - 1, row), amplitude, read(column + 1, row))) / plan.width;
      const y =
        (row + vertex(read(column, row - 1), amplitude, read(column, row + 1))) / plan.height;
      return {
        x,
        y,
        periodPx: 1 / Math.hypot(x, y),
        angleDeg: (180 + toDegrees(Math.atan2(-y, x))) % 180,
        prominenceDb: 20 * Math.log10(amplitude / floorAt({ x, y })),
        amplitude,
      };
    })
    .filter(({ prominenceDb }) => prominenceDb >= leastDb);
}
