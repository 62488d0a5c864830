export * from './analysis.js';
export { type Burst, bursts } from './bursts.js';
export { describeProtocol, type EventStatistics, type ProtocolDescription } from './description.js';
export {
  type Category,
  type EventFilter,
  type EventSearch,
  findEvent,
  gazePenDistance,
  type TrackName,
  type WritingEvent,
  writingEvents,
} from './events.js';
export { fixations, pauses } from '../stops.js';
export * from './extract/extract.js';
export * from './extract/options.js';
export {
  type CodedArea,
  openProtocol,
  type Protocol,
  type ProtocolOptions,
  type Sequence,
  type Thresholds,
  type Word,
} from './protocol.js';
export * from './series.js';
export { replay } from './steps/replay.js';
export type { FixationSettings, Step, WordUses } from './steps/step.js';
export type { Track } from './track.js';
export { type PlacedWord, placedWords, type WordSettings } from './words.js';
export { type Analysis, analysisFromJson } from '../deprecated.js';
