import {
  extent,
  type LengthUnit,
  mean,
  median,
  type PenTrace,
  RADIANS_PER_DEGREE,
  requirePenTrace,
  requirePositive,
  standardDeviation,
  sum,
  type Warning,
} from '@ductus/core';
import { fresh } from '../allocate.js';
import { stretchesOf } from '../clock.js';
import { evenValues, type EvenRun } from '../even-runs.js';
import type { Estimator } from '../kernel.js';
import { type Motion, motionOf } from '../motion.js';
import { requireInk, scaleWarnings } from '../scale.js';
import { cutSegments, type SegmentOptions } from '../segments.js';
import { prepare } from '../smoothing.js';
import { countPeaks } from '../turning-points.js';
import { intersections } from './intersections.js';
import {
  endMsOf,
  type PenStroke,
  strokesOf,
  type Submovements,
  submovementsOf,
} from './strokes.js';
import { outerThirds, type Series, summarize } from './summaries.js';

/** Options of {@link penFeatures}. */
export interface PenFeatureOptions extends SegmentOptions {
  /** The pen has stopped when slower than this, in the trace's unit per second. @defaultValue 1 mm/s */
  stopSpeed?: number;
}

/** The features of the clinical handwriting literature. */
export interface PenFeatures {
  unit: LengthUnit;
  /** Always the same names, which `describePenFeature` defines. What was not recorded is NaN. */
  features: Record<string, number>;
  strokes: PenStroke[];
  submovements: Submovements[];
  warnings: Warning[];
}

type Features = Record<string, number>;

const CURVES = {
  Velocity: 'speed',
  HorizontalVelocity: 'vx',
  VerticalVelocity: 'vy',
  Acceleration: 'acceleration',
  HorizontalAcceleration: 'ax',
  VerticalAcceleration: 'ay',
  Jerk: 'jerk',
  HorizontalJerk: 'jx',
  VerticalJerk: 'jy',
} as const;
const OF_STROKES = {
  Duration: 'durationMs',
  Length: 'length',
  Width: 'width',
  Height: 'height',
  Speed: 'meanSpeed',
} as const;
/** A peak counts if it stands out by this share of its curve's standard deviation. */
const PEAK_SHARE = 0.2;
const STOP = { speedMmPerS: 1, atLeastMs: 15, joinedWithinMs: 30 };
const ENTROPY_BINS = 32;
/** With fewer up and down strokes, each third is too few for a median. */
const MIN_SIZED_SEGMENTS = 9;

function joined(parts: readonly Float64Array[]): Float64Array {
  const all = new Float64Array(sum(parts.map(({ length }) => length)));
  parts.reduce((at, part) => (all.set(part, at), at + part.length), 0);
  return all;
}

function absolute(parts: readonly Float64Array[]): Float64Array {
  const all = joined(parts);
  for (let i = 0; i < all.length; i++) all[i] = Math.abs(all[i]);
  return all;
}

const timesOf = (runs: readonly EvenRun[]): Float64Array =>
  joined(runs.map(({ x, startMs, periodMs }) => x.map((_, i) => startMs + i * periodMs)));

const seriesOf = <Item extends { startMs: number }>(
  items: Item[],
  value: (item: Item) => number,
): Series => ({
  timeMs: items.map(({ startMs }) => startMs),
  values: items.map(value),
});

function peaksPerSecond(
  parts: Float64Array[],
  runs: Motion[],
  scale = standardDeviation(joined(parts)),
): number {
  const threshold = PEAK_SHARE * scale;
  const seconds = sum(runs.map((run) => endMsOf(run) - run.startMs)) / 1000;
  if (Number.isNaN(threshold)) return NaN;
  // Smoothing leaves rounding errors on a constant, which are no peaks.
  const least = 1e-9 * Math.abs(mean(joined(parts)));
  return (
    sum(
      parts.map((values) =>
        countPeaks(values, 0, values.length - 1, 1, Math.max(threshold, least)),
      ),
    ) / seconds
  );
}

/** Bearings moved by whole turns to lie around their circular mean, so that 359° and 1° are neighbours. */
function unwrapped(degrees: Float64Array): Float64Array {
  const [sin, cos] = [Math.sin, Math.cos].map((wave) =>
    mean(degrees.map((value) => wave(value * RADIANS_PER_DEGREE))),
  );
  const centre = (Math.atan2(sin, cos) / RADIANS_PER_DEGREE + 360) % 360;
  return degrees.map((value) => value - 360 * Math.round((value - centre) / 360));
}

function addChannels(
  features: Features,
  trace: PenTrace,
  ink: Motion[],
  estimate: Estimator,
): void {
  const stretches = new Map(stretchesOf(trace).stretches.map((one) => [one.indices[0], one]));
  const timeMs = timesOf(ink);
  const channels = {
    pressure: trace.pressure,
    altitude: trace.altitudeDeg,
    azimuth: trace.azimuthDeg && unwrapped(trace.azimuthDeg),
  };
  for (const [name, column] of Object.entries(channels)) {
    const parts = ink.flatMap((run) => {
      const stretch = stretches.get(run.source.start);
      return column && stretch
        ? [evenValues(column, stretch, { ...run, count: run.x.length }, true)]
        : [];
    });
    const smoothed = (order: 0 | 1): Float64Array[] =>
      parts.map((values, i) => estimate(values, ink[i].periodMs, order));
    summarize(features, name, { timeMs, values: joined(parts) });
    if (name === 'pressure')
      summarize(features, 'pressureRate', { timeMs, values: absolute(smoothed(1)) });
    features[`${name}PeaksPerSecond`] = peaksPerSecond(smoothed(0), ink);
  }
}

/** A gap in time with the pen down is a stop too, if the pen hardly moved in it. */
function stopsOf(
  trace: PenTrace,
  ink: Motion[],
  stopSpeed: number,
): { startMs: number; endMs: number }[] {
  const stops: { startMs: number; endMs: number; stroke: number }[] = [];
  ink.forEach((run, index) => {
    const stroke = trace.stroke[run.source.start];
    const add = (startMs: number, endMs: number): void => {
      const last = stops.at(-1);
      if (last?.stroke === stroke && Math.abs(startMs - last.endMs) < STOP.joinedWithinMs)
        last.endMs = endMs;
      else stops.push({ startMs, endMs, stroke });
    };
    const before = index > 0 ? ink[index - 1] : undefined;
    if (before && trace.stroke[before.source.start] === stroke) {
      const last = before.x.length - 1;
      const moved = Math.hypot(run.x[0] - before.x[last], run.y[0] - before.y[last]);
      if (1000 * moved < stopSpeed * (run.startMs - endMsOf(before)))
        add(endMsOf(before), run.startMs);
    }
    for (let i = 1; i < run.speed.length; i++)
      if (run.speed[i - 1] < stopSpeed && run.speed[i] < stopSpeed)
        add(run.startMs + (i - 1) * run.periodMs, run.startMs + i * run.periodMs);
  });
  return stops.filter(({ startMs, endMs }) => endMs - startMs >= STOP.atLeastMs);
}

function addAxis(features: Features, axis: 'x' | 'y', ink: Motion[], raw: EvenRun[]): void {
  const name = axis === 'x' ? 'horizontal' : 'vertical';
  const parts = ink.map((run) => run[axis]);
  const position = joined(parts);
  const velocity = joined(ink.map((run) => run[`v${axis}`]));
  const acceleration = joined(ink.map((run) => run[`a${axis}`]));
  // Along a line the spread of position is the line's length, so peaks are judged by the narrower axis.
  const letterSpread = Math.min(
    ...(['x', 'y'] as const).map((one) => median(ink.map((run) => standardDeviation(run[one])))),
  );
  const centre = mean(position);
  const [low, high] = extent(position);
  const bins = new Float64Array(ENTROPY_BINS);
  for (const value of position)
    bins[
      Math.min(ENTROPY_BINS - 1, Math.floor((ENTROPY_BINS * (value - low)) / (high - low || 1)))
    ]++;
  const shares = bins.filter(Boolean).map((count) => count / position.length);
  const entropy = (value: number): number => (position.length > 0 ? value : NaN);
  const energy = mean(position.map((value) => (value - centre) ** 2));
  const noise = mean(
    joined(raw.map((run) => run[axis])).map((value, i) => (value - position[i]) ** 2),
  );
  features[`${name}PeaksPerSecond`] = peaksPerSecond(parts, ink, letterSpread);
  features[`${name}ShannonEntropy`] = entropy(
    -sum(shares.map((share) => share * Math.log2(share))),
  );
  for (const order of [2, 3])
    features[`${name}Renyi${order}Entropy`] = entropy(
      Math.log2(sum(shares.map((share) => share ** order))) / (1 - order),
    );
  features[`${name}Energy`] = energy;
  features[`${name}TeagerEnergy`] = mean(
    position.map((value, i) => velocity[i] ** 2 - (value - centre) * acceleration[i]),
  );
  features[`${name}SnrDb`] = 10 * Math.log10(energy / (noise || NaN));
}

/**
 * The features by which handwriting is studied in Parkinson's disease and dysgraphia, from the first
 * touch to the last lift. They describe a recording and diagnose nothing.
 *
 * @source After Drotár et al. 2016 and BDALab's handwriting-features; submovements after MovAlyzeR. The definitions are ours
 * @command pen
 * @throws `invalid-argument` for wrong data or an option out of range; `missing-time` without a
 * usable clock; `no-signal` if the pen never touches the page.
 * @example
 * const { surfaceVelocityMedian, airToSurfaceTime } = penFeatures(trace).features;
 */
export function penFeatures(trace: PenTrace, options: PenFeatureOptions = {}): PenFeatures {
  requirePenTrace(trace);
  requireInk(trace);
  const prepared = prepare(trace, options, fresh);
  const warnings = [...scaleWarnings(trace), ...prepared.warnings];
  const raw = prepared.runs.slice(
    prepared.runs.findIndex(({ down }) => down),
    prepared.runs.findLastIndex(({ down }) => down) + 1,
  );
  const runs = raw.map((run) => motionOf(run, prepared.estimate));
  const moving = runs.filter(({ x }) => x.length > 1);
  const ink = moving.filter(({ down }) => down);
  const strokes = strokesOf(trace, runs);
  const features: Features = {};

  const [surface, air] = (['surface', 'air'] as const).map((place) => {
    const own = moving.filter(({ down }) => down === (place === 'surface'));
    const timeMs = timesOf(own);
    for (const [name, curve] of Object.entries(CURVES))
      summarize(features, place + name, { timeMs, values: absolute(own.map((run) => run[curve])) });
    const parts = strokes.filter((stroke) => stroke.place === place);
    for (const [name, key] of Object.entries(OF_STROKES))
      summarize(
        features,
        `${place}Stroke${name}`,
        seriesOf(parts, (stroke) => stroke[key]),
      );
    return {
      count: parts.length,
      timeMs: sum(parts.map((one) => one.durationMs)),
      length: sum(parts.map((one) => one.length)),
    };
  });
  features.surfaceStrokes = surface.count;
  features.strokesPerSecond = (1000 * surface.count) / (surface.timeMs + air.timeMs || NaN);
  features.airToSurfaceTime = air.timeMs / (surface.timeMs || NaN);
  features.airToSurfaceLength = air.length / (surface.length || NaN);
  features.airToSurfaceSpeed = features.airToSurfaceLength / (features.airToSurfaceTime || NaN);
  features.velocityPeaksPerSecond = peaksPerSecond(
    ink.map(({ speed }) => speed),
    ink,
  );
  features.accelerationPeaksPerSecond = peaksPerSecond(
    ink.map(({ acceleration }) => acceleration),
    ink,
  );
  addChannels(features, trace, ink, prepared.estimate);

  const stopSpeed = options.stopSpeed ?? (trace.unit === 'mm' ? STOP.speedMmPerS : undefined);
  const stops =
    stopSpeed === undefined
      ? undefined
      : stopsOf(
          trace,
          runs.filter(({ down }) => down),
          requirePositive(stopSpeed, 'stopSpeed'),
        );
  if (!stops)
    warnings.push({
      code: 'no-stops',
      message:
        "Stops are not counted without a resolution (`stepsPerMm`) or a speed in the file's units (`stopSpeed`).",
    });
  const stopped = seriesOf(stops ?? [], ({ startMs, endMs }) => endMs - startMs);
  features.stops = stops?.length ?? NaN;
  features.stopTimePercent = stops ? (100 * sum(stopped.values)) / surface.timeMs : NaN;
  summarize(features, 'stopDuration', stopped);

  const numbers = [...new Set(ink.map(({ source }) => trace.stroke[source.start]))];
  const crossings = intersections(
    numbers.map((number) => {
      const own = ink.filter(({ source }) => trace.stroke[source.start] === number);
      return { x: joined(own.map(({ x }) => x)), y: joined(own.map(({ y }) => y)) };
    }),
  );
  features.intersectionsWithin = crossings.within;
  features.intersectionsBetween = crossings.between;
  for (const axis of ['x', 'y'] as const)
    addAxis(
      features,
      axis,
      ink,
      raw.filter(({ down, x }) => down && x.length > 1),
    );

  const { cuts } = cutSegments(prepared, options);
  const heights = seriesOf(
    cuts.map(({ segment }) => segment),
    ({ height }) => height,
  );
  const [early, late] = outerThirds(Float64Array.from(heights.values));
  summarize(features, 'segmentHeight', heights);
  features.sizeChangePercent = cuts.length < MIN_SIZED_SEGMENTS ? NaN : 100 * (late / early - 1);
  const submovements = cuts.map(submovementsOf);
  summarize(
    features,
    'primaryDuration',
    seriesOf(submovements, (one) => one.primaryMs),
  );
  summarize(
    features,
    'primarySize',
    seriesOf(submovements, (one) => one.primaryPercent),
  );
  summarize(
    features,
    'secondaryDuration',
    seriesOf(submovements, (one) => one.secondaryMs || NaN),
  );
  features.secondaryPercent = 100 * mean(submovements.map((one) => Number(one.secondaryMs > 0)));
  return { unit: trace.unit, features, strokes, submovements, warnings };
}
