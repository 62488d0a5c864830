import { type GazeTrace, mean, samplePeriodMs, type TrackerEvent } from '@ductus/core';
import type { GazeEvent } from './events.js';
import { sampleAt } from './trials.js';

/** The tracker's events within one trial, cut at its ends and placed by its samples. */
export function eventsOfTracker(
  trial: GazeTrace,
  stated: readonly TrackerEvent[],
  unitsPerDegree: number,
): GazeEvent[] {
  const { timeMs, x, y } = trial;
  const whole = { start: 0, end: timeMs.length };
  const periodMs = samplePeriodMs(trial);
  const within = stated.filter(
    ({ startMs, endMs }) => endMs >= timeMs[0] && startMs <= timeMs[whole.end - 1],
  );
  const blinks = within.filter(({ type }) => type === 'blink');
  return (
    within
      // EyeLink wraps each blink in a saccade, which is no movement of the eye.
      .filter(
        (event) =>
          event.type !== 'saccade' ||
          !blinks.some((blink) => blink.startMs >= event.startMs && blink.endMs <= event.endMs),
      )
      .sort((a, b) => a.startMs - b.startMs)
      .flatMap((event) => {
        const start = sampleAt(timeMs, event.startMs, whole);
        const end = sampleAt(timeMs, event.endMs + periodMs / 2, whole);
        if (end <= start) return [];
        return {
          type: event.type,
          start,
          end,
          startMs: timeMs[start],
          endMs: timeMs[end - 1],
          durationMs: timeMs[end - 1] + periodMs - timeMs[start],
          x: mean(x.subarray(start, end)),
          y: mean(y.subarray(start, end)),
          amplitudeDeg: Math.hypot(x[end - 1] - x[start], y[end - 1] - y[start]) / unitsPerDegree,
        };
      })
  );
}
