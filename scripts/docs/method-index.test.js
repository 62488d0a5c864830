import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { CATALOGUE } from '../../apps/demo/dist/cli/catalogue.js';
import { ROOT } from '../release/packages.js';
import { measuredSource, methodIndex, METHODS } from './method-index.js';

const numbersIn = (text) => text.match(/\d+(\.\d+)?/g) ?? [];
const sections = readFileSync(`${ROOT}docs/validation.md`, 'utf8').split(/^## /m);

test('the method index is what the doc comments say', async () => {
  await expect(await methodIndex()).toMatchFileSnapshot(`${ROOT}docs/methods.md`);
  await expect(await measuredSource()).toMatchFileSnapshot(
    `${ROOT}packages/analyses/src/report/measured.ts`,
  );
});

test.each(METHODS.flatMap(({ methods }) => methods))(
  '$name has an example, its errors, a real command and the measured figures',
  ({ tags, section, figure }) => {
    expect([...tags.keys()]).toEqual(expect.arrayContaining(['example', 'throws']));
    if (tags.has('command')) expect(Object.keys(CATALOGUE)).toContain(tags.get('command'));
    if (!section) return;
    const measured = sections.find((text) => text.startsWith(`${section}\n`));
    expect(numbersIn(measured)).toEqual(expect.arrayContaining(numbersIn(figure)));
  },
);
