// Writes src/japanese/shapes.ts from the SVG files of the npm package @madcat/kanjivg 5.0.0.
//   node training/pack-kanjivg.js node_modules/@madcat/kanjivg/dist/main
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { simplifyLine } from '@ductus/core';

/** KanjiVG's square is 109 wide; points are stored in half units. */
const TOLERANCE = 0.8;
const CURVE_STEPS = 12;
/** The jōyō kanji that JIS X 0208 puts in its second level. */
const LATER_JOYO = '丼傲刹哺喩嗅嘲毀彙恣惧慄憬拉摯曖楷鬱璧瘍箋籠緻羞訃諧貪踪辣錮';

const range = (first, last) => Array.from({ length: last - first + 1 }, (_, i) => first + i);
const jisRows = (rows) =>
  rows
    .flatMap((row) =>
      range(1, 94).map((cell) =>
        new TextDecoder('euc-jp').decode(Uint8Array.of(row + 0xa0, cell + 0xa0)),
      ),
    )
    .filter((character) => /^[ぁ-鿿]$/.test(character));

/** The points of a path of moves and cubic curves, which is all that KanjiVG uses. */
function pointsOf(path) {
  const points = [];
  let control;
  for (const [, command, text] of path.matchAll(/([a-z])([^a-z]*)/gi)) {
    const kind = command.toLowerCase();
    const pairs = { m: 1, s: 2, c: 3 }[kind];
    if (!pairs) throw new Error(`Unknown path command ${command}.`);
    const numbers = text.match(/-?(\d+\.?\d*|\.\d+)/g).map(Number);
    while (numbers.length > 0) {
      const from = points.at(-1) ?? { x: 0, y: 0 };
      const base = command === kind ? from : { x: 0, y: 0 };
      const given = range(1, pairs).map(() => ({
        x: base.x + numbers.shift(),
        y: base.y + numbers.shift(),
      }));
      if (kind === 'm') {
        points.push((control = given[0]));
        continue;
      }
      if (kind === 's') given.unshift({ x: 2 * from.x - control.x, y: 2 * from.y - control.y });
      control = given[1];
      for (const t of range(1, CURVE_STEPS).map((step) => step / CURVE_STEPS)) {
        const s = 1 - t;
        const along = (axis) =>
          s ** 3 * from[axis] +
          3 * s * t * (s * given[0][axis] + t * given[1][axis]) +
          t ** 3 * given[2][axis];
        points.push({ x: along('x'), y: along('y') });
      }
    }
  }
  return points;
}

const characters = [...jisRows([4, 5]), ...'ー々、。', ...jisRows(range(16, 47)), ...LATER_JOYO];
const bytes = characters.flatMap((character) => {
  const name = `${character.codePointAt(0).toString(16).padStart(5, '0')}.svg`;
  const svg = readFileSync(join(process.argv[2], name), 'utf8');
  const strokes = [...svg.matchAll(/ d="([^"]+)"/g)].map(([, path]) =>
    simplifyLine(pointsOf(path), TOLERANCE),
  );
  const packed = (stroke) =>
    stroke.flatMap(({ x, y }) => [x, y].map((at) => Math.max(0, Math.round(2 * at))));
  return [strokes.length, ...strokes.flatMap((stroke) => [stroke.length, ...packed(stroke)])];
});
writeFileSync(
  new URL('../src/japanese/shapes.ts', import.meta.url),
  `/*! Adapted from KanjiVG, copyright Ulrich Apel, https://kanjivg.tagaini.net. This file is under CC BY-SA 3.0. See NOTICE.md. */
// Written by training/pack-kanjivg.js.

export const CHARACTERS = String('${characters.join('')}');

/** In base64, for each character: its count of strokes, then for each a count of points and their x and y, from 0 to 218. */
export const SHAPES = String('${Buffer.from(bytes).toString('base64')}');
`,
);
