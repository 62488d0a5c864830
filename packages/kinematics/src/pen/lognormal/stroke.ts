/** A lognormal stroke in terms that a fit can move one at a time: seconds, radians and y down. */
export type Terms = [
  amplitude: number,
  peakS: number,
  logWidth: number,
  sigma: number,
  startAngle: number,
  endAngle: number,
];

/** Velocity on an even clock that starts at 0. */
export interface Signal {
  vx: Float64Array;
  vy: Float64Array;
  periodS: number;
}

export const TERMS = 6;
const ROOT_TWO_PI = Math.sqrt(2 * Math.PI);
/** Beyond this many deviations a stroke has under a thousandth of its peak speed. */
const REACH = 3.8;

/** From the command to the peak of speed, in seconds: exp(μ − σ²). */
export const delayOf = (terms: Terms): number => Math.exp(terms[2]) / terms[3];

/** The samples at which a stroke moves, the end left out. */
export function supportOf(terms: Terms, { vx, periodS }: Signal): [number, number] {
  const delay = delayOf(terms);
  const at = (deviations: number): number =>
    (terms[1] + delay * (Math.exp(deviations * terms[3]) - 1)) / periodS;
  const first = Math.min(vx.length, Math.max(0, Math.ceil(at(-REACH))));
  return [first, Math.max(first, Math.min(vx.length, Math.floor(at(REACH)) + 1))];
}

/** The normal distribution at `z`, given its density there (Abramowitz and Stegun 26.2.17). */
function normalShare(z: number, density: number): number {
  const t = 1 / (1 + 0.2316419 * Math.abs(z));
  const tail =
    density *
    t *
    (0.31938153 + t * (-0.356563782 + t * (1.781477937 + t * (-1.821255978 + t * 1.330274429))));
  return z < 0 ? tail : 1 - tail;
}

/**
 * Adds `sign` times a stroke's velocity to a signal. With `slopes`, it also stores the derivative
 * by each term there: a row for each term, with x and y in turn over the stroke's support.
 */
export function addStroke(
  terms: Terms,
  signal: Signal,
  sign: number,
  slopes?: Float64Array[],
): void {
  const [amplitude, peakS, , sigma, startAngle, endAngle] = terms;
  const delay = delayOf(terms);
  const turn = endAngle - startAngle;
  const [first, end] = supportOf(terms, signal);
  for (let i = first; i < end; i++) {
    const sincePeak = i * signal.periodS - peakS;
    const age = delay + sincePeak;
    const logAge = Math.log(age / delay);
    const z = logAge / sigma - sigma;
    const density = Math.exp((-z * z) / 2) / ROOT_TWO_PI;
    const speed = (amplitude * density) / (sigma * age);
    const share = normalShare(z, density);
    const cos = Math.cos(startAngle + turn * share);
    const sin = Math.sin(startAngle + turn * share);
    signal.vx[i] += sign * speed * cos;
    signal.vy[i] += sign * speed * sin;
    if (!slopes) continue;
    const zByPeak = -1 / (sigma * age);
    const zByWidth = -sincePeak / (sigma * age);
    const zBySigma = -zByWidth / sigma - logAge / sigma ** 2 - 1;
    const byLogSpeed = [
      1 / amplitude,
      1 / age - z * zByPeak,
      -delay / age - z * zByWidth,
      (delay / age - 1) / sigma - z * zBySigma,
      0,
      0,
    ];
    const swing = turn * density;
    const byAngle = [0, swing * zByPeak, swing * zByWidth, swing * zBySigma, 1 - share, share];
    for (let k = 0; k < TERMS; k++) {
      slopes[k][2 * (i - first)] = speed * (byLogSpeed[k] * cos - byAngle[k] * sin);
      slopes[k][2 * (i - first) + 1] = speed * (byLogSpeed[k] * sin + byAngle[k] * cos);
    }
  }
}

export function energyOf({ vx, vy }: Signal, first = 0, end = vx.length): number {
  let total = 0;
  for (let i = first; i < end; i++) total += vx[i] * vx[i] + vy[i] * vy[i];
  return total;
}
