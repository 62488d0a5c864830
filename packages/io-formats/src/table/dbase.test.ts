import { expect, test } from 'vitest';
import { read } from '../index.js';
import { dbf, foxPro } from '../made-files.fixture.js';

// The bytes are those of Python's codecs.
test.each([
  [0x02, 'Gr\x94\xe1e \x9b', 'Größe ø'],
  [0x64, '\xbe\xa2\x88w', 'żółw'],
  [0x26, '\xaf\xa5\xe0\xae', 'перо'],
])('language driver %i names the code page', async (driver, stored, word) => {
  expect(await read(dbf(3, driver, [['WORD', 'C', stored]]))).toMatchObject({
    data: { rows: [[word]] },
    warnings: [],
  });
});

test("Visual FoxPro's binary fields and nulls are read", async () => {
  expect((await read(foxPro)).data).toEqual({
    columns: ['N', 'SIZE', 'FEE', 'SEEN', 'NAME', 'AGE'],
    rows: [[-7, 1.25, 12.34, '2000-01-01T12:00:00', 'ab', null]],
  });
});
