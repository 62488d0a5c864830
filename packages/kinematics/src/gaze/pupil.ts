import {
  DuctusError,
  type GazeTrace,
  mean,
  median,
  requireGazeTrace,
  requirePositive,
  samplePeriodMs,
  type Warning,
} from '@ductus/core';
import { runsWhere } from './clusters.js';
import { GAP_PERIODS } from './events.js';
import { gazeTrials, sampleAt, startsWithWords } from './trials.js';

/** Options of {@link pupilEpochs}. */
export interface PupilEpochOptions {
  /** Each message that starts with these words is the zero of an epoch. */
  message: string;
  /** The baseline is the mean over this long before the message. @defaultValue 200 */
  baselineMs?: number;
  /** @defaultValue 2000 */
  afterMs?: number;
  /** The width of each bin of time. @defaultValue 20 */
  binMs?: number;
  /** This much is removed on both sides of lost signal, where the lid covers part of the pupil. @defaultValue 50 */
  padMs?: number;
  /** A gap of up to this length, with its padding, is bridged by a straight line. @defaultValue 500 */
  maxGapMs?: number;
}

/** The pupil around one message, in the tracker's own measure. Bins outside the trial are NaN. */
export interface PupilEpoch {
  trial: string;
  onsetMs: number;
  baseline: number;
  /** Samples of the epoch that changed too fast to be real. */
  artefacts: number;
  interpolatedPercent: number;
  /** `timeMs` is the bin's start, from the message; `change` is `pupil` less the baseline. */
  bins: { timeMs: number; pupil: number; change: number }[];
}

/** A change of size is an artefact this many median deviations above the median (Kret and Sjak-Shie 2019). */
const ARTEFACT_DEVIATIONS = 16;

function cleaned(
  timeMs: Float64Array,
  raw: Float64Array,
  padMs: number,
  maxGapMs: number,
): { size: Float64Array; isArtefact: Uint8Array; isBridged: Uint8Array } {
  const valid = raw.map((value) => (value > 0 ? value : NaN));
  const gapMs = GAP_PERIODS * samplePeriodMs({ timeMs });
  const slope = (i: number): number =>
    Math.abs(valid[i] - valid[i - 1]) / (timeMs[i] - timeMs[i - 1]) || 0;
  const speeds = valid.map((value, i) =>
    Number.isNaN(value) ? NaN : Math.max(slope(i), slope(i + 1)),
  );
  // Sizes in whole numbers often repeat, and would make every change an outlier.
  const changes = speeds.filter((speed) => speed > 0);
  const typical = median(changes);
  const limit =
    typical +
    ARTEFACT_DEVIATIONS * (median(changes.map((speed) => Math.abs(speed - typical))) || typical);
  const isArtefact = Uint8Array.from(speeds, (speed) => Number(speed > limit));
  const size = valid.map((value, i) => (isArtefact[i] ? NaN : value));
  for (const { start, end } of runsWhere(raw.length, (i) => Number.isNaN(valid[i]))) {
    for (let i = start - 1; timeMs[start] - timeMs[i] <= padMs; i--) size[i] = NaN;
    for (let i = end; timeMs[i] - timeMs[end - 1] <= padMs; i++) size[i] = NaN;
  }
  const isBridged = new Uint8Array(raw.length);
  for (const { start, end } of runsWhere(raw.length, (i) => Number.isNaN(size[i]))) {
    const spanMs = timeMs[end] - timeMs[start - 1];
    const isPaused = timeMs
      .subarray(start, end + 1)
      .some((time, k) => time - timeMs[start + k - 1] > gapMs);
    if (!(spanMs <= maxGapMs) || isPaused) continue;
    for (let i = start; i < end; i++)
      size[i] =
        size[start - 1] +
        ((size[end] - size[start - 1]) * (timeMs[i] - timeMs[start - 1])) / spanMs;
    isBridged.fill(1, start, end);
  }
  return { size, isArtefact, isBridged };
}

/**
 * Pupil size around messages: artefacts removed, blinks bridged, and the baseline subtracted. No
 * epoch or bridge leaves its trial. With two eyes, choose one first by {@link selectEye}.
 *
 * @source Artefacts after Kret and Sjak-Shie 2019; baseline after Mathôt et al. 2018
 * @command pupil
 * @throws `no-signal` without pupil sizes, or if no trial has the message.
 * @example
 * const { epochs } = pupilEpochs(trace, { message: 'stimulus_on', afterMs: 3000 });
 */
export function pupilEpochs(
  trace: GazeTrace,
  options: PupilEpochOptions,
): { epochs: PupilEpoch[]; warnings: Warning[] } {
  requireGazeTrace(trace);
  const {
    message,
    baselineMs = 200,
    afterMs = 2000,
    binMs = 20,
    padMs = 50,
    maxGapMs = 500,
  } = options;
  for (const [name, value] of Object.entries({ baselineMs, afterMs, binMs, padMs, maxGapMs }))
    requirePositive(value, name);
  const { pupil } = trace;
  if (!pupil?.some((value) => value > 0))
    throw new DuctusError('no-signal', 'This recording holds no pupil sizes.');
  const { trials, warnings } = gazeTrials(trace);
  const firstBin = -Math.ceil(baselineMs / binMs);
  const epochs = trials.flatMap(({ trial, start, end, messages }) => {
    const onsets = messages.filter((one) => startsWithWords(one, message));
    if (onsets.length === 0) return [];
    const timeMs = trace.timeMs.subarray(start, end);
    const { size, isArtefact, isBridged } = cleaned(
      timeMs,
      pupil.subarray(start, end),
      padMs,
      maxGapMs,
    );
    return onsets.map(({ timeMs: onsetMs }) => {
      const between = (fromMs: number, toMs: number): number[] =>
        [fromMs, toMs].map((ms) =>
          sampleAt(timeMs, onsetMs + ms, { start: 0, end: timeMs.length }),
        );
      const baseline = mean(size.subarray(...between(-baselineMs, 0)));
      const whole = between(-baselineMs, afterMs);
      const bins = Array.from({ length: Math.ceil(afterMs / binMs) - firstBin }, (_, k) => {
        const fromMs = (firstBin + k) * binMs;
        const level = mean(size.subarray(...between(fromMs, fromMs + binMs)));
        return { timeMs: fromMs, pupil: level, change: level - baseline };
      });
      const artefacts = isArtefact.subarray(...whole).filter(Boolean).length;
      return {
        trial,
        onsetMs,
        baseline,
        artefacts,
        interpolatedPercent: 100 * mean(isBridged.subarray(...whole)),
        bins,
      };
    });
  });
  if (epochs.length === 0)
    throw new DuctusError(
      'no-signal',
      `No trial has a message that starts with "${message}" (\`message\`).`,
    );
  const bare = epochs.filter(({ baseline }) => Number.isNaN(baseline)).length;
  if (bare > 0)
    warnings.push({
      code: 'no-baseline',
      message: `${bare} of ${epochs.length} epochs have no baseline, and so no change.`,
    });
  return { epochs, warnings };
}
