import {
  extent,
  type LengthUnit,
  mean,
  median,
  type PenTrace,
  requirePenTrace,
  requirePositive,
  standardDeviation,
  sum,
  type Warning,
} from '@ductus/core';
import { addSizes } from './sizes.js';
import { addChannels } from './channels.js';
import { absolute, addTurns, type Features, joined, seriesOf, timesOf } from './series.js';
import { fresh } from '../allocate.js';
import { type EvenRun } from '../even-runs.js';
import { type Motion, motionOf } from '../motion.js';
import { requireInk, scaleWarnings } from '../scale.js';
import { cutSegments, type SegmentOptions } from '../segments.js';
import { prepare } from '../smoothing.js';
import { intersections } from './intersections.js';
import {
  endMsOf,
  type PenStroke,
  strokesOf,
  type Submovements,
  submovementsOf,
} from './strokes.js';
import { summarize } from './summaries.js';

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
const STOP = { speedMmPerS: 1, atLeastMs: 15, joinedWithinMs: 30 };
const ENTROPY_BINS = 32;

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

function addIntersections(
  features: Features,
  trace: PenTrace,
  ink: Motion[],
  seconds: number,
): void {
  const byStroke = new Map<number, Motion[]>();
  for (const run of ink) {
    const number = trace.stroke[run.source.start];
    byStroke.set(number, [...(byStroke.get(number) ?? []), run]);
  }
  const lines = [...byStroke.values()].map((runs) => ({
    startMs: runs[0].startMs,
    seconds: (endMsOf(runs[runs.length - 1]) - runs[0].startMs) / 1000,
    x: joined(runs.map(({ x }) => x)),
    y: joined(runs.map(({ y }) => y)),
  }));
  const { within, between } = intersections(lines);
  features.intersectionsWithin = sum(within);
  features.intersectionsBetween = between;
  features.intersectionsWithinPerSecond = sum(within) / seconds;
  features.intersectionsBetweenPerSecond = between / seconds;
  summarize(
    features,
    'strokeIntersections',
    seriesOf(lines, (_, i) => within[i]),
  );
  summarize(
    features,
    'strokeIntersectionRate',
    seriesOf(lines, (line, i) => within[i] / line.seconds),
  );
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
  addTurns(features, name, parts, ink, letterSpread);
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
    const [width, height] = (['x', 'y'] as const).map((axis) => {
      const [low, high] = extent(own.flatMap((run) => extent(run[axis])));
      return high - low;
    });
    const lasting = sum(parts.map((one) => one.durationMs));
    Object.assign(features, {
      [`${place}Duration`]: lasting,
      [`${place}Length`]: sum(parts.map((one) => one.length)),
      [`${place}Width`]: width,
      [`${place}Height`]: height,
      [`${place}Tempo`]: (1000 * parts.length) / (lasting || NaN),
    });
    return {
      count: parts.length,
      timeMs: lasting,
      length: features[`${place}Length`],
    };
  });
  features.surfaceStrokes = surface.count;
  features.strokesPerSecond = (1000 * surface.count) / (surface.timeMs + air.timeMs || NaN);
  features.airToSurfaceTime = air.timeMs / (surface.timeMs || NaN);
  features.airToSurfaceLength = air.length / (surface.length || NaN);
  features.airToSurfaceSpeed = features.airToSurfaceLength / (features.airToSurfaceTime || NaN);
  const seconds = (surface.timeMs + air.timeMs) / 1000 || NaN;
  features.surfaceTimePercent = surface.timeMs / (10 * seconds);
  features.interruptions = air.count;
  features.interruptionsPerSecond = air.count / seconds;
  const followed = strokes.filter((_, i) => i % 2 === 0 && strokes[i + 1]);
  summarize(
    features,
    'strokeToFlightTime',
    seriesOf(followed, ({ durationMs }, i) => durationMs / strokes[2 * i + 1].durationMs),
  );
  addTurns(
    features,
    'velocity',
    ink.map(({ speed }) => speed),
    ink,
  );
  addTurns(
    features,
    'acceleration',
    ink.map(({ acceleration }) => acceleration),
    ink,
  );
  addChannels(
    features,
    trace,
    { ink, flights: moving.filter(({ down }) => !down) },
    prepared.estimate,
  );
  features.pressureChangesPerLength = features.pressureChanges / surface.length;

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

  addIntersections(features, trace, ink, seconds);
  for (const axis of ['x', 'y'] as const)
    addAxis(
      features,
      axis,
      ink,
      raw.filter(({ down, x }) => down && x.length > 1),
    );

  const { cuts, warnings: doubts } = cutSegments(prepared, options);
  warnings.push(...doubts);
  addSizes(features, cuts);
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
