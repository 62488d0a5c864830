import {
  type EyeColumns,
  type GazeTrace,
  type PenTrace,
  penTrace,
  RADIANS_PER_DEGREE,
} from '@ductus/core';
import type { EyeSample, PenSample, TriggerSample } from '../sources/samples.js';
import type { Stream } from './recording.js';

/** Options of {@link penTraceOf}. */
export interface PenTraceOptions {
  /** Counts the eraser's contact as strokes. @defaultValue false */
  eraserAsInk?: boolean;
}

function penAngles(samples: PenSample[]): Pick<PenTrace, 'azimuthDeg' | 'altitudeDeg'> {
  if (samples.every(({ tiltXDeg }) => tiltXDeg === undefined)) return {};
  const azimuthDeg = new Float64Array(samples.length);
  const altitudeDeg = new Float64Array(samples.length);
  samples.forEach(({ tiltXDeg = NaN, tiltYDeg = NaN, inRange, down }, i) => {
    const right = inRange || down ? Math.tan(tiltXDeg * RADIANS_PER_DEGREE) : NaN;
    const up = -Math.tan(tiltYDeg * RADIANS_PER_DEGREE);
    azimuthDeg[i] = (Math.atan2(up, right) / RADIANS_PER_DEGREE + 360) % 360;
    altitudeDeg[i] = 90 - Math.atan(Math.hypot(right, up)) / RADIANS_PER_DEGREE;
  });
  return { azimuthDeg, altitudeDeg };
}

/**
 * A pen's stream as a trace: in mm if the resolution is known, and NaN where the pen is out of range.
 *
 * @example
 * const trace = penTraceOf(recording.streams.pen);
 */
export function penTraceOf(stream: Stream<'pen'>, options: PenTraceOptions = {}): PenTrace {
  const { samples, capabilities } = stream;
  const { name, unit, stepsPerMm, areaMm, pressureMax, xRange, yRange } = capabilities;
  const axis = (key: 'x' | 'y', origin = 0): number[] =>
    samples.map((sample) =>
      sample.inRange || sample.down ? (sample[key] - origin) / (stepsPerMm?.[key] ?? 1) : NaN,
    );
  const inks = ({ down, eraser }: PenSample): boolean =>
    down && (!eraser || options.eraserAsInk === true);
  return {
    ...penTrace({
      unit: stepsPerMm ? 'mm' : unit,
      x: axis('x', xRange?.[0]),
      y: axis('y', yRange?.[0]),
      timeMs: samples.map(({ timeMs }) => timeMs),
      // Formats without a stroke column take any pressure for contact.
      pressure: samples.map((sample) => (inks(sample) ? sample.pressure : 0)),
      down: samples.map((sample) => Number(inks(sample))),
      metadata: { device: name },
    }),
    ...penAngles(samples),
    ...(pressureMax && { pressureMax }),
    ...(stepsPerMm && { stepsPerMm: Math.min(stepsPerMm.x, stepsPerMm.y) }),
    ...(areaMm && { page: { ...areaMm } }),
  };
}

function eyeColumns(eyes: (EyeSample | undefined)[]): EyeColumns {
  const column = (key: keyof EyeSample): Float64Array =>
    Float64Array.from(eyes, (eye) => eye?.[key] ?? NaN);
  const hasPupil = eyes.some((eye) => eye?.pupil !== undefined);
  return { x: column('x'), y: column('y'), ...(hasPupil && { pupil: column('pupil') }) };
}

/**
 * An eye tracker's stream as a trace. Any triggers become its messages.
 *
 * @example
 * const trace = gazeTraceOf(streams.eye, { triggers: streams.sync.samples });
 */
export function gazeTraceOf(
  stream: Stream<'gaze'>,
  options: { triggers?: readonly TriggerSample[] } = {},
): GazeTrace {
  const { samples, capabilities } = stream;
  const { name, unit, field } = capabilities;
  const messages = options.triggers?.map(({ timeMs, line, value }) => ({
    timeMs,
    text: `${line} ${value}`,
  }));
  return {
    unit,
    timeMs: Float64Array.from(samples, ({ timeMs }) => timeMs),
    ...eyeColumns(samples),
    ...(samples.some(({ left, right }) => left && right) && {
      left: eyeColumns(samples.map(({ left }) => left)),
      right: eyeColumns(samples.map(({ right }) => right)),
    }),
    ...(field && { field: { x: 0, y: 0, ...field } }),
    ...(messages && { messages }),
    metadata: { device: name },
  };
}
