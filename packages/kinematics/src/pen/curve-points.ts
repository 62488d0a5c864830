import type { Curve } from './curves.js';
import { summit } from './turning-points.js';

/** A point of a curve, placed between samples. */
export interface CurvePoint {
  timeMs: number;
  value: number;
}

/** Options of {@link nextPeak} and {@link nextZeroCrossing}. */
export interface CurveSearchOptions {
  /** Looks for the previous one. @defaultValue false */
  backward?: boolean;
}

function pointAt({ timeMs }: Curve, at: number, value: number): CurvePoint {
  const i = Math.floor(at);
  return {
    timeMs: at === i ? timeMs[i] : timeMs[i] + (at - i) * (timeMs[i + 1] - timeMs[i]),
    value,
  };
}

/** The highs of `sign` times the curve. A flat top counts once. */
function highs(curve: Curve, sign: number): CurvePoint[] {
  const { values } = curve;
  const found: CurvePoint[] = [];
  for (let i = 1; i < values.length - 1; i++) {
    if (!(sign * values[i] > sign * values[i - 1])) continue;
    let end = i + 1;
    while (values[end] === values[i]) end++;
    if (!(sign * values[end] < sign * values[i])) continue;
    const top =
      end > i + 1
        ? { at: (i + end - 1) / 2, value: sign * values[i] }
        : summit(values, i - 1, end, sign);
    found.push(pointAt(curve, top.at, sign * top.value));
  }
  return found;
}

const byTime = (a: CurvePoint, b: CurvePoint): number => a.timeMs - b.timeMs;

const neighbour = (
  points: CurvePoint[],
  fromMs: number,
  options: CurveSearchOptions,
): CurvePoint | undefined =>
  options.backward
    ? points.findLast(({ timeMs }) => timeMs < fromMs)
    : points.find(({ timeMs }) => timeMs > fromMs);

/** The first high or low after a time, or `undefined`. */
export function nextPeak(
  curve: Curve,
  fromMs: number,
  options: CurveSearchOptions = {},
): CurvePoint | undefined {
  return neighbour([...highs(curve, 1), ...highs(curve, -1)].sort(byTime), fromMs, options);
}

/** The first change of sign after a time, or `undefined`. A change across a pen lift is none. */
export function nextZeroCrossing(
  curve: Curve,
  fromMs: number,
  options: CurveSearchOptions = {},
): CurvePoint | undefined {
  const { values } = curve;
  const crossings: CurvePoint[] = [];
  for (let i = 1, last = 0; i < values.length; i++) {
    if (values[i] === 0) continue;
    if (values[last] * values[i] < 0)
      crossings.push(
        pointAt(curve, last + ((i - last) * values[last]) / (values[last] - values[i]), 0),
      );
    last = i;
  }
  return neighbour(crossings, fromMs, options);
}

/** A curve's value at a time, interpolated; NaN during a pen lift or gap. */
export function curveValue({ timeMs, values }: Curve, atMs: number): number {
  const i = timeMs.findIndex((time, k) => time <= atMs && atMs <= timeMs[k + 1]);
  if (i < 0) return NaN;
  return (
    values[i] + ((values[i + 1] - values[i]) * (atMs - timeMs[i])) / (timeMs[i + 1] - timeMs[i])
  );
}

/** Options of {@link curvePeaks}. */
export interface CurvePeakOptions {
  /** @defaultValue 9, the most that HAND gives */
  count?: number;
  /** HAND's link interval: of peaks closer than this, only the largest counts. @defaultValue 50 */
  linkMs?: number;
}

/** The largest swings of a curve away from zero, in order of time. */
export function curvePeaks(curve: Curve, options: CurvePeakOptions = {}): CurvePoint[] {
  const { count = 9, linkMs = 50 } = options;
  const candidates = [1, -1]
    .flatMap((sign) => highs(curve, sign).filter(({ value }) => sign * value > 0))
    .sort((a, b) => Math.abs(b.value) - Math.abs(a.value));
  const chosen: CurvePoint[] = [];
  for (const peak of candidates) {
    if (chosen.length >= count) break;
    if (chosen.every(({ timeMs }) => Math.abs(timeMs - peak.timeMs) >= linkMs)) chosen.push(peak);
  }
  return chosen.sort(byTime);
}
