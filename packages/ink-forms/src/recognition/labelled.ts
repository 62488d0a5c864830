import { type PenTrace, sliceTrace } from '@ductus/core';
import { inkStrokes } from '../strokes.js';
import type { CharacterSample } from './shape-matcher.js';

/** The ink under each label of a trace, in order: the characters of a `.tdic` or UNIPEN file. */
export function labelledCharacters({ labels = [], ...trace }: PenTrace): CharacterSample[] {
  return labels.map((span) => ({
    character: span.label,
    strokes: inkStrokes(sliceTrace(trace, span)),
  }));
}
