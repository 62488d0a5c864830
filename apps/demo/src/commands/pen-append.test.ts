import { readFileSync, writeFileSync } from 'node:fs';
import { writeTab } from '@ductus/io-formats';
import { scribble } from '@ductus/samples/pen';
import { expect, test } from 'vitest';
import { ductus, scratch } from '../cli/run.fixture.js';

const path = scratch();

test('each run adds its row under one header', async () => {
  for (const writer of [1, 2]) {
    writeFileSync(path(`${writer}.tab`), writeTab(scribble(writer)));
    await ductus('pen', path(`${writer}.tab`), '--append', path('all.csv'));
  }
  const lines = readFileSync(path('all.csv'), 'utf8').trim().split('\n');
  expect(lines.map((line) => line.split(',')[0])).toEqual(['file', path('1.tab'), path('2.tab')]);
});
