import { type PenTrace, sum } from '@ductus/core';
import { type WritingEvent, writingEvents } from './events.js';
import { type Protocol, protocolOf } from './protocol.js';

/** A stretch of writing between two long pauses. */
export interface Burst {
  startMs: number;
  endMs: number;
  durationMs: number;
  /** Of the ink. */
  length: number;
  /** The pause before it; NaN if the recording starts with the burst. */
  pauseBeforeMs: number;
}

/** The runs of events between those that `separates` picks. */
export function splitAt(
  events: readonly WritingEvent[],
  separates: (event: WritingEvent) => boolean,
): { before?: WritingEvent; events: WritingEvent[] }[] {
  const blocks: ReturnType<typeof splitAt> = [{ events: [] }];
  for (const event of events) {
    if (separates(event)) blocks.push({ before: event, events: [] });
    else blocks[blocks.length - 1].events.push(event);
  }
  return blocks.filter((block) => block.events.some(({ pressure }) => pressure > 0));
}

/**
 * The bursts of writing between pauses that last longer than `minPauseMs`, by default the two
 * seconds that writing research commonly uses.
 *
 * @source Ours
 * @command writing
 * @throws `invalid-argument` for wrong data or an option out of range; `missing-scale` without the
 * scale that it needs; `missing-time` without a usable clock; `no-signal` if there is too little
 * to measure.
 * @example
 * const meanMs = mean(bursts(protocol).map(({ durationMs }) => durationMs));
 */
export function bursts(
  recording: PenTrace | Protocol,
  options: { minPauseMs?: number } = {},
): Burst[] {
  const { minPauseMs = 2000 } = options;
  return splitAt(
    writingEvents(protocolOf(recording)),
    ({ durationMs }) => durationMs > minPauseMs,
  ).map(({ before, events }) => {
    const ink = events.filter(({ pressure }) => pressure > 0);
    const [startMs, endMs] = [ink[0].startMs, ink[ink.length - 1].endMs];
    return {
      startMs,
      endMs,
      durationMs: endMs - startMs,
      length: sum(ink.map(({ distance }) => distance)),
      pauseBeforeMs: before?.durationMs ?? NaN,
    };
  });
}
