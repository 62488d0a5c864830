import {
  type Box,
  DuctusError,
  mean,
  median,
  type Point,
  requirePositive,
  type Table,
} from '@ductus/core';
import { areasFromTable, columnNamed, numberIn, textIn } from '../area-files.js';

/** A word of a text. Lists of words are in reading order. */
export interface TextWord {
  text: string;
  box: Box;
  /** From 1. @defaultValue a new line wherever a word lies clear of the one before it in height */
  line?: number;
  /** The name of a group of words that is measured as a whole. */
  region?: string;
  /** The one trial that showed it. @defaultValue all */
  trial?: string;
}

/** A line of text: its number, the height of its middle, its ends, and its words as indices. */
export interface TextLine {
  line: number;
  y: number;
  left: number;
  right: number;
  words: number[];
}

/** A text's lines from the top, their spacing, and whether it runs to the right (1) or to the left (-1). */
export interface TextPage {
  lines: TextLine[];
  spacing: number;
  direction: 1 | -1;
}

const middleOf = ({ box }: TextWord): number => box.y + box.height / 2;

export function pageOf(words: readonly TextWord[]): TextPage {
  if (words.length === 0) throw new DuctusError('empty-input', 'The text has no words.');
  const members = new Map<number, number[]>();
  let line = 0;
  let rightward = 0;
  words.forEach((word, i) => {
    const isNew =
      i === 0 || Math.abs(middleOf(word) - middleOf(words[i - 1])) > word.box.height / 2;
    if (!isNew) rightward += Math.sign(word.box.x - words[i - 1].box.x);
    line = word.line ?? line + Number(isNew);
    members.set(line, [...(members.get(line) ?? []), i]);
  });
  const lines = [...members]
    .map(([number, own]) => ({
      line: number,
      y: mean(own.map((i) => middleOf(words[i]))),
      left: Math.min(...own.map((i) => words[i].box.x)),
      right: Math.max(...own.map((i) => words[i].box.x + words[i].box.width)),
      words: own,
    }))
    .sort((a, b) => a.y - b.y);
  const steps = lines.slice(1).map(({ y }, i) => y - lines[i].y);
  if (steps.some((step) => step < words[0].box.height / 2))
    throw new DuctusError(
      'unsupported',
      'Two lines lie at one height; give one column of one page, with its words in reading order.',
    );
  const spacing = requirePositive(median(steps) || words[0].box.height, "A word's height");
  return { lines, spacing, direction: rightward < 0 ? -1 : 1 };
}

/**
 * Words from a table of boxes, as {@link areasFromTable} reads it, with the optional columns `word`,
 * `line`, `region` and `trial`. Lines that are counted from 0 are renumbered from 1.
 *
 * @throws `damaged-file` if a column or a number is missing.
 * @example
 * const words = wordsFromTable((await read(bytes, { kind: 'table' })).data);
 */
export function wordsFromTable(table: Table): TextWord[] {
  const lines = columnNamed(table, 'line');
  const regions = columnNamed(table, 'region');
  const numbers = lines < 0 ? [] : table.rows.map((_, row) => numberIn(table, row, lines));
  const offset = Number(numbers.includes(0));
  return areasFromTable(table).map(({ shape, label = '', trial }, row) => ({
    text: label,
    box: shape,
    line: lines < 0 ? undefined : numbers[row] + offset,
    region: textIn(table, row, regions),
    trial,
  }));
}

/**
 * The words of a text set from left to right in a font of fixed width. `origin` is the top left
 * corner of the first character. Each box takes in half of the space on either side.
 *
 * @example
 * const words = layOutText('The cat\nsat down.', { origin: { x: 100, y: 80 }, characterWidth: 16, lineHeight: 64 });
 */
export function layOutText(
  text: string,
  layout: { origin: Point; characterWidth: number; lineHeight: number },
): TextWord[] {
  const width = requirePositive(layout.characterWidth, 'characterWidth');
  const height = requirePositive(layout.lineHeight, 'lineHeight');
  const segmenter = new Intl.Segmenter();
  const lengthOf = (part: string): number => [...segmenter.segment(part)].length;
  return text.split(/\r\n?|\n/).flatMap((line, row) =>
    [...line.matchAll(/\S+/g)].map(({ 0: word, index }) => ({
      text: word,
      line: row + 1,
      box: {
        x: layout.origin.x + (lengthOf(line.slice(0, index)) - 0.5) * width,
        y: layout.origin.y + row * height,
        width: (lengthOf(word) + 1) * width,
        height,
      },
    })),
  );
}
