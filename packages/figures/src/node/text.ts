import { sum } from '@ductus/core';
import type { Fonts, Run } from './fonts.js';

export interface TextStyle {
  font: 'regular' | 'bold' | 'mono';
  size: number;
  color?: string;
}

type Piece = Run & { width: number };

/** Text that is broken into lines, ready to draw. */
export interface SetText {
  lines: Piece[][];
  style: TextStyle;
}

export const INK = '#1f2933';
export const LINE_EM = 1.25;
const BASELINE_EM = 0.95;

export const widthOfLine = (line: readonly Piece[]): number => sum(line.map(({ width }) => width));

/** Sets text that may need several fonts on one baseline, which PDFKit's own wrapping cannot. */
export class Typesetter {
  constructor(
    readonly pdf: PDFKit.PDFDocument,
    readonly fonts: Fonts,
  ) {}

  /** Breaks at spaces, and anywhere in a word that is longer than a line or in another script. */
  set(text: string, style: TextStyle, width = Infinity): SetText {
    const measured = (run: Run): Piece => ({
      ...run,
      width: this.pdf.font(run.font ?? style.font, style.size).widthOfString(run.text),
    });
    const piecesOf = ({ text: words, font }: Run): Piece[] =>
      (font ? [...words] : words.split(/(?<= )/)).flatMap((word) => {
        const whole = measured({ text: word, font });
        return whole.width <= width
          ? whole
          : [...word].map((letter) => measured({ text: letter, font }));
      });
    const lines = text.split(/\r\n|\r|\n/).flatMap((paragraph) => {
      const broken: Piece[][] = [[]];
      for (const piece of this.fonts.runsOf(paragraph.replace(/\p{Cc}/gu, ' ')).flatMap(piecesOf)) {
        const line = broken[broken.length - 1];
        const last = line.at(-1);
        if (last && widthOfLine(line) + piece.width > width) broken.push([piece]);
        else if (last && last.font === piece.font)
          Object.assign(last, { text: last.text + piece.text, width: last.width + piece.width });
        else line.push(piece);
      }
      return broken;
    });
    return { lines, style };
  }

  drawLine(
    line: readonly Piece[],
    { font, size, color = INK }: TextStyle,
    left: number,
    top: number,
  ): void {
    let x = left;
    for (const piece of line) {
      this.pdf
        .font(piece.font ?? font, size)
        .fillColor(color)
        .text(piece.text, x, top + BASELINE_EM * size, {
          lineBreak: false,
          baseline: 'alphabetic',
        });
      x += piece.width;
    }
  }
}
