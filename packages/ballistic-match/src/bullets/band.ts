import { mean, median, pearson, type Span, type Surface } from '@ductus/core';
import { gaussianFilter } from '@ductus/spectral';

/** The scan is judged in strips this tall, each against the strip this many further on. */
const STRIP = { heightUm: 40, apart: 2 };
/** Striae change along a bullet, so a taller band would blur them. */
const TALLEST_UM = 700;
/** A strip belongs to the band if it agrees with its neighbours at least this well, as a share of the best strip. */
const LEAST_AGREEMENT = 0.5;
const DETAIL_UM = 30;
/** The heel falls away by at least this much more than the other end. */
const HEEL_FALL_UM = 6;

/** The rows in which the striae are well marked. `along` gives a row's slopes, straightened along the striae. */
export function wellMarkedRows(land: Surface, along: (row: number) => Float64Array): Span {
  const rows = Math.max(1, Math.round(STRIP.heightUm / land.spacingYUm));
  const count = Math.floor(land.height / rows);
  if (count < 3 * STRIP.apart) return { start: 0, end: land.height };
  const strips = Array.from({ length: count }, (_, strip) => {
    const picks = [0.1, 0.3, 0.5, 0.7, 0.9].map((share) =>
      along(Math.floor((strip + share) * rows)),
    );
    // Only the middle of the land counts: shoulders agree everywhere.
    const slopes = picks[0]
      .map((_slope, x) => median(picks.map((pick) => pick[x])))
      .slice(0.2 * land.width, 0.8 * land.width);
    const trend = gaussianFilter(slopes, { sigma: DETAIL_UM / land.spacingXUm });
    return slopes.map((slope, x) => slope - trend[x]);
  });
  const agreement = strips.map((strip, i) => {
    const measured = mean(strip.map((slope) => Number(!Number.isNaN(slope))));
    return (
      measured *
      Math.max(
        ...[i - STRIP.apart, i + STRIP.apart].map(
          (other) => (strips[other] && pearson(strip, strips[other])) || 0,
        ),
      )
    );
  });
  const bar = LEAST_AGREEMENT * Math.max(...agreement);
  let best = { start: 0, end: count, gain: 0 };
  for (let start = 0; start < count; start++) {
    for (
      let end = start + 1, gain = 0;
      end <= Math.min(count, start + TALLEST_UM / STRIP.heightUm);
      end++
    ) {
      gain += agreement[end - 1] - bar;
      if (gain > best.gain) best = { start, end, gain };
    }
  }
  return { start: best.start * rows, end: best.end * rows };
}

/** The end of the scan at which the bullet's base falls away or drops out, if either does. */
export function heelOf({ width, height, heightsUm }: Surface): 'top' | 'bottom' | undefined {
  const row = (share: number): Float64Array =>
    heightsUm
      .subarray(Math.floor(share * (height - 1)) * width)
      .subarray(0.25 * width, 0.75 * width);
  const [quarter, threeQuarters] = [median(row(0.25)), median(row(0.75))];
  const fall = (share: number): number => {
    const expected = quarter + (share - 0.25) * 2 * (threeQuarters - quarter);
    // A lost point counts as a deep fall, since the scanner loses steep surfaces.
    return (
      mean(row(share).map((value) => (Number.isNaN(value) ? 30 : 0))) +
      (expected - median(row(share)) || 0)
    );
  };
  // An end that rises shows nothing, since the bullet's ogive and wear tilt it too.
  const difference = Math.max(0, fall(1)) - Math.max(0, fall(0));
  return Math.abs(difference) < HEEL_FALL_UM ? undefined : difference > 0 ? 'bottom' : 'top';
}
