import type { Point, Random } from '@ductus/core';

/** Strokes on a grid of 0 to 8, as digit pairs. A `~` starts a smooth stroke, and a space parts strokes. */
const GLYPHS: Record<string, string> = {
  0: '~30110417385764513021',
  1: '3038',
  2: '~02113051534508 0868',
  3: '~1130515234 ~3455573817',
  4: '100565 5058',
  5: '1004 ~04335465573807 1060',
  6: '~502104173857563416',
  7: '006028',
  8: '~51301123556738071543 4351',
  9: '~5130110224435160 6048',
  A: '083068 1555',
  B: '0008 ~0040514324 ~245566574808',
  C: '~61401104174867',
  D: '0008 ~00305264563808',
  E: '000868 0060 0454',
  F: '0008 0060 0454',
  G: '~6140110417385765 3575',
  H: '0008 6068 0464',
  I: '3038 1050 1858',
  J: '~505456382806',
  K: '0008 600468',
  L: '000868',
  M: '0800458088',
  N: '08006860',
  O: '~401104174877847140',
  P: '0008 ~004061624404',
  Q: '~401104174877847140 5688',
  R: '0008 ~004061624404 2468',
  S: '~61301112345566573807',
  T: '0080 4048',
  U: '~00041738576460',
  V: '003860',
  W: '0028436880',
  X: '0068 6008',
  Y: '0034 6034 3438',
  Z: '00600868',
  '-': '0454',
  '.': '0808',
};

/** A Catmull-Rom curve through the points, or straight lines. */
function drawn(points: Point[], smooth: boolean): Point[] {
  const at = (i: number): Point => points[Math.min(points.length - 1, Math.max(0, i))];
  return Array.from({ length: 6 * (points.length - 1) + 1 }, (_, step) => {
    const [i, t] = [Math.floor(step / 6), (step % 6) / 6];
    const along = (axis: 'x' | 'y'): number => {
      const [a, b, c, d] = [-1, 0, 1, 2].map((k) => at(i + k)[axis]);
      if (!smooth) return b + t * (c - b);
      return b + (t * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a)))) / 2;
    };
    return { x: along('x'), y: along('y') };
  });
}

/** A synthetic digit, capital, dash or point, a little different each time. Capitals span y from 0 to 1. */
export function printedCharacter(character: string, random: Random): Point[][] {
  if (!Object.hasOwn(GLYPHS, character))
    throw new Error(`The sample hand cannot write "${character}".`);
  const slant = random.normal(0.06, 0.04);
  return GLYPHS[character].split(' ').map((stroke) => {
    const points = (stroke.match(/\d\d/g) ?? []).map(([column, row]) => {
      const y = Number(row) / 8 + random.normal(0, 0.012);
      return { x: Number(column) / 10 + slant * (1 - y) + random.normal(0, 0.012), y };
    });
    return drawn(points, stroke.startsWith('~'));
  });
}
