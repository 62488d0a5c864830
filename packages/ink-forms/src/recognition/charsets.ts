const between = (first: string, last: string): string =>
  Array.from({ length: last.charCodeAt(0) - first.charCodeAt(0) + 1 }, (_, i) =>
    String.fromCharCode(first.charCodeAt(0) + i),
  ).join('');

/** The characters of each named set. `kanji` and `japanese` depend on the recogniser: see {@link charactersOf}. */
export const CHARSETS = {
  digits: between('0', '9'),
  upper: between('A', 'Z'),
  lower: between('a', 'z'),
  signs: '-/+:@.,',
  hiragana: `${between('ぁ', 'ん')}ー`,
  katakana: `${between('ァ', 'ヶ')}ー`,
};

/** The sets that a field can name. */
export const CHARSET_NAMES = [
  'digits',
  'upper',
  'lower',
  'signs',
  'hiragana',
  'katakana',
  'kanji',
  'japanese',
] as const;

/** A named set of characters. `japanese` is kana, kanji and their punctuation. */
export type CharsetName = (typeof CHARSET_NAMES)[number];

/** The characters of some named sets. The kanji are those that the recogniser knows. */
export function charactersOf(
  names: readonly CharsetName[],
  recognizer: { characters: string },
): string {
  const kanji = (): string => recognizer.characters.replace(/\P{Script=Han}/gu, '');
  const sets = names.map((name) => {
    if (name === 'japanese') return `${CHARSETS.hiragana}${CHARSETS.katakana}、。${kanji()}`;
    return name === 'kanji' ? kanji() : CHARSETS[name];
  });
  return [...new Set(sets.join(''))].join('');
}
