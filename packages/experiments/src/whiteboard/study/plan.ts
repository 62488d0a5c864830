import { DuctusError, type Warning } from '@ductus/core';
import { requirePlainName } from '../../names.js';
import { type WhiteboardOptions, parseOptions } from './options.js';

/** Two partners, numbered from 1. The first controls the task. */
export interface Pairing {
  subjects: [number, number];
  group: number;
}

/** A master configuration. */
export interface Plan {
  subjects: number;
  /** Begins the name of every file that is saved. */
  name: string;
  options: WhiteboardOptions;
  rounds: { items: number; pairs: Pairing[] }[];
  warnings: Warning[];
}

interface Word {
  text: string;
  line: number;
}

const [MOST_SUBJECTS, MOST_ITEMS] = [2000, 1000];
/** An eraser as thin as the pen could not be used. */
const ERASER_WIDTH = 16;

function numberOf(word: Word, what: string, highest: number): number {
  if (/^\d+$/.test(word.text) && +word.text >= 1 && +word.text <= highest) return +word.text;
  throw new DuctusError(
    'syntax-error',
    `Expected ${what}, from 1 to ${highest}, but found "${word.text.slice(0, 40)}".`,
    { line: word.line },
  );
}

function roundsOf(words: Word[], subjects: number): Plan['rounds'] {
  const rounds: Plan['rounds'] = [];
  let at = 0;
  const refuse = (reason: string): never => {
    throw new DuctusError('syntax-error', `Round ${rounds.length + 1} ${reason}.`, {
      line: words[at - 1]?.line,
    });
  };
  const next = (what: string, highest: number): number =>
    at < words.length ? numberOf(words[at++], what, highest) : refuse(`ends before ${what}`);
  do {
    const items = next('the number of items', MOST_ITEMS);
    const groups = next('the number of groups', Math.floor(subjects / 2));
    const size = next('the number in each group', Math.floor(subjects / groups));
    if (size % 2) refuse(`has groups of ${size}, which cannot be paired`);
    const taken = new Set<number>();
    const partner = (): number => {
      const subject = next("a partner's number", subjects);
      if (taken.has(subject)) refuse(`names subject ${subject} twice`);
      taken.add(subject);
      return subject;
    };
    const pairs = Array.from({ length: (groups * size) / 2 }, (): Pairing => ({
      subjects: [partner(), partner()],
      group: next("the pair's group", groups),
    }));
    rounds.push({ items, pairs });
  } while (at < words.length);
  return rounds;
}

function doubtsOf(options: WhiteboardOptions): Warning[] {
  const doubts = [];
  if (options.rotateDrawing === 90 && options.editorWidth !== options.editorHeight)
    doubts.push(
      "The board is not square, so a quarter turn puts some drawing off the partner's board.",
    );
  if (
    (options.transposeRegions || options.otherAreaLocked || options.drawDivider) &&
    !options.divideScreenHorizontal &&
    !options.divideScreenVertical
  )
    doubts.push(
      'transposeRegions, otherAreaLocked and drawDivider have no effect on an undivided board.',
    );
  return doubts.map((message) => ({ code: 'doubtful-option', message }));
}

/**
 * Reads Pigeon's master configuration: subjects, file name, options and rounds, between lines of `#`.
 *
 * @example
 * const plan = parsePlan('2\n#\ntrial\n#\nitemDuration=120\n#\n20 1 2\n1 2 1');
 */
export function parsePlan(text: string): Plan {
  const lines = text
    .replace(/^\uFEFF/, '')
    .split(/\r\n?|\n/)
    .map((line) => line.replace(/\/\/.*/, '').trim());
  const rules = lines.flatMap((line, i) => (line.startsWith('#') ? [i] : []));
  if (rules.length < 3)
    throw new DuctusError(
      'syntax-error',
      'A plan has four parts between lines of #: the number of subjects, a file name, options and rounds.',
    );
  const wordsOf = (from: number, to?: number): Word[] =>
    lines.slice(from, to).flatMap((line, i) =>
      (line.replace(/^#.*/, '').match(/\S+/g) ?? []).map((word) => ({
        text: word,
        line: from + i + 1,
      })),
    );
  const joined = (words: Word[]): string => words.map((word) => word.text).join(' ');
  const subjects = numberOf(
    { text: joined(wordsOf(0, rules[0])), line: 1 },
    'the number of subjects',
    MOST_SUBJECTS,
  );
  const name = requirePlainName(joined(wordsOf(rules[0], rules[1])), 'The name');
  const { options, warnings } = parseOptions(
    lines.slice(rules[1] + 1, rules[2]).join('\n'),
    rules[1] + 2,
    { eraserWidth: ERASER_WIDTH },
  );
  if (options.followerDefaultColor >= options.drawPalette.length)
    throw new DuctusError(
      'invalid-argument',
      `followerDefaultColor counts from 0, and the palette has ${options.drawPalette.length} colours.`,
    );
  return {
    subjects,
    name,
    options,
    rounds: roundsOf(wordsOf(rules[2]), subjects),
    warnings: [...warnings, ...doubtsOf(options)],
  };
}
