import { blurred, type Plane, planeOf, shrunk } from '@ductus/imaging/planes';
import { distance, type Point } from '@ductus/core';
import type { Ridges } from './ridge-fields.js';

const CELL_PX = 4;
const SMOOTHING_PX = 7;
const MARGIN_PX = 12;
/** A core and a delta this close are a kink in the flow, which cancels out. */
const KINK_PX = 24;

/** Cores and deltas by the Poincaré index: once around either, the ridges make a half turn, forward or back. */
export function singularPoints(
  { area, along, quality }: Ridges,
  depth: Plane,
): { cores: Point[]; deltas: Point[] } {
  const [cos, sin] = [Math.cos, Math.sin].map((part) => {
    const field = planeOf(
      area,
      (i) => area.data[i] * (0.1 + quality.data[i]) * part(2 * along.data[i]),
    );
    return blurred(shrunk(field, CELL_PX), SMOOTHING_PX / CELL_PX);
  });
  const { width, height } = cos;
  const doubled = cos.data.map((value, i) => Math.atan2(sin.data[i], value));
  const [cores, deltas]: Point[][] = [[], []];
  for (let row = 1; row < height; row++) {
    for (let column = 1; column < width; column++) {
      if (!(depth.data[CELL_PX * (row * area.width + column)] > MARGIN_PX)) continue;
      const at = row * width + column;
      const loop = [at - width - 1, at - width, at, at - 1];
      const index = loop.reduce(
        (sum, cell, k) =>
          sum - Math.round((doubled[loop[(k + 1) % 4]] - doubled[cell]) / (2 * Math.PI)),
        0,
      );
      if (index !== 0)
        (index > 0 ? cores : deltas).push({ x: CELL_PX * column - 0.5, y: CELL_PX * row - 0.5 });
    }
  }
  const lasting = cores.filter((core) => {
    const kink = deltas.findIndex((delta) => distance(core, delta) < KINK_PX);
    if (kink >= 0) deltas.splice(kink, 1);
    return kink < 0;
  });
  return { cores: lasting, deltas };
}
