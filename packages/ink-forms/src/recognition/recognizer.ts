import { DuctusError, sum } from '@ductus/core';
import type { InkStroke } from '../strokes.js';

/** One reading of a character. */
export interface CharacterCandidate {
  character: string;
  /** From 0 to 1. A character's confidences add up to less than 1 by the chance that it is none of them. */
  confidence: number;
}

/** Options of {@link Recognizer.recognize}. */
export interface RecognizeOptions {
  /** The characters that may be meant, such as `CHARSETS.digits`. @defaultValue all that the recogniser knows */
  characters?: string;
  /** @defaultValue 10 */
  limit?: number;
}

/** Reads one character at a time. Implement it to plug in a recogniser of your own. */
export interface Recognizer {
  /** Every character that it can return. */
  characters: string;
  /** Candidates, best first, for strokes of any size and unit with y down. Without ink there are none. */
  recognize(strokes: readonly InkStroke[], options?: RecognizeOptions): CharacterCandidate[];
}

export function ranked(
  candidates: CharacterCandidate[],
  { limit = 10 }: RecognizeOptions,
): CharacterCandidate[] {
  if (!Number.isInteger(limit) || limit < 1)
    throw new DuctusError('invalid-argument', `limit must be a whole number from 1, not ${limit}.`);
  return candidates.sort((a, b) => b.confidence - a.confidence).slice(0, limit);
}

/** The strokes that have points, all of which must be numbers. */
export function usableInk(strokes: readonly InkStroke[]): InkStroke[] {
  if (!strokes.every((stroke) => stroke.every((point) => Number.isFinite(point.x + point.y))))
    throw new DuctusError('invalid-argument', 'Every point of a stroke needs a finite x and y.');
  return strokes.filter((stroke) => stroke.length > 0);
}

export const unionOf = (lists: readonly string[]): string => [...new Set(lists.join(''))].join('');

/**
 * Asks several recognisers, and ranks their candidates together. Where two are sure of different
 * characters, as of the letter O and the kana ロ, neither stays sure.
 *
 * @example
 * const recognizer = combineRecognizers([latinRecognizer(), japaneseRecognizer()]);
 */
export function combineRecognizers(recognizers: readonly Recognizer[]): Recognizer {
  return {
    characters: unionOf(recognizers.map(({ characters }) => characters)),
    recognize(strokes, options = {}) {
      const totals = new Map<string, number>();
      for (const recognizer of recognizers) {
        for (const { character, confidence } of recognizer.recognize(strokes, options))
          totals.set(character, (totals.get(character) ?? 0) + confidence);
      }
      const all = Math.max(1, sum([...totals.values()]));
      return ranked(
        [...totals].map(([character, total]) => ({ character, confidence: total / all })),
        options,
      );
    },
  };
}
