import type { GazeTrace, LabelledSpan, Warning } from '@ductus/core';

/** A clock has restarted if it falls back by this share of its run or more. A smaller step is a glitch. */
const RESTART_SHARE = 0.9;
const FEWEST_SAMPLES = 3;

/** The samples at which the clock starts anew. */
export function clockRestarts(timeMs: Float64Array): number[] {
  const restarts: number[] = [];
  for (let i = 1, start = 0; i < timeMs.length; i++) {
    const fall = timeMs[i - 1] - timeMs[i];
    if (
      fall > 0 &&
      i - start >= FEWEST_SAMPLES &&
      fall >= RESTART_SHARE * (timeMs[i - 1] - timeMs[start])
    )
      restarts.push((start = i));
  }
  return restarts;
}

/** Gives a trace the trials that its file names, parted wherever the clock restarts inside one. */
export function withTrials(
  trace: GazeTrace,
  named: LabelledSpan[],
  warnings: Warning[],
): GazeTrace {
  const restarts = clockRestarts(trace.timeMs);
  if (named.length === 0 && restarts.length === 0) return trace;
  const spans = named.length > 0 ? named : [{ start: 0, end: trace.timeMs.length, label: '' }];
  const trials = spans.flatMap((span) => {
    const starts = [span.start, ...restarts.filter((at) => at > span.start && at < span.end)];
    return starts.map((start, i) => ({
      ...span,
      start,
      end: starts[i + 1] ?? span.end,
      label: span.label || String(i + 1),
    }));
  });
  if (trials.length > spans.length)
    warnings.push({
      code: 'assumed-trials',
      message: `The clock restarts, and each of its runs was taken for a trial: ${trials.length} in all.`,
    });
  return { ...trace, trials };
}
