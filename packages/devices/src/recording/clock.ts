import { mean, median, type Point } from '@ductus/core';
import type { Stamped } from '../sources/samples.js';

/** How a device's clock maps to the computer's: `offsetMs + (1 + driftPpm / 1e6) * deviceTimeMs`. */
export interface ClockFit {
  offsetMs: number;
  /** Positive when the device's clock is slow. 0 when the stretch is too short to tell. */
  driftPpm: number;
  /** How much later than the quickest samples a typical one arrived. */
  medianDelayMs: number;
  /** The samples that the fit holds for: from `start`, up to but without `end`. */
  start: number;
  end: number;
}

/** Over less time, 1 ms of scatter in the delays would pass for over 100 ppm of drift. */
const MIN_DRIFT_SPAN_MS = 10_000;
/** Crystals stay within about 100 ppm, and ceramic resonators within 5,000. */
const MAX_DRIFT = 0.01;
/** A delay that changes by more between two samples may be a clock that was set. */
const JUMP_MS = 1000;
/** A typical delay above this means that the clock does not count ms. */
const MAX_MEDIAN_DELAY_MS = 250;

/** The slope of the lower convex hull at the mean x: the line under all points that is nearest to them. */
function envelopeSlope(points: Point[]): number {
  const slope = (a: Point, b: Point): number => (b.y - a.y) / (b.x - a.x);
  const hull: Point[] = [];
  for (const point of points) {
    if (point.x === hull.at(-1)?.x) continue;
    while (hull.length > 1) {
      const [before, last] = hull.slice(-2);
      if (slope(before, last) < slope(last, point)) break;
      hull.pop();
    }
    hull.push(point);
  }
  const middle = mean(points.map(({ x }) => x));
  const right = Math.max(
    1,
    hull.findIndex(({ x }) => x >= middle),
  );
  return slope(hull[right - 1], hull[right]);
}

function fitStretch(samples: readonly Stamped[], start: number, end: number): ClockFit {
  const delays = samples
    .slice(start, end)
    .map(({ timeMs, deviceTimeMs = NaN }) => ({ x: deviceTimeMs, y: timeMs - deviceTimeMs }));
  const spanMs = delays[delays.length - 1].x - delays[0].x;
  const drift = spanMs >= MIN_DRIFT_SPAN_MS ? envelopeSlope(delays) : 0;
  const offsets = delays.map(({ x, y }) => y - drift * x);
  const offsetMs = offsets.reduce((least, offset) => Math.min(least, offset));
  return { offsetMs, driftPpm: drift * 1e6, medianDelayMs: median(offsets) - offsetMs, start, end };
}

/**
 * Estimates offset and drift from samples that carry both clocks, afresh wherever the device's
 * clock was set. Transport can only delay a sample, so the line is laid under all arrivals and not
 * through them (Moon, Skelly and Towsley 1999). The least delay itself cannot be seen.
 *
 * @source Moon, Skelly and Towsley 1999
 * @command record
 * @throws Nothing of its own.
 * @example
 * const [{ offsetMs, driftPpm }] = fitClock(samples);
 */
export function fitClock(samples: readonly Stamped[]): ClockFit[] {
  const fits: ClockFit[] = [];
  let start = 0;
  samples.forEach(({ timeMs, deviceTimeMs }, i) => {
    if (deviceTimeMs === undefined) return void (start = i + 1);
    const next = samples.at(i + 1);
    const stepMs = (next?.deviceTimeMs ?? NaN) - deviceTimeMs;
    if (next && stepMs >= 0 && Math.abs(next.timeMs - timeMs - stepMs) < JUMP_MS) return;
    fits.push(fitStretch(samples, start, i + 1));
    start = i + 1;
  });
  return fits;
}

/** Whether a fit is that of a real clock. */
export function isPlausible({ driftPpm, medianDelayMs }: ClockFit): boolean {
  return Math.abs(driftPpm) <= MAX_DRIFT * 1e6 && medianDelayMs <= MAX_MEDIAN_DELAY_MS;
}

/** Replaces arrival times by the device's times, mapped to the computer's clock. */
export function applyClock<Sample extends Stamped>(
  samples: readonly Sample[],
  fits: ClockFit[],
): Sample[] {
  const mapped = [...samples];
  for (const { offsetMs, driftPpm, start, end } of fits) {
    for (let i = start; i < end; i++) {
      const { deviceTimeMs = NaN } = samples[i];
      const timeMs = offsetMs + (1 + driftPpm / 1e6) * deviceTimeMs;
      mapped[i] = {
        ...samples[i],
        timeMs: Math.max(timeMs, i > 0 ? mapped[i - 1].timeMs : timeMs),
      };
    }
  }
  return mapped;
}
