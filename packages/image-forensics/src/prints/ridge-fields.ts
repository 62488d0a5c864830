import { blurred, type Plane, planeOf, ramp, sample, widelyBlurred } from '@ductus/imaging/planes';
import { clamp, type Mask } from '@ductus/core';

/** The ridges of one print, at the working scale. */
export interface Ridges {
  area: Mask;
  /** The direction along the ridges, in radians with y down. */
  along: Plane;
  period: Plane;
  /** The filtered pattern: positive on ridges, with an amplitude near 1. */
  pattern: Plane;
  quality: Plane;
}

/** Directions are averaged over the first distance, and over the second where that shows none. */
const FLOW_REACH_PX = { near: 6, far: 15 };
/** Smoothing along a ridge bridges pores and creases, but is too short to close a ridge ending. */
const ALONG = { stepPx: 2, steps: 5, sigmaPx: 5 };
/** The filter across the ridges, in periods. */
const ACROSS = { taps: 5, step: 1 / 5, sigma: 0.45 };

const gaussian = (at: number, sigma: number): number => Math.exp(-0.5 * (at / sigma) ** 2);

/** The direction of least change (Bazen and Gerez 2002), and how clearly there is one, from 0 to 1. */
function flowOf(pattern: Plane, { data: inside }: Mask): { along: Plane; coherence: Plane } {
  const { width, data } = pattern;
  const [cos, sin, power] = [0, 1, 2].map(() => planeOf(pattern));
  for (let i = width + 1; i < data.length - width - 1; i++) {
    if (!inside[i]) continue;
    const falling = data[i + width + 1] - data[i - width - 1];
    const rising = data[i - width + 1] - data[i + width - 1];
    const x = 3.3 * (data[i + 1] - data[i - 1]) + falling + rising;
    const y = 3.3 * (data[i + width] - data[i - width]) + falling - rising;
    cos.data[i] = y * y - x * x;
    sin.data[i] = -2 * x * y;
    power.data[i] = x * x + y * y;
  }
  const [near, far] = [FLOW_REACH_PX.near, FLOW_REACH_PX.far].map((sigma) =>
    [cos, sin, power].map((plane) => widelyBlurred(plane, sigma).data),
  );
  const coherence = planeOf(pattern, (i) =>
    inside[i] ? Math.sqrt(near[0][i] ** 2 + near[1][i] ** 2) / (near[2][i] + 1e-6) : 0,
  );
  const along = planeOf(pattern, (i) => {
    // Around a core no one direction holds far out, so there the near one stands.
    const wide = 3 * ramp(coherence.data[i], 0.7, 0.3);
    return Math.atan2(near[1][i] + wide * far[1][i], near[0][i] + wide * far[0][i]) / 2;
  });
  return { along, coherence };
}

/** Averages along the curved ridges. */
function smoothedAlong(pattern: Plane, along: Plane, { data: inside }: Mask): Plane {
  const { width, height } = pattern;
  const [cos, sin] = [Math.cos, Math.sin].map((part) =>
    along.data.map((angle, i) => (inside[i] ? ALONG.stepPx * part(angle) : 0)),
  );
  const weights = Array.from({ length: ALONG.steps }, (_, k) =>
    gaussian((k + 1) * ALONG.stepPx, ALONG.sigmaPx),
  );
  return planeOf(pattern, (i, startX, startY) => {
    if (!inside[i]) return 0;
    let total = pattern.data[i];
    let count = 1;
    for (let side = -1; side <= 1; side += 2) {
      let x = startX;
      let y = startY;
      let dx = side * cos[i];
      let dy = side * sin[i];
      for (let k = 0; k < ALONG.steps; k++) {
        x += dx;
        y += dy;
        if (x < 0 || y < 0 || x > width - 1 || y > height - 1) break;
        total += weights[k] * sample(pattern, x, y);
        count += weights[k];
        const at = ((y + 0.5) | 0) * width + ((x + 0.5) | 0);
        const onward = cos[at] * dx + sin[at] * dy < 0 ? -1 : 1;
        dx = onward * cos[at];
        dy = onward * sin[at];
      }
    }
    return total / count;
  });
}

/** Passes the local ridge frequency. After {@link smoothedAlong} this makes a curved Gabor filter. */
function filteredAcross(pattern: Plane, along: Plane, period: Plane, area: Mask): Plane {
  const offsets = Array.from(
    { length: 2 * ACROSS.taps + 1 },
    (_, k) => (k - ACROSS.taps) * ACROSS.step,
  );
  const taps = offsets.map((at) => gaussian(at, ACROSS.sigma) * Math.cos(2 * Math.PI * at));
  const gain = taps.reduce((sum, tap, k) => sum + tap * Math.cos(2 * Math.PI * offsets[k]), 0);
  return planeOf(pattern, (i, x, y) => {
    if (!area.data[i]) return 0;
    const dx = -period.data[i] * Math.sin(along.data[i]);
    const dy = period.data[i] * Math.cos(along.data[i]);
    let total = 0;
    for (let k = 0; k < taps.length; k++)
      total += taps[k] * sample(pattern, x + offsets[k] * dx, y + offsets[k] * dy);
    return total / gain;
  });
}

/** Brings the pattern to an amplitude near 1, without raising what is next to nothing. */
function levelled(pattern: Plane): Plane {
  const power = blurred(
    planeOf(pattern, (i) => pattern.data[i] ** 2),
    5,
  ).data;
  return planeOf(pattern, (i) => pattern.data[i] / Math.sqrt(2 * power[i] + 0.005));
}

/** The distance between ridges, from the length of ridge edge in an area: each period has two edges. */
function periodOf(pattern: Plane, trust: Plane, usual: number): Plane {
  const { width, data } = planeOf(pattern, (i) => ramp(pattern.data[i], -0.45, 0.45));
  const edges = planeOf(pattern, (i) =>
    trust.data[i] > 0
      ? trust.data[i] *
        (Math.sqrt((data[i + 1] - data[i - 1]) ** 2 + (data[i + width] - data[i - width]) ** 2) / 2)
      : 0,
  );
  const [length, weight] = [edges, trust].map((plane) => widelyBlurred(plane, 14).data);
  return planeOf(pattern, (i) =>
    clamp((2 * (weight[i] + 1e-3)) / (length[i] + 2e-3 / usual), 0.6 * usual, 1.6 * usual),
  );
}

/** Measures direction, spacing and clarity, and filters the pattern by them. */
export function ridgesOf(raw: Plane, area: Mask, usualPeriod: number): Ridges {
  const first = flowOf(raw, area);
  const usual = planeOf(raw, () => usualPeriod);
  const rough = levelled(
    filteredAcross(smoothedAlong(raw, first.along, area), first.along, usual, area),
  );
  const period = periodOf(
    rough,
    planeOf(raw, (i) => first.coherence.data[i] ** 2),
    usualPeriod,
  );
  const { along } = flowOf(
    planeOf(raw, (i) => raw.data[i] + rough.data[i]),
    area,
  );
  const filter = (plane: Plane): Plane =>
    levelled(filteredAcross(smoothedAlong(plane, along, area), along, period, area));
  const pattern = filter(filter(raw));
  const [both, own, other] = [
    planeOf(raw, (i) => raw.data[i] * pattern.data[i]),
    planeOf(raw, (i) => area.data[i] * raw.data[i] ** 2),
    planeOf(raw, (i) => pattern.data[i] ** 2),
  ].map((plane) => widelyBlurred(plane, 8).data);
  const fit = planeOf(raw, (i) =>
    area.data[i] ? ramp(both[i] / Math.sqrt(own[i] * other[i] + 1e-4), 0.45, 0.95) : 0,
  );
  // Noise fits the filter here and there, but only ridges do so over a wide area.
  const [around, inside] = [fit, planeOf(raw, (i) => area.data[i])].map(
    (plane) => widelyBlurred(plane, 24).data,
  );
  const quality = planeOf(raw, (i) => fit.data[i] * ramp(around[i] / (inside[i] + 1e-3), 0.2, 0.4));
  return { area, along, period, pattern, quality };
}
