import { type GazeTrace, type PenTrace, requireTime, toDegrees, toRadians } from '@ductus/core';
import type { Stream } from '../recording/recording.js';
import { type GazeSample, penAway, type PenSample, type SourceKind } from './samples.js';
import type { Source } from './source.js';
import { sleep } from './waiting.js';

/** Options of {@link replaySource}. */
export interface ReplaySourceOptions {
  /** If false, samples come at once, stamped as they would have been. @defaultValue true */
  realTime?: boolean;
}

const NAME = 'Replay';

function tiltOf({ azimuthDeg, altitudeDeg }: PenTrace, i: number): Partial<PenSample> {
  if (!azimuthDeg || !altitudeDeg) return {};
  const [azimuth, altitude] = [azimuthDeg[i], altitudeDeg[i]].map(toRadians);
  const lean = (share: number): number =>
    toDegrees(Math.atan2(share * Math.cos(altitude), Math.sin(altitude)));
  return { tiltXDeg: lean(Math.cos(azimuth)), tiltYDeg: lean(-Math.sin(azimuth)) };
}

function penStream(trace: PenTrace): Stream<'pen'> {
  const { x, y, stroke, pressure, pressureMax, unit } = trace;
  const samples: PenSample[] = [];
  requireTime(trace).forEach((timeMs, i) => {
    const down = stroke[i] > 0;
    // Some files keep no samples in the air, but a live pen always reports its lift.
    if (down && stroke[i - 1] > 0 && stroke[i - 1] !== stroke[i])
      samples.push(penAway((samples[samples.length - 1].timeMs + timeMs) / 2));
    samples.push({
      timeMs,
      x: x[i],
      y: y[i],
      pressure: pressure?.[i] ?? Number(down),
      down,
      inRange: !Number.isNaN(x[i] + y[i]),
      eraser: false,
      ...tiltOf(trace, i),
    });
  });
  const tilt = Boolean(trace.azimuthDeg && trace.altitudeDeg);
  return { capabilities: { kind: 'pen', name: NAME, unit, pressureMax, tilt }, samples };
}

function gazeStream(trace: GazeTrace): Stream<'gaze'> {
  const samples = Array.from(trace.timeMs, (timeMs, i): GazeSample => {
    const [both, left, right] = [trace, trace.left, trace.right].map(
      (eye) => eye && { x: eye.x[i], y: eye.y[i], pupil: eye.pupil?.[i] },
    );
    return { timeMs, x: NaN, y: NaN, ...both, left, right };
  });
  return { capabilities: { kind: 'gaze', name: NAME, unit: trace.unit }, samples };
}

/**
 * Plays a trace or a recorded stream as if it were a device, from the moment it is first read.
 *
 * @example
 * for await (const sample of replaySource(trace)) draw(sample);
 */
export function replaySource(data: PenTrace, options?: ReplaySourceOptions): Source<'pen'>;
export function replaySource(data: GazeTrace, options?: ReplaySourceOptions): Source<'gaze'>;
export function replaySource<Kind extends SourceKind>(
  data: Stream<Kind>,
  options?: ReplaySourceOptions,
): Source<Kind>;
export function replaySource(
  data: PenTrace | GazeTrace | Stream,
  options?: ReplaySourceOptions,
): Source;
export function replaySource(
  data: PenTrace | GazeTrace | Stream,
  options: ReplaySourceOptions = {},
): Source {
  const { realTime = true } = options;
  const { capabilities, samples }: Stream =
    'samples' in data ? data : 'stroke' in data ? penStream(data) : gazeStream(data);
  const closed = new AbortController();
  let offsetMs: number | undefined;
  let next = 0;
  return {
    capabilities,
    warnings: [],
    close: async () => closed.abort(),
    async *[Symbol.asyncIterator]() {
      try {
        while (next < samples.length) {
          offsetMs ??= performance.now() - samples[0].timeMs;
          const timeMs = samples[next].timeMs + offsetMs;
          const aheadMs = timeMs - performance.now();
          if (realTime && aheadMs > 0) await sleep(aheadMs, closed.signal);
          if (closed.signal.aborted) return;
          yield { ...samples[next++], timeMs };
        }
      } finally {
        closed.abort();
      }
    },
  };
}
