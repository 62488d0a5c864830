import {
  DuctusError,
  extent,
  type LengthUnit,
  type PenTrace,
  type Point,
  requirePenTrace,
  requirePositive,
  type Warning,
} from '@ductus/core';
import { inTraceUnit, requireInk, scaleWarnings } from '../../pen/scale.js';
import type { FilterOptions } from '../../pen/smoothing.js';
import { crossingMs, lengthBetween, timeline } from '../../pen/timeline.js';

/** Options of {@link aimedMovement}. */
export interface AimOptions extends FilterOptions {
  /** The pen moves when faster than this, in the trace's unit per second. HAND advises 5 to 20 mm/s. @defaultValue 10 mm/s */
  speedThreshold?: number;
  /** When the signal to go was given, on the recording's clock. @defaultValue its first sample */
  stimulusMs?: number;
}

/** One stroke toward a target. */
export interface AimedMovement {
  unit: LengthUnit;
  /** NaN if the pen was already moving when it was first seen. */
  reactionTimeMs: number;
  movementTimeMs: number;
  startMs: number;
  length: number;
  /** The largest x less the smallest: HAND's "Breite". */
  extentX: number;
  peakVelocity: number;
  start: Point;
  end: Point;
  warnings: Warning[];
}

/** A burst above the threshold that covers less than this share of the longest is a twitch or noise. */
const TWITCH_SHARE = 0.01;

/**
 * Times one aimed stroke on the page by HAND's rule: from the first rise of speed above a threshold
 * to the last fall below it, or to the lift. Corrections count; a mere twitch does not.
 *
 * @source HAND's aimed movement
 * @command test
 * @throws `invalid-argument` for wrong data or an option out of range; `missing-scale` without the
 * scale that it needs; `missing-time` without a usable clock; `no-signal` if there is too little
 * to measure.
 * @example
 * const { reactionTimeMs, movementTimeMs } = aimedMovement(trace, { stimulusMs: 1500 });
 */
export function aimedMovement(trace: PenTrace, options: AimOptions = {}): AimedMovement {
  requirePenTrace(trace);
  requireInk(trace);
  const level = inTraceUnit(trace, options.speedThreshold, 10, 'the threshold (`speedThreshold`)');
  requirePositive(level, 'speedThreshold');
  const line = timeline(trace, options);
  const { timeMs, x, y, speed, down } = line;
  const { stimulusMs = timeMs[0] } = options;
  const isInk = (i: number): boolean => down[i] || down[i + 1];
  const bursts: [number, number][] = [];
  speed.forEach((value, i) => {
    if (!(value > level && isInk(i) && timeMs[i] >= stimulusMs)) return;
    const open = bursts.at(-1);
    if (open?.[1] === i - 1) open[1] = i;
    else bursts.push([i, i]);
  });
  const lengths = bursts.map(([from, to]) => lengthBetween(line, from, to));
  const longest = extent(lengths)[1];
  const real = bursts.filter((_, i) => lengths[i] > TWITCH_SHARE * longest);
  if (real.length === 0)
    throw new DuctusError(
      'no-signal',
      `The pen never moves faster than ${level} ${trace.unit}/s on the page.`,
    );
  const [first, last] = [real[0][0], real[real.length - 1][1]];
  const fromRest = speed[first - 1] <= level;
  const startMs = fromRest ? crossingMs(line, first, level) : timeMs[first];
  const endMs =
    speed[last + 1] <= level && down[last + 1] ? crossingMs(line, last + 1, level) : timeMs[last];
  const warnings = [...scaleWarnings(trace), ...line.warnings];
  if (!fromRest)
    warnings.push({
      code: 'moving-start',
      message:
        'The pen was already moving at the start, so there is no reaction time and the movement may be cut short.',
    });
  const [left, right] = extent(x.slice(first, last + 1));
  return {
    unit: trace.unit,
    reactionTimeMs: fromRest ? startMs - stimulusMs : NaN,
    movementTimeMs: endMs - startMs,
    startMs,
    length: lengthBetween(line, first, last),
    extentX: right - left,
    peakVelocity: extent(speed.slice(first, last + 1))[1],
    start: { x: x[first], y: y[first] },
    end: { x: x[last], y: y[last] },
    warnings,
  };
}
