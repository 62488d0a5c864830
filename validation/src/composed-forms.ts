import { type Box, extent, type Point, type Random, seededRandom } from '@ductus/core';
import type { FormField, FieldValue, FormTemplate, TemplatePage } from '@ductus/ink-forms';
import type { Answers, FillOptions } from '@ductus/samples/forms';
import type { WrittenCharacter } from './characters.js';

/** Neighbouring ids, as in the log that Tegaki's manual shows. */
const IDS = ['0010', '0011', '1101', '1102', '1103', '3001', '3002', '3003', '4758', '6969'];

export const pick = <T>(list: readonly T[], random: Random): T =>
  list[Math.floor(random.uniform(0, list.length))];

/** An A4 page of twelve rows of fields, with cells 7 to 9 mm wide and tick boxes 8 mm apart. */
function randomPage(id: string, random: Random): TemplatePage {
  const kinds = [
    'digits',
    'digits',
    'digits',
    'digits',
    'ticks',
    'ticks',
    'circles',
    'circles',
    'capitals',
    'free',
    'number',
    'digits',
  ]
    .map((kind) => ({ kind, key: random.uniform() }))
    .sort((a, b) => a.key - b.key);
  let y = random.uniform(35, 45);
  const fields = kinds.flatMap(({ kind }, row): FormField[] => {
    const [name, x, top, cell] = [
      `${kind} ${row}`,
      random.uniform(15, 90),
      y,
      random.uniform(7, 9),
    ];
    const box = (width: number): Box => ({ x, y: top, width, height: 10 });
    y += kind === 'ticks' ? 28 : random.uniform(13, 19);
    if (kind === 'ticks')
      return [0, 1, 2].map((i) => ({
        type: 'tick',
        name: `${name}.${i}`,
        box: { x, y: top + 8 * i, width: 4.5, height: 4.5 },
      }));
    if (kind === 'circles') {
      const width = random.uniform(5, 16);
      const options = ['a', 'b', 'c', 'd'].map((value, i) => ({
        value,
        box: { x: x + (width + 6) * i, y: top + 2, width, height: 6 },
      }));
      return [{ type: 'choice', name, options }];
    }
    if (kind === 'free') return [{ type: 'text', name, box: box(90), charsets: ['upper'] }];
    if (kind === 'number') return [{ type: 'number', name, box: box(60) }];
    const cells = pick([3, 4, 5, 6, 8], random);
    return [
      {
        type: 'boxes',
        name,
        box: box(cells * cell),
        cells,
        charsets: [kind === 'digits' ? 'digits' : 'upper'],
      },
    ];
  });
  return { id, idBox: { x: 160, y: 15, width: 32, height: 10 }, fields };
}

export function tenTemplates(seed: number): FormTemplate[] {
  const random = seededRandom(seed);
  return IDS.map((id) => ({ name: `form ${id}`, pages: [randomPage(id, random)] }));
}

/** Random answers, with one field in ten left empty, and the value that each should be read as. */
export function randomAnswers(
  page: TemplatePage,
  capitals: string,
  random: Random,
): { answers: Answers; truth: Record<string, FieldValue> } {
  const text = (count: number, characters: string): string =>
    Array.from({ length: count }, () => pick([...characters], random)).join('');
  const valueFor = (field: FormField): FieldValue => {
    if (field.type === 'tick') return random.uniform() < 0.5;
    if (random.uniform() < 0.1) return null;
    if (field.type === 'choice') return pick(field.options, random).value;
    if (field.type === 'number') return Math.floor(random.uniform(100, 10_000));
    const count = field.type === 'boxes' ? field.cells : 5;
    return text(count, field.name.startsWith('digits') ? '0123456789' : capitals) || null;
  };
  const values = page.fields.map((field) => [field.name, valueFor(field)] as const);
  return {
    truth: Object.fromEntries(values),
    answers: Object.fromEntries(
      values.map(([name, value]) => [
        name,
        typeof value === 'boolean' ? value : String(value ?? ''),
      ]),
    ),
  };
}

/** A hand that writes with one person's real characters, each scaled to the same height. */
export function handOf(samples: readonly WrittenCharacter[]): FillOptions['hand'] {
  return (character, random): Point[][] => {
    const { strokes } = pick(
      samples.filter((sample) => sample.character === character),
      random,
    );
    const [top, bottom] = extent(strokes.flat().map(({ y }) => y));
    const [left, right] = extent(strokes.flat().map(({ x }) => x));
    const size = Math.max(bottom - top, (right - left) / 1.2);
    return strokes.map((stroke) =>
      stroke.map(({ x, y }) => ({
        x: (x - left) / size,
        y: 0.5 + (y - (top + bottom) / 2) / size,
      })),
    );
  };
}
