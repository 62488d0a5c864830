import type { Point } from '@ductus/core';
import { fromBase64 } from '../base64.js';
import type { Recognizer } from '../recognition/recognizer.js';
import { shapeMatcher } from '../recognition/shape-matcher.js';
import { LARGE_KANA } from '../recognition/small-kana.js';
import { CHARACTERS, SHAPES } from './shapes.js';

/** The side of the square in which points are stored. */
const SIDE = 218;
const CALIBRATION = { spread: 0.04, reject: 1.25 };

let shapes: Map<string, Point[][]> | undefined;
let matcher: Recognizer | undefined;

function unpack(): Map<string, Point[][]> {
  const bytes = fromBase64(SHAPES);
  let at = 0;
  const listOf = <T>(item: () => T): T[] => Array.from({ length: bytes[at++] }, item);
  const point = (): Point => ({ x: bytes[at++] / SIDE, y: bytes[at++] / SIDE });
  return new Map([...CHARACTERS].map((character) => [character, listOf(() => listOf(point))]));
}

/** KanjiVG's strokes of a kana or kanji in the unit square, in their order, or `undefined` if it is not in the set. */
export function japaneseStrokes(character: string): Point[][] | undefined {
  return structuredClone((shapes ??= unpack()).get(character));
}

/** A small kana has the shape of its large one, so it is matched as that and listed behind it. */
function kanaMatcher(): Recognizer {
  const samples = [...(shapes ??= unpack())]
    .filter(([character]) => !LARGE_KANA.has(character))
    .map(([character, strokes]) => ({ character, strokes }));
  const large = shapeMatcher(samples, CALIBRATION);
  return {
    characters: CHARACTERS,
    recognize(strokes, { characters = CHARACTERS, limit = 10 } = {}) {
      const small = [...LARGE_KANA].filter(([kana]) => characters.includes(kana));
      const wider = characters + small.map(([, twin]) => twin).join('');
      return large
        .recognize(strokes, { characters: wider, limit })
        .flatMap(({ character, confidence }) =>
          [character, ...small.filter(([, twin]) => twin === character).map(([kana]) => kana)]
            .filter((one) => characters.includes(one))
            .map((one, i) => ({ character: one, confidence: i === 0 ? confidence : 0 })),
        )
        .slice(0, limit);
    },
  };
}

/**
 * The recogniser of kana, the first level of JIS X 0208 kanji, and the jōyō kanji of its second. It
 * compares ink with KanjiVG's shapes, in any stroke order. Its first call prepares them.
 *
 * A small kana follows its large twin with a confidence of 0: only its size on a form tells them apart.
 *
 * @source Ours, on shapes from KanjiVG
 * @measured Character recognition: 97.8% at first rank
 * @command recognize
 * @throws `invalid-argument` for wrong data or an option out of range.
 * @example
 * const candidates = japaneseRecognizer().recognize(inkStrokes(trace));
 */
export function japaneseRecognizer(): Recognizer {
  return (matcher ??= kanaMatcher());
}
