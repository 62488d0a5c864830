// The fenced examples in the docs, for the tests that run them.
import { readFileSync } from 'node:fs';

export const examplesIn = (file, language) =>
  [...readFileSync(file, 'utf8').matchAll(/^```(\w+)\n(.*?)^```/gms)]
    .filter(([, fence]) => fence === language)
    .map(([, , code]) => code);
