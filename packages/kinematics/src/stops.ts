// The calls that are tried first. Each takes a recording as it was read, or a protocol after its steps.
import { type GazeTrace, type PenTrace, requireData } from '@ductus/core';
import { type GazeEvent, type GazeEventOptions, gazeEvents } from './gaze/events.js';
import { type EventFilter, type WritingEvent, writingEvents } from './writing/events.js';
import { isProtocol, type Protocol, protocolOf } from './writing/protocol.js';

/**
 * Where the pen is lifted (`Up`) or rests on the page (`Dn`) for longer than the thresholds, which
 * for a plain trace are three sample periods.
 *
 * @source Eye and Pen's up and down pauses
 * @command writing
 * @throws `missing-time` if the recording has no clock.
 * @example
 * const long = pauses(trace, { minDurationMs: 2000 });
 */
export function pauses(
  recording: PenTrace | Protocol,
  filter: Pick<EventFilter, 'codes' | 'minDurationMs'> = {},
): WritingEvent[] {
  return writingEvents(protocolOf(recording), { ...filter, categories: ['Up', 'Dn'] });
}

/**
 * The fixations of a gaze trace, as {@link gazeEvents} finds them. Of a protocol, they are the eye's
 * events that last longer than its threshold, which a `buildFixations` step makes.
 *
 * @throws `missing-scale` for a trace that is not in degrees, without `unitsPerDegree`.
 * @example
 * const found = fixations(gaze, { unitsPerDegree: 31.5 });
 */
export function fixations(trace: GazeTrace, options?: GazeEventOptions): GazeEvent[];
export function fixations(
  protocol: Protocol,
  filter?: Pick<EventFilter, 'codes' | 'minDurationMs'>,
): WritingEvent[];
export function fixations(
  recording: GazeTrace | Protocol,
  options: object = {},
): GazeEvent[] | WritingEvent[] {
  if (isProtocol(recording))
    return writingEvents(recording, { ...options, track: 'eye', categories: ['Fix'] });
  requireData(recording, 'a gaze trace');
  return gazeEvents(recording, options).filter(({ type }) => type === 'fixation');
}

/**
 * The saccades of a gaze trace, as {@link gazeEvents} finds them.
 *
 * @throws `missing-scale` for a trace that is not in degrees, without `unitsPerDegree`.
 * @example
 * const amplitudes = saccades(gaze, { unitsPerDegree: 31.5 }).map(({ amplitudeDeg }) => amplitudeDeg);
 */
export function saccades(trace: GazeTrace, options: GazeEventOptions = {}): GazeEvent[] {
  return gazeEvents(trace, options).filter(({ type }) => type === 'saccade');
}
