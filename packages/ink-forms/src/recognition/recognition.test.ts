import { seededRandom } from '@ductus/core';
import { printedCharacter } from '@ductus/samples/print-hand';
import { expect, test } from 'vitest';
import { CHARSETS, latinRecognizer, withSamples } from '../index.js';
import { japaneseRecognizer, japaneseStrokes } from '../japanese/index.js';

const best = (recognizer, strokes, characters) =>
  recognizer.recognize(strokes, { characters })[0].character;
const scaled = (strokes, by) =>
  strokes.map((stroke) => stroke.map(({ x, y }) => ({ x: 900 + by * x, y: by * y })));

test.each(['digits', 'upper'])('%s are read at any size and in any stroke order', (name) => {
  const random = seededRandom(3);
  const read = [...CHARSETS[name]].map((character) =>
    best(
      latinRecognizer(),
      scaled(printedCharacter(character, random), 700).toReversed(),
      CHARSETS[name],
    ),
  );
  expect(read.join('')).toBe(CHARSETS[name]);
});

test.each([...'語書森あ'])(
  '%s is read with its strokes reversed in order, or joined',
  (character) => {
    const [first, second, ...rest] = japaneseStrokes(character);
    expect(best(japaneseRecognizer(), [first, second, ...rest].toReversed())).toBe(character);
    expect(best(japaneseRecognizer(), [[...first, ...second], ...rest])).toBe(character);
  },
);

test('a letter is no sure digit', () => {
  const [first] = latinRecognizer().recognize(printedCharacter('K', seededRandom(1)), {
    characters: CHARSETS.digits,
  });
  expect(first.confidence).toBeLessThan(0.5);
});

test('own samples win for ink like them, and leave the rest', () => {
  const random = seededRandom(1);
  const mine = withSamples(latinRecognizer(), [
    { character: '1', strokes: printedCharacter('7', random) },
  ]);
  expect(
    ['7', '8'].map((digit) => best(mine, printedCharacter(digit, random), CHARSETS.digits)),
  ).toEqual(['1', '8']);
});

test('no ink has no candidates, and NaN is refused', () => {
  expect(latinRecognizer().recognize([[]])).toEqual([]);
  expect(() => japaneseRecognizer().recognize([[{ x: NaN, y: 0 }]])).toThrow('finite');
});
