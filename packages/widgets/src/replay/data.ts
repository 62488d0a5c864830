import type { Box } from '@ductus/core';

/** A stretch of a recording, on its own clock. */
export interface TimeSpan {
  startMs: number;
  endMs: number;
}

/** Something to step to, such as a `pause`, `fixation` or `peak`. One with a place is also drawn there. */
export interface ReplayEvent extends TimeSpan {
  type: string;
  x?: number;
  y?: number;
  /** Shown unless it is 0. */
  code?: number;
}

/** A word, as `placedWords` gives it. */
export interface ReplayWord extends TimeSpan {
  label: string;
  box: Box;
}

/** A correction of a word, counted from 1. The host applies it and sets `words` anew. */
export type WordEdit = { word: number } & (
  | { action: 'label'; label: string }
  | { action: 'start' | 'end' | 'split'; timeMs: number }
  | { action: 'join' | 'delete' }
);
