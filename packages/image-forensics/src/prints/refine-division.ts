import { type Plane, planeOf } from '@ductus/imaging/planes';
import { checkpoint, clamp, type Mask, type ProgressOptions } from '@ductus/core';
import { TONE_SIGMA_PX } from './divide.js';
import { inWholeCells, softened } from './extract/cells.js';
import { flowOf } from './extract/flow.js';
import { gaborFilter } from './extract/gabor.js';
import { survey } from './extract/ridges.js';

const ROUNDS = 6;
/** How much the flow of wide windows counts against that of the gradients. */
const LEAN = 0.4;
/** What neither print explains goes more to the stronger, but the weaker gets at least this share. */
const LEAST_SHARE = 0.2;
/** The first division keeps this weight: it holds the ridges' fine shape, which the filter does not. */
const FIRST_WEIGHT = 0.4;

/** `a + sign * b`. A typed array's own `map` takes several times as long as this loop. */
function added(a: Float32Array, sign: 1 | -1, b: Float32Array): Float32Array {
  const sums = new Float32Array(a.length);
  for (let i = 0; i < sums.length; i++) sums[i] = a[i] + sign * b[i];
  return sums;
}

/** What a print's own flow and spacing explain of its density, and the power of those ridges. */
async function ridgeModel(density: Plane, mask: Mask): Promise<{ model: Plane; power: Plane }> {
  const whole = inWholeCells(density);
  const allows = (x: number, y: number): boolean =>
    mask.data[Math.min(y, mask.height - 1) * mask.width + Math.min(x, mask.width - 1)] > 0;
  const { pattern, coarse, gate } = await survey(whole, allows);
  const wanted = new Uint8Array(gate.data);
  const filter = gaborFilter(flowOf(pattern, wanted, coarse, LEAN), coarse.periodPx, wanted);
  const tone = softened(whole, TONE_SIGMA_PX).data;
  const ridges = filter({ ...whole, data: added(whole.data, -1, tone) }).even.data;
  const model = { ...whole, data: added(ridges, 1, tone) };
  const squares = new Float32Array(ridges.length);
  for (let i = 0; i < squares.length; i++) squares[i] = ridges[i] * ridges[i];
  return { model, power: softened({ ...whole, data: squares }, TONE_SIGMA_PX) };
}

/**
 * Improves print A's part of the density by backfitting. Each print's flow and spacing are measured
 * anew on its own part, and what neither then explains is shared out again. The parts still add up
 * to the image.
 */
export async function refineDivision(
  total: Plane,
  first: Plane,
  [maskA, maskB]: Mask[],
  options: ProgressOptions,
): Promise<Plane> {
  const { width, data: whole } = total;
  const own = first.data.slice();
  for (let round = 0; round < ROUNDS; round++) {
    checkpoint(options, round / ROUNDS);
    const a = await ridgeModel({ ...total, data: own }, maskA);
    const b = await ridgeModel({ ...total, data: added(whole, -1, own) }, maskB);
    for (let i = 0; i < own.length; i++) {
      if (!maskA.data[i] || !maskB.data[i]) continue;
      const at = Math.floor(i / width) * a.model.width + (i % width);
      const lead = 1 / (1 + Math.sqrt((b.power.data[at] + 1e-3) / (a.power.data[at] + 1e-3)));
      const share = LEAST_SHARE + (1 - 2 * LEAST_SHARE) * lead;
      const rest = whole[i] - a.model.data[at] - b.model.data[at];
      own[i] = clamp(a.model.data[at] + share * rest, 0, whole[i]);
    }
  }
  return planeOf(total, (i) => own[i] + FIRST_WEIGHT * (first.data[i] - own[i]));
}
