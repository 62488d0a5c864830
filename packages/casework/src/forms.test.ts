import { expect, test } from 'vitest';
import { differences, fieldsFromText } from './index.js';

test('typed-in text takes its field’s type, and keeps leading zeros where there is no form', () => {
  const fields = [
    { name: 'n', type: 'integer' },
    { name: 't', type: 'text' },
    { name: 'b', type: 'boolean' },
  ];
  expect(fieldsFromText({ n: '007', t: '12', b: 'No' }, { name: 'f', fields })).toEqual({
    n: 7,
    t: '12',
    b: false,
  });
  expect(fieldsFromText({ a: '007', b: '9.5', c: '1e3', d: 'NaN' })).toEqual({
    a: '007',
    b: 9.5,
    c: '1e3',
    d: 'NaN',
  });
});

test('differences name each changed, added and removed place', () => {
  expect(
    differences({ a: [1, 2], b: 1, c: [] }, { a: [1, 3, 4], c: {} }).map(({ path }) => path),
  ).toEqual(['a.1', 'a.2', 'b', 'c']);
});
