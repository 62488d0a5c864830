import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { sectionsOf } from './document.js';
import { FLOORS } from './floors.js';
import { breaches } from './gate.js';

const TEXT = `The mean is 0.85.

| set | error |
| --- | ----- |
| a   | 4.0% (2 to 9) |
| b   | NaN |`;

test('a figure passes at its floor and fails beyond it', () => {
  const check = (atLeast, atMost) =>
    breaches(TEXT, [
      { at: /mean is ([\d.]+)/, atLeast },
      { at: { row: 'a', column: 'error' }, atMost },
    ]);
  expect(check(0.85, 4)).toEqual([]);
  expect(check(0.86, 3.9)).toEqual([
    expect.stringMatching(/must be at least 0.86/),
    'set, a, error is 4.0% (2 to 9), and must be at most 3.9',
  ]);
});

test('a figure that is no number, has gone or has no floor fails', () => {
  expect(breaches(TEXT, [{ at: { column: 'error' }, atMost: 5 }])).toHaveLength(1);
  expect(breaches(TEXT, [{ at: { column: 'kappa' }, atLeast: 0 }])).toHaveLength(1);
  expect(breaches(TEXT, undefined)).toHaveLength(1);
});

const published = readFileSync(new URL('../../docs/validation.md', import.meta.url), 'utf8');

test.each([...sectionsOf(published)])('the published figures of %s hold', (name, text) => {
  expect(breaches(text, FLOORS[name])).toEqual([]);
});
