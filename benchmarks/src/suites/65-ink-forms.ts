import { seededRandom } from '@ductus/core';
import { CHARSETS, type InkStroke, latinRecognizer, readForm } from '@ductus/ink-forms';
import { japaneseRecognizer, japaneseStrokes } from '@ductus/ink-forms/japanese';
import { filledForm, INSPECTION, INSPECTION_ANSWERS } from '@ductus/samples/forms';
import { printedCharacter } from '@ductus/samples/print-hand';
import { race, type Suite } from '../race.js';

const POINTS = 32;

/** A few points along the whole path, for the plainest matcher there is. */
function path(strokes: readonly InkStroke[]): { x: number; y: number }[] {
  const points = strokes.flat();
  return Array.from({ length: POINTS }, (_, i) => points[Math.floor((i * points.length) / POINTS)]);
}

function nearestPath(shapes: InkStroke[][]): (strokes: InkStroke[]) => number {
  const known = shapes.map(path);
  return (strokes) => {
    const own = path(strokes);
    const gap = (other: typeof own): number =>
      other.reduce((all, { x, y }, i) => all + Math.hypot(x - own[i].x, y - own[i].y), 0);
    return Math.min(...known.map(gap));
  };
}

export const suite: Suite = {
  title: 'ink-forms',
  method:
    'One character, beside a nearest-neighbour match of 32 points, which fails on another stroke order. The aim is under 20 ms. A sheet among ten pages is timed beside the same sheet with its page given.',
  async run() {
    const random = seededRandom(1);
    const [latin, japanese] = [latinRecognizer(), japaneseRecognizer()];
    const [letter, kanji] = [printedCharacter('R', random), japaneseStrokes('験') ?? []];
    const nearestLetter = nearestPath(
      [...CHARSETS.upper.repeat(40)].map((one) => printedCharacter(one, random)),
    );
    const nearestKanji = nearestPath(
      [...japanese.characters].map((one) => japaneseStrokes(one) ?? []),
    );
    const templates = [11, 22, 33, 44, 55].map((n) => ({
      ...INSPECTION,
      name: String(n),
      pages: INSPECTION.pages.map((page, i) => ({ ...page, id: `${n}0${i + 1}` })),
    }));
    const sheet = filledForm(templates[0].pages[0], INSPECTION_ANSWERS);
    const results = [
      await race({
        name: 'a capital',
        peer: 'nearest of 1,040 paths',
        ours: () => latin.recognize(letter),
        theirs: () => nearestLetter(letter),
      }),
      await race({
        name: 'a kanji of 18 strokes',
        peer: 'nearest of 3,168 paths',
        ours: () => japanese.recognize(kanji),
        theirs: () => nearestKanji(kanji),
      }),
      await race({
        name: 'a sheet among ten pages',
        peer: 'its page given',
        ours: () => readForm(sheet, templates),
        theirs: () => readForm(sheet, templates, { pageId: '1101' }),
      }),
    ];
    return { results };
  },
};
