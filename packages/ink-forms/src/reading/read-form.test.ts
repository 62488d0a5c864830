import { penTrace } from '@ductus/core';
import { filledForm, INSPECTION, INSPECTION_ANSWERS } from '@ductus/samples/forms';
import { describe, expect, test } from 'vitest';
import {
  combineRecognizers,
  parseFormTemplate,
  formTemplateToJson,
  latinRecognizer,
  readForm,
  valueFromText,
} from '../index.js';
import { japaneseRecognizer, japaneseStrokes } from '../japanese/index.js';

const [front, back] = INSPECTION.pages;
const fieldsOf = ({ fields }) => Object.fromEntries(fields.map((field) => [field.name, field]));
const codes = ({ flags }) => flags.map(({ code }) => code);
const read = (answers, options = {}, page = front) =>
  readForm(filledForm(page, { ...INSPECTION_ANSWERS, ...answers }, options), [INSPECTION]);
const single = (field) => ({
  name: 'one',
  pages: [
    {
      id: '0001',
      fields: [{ name: 'it', box: { x: 20, y: 20, width: 104, height: 12 }, ...field }],
    },
  ],
});
function readOne(field, answer, { hand, ...options } = {}) {
  const template = single(field);
  const placement = { xMm: 0, yMm: 0, angleDeg: 0 };
  return readForm(filledForm(template.pages[0], { it: answer }, { hand }), [template], {
    pageId: '0001',
    placement,
    ...options,
  }).fields[0];
}

test.each([
  [0, 0, 0],
  [5, -5, 2],
  [-5, 5, -2],
  [-3.5, -4.5, 1],
])('a sheet shifted by %d, %d mm and turned by %d° is read', (x, y, angleDeg) => {
  const page = read({}, { shiftMm: { x, y }, angleDeg });
  expect(Object.fromEntries(page.fields.map(({ name, value }) => [name, value]))).toEqual({
    job: '04217',
    date: '2026-03-31',
    site: 'HARBOUR',
    pressure: 12.5,
    inspector: 'TANAKA',
    state: 'worn',
    cleaned: true,
    leaking: false,
    signature: true,
  });
  expect(Math.hypot(page.placement.xMm + x, page.placement.yMm + y)).toBeLessThan(1);
  expect(Math.abs(page.placement.angleDeg + angleDeg)).toBeLessThan(0.6);
});

test('free numbers, lines with spaces and several answers', () => {
  expect(fieldsOf(read({}, {}, back))).toMatchObject({
    hours: { value: 2.75 },
    remark: { value: 'NEW BELT' },
    parts: { value: ['seal', 'filter'] },
  });
});

describe('doubts are flagged', () => {
  test.each([
    ['date', '20260231', 'invalid'],
    ['pressure', '9999', 'invalid'],
    ['job', '04 17', 'gap'],
    ['job', '', 'missing'],
    ['state', ['good', 'broken'], 'several-choices'],
    ['site', 'QUAY', 'unsure'],
  ])('%s written as %s', (name, answer, code) =>
    expect(codes(fieldsOf(read({ [name]: answer }))[name])).toContain(code),
  );

  test('what was scribbled out is left out', () => {
    const fields = fieldsOf(
      read({ leaking: false }, { crossedOut: { inspector: 'SATO', leaking: true, state: 'good' } }),
    );
    expect([
      fields.inspector.value,
      codes(fields.inspector),
      fields.leaking.value,
      fields.state.value,
    ]).toEqual(['TANAKA', ['crossed-out'], false, 'worn']);
  });

  test('a miscopied digit of the ID marks every field', () => {
    expect(
      read({}, { id: '1401' }).fields.every((field) => codes(field).includes('template')),
    ).toBe(true);
  });

  test.each([
    ['ean', '4901234567894', '4901234567895'],
    ['luhn', '79927398713', '79927398710'],
  ])('a wrong %s check digit', (checkDigit, good, bad) => {
    const field = { type: 'boxes', cells: 13, charsets: ['digits'], checkDigit };
    expect(readOne(field, good)).toMatchObject({ value: good, flags: [] });
    expect(readOne(field, bad).flags).not.toEqual([]);
  });
});

test.each([
  ['5588', 'unknown-id'],
  ['    ', 'no-id'],
])('a sheet with the ID "%s" is set aside', (id, code) => {
  expect(read({}, { id })).toMatchObject({
    status: 'set-aside',
    code,
    suggestions: expect.arrayContaining(['1101']),
  });
});

test('Japanese is read in cells and on a line', () => {
  const options = {
    recognizer: combineRecognizers([latinRecognizer(), japaneseRecognizer()]),
    hand: japaneseStrokes,
  };
  expect(
    readOne({ type: 'boxes', cells: 10, charsets: ['japanese'] }, '東京都品川区', options).value,
  ).toBe('東京都品川区');
  expect(readOne({ type: 'text', charsets: ['japanese'] }, '検査の記録', options).value).toBe(
    '検査の記録',
  );
  expect(() =>
    readOne({ type: 'text', charsets: ['kanji'] }, '東', { hand: japaneseStrokes }),
  ).toThrow('japaneseRecognizer');
});

test("another recogniser takes the built-in one's place", () => {
  const recognizer = { characters: 'Ω', recognize: () => [{ character: 'Ω', confidence: 1 }] };
  expect(readOne({ type: 'boxes', cells: 10, characters: 'Ω' }, 'AB', { recognizer }).value).toBe(
    'ΩΩ',
  );
});

test('ink without a scale is refused', () => {
  expect(() => readForm(penTrace({ x: [0], y: [0] }), [INSPECTION])).toThrow('in mm');
});

test('typed corrections pass the same checks', () => {
  const [, date, , pressure] = front.fields;
  expect([valueFromText(date, '20260401'), valueFromText(pressure, '１２,５')]).toEqual([
    '2026-04-01',
    12.5,
  ]);
  expect(() => valueFromText(pressure, '251')).toThrow('is above 250');
});

test('a template survives JSON, and its faults are named', () => {
  expect(parseFormTemplate(formTemplateToJson(INSPECTION))).toEqual(INSPECTION);
  expect(() => formTemplateToJson(single({ type: 'text', colour: 1 }))).toThrow(
    /fields\[0\].*colour/,
  );
  expect(() =>
    formTemplateToJson(single({ type: 'tick', box: { x: 208, y: 0, width: 5, height: 5 } })),
  ).toThrow('runs off the page');
  expect(() => parseFormTemplate('{"format":"ductus-form-template","version":2}')).toThrow(
    'version 2',
  );
});
