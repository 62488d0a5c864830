import type { Stamp } from './records.js';

/** The pick list that holds a lab's scale of conclusions, unless an examination names another. */
export const SCALE_LIST = 'conclusions';
/** The scale of a lab that has set none. */
export const DEFAULT_SCALE = ['identification', 'exclusion'] as const;
/** These are on every scale. */
export const OPEN_CONCLUSIONS = ['inconclusive', 'no value'] as const;

/** What an examiner concluded, and why. */
export interface Conclusion {
  /** A level of the examination's scale. */
  conclusion: string;
  reason: string;
}

/** An examination to open. */
export interface NewExamination extends Conclusion {
  /** The id of the item that it was compared with. Without one, the item alone was judged, as for `no value`. */
  other?: string;
  /** The name of a pick list. @defaultValue 'conclusions' */
  scale?: string;
}

/** One examiner's word, which is never changed. While it awaits verification, only its author sees the conclusion and the reason. */
export interface Opinion extends Stamp, Partial<Conclusion> {
  /** A verification is blind. A review comes after it, and is not. */
  stage: 'examination' | 'verification' | 'review';
}

/** An examination with its verification, after the practice known as ACE-V. */
export interface ArchivedExamination {
  id: string;
  record: string;
  other?: string;
  /** The conclusions that could be chosen, as they were when it began. */
  levels: string[];
  /** A disagreement stays one, whatever its reviews say. */
  state: 'unverified' | 'verified' | 'disagreed';
  /** Oldest first. */
  opinions: Opinion[];
}
