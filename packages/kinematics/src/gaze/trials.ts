import {
  DuctusError,
  type GazeTrace,
  type LabelledSpan,
  type Metadata,
  requireGazeTrace,
  type Span,
  type Warning,
} from '@ductus/core';
import { spansBetween } from './stretches.js';

/** A line that the experiment wrote into the recording. */
export type GazeMessage = NonNullable<GazeTrace['messages']>[number];

/** One trial, or the window of it that was asked for. Without samples, `start` equals `end`. */
export interface GazeTrial extends Span {
  /** Its name in the file. A name that repeats gets `#2`, `#3` and so on. */
  trial: string;
  /** Of the first and the last sample; NaN without any. */
  startMs: number;
  endMs: number;
  /** What latencies count from: the message that opens the window, or else the first sample. */
  onsetMs: number;
  /** From `!V TRIAL_VAR` messages, and what else the file says of the trial. */
  variables: Metadata;
  messages: GazeMessage[];
  /** Why it has no samples. */
  problem?: string;
}

/** Options of {@link gazeTrials}. A message matches if it starts with the text as whole words. */
export interface GazeTrialOptions {
  /** Each such message starts a trial. @defaultValue the trials that the file names */
  trialMessage?: string;
  /** In each trial, keep only what follows the first such message. */
  fromMessage?: string;
  /** In each trial, keep only what precedes the next such message. */
  toMessage?: string;
}

type Draft = LabelledSpan & { messages: GazeMessage[] };

const VARIABLE = /^!V\s+TRIAL_VAR\s+(\S+)\s*(.*)/;

/** Whether a message starts with these whole words, so that "target" does not match "target_off". */
export const startsWithWords = ({ text }: GazeMessage, words: string): boolean =>
  text.startsWith(words) && !/^[\p{L}\p{N}_]{2}/u.test(text.slice(words.length - 1));

/** The first sample of a span at or after a time. */
export function sampleAt(timeMs: Float64Array, atMs: number, { start, end }: Span): number {
  while (start < end) {
    const middle = (start + end) >> 1;
    if (timeMs[middle] < atMs) start = middle + 1;
    else end = middle;
  }
  return start;
}

/** The samples at which the clock steps back. */
export function restartsOf(timeMs: Float64Array): number[] {
  const restarts: number[] = [];
  for (let i = 1; i < timeMs.length; i++) if (timeMs[i] < timeMs[i - 1]) restarts.push(i);
  return restarts;
}

/** The messages from each one that matches up to the next, in the file's order. */
function groupsFrom(messages: readonly GazeMessage[], words: string): GazeMessage[][] {
  const groups: GazeMessage[][] = [];
  for (const message of messages) {
    if (startsWithWords(message, words)) groups.push([]);
    groups.at(-1)?.push(message);
  }
  return groups;
}

function trialsByMessage({ timeMs, messages = [] }: GazeTrace, words: string): Draft[] {
  const groups = groupsFrom(messages, words);
  if (groups.length === 0)
    throw new DuctusError('no-signal', `No message starts with "${words}" (\`trialMessage\`).`);
  if (restartsOf(timeMs).length > 0)
    throw new DuctusError(
      'missing-time',
      'The clock restarts, so messages cannot mark trials (`trialMessage`).',
    );
  groups.sort(([a], [b]) => a.timeMs - b.timeMs);
  const starts = groups.map(([first]) =>
    sampleAt(timeMs, first.timeMs, { start: 0, end: timeMs.length }),
  );
  return groups.map((own, i) => ({
    start: starts[i],
    end: starts[i + 1] ?? timeMs.length,
    label: own[0].text.slice(words.length).trim() || String(i + 1),
    messages: own,
  }));
}

function trialsOfFile(
  { timeMs, trials = [], messages = [] }: GazeTrace,
  warnings: Warning[],
): Draft[] {
  const restarts = restartsOf(timeMs);
  const spans =
    trials.length > 0
      ? trials
      : spansBetween(restarts, timeMs.length).map((span, i) => ({ ...span, label: String(i + 1) }));
  const groups = groupsFrom(messages, 'TRIALID');
  if (groups.length === spans.length)
    return spans.map((span, i) => ({ ...span, messages: groups[i] }));
  const drafts = spans.map((span): Draft => ({ ...span, messages: [] }));
  if (restarts.length === 0) {
    const recorded = drafts.filter(({ start, end }) => end > start);
    for (const message of messages)
      (
        recorded.findLast(({ start }) => timeMs[start] <= message.timeMs) ?? drafts[0]
      ).messages.push(message);
  } else if (messages.length > 0)
    warnings.push({
      code: 'messages-unplaced',
      message: 'The clock restarts, so the messages cannot be given to trials and were not used.',
    });
  return drafts;
}

function windowOf(
  timeMs: Float64Array,
  draft: Draft,
  { fromMessage, toMessage }: GazeTrialOptions,
): Span & { onsetMs?: number; problem?: string } {
  const none = (problem: string) => ({ start: draft.start, end: draft.start, problem });
  const find = (words?: string, afterMs = -Infinity): number | undefined =>
    words
      ? draft.messages.find((one) => one.timeMs > afterMs && startsWithWords(one, words))?.timeMs
      : undefined;
  const fromMs = find(fromMessage);
  const toMs = find(toMessage, fromMs);
  if (fromMessage && fromMs === undefined) return none(`no message "${fromMessage}"`);
  if (toMessage && toMs === undefined) return none(`no message "${toMessage}"`);
  const start = sampleAt(timeMs, fromMs ?? -Infinity, draft);
  const end = sampleAt(timeMs, toMs ?? Infinity, draft);
  return end > start ? { start, end, onsetMs: fromMs } : none('no samples');
}

/**
 * The trials of a recording, with their variables and messages. A recording that names none is one
 * trial for each run of its clock.
 *
 * @source SR Research's protocol for messages to Data Viewer
 * @command gaze
 * @throws `no-signal` if no message matches `trialMessage`; `missing-time` if that meets a clock that restarts.
 * @example
 * const { trials } = gazeTrials(trace, { fromMessage: 'stimulus_on', toMessage: 'response' });
 */
export function gazeTrials(
  trace: GazeTrace,
  options: GazeTrialOptions = {},
): { trials: GazeTrial[]; warnings: Warning[] } {
  requireGazeTrace(trace);
  const warnings: Warning[] = [];
  const drafts = options.trialMessage
    ? trialsByMessage(trace, options.trialMessage)
    : trialsOfFile(trace, warnings);
  const taken = new Set<string>();
  const trials = drafts.map((draft, i): GazeTrial => {
    const name = draft.label || String(i + 1);
    let trial = name;
    for (let repeat = 2; taken.has(trial); repeat++) trial = `${name}#${repeat}`;
    taken.add(trial);
    const { onsetMs, ...window } = windowOf(trace.timeMs, draft, options);
    const startMs = window.problem ? NaN : trace.timeMs[window.start];
    const stated = draft.messages.flatMap(({ text }) => {
      const [, variable, value] = VARIABLE.exec(text) ?? [];
      return variable ? [[variable, value.trim()]] : [];
    });
    return {
      trial,
      ...window,
      startMs,
      endMs: window.problem ? NaN : trace.timeMs[window.end - 1],
      onsetMs: onsetMs ?? startMs,
      variables: { ...draft.fields, ...Object.fromEntries(stated) },
      messages: draft.messages,
    };
  });
  return { trials, warnings };
}

/** Some samples of a trace, sharing its memory. */
export function viewOf(trace: GazeTrace, { start, end }: Span): GazeTrace {
  const cut = ({ x, y, pupil }: Pick<GazeTrace, 'x' | 'y' | 'pupil'>) => ({
    x: x.subarray(start, end),
    y: y.subarray(start, end),
    ...(pupil && { pupil: pupil.subarray(start, end) }),
  });
  const { unit, field, metadata, left, right } = trace;
  return {
    unit,
    field,
    metadata,
    timeMs: trace.timeMs.subarray(start, end),
    ...cut(trace),
    ...(left && right && { left: cut(left), right: cut(right) }),
  };
}
