import { parseStored, requireShape, storedJson, sum } from '@ductus/core';
import { z } from 'zod';
import { ranked, type Recognizer, unionOf } from './recognizer.js';
import { type CharacterSample, shapeMatcher } from './shape-matcher.js';

const FORMAT = 'ductus-character-samples';
/** Strict, so that a sample speaks only for ink that is much like it. */
const CALIBRATION = { spread: 0.06, reject: 0.7 };

const SAMPLES = z.strictObject({
  samples: z.array(
    z.strictObject({
      character: z.string().regex(/^\S$/u, 'must be one character'),
      strokes: z.array(z.array(z.object({ x: z.number(), y: z.number() })).min(1)).min(1),
    }),
  ),
});

/**
 * Teaches a recogniser someone's own way to write a character, or a character that it lacks. Ink
 * that is like no sample is read as before.
 *
 * @example
 * const recognizer = withSamples(latinRecognizer(), [{ character: 'Δ', strokes }]);
 */
export function withSamples(base: Recognizer, samples: readonly CharacterSample[]): Recognizer {
  const own = shapeMatcher(requireShape(SAMPLES, { samples }).samples, CALIBRATION);
  return {
    characters: unionOf([base.characters, own.characters]),
    recognize(strokes, options = {}) {
      const matches = own.recognize(strokes, options);
      const totals = new Map(matches.map(({ character, confidence }) => [character, confidence]));
      const rest = Math.max(0, 1 - sum([...totals.values()]));
      for (const { character, confidence } of base.recognize(strokes, options))
        totals.set(character, (totals.get(character) ?? 0) + rest * confidence);
      return ranked(
        [...totals].map(([character, confidence]) => ({ character, confidence })),
        options,
      );
    },
  };
}

/** Writes character samples as JSON with a version. */
export function characterSamplesToJson(samples: readonly CharacterSample[]): string {
  return storedJson(FORMAT, requireShape(SAMPLES, { samples }));
}

/** Reads what {@link characterSamplesToJson} wrote. */
export function parseCharacterSamples(json: string): CharacterSample[] {
  return parseStored(json, { format: FORMAT, check: (content) => requireShape(SAMPLES, content) })
    .samples;
}
