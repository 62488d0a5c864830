import { type Random, seededRandom } from '@ductus/core';
import {
  type CharacterSample,
  charactersOf,
  CHARSETS,
  type InkStroke,
  labelledCharacters,
  latinRecognizer,
  type Recognizer,
} from '@ductus/ink-forms';
import { japaneseRecognizer } from '@ductus/ink-forms/japanese';
import { HELD_OUT, unseenCharacters } from '../characters.js';
import { load, percent } from '../data.js';
import { markdownTable } from '../document.js';
import { withInterval } from '../uncertainty.js';

/** The default `minConfidence`. */
const SURE = 0.9;

/** The strokes in a random order. */
const shuffled = (strokes: readonly InkStroke[], random: Random): InkStroke[] =>
  strokes
    .map((stroke) => ({ stroke, key: random.uniform() }))
    .sort((a, b) => a.key - b.key)
    .map(({ stroke }) => stroke);

/** One pen lift in four, drawn as ink. */
function joined(strokes: readonly InkStroke[], random: Random): InkStroke[] {
  const result: InkStroke[] = [];
  for (const stroke of strokes) {
    const before = random.uniform() < 0.25 ? result.pop() : undefined;
    result.push([...(before ?? []), ...stroke]);
  }
  return result;
}

function row(
  name: string,
  target: string,
  samples: (CharacterSample & { writer?: string })[],
  recognizer: Recognizer,
  characters: string,
): string[] {
  const read = (strokes: readonly InkStroke[]): ReturnType<Recognizer['recognize']> =>
    recognizer.recognize(strokes, { characters });
  read(samples[0].strokes);
  const start = performance.now();
  const results = samples.map(({ character, strokes, writer = character }) => {
    const candidates = read(strokes);
    return {
      writer,
      rank: candidates.findIndex((one) => one.character === character),
      sure: candidates[0]?.confidence >= SURE,
    };
  });
  const eachMs = (performance.now() - start) / samples.length;
  const share = (test: (result: (typeof results)[number]) => boolean): string =>
    percent(results.filter(test).length / results.length);
  const random = seededRandom(1);
  const changed = (change: typeof joined): string =>
    percent(
      samples.filter((one) => read(change(one.strokes, random))[0]?.character === one.character)
        .length / samples.length,
    );
  return [
    name,
    String(samples.length),
    withInterval(
      results,
      ({ writer }) => writer,
      (drawn) => drawn.filter(({ rank }) => rank === 0).length / drawn.length,
    ),
    share(({ rank }) => rank >= 0),
    target,
    share(({ sure }) => !sure),
    share(({ rank, sure }) => sure && rank !== 0),
    changed(shuffled),
    changed(joined),
    eachMs.toFixed(1),
  ];
}

export async function measure(): Promise<string> {
  const unseen = await unseenCharacters();
  const tomoe = labelledCharacters(await load('pen/tomoe.tdic', 'pen'));
  const japanese = japaneseRecognizer();
  const set = charactersOf(['japanese'], japanese);
  const among = <T extends CharacterSample>(samples: T[], characters: string): T[] =>
    samples.filter(
      ({ character }) => [...character].length === 1 && characters.includes(character),
    );
  const covered = among(tomoe, set);
  const latin = (['digits', 'upper', 'lower'] as const).map((name, i) => {
    const samples = among(unseen, CHARSETS[name]);
    const writers = new Set(samples.map(({ writer }) => writer)).size;
    const title = `${['digits', 'capitals', 'small letters'][i]}, ${writers} writers`;
    return row(title, ['97%', '92%', '88%'][i], samples, latinRecognizer(), CHARSETS[name]);
  });
  const table = markdownTable(
    [
      'set',
      'characters',
      'first',
      'in the first ten',
      'target',
      'unsure',
      'sure and wrong',
      'first, strokes shuffled',
      'first, strokes joined',
      'ms each',
    ],
    [...latin, row('kana and kanji', '90%, 98%', covered, japanese, set)],
  );
  return `## Character recognition

Digits and letters: \`pen/unipen\` (UNIPEN train_r01_v07, International Unipen Foundation, CC BY 4.0). The shipped model was fitted without the ${HELD_OUT.length} writers measured here, who were picked by their place in the alphabet. They come from the same collections as the others, and number few. It is the second of two fits measured on them, and its confidences were softened with these results in view. Each character is read within its own set.

Kana and kanji: \`pen/tomoe.tdic\` (Tomoe, Hiroyuki Komatsu), which holds the corner points of carefully written characters, so quick handwriting will do worse. No shape comes from it. The set has ${[...set].length} characters, which cover ${covered.length} of the file's ${tomoe.length} entries (${percent(covered.length / tomoe.length)}); the figures are over those.

${table}

"Sure" is a confidence of ${SURE} or more. The shuffled and joined columns use the same ink with its strokes in random order, or with one pen lift in four drawn as a straight line. The aim for time is under 20 ms.`;
}
