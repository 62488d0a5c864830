import { ANALYSES } from '@ductus/analyses/catalogue';
import { ARCHIVE_METHODS } from '@ductus/analyses/casework';
import { read, write } from '@ductus/io-formats';
import { scribble } from '@ductus/samples/pen';
import { printSample } from '@ductus/samples/prints';
import { expect, test } from 'vitest';

const fileOf = async (name, kind, data) => ({ name, bytes: await write({ kind, data }, { name }) });
const run = (name, files, settings = {}) =>
  ARCHIVE_METHODS.find((method) => method.name === name).run({ files, fields: {}, settings }, {});

test('every analysis is a method, whose result has its provenance and the file that it wrote', async () => {
  expect(ARCHIVE_METHODS.map(({ name }) => name)).toEqual(Object.keys(ANALYSES));
  const { image } = printSample();
  const { bytes, provenance } = await run('binarize', [await fileOf('a.png', 'image', image)], {
    method: 'otsu',
  });
  expect((await read(bytes, { kind: 'image' })).data.width).toBe(image.width);
  expect(provenance).toMatchObject({
    inputs: [{ name: 'a.png' }],
    given: ['method'],
    method: { limits: expect.stringContaining('Faint') },
  });
});

test("a job names an item's files by role where their order cannot", async () => {
  const files = await Promise.all(
    [1, 2, 3, 4].map((seed) => fileOf(`${seed}.tab`, 'pen', scribble(seed))),
  );
  await expect(run('verify', files)).rejects.toThrow('which files are which');
  const { provenance } = await run('verify', files, { questioned: ['2.tab'] });
  expect(provenance.files).toMatchObject({
    reference: ['1.tab', '3.tab', '4.tab'].map((name) => ({ name })),
    questioned: [{ name: '2.tab' }],
  });
});
