import type { CharacterCandidate } from '../recognition/recognizer.js';

/** One way to read a field's characters. */
export interface Spelling {
  text: string;
  confidence: number;
}

const BEAM = 64;
/** The chance given to a character that the recogniser did not list, and to one too many or too few. */
const [UNLISTED, SKIPPED] = [1e-4, 1e-3];
/** A listed word that fits the ink this much worse than its free reading is as likely as a word that is not listed. */
const UNLISTED_WORD = 2e-3;
export const UNREADABLE = '?';

/** The likeliest texts, best first. */
export function spellings(characters: readonly (readonly CharacterCandidate[])[]): Spelling[] {
  return characters.reduce<Spelling[]>(
    (starts, candidates) =>
      (candidates.length > 0 ? candidates : [{ character: UNREADABLE, confidence: 0 }])
        .flatMap(({ character, confidence }) =>
          starts.map((start) => ({
            text: start.text + character,
            confidence: start.confidence * confidence,
          })),
        )
        .sort((a, b) => b.confidence - a.confidence)
        .slice(0, BEAM),
    [{ text: '', confidence: 1 }],
  );
}

/** The chance of the best alignment of a word with the characters, as in an edit distance. */
function wordChance(word: string, characters: readonly Map<string, number>[]): number {
  let row = Array.from({ length: characters.length + 1 }, (_, i) => SKIPPED ** i);
  for (const letter of word.replace(/\s/g, '')) {
    const next = [row[0] * SKIPPED];
    for (let i = 0; i < characters.length; i++) {
      const match = Math.max(UNLISTED, characters[i].get(letter) ?? 0);
      next.push(Math.max(row[i] * match, row[i + 1] * SKIPPED, next[i] * SKIPPED));
    }
    row = next;
  }
  return row[characters.length];
}

/** The words of a list, likeliest first. Ink that spells none of them leaves all with little confidence. */
export function likeliestWords(
  words: readonly string[],
  characters: readonly (readonly CharacterCandidate[])[],
): Spelling[] {
  const odds = characters.map(
    (candidates) => new Map(candidates.map(({ character, confidence }) => [character, confidence])),
  );
  const free = characters.reduce((all, [best]) => all * Math.max(0.5, best?.confidence ?? 0), 1);
  const chances = [...new Set(words)].map((text) => ({ text, chance: wordChance(text, odds) }));
  const total = chances.reduce((all, { chance }) => all + chance, free * UNLISTED_WORD);
  return chances
    .map(({ text, chance }) => ({ text, confidence: chance / total }))
    .sort((a, b) => b.confidence - a.confidence);
}
