import { DuctusError, type Point } from '@ductus/core';
import type { PageElement } from '@ductus/figures';

/** Strokes in the unit square for a character that the font lacks. */
export type Glyphs = (character: string) => Point[][] | undefined;

/** A label, from the left end of its top edge, or from the middle of that edge if `centred`. */
export interface Lettering extends Point {
  text: string;
  /** The space that it has. */
  width: number;
  sizePt: number;
  bold?: boolean;
  color?: string;
  centred?: boolean;
}

export const MM_PER_PT = 25.4 / 72;
/** What the font of PDFs lacks. */
const WIDE = /[\u2e80-\ud7ff\uf900-\ufaff\u{20000}-\u{3ffff}]/u;
/** Latin letters among Japanese ones stand on a grid of this many ems. */
const NARROW_EM = 0.68;
/** Japanese marks that KanjiVG lacks, and the font's nearest. */
const STAND_INS: Record<string, string> = {
  '・': '·',
  '「': '⌜',
  '」': '⌟',
  '『': '⌜',
  '』': '⌟',
  '【': '[',
  '】': ']',
  '〜': '~',
  '〒': '₸',
  〇: '○',
};

function drawnLine(line: string, top: number, label: Lettering, glyphs?: Glyphs): PageElement[] {
  const { sizePt, bold, color } = label;
  const em = sizePt * MM_PER_PT;
  const advance = (character: string): number => (WIDE.test(character) ? 1 : NARROW_EM) * em;
  const width = [...line].reduce((total, character) => total + advance(character), 0);
  let left = label.x + (label.centred ? (label.width - width) / 2 : 0);
  return [...line].flatMap((character): PageElement[] => {
    const x = left;
    left += advance(character);
    const text = STAND_INS[character] ?? character;
    if (!WIDE.test(text)) {
      const middle = (x + left) / 2;
      return [
        {
          type: 'text',
          text,
          x: middle - em,
          y: top,
          width: 2 * em,
          align: 'center',
          sizePt,
          bold,
          color,
        },
      ];
    }
    const strokes = glyphs?.(character);
    if (!strokes) {
      throw new DuctusError(
        'unsupported',
        glyphs
          ? `"${character}" cannot be printed; write it in kana, or put it in a background image.`
          : `"${character}" cannot be printed without the option glyphs; pass japaneseStrokes.`,
      );
    }
    return strokes.map((stroke) => ({
      type: 'line',
      points: stroke.map((at) => ({ x: x + at.x * em, y: top + (0.1 + at.y) * em })),
      stroke: { color, widthPt: sizePt * (bold ? 0.085 : 0.055) },
    }));
  });
}

/** Sets a label in the font. Kana and kanji, which that lacks, are drawn as strokes. */
export function lettering(label: Lettering, glyphs?: Glyphs): PageElement[] {
  const { x, y, width, sizePt, bold, color, centred } = label;
  const text = label.text.replace(/[\u3000\uff00-\uffef]+/g, (wide) => wide.normalize('NFKC'));
  if (!WIDE.test(text))
    return [
      { type: 'text', text, x, y, width, sizePt, bold, color, align: centred ? 'center' : 'left' },
    ];
  return text
    .normalize('NFC')
    .split('\n')
    .flatMap((line, i) => drawnLine(line, y + 1.25 * i * sizePt * MM_PER_PT, label, glyphs));
}
